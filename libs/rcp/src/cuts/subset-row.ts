import type { Column } from '@samkjor/routes';

/**
 * A subset-row cut (Jepsen, Petersen, Spoorendonk and Pisinger, 2008): among a few travellers, a plan can put no more pairs
 * in a car together than half their number. Somebody who has several ways counts in whichever they take, as a driver too.
 */
export interface Cut {
  readonly kinds: readonly number[];
  readonly drivers?: readonly number[];
  readonly maxPairs: number;
}

/** Finds the cuts that a column counts in. */
export class CutIndex {
  /** The cuts that the last `count` found, once for each pair. */
  readonly found: number[] = [];

  /** The cuts of a member are `cutsOf[start[member]]` up to `start[member + 1]`. Drivers follow the kinds of passenger. */
  private readonly start: Int32Array;
  private readonly cutsOf: Int32Array;
  private readonly isOdd: Uint8Array;

  /** Kinds are numbered below `kindCount`, which itself stands for an empty seat. */
  constructor(
    readonly cuts: readonly Cut[],
    private readonly kindCount: number,
  ) {
    const members = cuts.map(({ kinds, drivers = [] }) => [
      ...kinds,
      ...drivers.map((driver) => kindCount + 1 + driver),
    ]);
    const size = members.reduce((most, own) => Math.max(most, ...own), kindCount) + 1;
    const start = (this.start = new Int32Array(size + 1));
    for (const member of members.flat()) start[member + 1]++;
    for (let member = 0; member < size; member++) start[member + 1] += start[member];
    const next = start.slice();
    this.cutsOf = new Int32Array(start[size]);
    members.forEach((own, cut) => own.forEach((member) => (this.cutsOf[next[member]++] = cut)));
    this.isOdd = new Uint8Array(cuts.length);
  }

  /** How many pairs the cuts count among a driver and `passengers[from]` up to `passengers[to]`. */
  count(driver: number, passengers: ArrayLike<number>, from: number, to: number): number {
    const { start, cutsOf, isOdd, found } = this;
    const own = this.kindCount + 1 + driver < start.length - 1 ? this.kindCount + 1 + driver : this.kindCount;
    let pairs = 0;
    for (let at = start[own]; at < start[own + 1]; at++) isOdd[cutsOf[at]] = 1;
    for (let seat = from; seat < to; seat++)
      for (let at = start[passengers[seat]]; at < start[passengers[seat] + 1]; at++)
        if ((isOdd[cutsOf[at]] ^= 1) === 0) found[pairs++] = cutsOf[at];
    for (let at = start[own]; at < start[own + 1]; at++) isOdd[cutsOf[at]] = 0;
    for (let seat = from; seat < to; seat++)
      for (let at = start[passengers[seat]]; at < start[passengers[seat] + 1]; at++) isOdd[cutsOf[at]] = 0;
    return pairs;
  }

  /** The cuts that a column counts in, once for each pair. */
  of({ driver, passengers }: Pick<Column, 'driver' | 'passengers'>): number[] {
    return this.found.slice(0, this.count(driver, passengers, 0, passengers.length));
  }
}
