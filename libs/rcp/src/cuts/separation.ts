import { type FractionalPlan, isFraction } from '../master/fractional-plan.ts';
import type { MasterRows } from '../master/master-rows.ts';
import type { CutParameters } from './parameters.ts';
import { StandIns } from './stand-ins.ts';
import type { Cut } from './subset-row.ts';

/** The travellers of a column, and its weight. */
interface Carload {
  readonly kinds: readonly number[];
  readonly weight: number;
}

interface Violated {
  readonly cut: Cut;
  readonly violation: number;
}

/** The cuts on three kinds that a solution breaks most, spread over the passengers. */
export function violatedCuts(solution: FractionalPlan, masterRows: MasterRows, parameters: CutParameters): Cut[] {
  const { maxCutsPerKind, maxCutsPerRow } = parameters;
  const standIns = new StandIns(masterRows.links);
  const loads = solution
    .filter(({ weight }) => isFraction(weight))
    .map(({ column, weight }) => ({ kinds: standIns.in(column), weight }));
  const triples = new Triples(loads, masterRows.passengerCounts, parameters);
  const broken = new Map(
    masterRows.passengers.flatMap((kind) => triples.around(kind)).map((found) => [found.cut.kinds.join(), found]),
  );
  const uses = new Int32Array(masterRows.passengerCounts.length);
  const chosen: Cut[] = [];
  for (const { cut } of [...broken.values()].sort((a, b) => b.violation - a.violation)) {
    if (chosen.length >= maxCutsPerRow * masterRows.count) break;
    if (cut.kinds.some((kind) => uses[kind] === maxCutsPerKind)) continue;
    for (const kind of cut.kinds) uses[kind]++;
    chosen.push(standIns.cutOn(cut.kinds, cut.maxPairs));
  }
  return chosen;
}

/** Tries the sets of three kinds of which one shares fractional columns with both others. */
class Triples {
  /** By kind: its columns, and the weight of its pairs with each kind, itself included. */
  private readonly columns: Carload[][];
  private readonly pairs: Map<number, number>[];

  constructor(
    loads: readonly Carload[],
    private readonly counts: Int32Array,
    private readonly parameters: CutParameters,
  ) {
    this.columns = Array.from(counts, () => []);
    this.pairs = Array.from(counts, () => new Map());
    for (const entry of loads) {
      const { kinds } = entry;
      for (const kind of new Set(kinds)) this.columns[kind].push(entry);
      kinds.forEach((kind, seat) =>
        kinds.forEach((other, otherSeat) => {
          if (seat !== otherSeat) this.pairs[kind].set(other, this.together(kind, other) + entry.weight);
        }),
      );
    }
  }

  around(centre: number): Violated[] {
    const neighbours = [...this.pairs[centre].keys()]
      .filter((kind) => kind !== centre)
      .sort((a, b) => this.together(centre, b) - this.together(centre, a))
      .slice(0, this.parameters.maxNeighbours);
    const found: Violated[] = [];
    for (const [i, first] of neighbours.entries()) {
      for (const second of neighbours.slice(i + 1)) {
        const violation = this.violation(centre, first, second);
        if (violation < this.parameters.minViolation) continue;
        const kinds = [centre, first, second].sort((a, b) => a - b);
        found.push({ cut: { kinds, maxPairs: this.members(centre, first, second) >> 1 }, violation });
      }
    }
    return found;
  }

  private violation(a: number, b: number, c: number): number {
    const members = this.members(a, b, c);
    const withTwins = this.together(a, a) + this.together(b, b) + this.together(c, c);
    const atMost = this.together(a, b) + this.together(a, c) + this.together(b, c) + withTwins / 2;
    if (members % 2 === 0 || atMost <= members >> 1) return 0;
    let pairs = 0;
    for (const { kinds, weight } of new Set([a, b, c].flatMap((kind) => this.columns[kind])))
      pairs += weight * (kinds.filter((kind) => kind === a || kind === b || kind === c).length >> 1);
    return pairs - (members >> 1);
  }

  private members(a: number, b: number, c: number): number {
    return this.counts[a] + this.counts[b] + this.counts[c];
  }

  private together(kind: number, other: number): number {
    return this.pairs[kind].get(other) ?? 0;
  }
}
