import type { Scope } from './scope.ts';
import type { Share } from './shares.ts';

/**
 * A subset-row cut (Jepsen, Petersen, Spoorendonk and Pisinger, 2008): among the passengers of three kinds, a plan can
 * seat no more pairs together than half their number.
 */
export interface Cut {
  readonly kinds: readonly number[];
  readonly maxPairs: number;
}

const MIN_VIOLATION = 0.05;
const MAX_CUTS_PER_KIND = 3;

/** Finds the cuts that a column counts in. */
export class CutIndex {
  private readonly byKind = new Map<number, number[]>();
  private readonly aboard: Int32Array;

  constructor(readonly cuts: readonly Cut[]) {
    this.aboard = new Int32Array(cuts.length);
    cuts.forEach(({ kinds }, cut) => kinds.forEach((kind) => this.byKind.set(kind, [...this.cutsOf(kind), cut])));
  }

  /** Calls back once for each pair of these passengers that a cut counts. */
  forEachPair(passengers: ArrayLike<number>, count: number, visit: (cut: number) => void): void {
    for (let i = 0; i < count; i++)
      for (const cut of this.cutsOf(passengers[i])) if (++this.aboard[cut] % 2 === 0) visit(cut);
    for (let i = 0; i < count; i++) for (const cut of this.cutsOf(passengers[i])) this.aboard[cut] = 0;
  }

  private cutsOf(kind: number): readonly number[] {
    return this.byKind.get(kind) ?? [];
  }
}

/** The cuts that a fractional choice of routes breaks most, spread over the passengers. */
export function violatedCuts(scope: Scope, shares: readonly Share[], maxCuts: number): Cut[] {
  const sharesOf = new Map<number, Share[]>();
  for (const share of shares) {
    if (Math.abs(share.amount - Math.round(share.amount)) < 1e-6) continue;
    for (const kind of new Set(share.column.passengers)) sharesOf.set(kind, [...(sharesOf.get(kind) ?? []), share]);
  }
  const found = new Map<string, { cut: Cut; violation: number }>();
  for (const [centre, own] of sharesOf) {
    const fellows = [...new Set(own.flatMap((share) => share.column.passengers))].filter((kind) => kind !== centre);
    for (const [i, first] of fellows.entries()) {
      for (const second of fellows.slice(i + 1)) {
        const kinds = [centre, first, second].sort((a, b) => a - b);
        const members = kinds.reduce((sum, kind) => sum + scope.passengerCounts[kind], 0);
        if (members % 2 === 0 || found.has(kinds.join())) continue;
        let pairs = 0;
        for (const { column, amount } of new Set(kinds.flatMap((kind) => sharesOf.get(kind)!))) {
          pairs += amount * (column.passengers.filter((kind) => kinds.includes(kind)).length >> 1);
        }
        found.set(kinds.join(), { cut: { kinds, maxPairs: members >> 1 }, violation: pairs - (members >> 1) });
      }
    }
  }
  const uses = new Int32Array(scope.passengerCounts.length);
  const chosen: Cut[] = [];
  for (const { cut, violation } of [...found.values()].sort((a, b) => b.violation - a.violation)) {
    if (violation < MIN_VIOLATION || chosen.length === maxCuts) break;
    if (cut.kinds.some((kind) => uses[kind] === MAX_CUTS_PER_KIND)) continue;
    for (const kind of cut.kinds) uses[kind]++;
    chosen.push(cut);
  }
  return chosen;
}
