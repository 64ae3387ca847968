import type { Random } from '@samkjor/domain';
import type { SearchParameters } from './parameters.ts';
import { SEAT_GROUP, type NeighbourhoodProblem } from './neighbourhood-problem.ts';

export interface PenaltyRun {
  /** By kind of passenger. */
  readonly prizes: Float64Array;
  /** What it costs to leave a passenger out. */
  readonly unservedCost: number;
  readonly firstPenalty: number;
  /** Given the sweeps so far: how far the run has come, from 0 to 1. */
  readonly progress: (sweeps: number) => number;
  readonly random: Random;
}

/**
 * Local search on an augmented Lagrangian. Each car in turn takes its best column, where a passenger who has no seat
 * brings their prize plus a penalty, and one who has a seat elsewhere their prize less the penalty. The prizes of those
 * in either case then move by a subgradient step. At first the cars roam over the near-optimal face of the relaxation;
 * as the penalty grows, gaps and overlaps are pushed along chains of cars until they cancel.
 */
export class PenaltySearch {
  sweeps = 0;

  /** By car: its column. */
  private readonly choice: Int32Array;
  /** By row. */
  private readonly prizes: Float64Array;
  private readonly loads: Int32Array;
  private readonly penalisedPrizes: Float64Array;
  /** By column: its time, blurred. */
  private readonly costs: Float64Array;
  /** The columns that a car looks at are `shortlist[listStart[car]]` up to `listStart[car + 1]`. */
  private readonly shortlist: Int32Array;
  private readonly listStart: Int32Array;
  private penalty = 0;

  constructor(
    private readonly problem: NeighbourhoodProblem,
    private readonly run: PenaltyRun,
    private readonly parameters: SearchParameters,
  ) {
    const { kinds, start, seconds, first, end, rows, width } = problem;
    const blur = parameters.noise * run.firstPenalty;
    this.choice = start.slice();
    this.prizes = Float64Array.from(kinds, (kind) => run.prizes[kind]);
    this.loads = new Int32Array(kinds.length + 1);
    this.penalisedPrizes = new Float64Array(kinds.length + 1);
    this.costs = new Float64Array(seconds).map((time) => time + blur * run.random.next());
    this.shortlist = new Int32Array(end.reduce((sum, last, car) => sum + last - first[car], 0));
    this.listStart = new Int32Array(start.length + 1);
    for (const column of start) for (let seat = 0; seat < width; seat++) this.loads[rows[column * width + seat]]++;
  }

  /** The cheapest choice met after the start. A passenger may be in two of its cars. */
  search(): Int32Array {
    const best = this.choice.slice();
    let leastCost = Infinity;
    for (let changes = Infinity; changes > 0 && this.raisePenalty(); this.sweeps++) {
      if (this.sweeps % this.parameters.sweepsPerShortlist === 0) this.drawShortlists();
      changes = this.movePrizes() + this.sweep();
      const cost = this.cost();
      if (cost < leastCost) {
        leastCost = cost;
        best.set(this.choice);
      }
    }
    return best;
  }

  /** False when the run is over. */
  private raisePenalty(): boolean {
    const { firstPenalty, progress, unservedCost } = this.run;
    const { penaltyGrowth, closingGrowth, closingShare, closingOvertime } = this.parameters;
    const done = progress(this.sweeps);
    this.penalty = done < 1 ? firstPenalty * penaltyGrowth ** done : this.penalty * closingGrowth;
    return done < 1 || (done < 1 + closingOvertime && this.penalty > 0 && this.penalty < closingShare * unservedCost);
  }

  /** Keeps, for each car, the columns that could be its best while the prizes stay about as they are. */
  private drawShortlists(): void {
    const { penalisedPrizes, shortlist, listStart, choice } = this;
    const { first, end } = this.problem;
    const maxReducedCost = this.parameters.maxReducedCost * this.penalty;
    penalisedPrizes.set(this.prizes);
    let count = 0;
    for (let car = 0; car < choice.length; car++) {
      const limit = this.valueOf(choice[car]) + maxReducedCost;
      for (let column = first[car]; column < end[car]; column++)
        if (this.valueOf(column) <= limit) shortlist[count++] = column;
      listStart[car + 1] = count;
    }
  }

  /** Returns how many moved. */
  private movePrizes(): number {
    const { prizes, loads } = this;
    const { demands } = this.problem;
    const step = this.parameters.prizeStep * this.penalty;
    let moved = 0;
    for (let row = 0; row < prizes.length; row++) {
      if (
        loads[row] > demands[row] ||
        (loads[row] < demands[row] && prizes[row] + this.penalty < this.run.unservedCost)
      ) {
        prizes[row] += loads[row] > demands[row] ? -step : step;
        moved++;
      }
      this.penalise(row);
    }
    return moved;
  }

  /** Returns how many cars changed their column. */
  private sweep(): number {
    const { choice, shortlist, listStart } = this;
    let moves = 0;
    for (let car = 0; car < choice.length; car++) {
      const end = listStart[car + 1];
      if (end - listStart[car] < 2) continue;
      let best = choice[car];
      this.carry(best, -1);
      for (let at = listStart[car], least = this.valueOf(best); at < end; at++) {
        const value = this.valueOf(shortlist[at]);
        if (value < least) {
          least = value;
          best = shortlist[at];
        }
      }
      if (best !== choice[car]) moves++;
      this.carry((choice[car] = best), 1);
    }
    return moves;
  }

  private valueOf(column: number): number {
    const { penalisedPrizes } = this;
    const { rows, width } = this.problem;
    const at = column * width;
    const value =
      this.costs[column] -
      penalisedPrizes[rows[at]] -
      penalisedPrizes[rows[at + 1]] -
      penalisedPrizes[rows[at + 2]] -
      penalisedPrizes[rows[at + 3]];
    if (width === SEAT_GROUP) return value;
    return (
      value -
      penalisedPrizes[rows[at + 4]] -
      penalisedPrizes[rows[at + 5]] -
      penalisedPrizes[rows[at + 6]] -
      penalisedPrizes[rows[at + 7]]
    );
  }

  private carry(column: number, change: number): void {
    const { rows, width } = this.problem;
    for (let at = column * width; at < (column + 1) * width && rows[at] < this.prizes.length; at++) {
      this.loads[rows[at]] += change;
      this.penalise(rows[at]);
    }
  }

  private penalise(row: number): void {
    const prize = this.prizes[row];
    this.penalisedPrizes[row] =
      this.loads[row] < this.problem.demands[row]
        ? Math.min(this.run.unservedCost, prize + this.penalty)
        : prize - this.penalty;
  }

  private cost(): number {
    const { choice, loads } = this;
    const { seconds, demands } = this.problem;
    let [time, missing] = [0, 0];
    for (let car = 0; car < choice.length; car++) time += seconds[choice[car]];
    for (let row = 0; row < demands.length; row++) missing += Math.max(0, demands[row] - loads[row]);
    return time + this.run.unservedCost * missing;
  }
}
