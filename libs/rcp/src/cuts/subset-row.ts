/**
 * A subset-row cut (Jepsen, Petersen, Spoorendonk and Pisinger, 2008): among the passengers of a few kinds, a plan can
 * seat no more pairs together than half their number.
 */
export interface Cut {
  readonly kinds: readonly number[];
  readonly maxPairs: number;
}

/** Finds the cuts that a column counts in. */
export class CutIndex {
  /** The cuts that the last `count` found, once for each pair. */
  readonly found: number[] = [];

  /** The cuts of a kind are `cutsOfKind[start[kind]]` up to `start[kind + 1]`. */
  private readonly start: Int32Array;
  private readonly cutsOfKind: Int32Array;
  private readonly isOdd: Uint8Array;

  /** Kinds are numbered below `kindCount`, which itself stands for an empty seat. */
  constructor(
    readonly cuts: readonly Cut[],
    kindCount: number,
  ) {
    const start = (this.start = new Int32Array(kindCount + 2));
    for (const { kinds } of cuts) for (const kind of kinds) start[kind + 1]++;
    for (let kind = 0; kind <= kindCount; kind++) start[kind + 1] += start[kind];
    const next = start.slice();
    this.cutsOfKind = new Int32Array(start[kindCount]);
    cuts.forEach(({ kinds }, cut) => kinds.forEach((kind) => (this.cutsOfKind[next[kind]++] = cut)));
    this.isOdd = new Uint8Array(cuts.length);
  }

  /** How many pairs the cuts count among `passengers[from]` up to `passengers[to]`. */
  count(passengers: ArrayLike<number>, from: number, to: number): number {
    const { start, cutsOfKind, isOdd, found } = this;
    let pairs = 0;
    for (let seat = from; seat < to; seat++)
      for (let at = start[passengers[seat]]; at < start[passengers[seat] + 1]; at++)
        if ((isOdd[cutsOfKind[at]] ^= 1) === 0) found[pairs++] = cutsOfKind[at];
    for (let seat = from; seat < to; seat++)
      for (let at = start[passengers[seat]]; at < start[passengers[seat] + 1]; at++) isOdd[cutsOfKind[at]] = 0;
    return pairs;
  }

  /** The cuts that a column counts in, once for each pair. */
  of(passengers: readonly number[]): number[] {
    return this.found.slice(0, this.count(passengers, 0, passengers.length));
  }
}
