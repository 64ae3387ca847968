import type { Random } from '@samkjor/domain';
import type { SearchParameters } from './parameters.ts';
import { type Chooser, type NeighbourhoodProblem, PARKED, SEAT_GROUP } from './neighbourhood-problem.ts';

export interface PenaltyRun {
  /** By kind of passenger. */
  readonly prizes: Float64Array;
  /** What it costs to leave one of a kind out, and the least that it costs for any. */
  readonly worthOf: (kind: number) => number;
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
 *
 * Somebody with a choice of ways takes turns likewise: they drive their cars' best columns, or park them and ask for the
 * seats of a riding way, each of which costs its prize less the penalty if a car has them already, and plus it if not.
 */
export class PenaltySearch {
  sweeps = 0;

  /** By car: its column. */
  private readonly choice: Int32Array;
  /** By chooser: the riding way that they take, if any. */
  private readonly taken: (readonly number[] | undefined)[];
  /** The cars that are nobody's to park. */
  private readonly fixedCars: Int32Array;
  /** By row. Only a chooser can give up their own, so their prizes have no ceiling. */
  private readonly demands: Int32Array;
  private readonly worths: Float64Array;
  private readonly ceilings: Float64Array;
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
    const { kinds, start, seconds, first, end, choosers } = problem;
    const blur = parameters.noise * run.firstPenalty;
    this.choice = start.slice();
    this.prizes = Float64Array.from(kinds, (kind) => run.prizes[kind]);
    this.loads = new Int32Array(kinds.length + 1);
    this.penalisedPrizes = new Float64Array(kinds.length + 1);
    this.costs = new Float64Array(seconds).map((time) => time + blur * run.random.next());
    this.shortlist = new Int32Array(end.reduce((sum, last, car) => sum + last - first[car], 0));
    this.listStart = new Int32Array(start.length + 1);
    this.demands = problem.demands.slice();
    this.worths = Float64Array.from(kinds, run.worthOf);
    this.ceilings = this.worths.slice();
    for (const column of start) this.carry(column, 1);
    this.taken = choosers.map(({ ways }) => ways.find(([row]) => this.loads[row] > 0));
    for (const row of choosers.flatMap(({ ways }) => ways.flat()))
      [this.demands[row], this.ceilings[row]] = [this.loads[row], Infinity];
    const owned = new Set(choosers.flatMap(({ cars }) => cars));
    this.fixedCars = Int32Array.from(start.keys()).filter((car) => !owned.has(car));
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
    const { penaltyGrowth, closingGrowth, closingShare, closingOvertime, lastChooserPenalty } = this.parameters;
    const growth = this.taken.length > 0 ? (lastChooserPenalty * unservedCost) / firstPenalty : penaltyGrowth;
    const done = progress(this.sweeps);
    this.penalty = done < 1 ? firstPenalty * growth ** done : this.penalty * closingGrowth;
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
      const limit = (choice[car] === PARKED ? this.leastValueOf(car) : this.valueOf(choice[car])) + maxReducedCost;
      for (let column = first[car]; column < end[car]; column++)
        if (this.valueOf(column) <= limit) shortlist[count++] = column;
      listStart[car + 1] = count;
    }
  }

  private leastValueOf(car: number): number {
    let least = Infinity;
    for (let column = this.problem.first[car]; column < this.problem.end[car]; column++)
      least = Math.min(least, this.valueOf(column));
    return least;
  }

  /** Returns how many moved. */
  private movePrizes(): number {
    const { prizes, loads, demands } = this;
    const step = this.parameters.prizeStep * this.penalty;
    let moved = 0;
    for (let row = 0; row < prizes.length; row++) {
      if (loads[row] > demands[row] || (loads[row] < demands[row] && prizes[row] + this.penalty < this.ceilings[row])) {
        prizes[row] += loads[row] > demands[row] ? -step : step;
        moved++;
      }
      this.penalise(row);
    }
    return moved;
  }

  /** Returns how many cars and choosers changed their mind. */
  private sweep(): number {
    const { choice, listStart, fixedCars } = this;
    let moves = 0;
    for (let i = 0; i < fixedCars.length; i++) {
      const car = fixedCars[i];
      if (listStart[car + 1] - listStart[car] < 2) continue;
      this.carry(choice[car], -1);
      moves += this.take(car, this.bestColumn(car));
    }
    this.problem.choosers.forEach((chooser, i) => (moves += this.choose(chooser, i)));
    return moves;
  }

  private bestColumn(car: number): number {
    const { choice, shortlist, listStart } = this;
    let best = choice[car] === PARKED ? this.problem.first[car] : choice[car];
    for (let at = listStart[car], end = listStart[car + 1], least = this.valueOf(best); at < end; at++) {
      const value = this.valueOf(shortlist[at]);
      if (value < least) {
        least = value;
        best = shortlist[at];
      }
    }
    return best;
  }

  /** For a car that carries nobody just now. Returns 1 if the column is another than it had. */
  private take(car: number, column: number): number {
    const isNew = column !== this.choice[car];
    this.carry((this.choice[car] = column), 1);
    return Number(isNew);
  }

  private choose({ cars, ways }: Chooser, chooser: number): number {
    const before = this.taken[chooser];
    for (const car of cars) this.carry(this.choice[car], -1);
    const columns = cars.map((car) => this.bestColumn(car));
    let least = columns.reduce((sum, column) => sum + this.valueOf(column), 0);
    let best: readonly number[] | undefined;
    for (const way of ways) {
      const value = this.valueOfWay(way);
      if (value < least) [least, best] = [value, way];
    }
    if (best !== before) {
      this.ask(before, 0);
      this.ask((this.taken[chooser] = best), 1);
    }
    return cars.reduce((moves, car, i) => moves + this.take(car, best ? PARKED : columns[i]), Number(best !== before));
  }

  private valueOfWay(way: readonly number[]): number {
    let value = 0;
    for (const row of way)
      value += this.prizes[row] + (this.loads[row] > 0 ? -this.penalty : this.penalty) - this.worths[row];
    return value;
  }

  private ask(way: readonly number[] | undefined, demand: number): void {
    for (const row of way ?? []) {
      this.demands[row] = demand;
      this.penalise(row);
    }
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
    if (column === PARKED) return;
    for (let at = column * width; at < (column + 1) * width && rows[at] < this.prizes.length; at++) {
      this.loads[rows[at]] += change;
      this.penalise(rows[at]);
    }
  }

  private penalise(row: number): void {
    const prize = this.prizes[row];
    this.penalisedPrizes[row] =
      this.loads[row] < this.demands[row] ? Math.min(this.ceilings[row], prize + this.penalty) : prize - this.penalty;
  }

  /** A chooser who has only part of their way counts as having none, and as driving alone. */
  private cost(): number {
    const { choice, loads, demands, worths, ceilings } = this;
    const { seconds, choosers, first } = this.problem;
    let cost = 0;
    for (let car = 0; car < choice.length; car++) if (choice[car] !== PARKED) cost += seconds[choice[car]];
    for (let row = 0; row < worths.length; row++)
      if (loads[row] < demands[row] && ceilings[row] < Infinity) cost += worths[row] * (demands[row] - loads[row]);
    choosers.forEach(({ cars, ways }, chooser) => {
      const way = this.taken[chooser];
      if (way?.every((row) => loads[row] > 0)) return;
      cost += ways[0].length * worths[ways[0][0]];
      for (const car of way ? cars : []) cost += seconds[first[car]];
    });
    return cost;
  }
}
