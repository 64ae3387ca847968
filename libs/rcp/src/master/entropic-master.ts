import type { Clock } from '../clock.ts';
import { type Cut, CutIndex } from '../cuts/subset-row.ts';
import { ActiveColumns } from './active-columns.ts';
import { type ColumnPool, PASSENGERS } from './column-pool.ts';
import { Duals, type DualValues } from './duals.ts';
import type { WeightedColumn } from './fractional-plan.ts';
import type { Accuracy, MasterParameters } from './parameters.ts';
import type { MasterRows } from './master-rows.ts';

export interface EntropicDuals extends DualValues {
  readonly cuts: readonly (readonly [Cut, number])[];
  /** What leaving a passenger out costs. Where the objective asks for a number served, it is the dual of that row. */
  readonly unservedCost: number;
  readonly maxUnservedCost: number;
}

/** Keeps `Math.exp` finite. */
const MAX_EXPONENT = 30;
/** Keeps `unservedCost` finite where everybody must be served. */
const SPARE_SLACK = 0.05;

/**
 * Solves the linear relaxation over the pool with an entropy term, which needs no simplex and works at any size. Each
 * driver spreads over their columns in proportion to e^(-value / temperature), and each dual in turn is moved until its
 * row holds: matrix scaling after Sinkhorn. The duals lie well inside the face of best ones, so column generation needs
 * few rounds, and they approach the linear optimum as the temperature falls.
 *
 * No prize falls below zero, as a passenger who is carried twice can nearly always be left out of one of the cars.
 */
export class EntropicMaster {
  /** The share of passengers whose rows did not hold in the last sweep. */
  imbalance = Infinity;

  private readonly cuts: CutIndex;
  private readonly active: ActiveColumns;
  /** By row: a passenger's prize, or minus a cut's toll. Last comes `unservedCost`. */
  private readonly duals: Float64Array;
  private readonly atPassStart: Float64Array;
  private readonly demands: Float64Array;
  /** By column, and by kind of driver the sum of theirs over the number of such drivers. */
  private weights = new Float64Array(0);
  private readonly sums: Float64Array;

  constructor(
    private readonly masterRows: MasterRows,
    private readonly pool: ColumnPool,
    private readonly start: EntropicDuals,
    private readonly temperature: number,
    private readonly parameters: MasterParameters,
  ) {
    const { prizes, cuts, unservedCost } = start;
    this.cuts = new CutIndex(
      cuts.map(([cut]) => cut),
      pool.nobody,
    );
    this.active = new ActiveColumns(pool);
    this.duals = Float64Array.from([...prizes.subarray(0, -1), ...cuts.map(([, toll]) => -toll), unservedCost]);
    this.atPassStart = this.duals.slice();
    this.demands = Float64Array.from([...masterRows.passengerCounts, ...cuts.map(([cut]) => cut.maxPairs)]);
    this.sums = new Float64Array(pool.counts.length);
  }

  get values(): EntropicDuals {
    const { duals } = this;
    const { nobody } = this.pool;
    const prizes = new Float64Array(nobody + 1);
    prizes.set(duals.subarray(0, nobody));
    const cuts = this.cuts.cuts.map((cut, i) => [cut, -duals[nobody + i]] as const);
    return { ...this.start, prizes, cuts, unservedCost: duals.at(-1)! };
  }

  /** Moves the duals until the rows hold, in passes over the columns that are active when each begins. */
  solve({ maxImbalance, maxPasses }: Accuracy, clock: Clock): void {
    const { sweeps } = this.parameters;
    const previous = this.duals.slice();
    for (let pass = 1, streak = 0; ; pass++) {
      this.weigh();
      for (let sweep = 0; sweep < sweeps; sweep++) this.sweep();
      if (this.imbalance <= maxImbalance || pass === maxPasses || clock.progress(0) >= 1) return;
      streak = this.extrapolate(previous, streak);
    }
  }

  /** The columns that have at least some weight after the last pass. */
  solution(minWeight: number): WeightedColumn[] {
    const { active, weights, sums, pool } = this;
    const solution: WeightedColumn[] = [];
    for (let column = 0; column < active.count; column++) {
      const driver = active.driver[column];
      const weight = weights[column] / sums[driver];
      if (weight >= minWeight) solution.push({ column: pool.column(driver, active.offset[column]), weight });
    }
    return solution;
  }

  /**
   * Nesterov's momentum, which starts anew when a pass has turned against it (O'Donoghue and Candès, 2015). Returns how
   * many passes in a row have not.
   */
  private extrapolate(previous: Float64Array, streakSoFar: number): number {
    const { duals, atPassStart, parameters } = this;
    const agreement = duals.reduce((sum, dual, row) => sum + (dual - atPassStart[row]) * (dual - previous[row]), 0);
    const streak = agreement > 0 ? streakSoFar + 1 : 0;
    const momentum = Math.min(parameters.momentum, streak / (streak + 2));
    duals.forEach((dual, row) => {
      this.move(row, within(parameters.trustRadius, (momentum * (dual - previous[row])) / this.temperature));
      previous[row] = dual;
    });
    return streak;
  }

  private weigh(): void {
    const { active, temperature } = this;
    this.atPassStart.set(this.duals);
    active.select(new Duals(this.values), this.parameters.maxReducedCost * temperature);
    active.index(this.cuts);
    if (this.weights.length < active.count) this.weights = new Float64Array(active.driver.length);
    for (let column = 0; column < active.count; column++)
      this.weights[column] = Math.exp(-active.reducedCost[column] / temperature);
    this.sumWeights();
  }

  private sweep(): void {
    const { duals, demands, masterRows } = this;
    const { atLeast } = this.start.objective;
    let [imbalance, slack] = [0, 0];
    for (let row = 0; row < demands.length; row++) {
      if (demands[row] === 0) continue;
      const load = this.leftOut(row) + this.carried(row);
      this.scale(row, load);
      slack += this.leftOut(row);
      if (duals[row] !== 0) imbalance += Math.abs(load - demands[row]);
    }
    if (atLeast > 0) {
      const allowed = masterRows.passengerTotal - atLeast + SPARE_SLACK;
      this.move(demands.length, within(this.parameters.maxStep, Math.log(slack / allowed)));
    }
    // Sums kept up by differences lose their precision as the weights shrink.
    this.sumWeights();
    this.imbalance = imbalance / Math.max(1, masterRows.passengerTotal);
  }

  private leftOut(row: number): number {
    const { duals, demands } = this;
    const exponent = (duals[row] - duals[demands.length]) / this.temperature;
    return row < this.pool.nobody && exponent > -MAX_EXPONENT
      ? demands[row] * Math.exp(Math.min(MAX_EXPONENT, exponent))
      : 0;
  }

  private carried(row: number): number {
    const { weights, sums } = this;
    const { rowStart, entries, driver } = this.active;
    let load = 0;
    for (let at = rowStart[row], end = rowStart[row + 1]; at < end; at++)
      load += weights[entries[at]] / sums[driver[entries[at]]];
    return load;
  }

  /** Moves a row's dual towards where its load meets its demand, and the weights of its columns with it. */
  private scale(row: number, load: number): void {
    const { weights, sums, parameters } = this;
    const { rowStart, entries, driver } = this.active;
    const { driverCounts } = this.masterRows;
    // A column can stand in the row this often, and its weight then moves as many times as far.
    const repeats = Math.min(this.demands[row], this.pool.stride - PASSENGERS);
    const wanted = within(
      parameters.maxStep,
      (parameters.overRelaxation * Math.log(this.demands[row] / load)) / repeats,
    );
    const moved = (this.duals[row] - this.atPassStart[row]) / this.temperature;
    const growth = Math.expm1(this.move(row, within(parameters.trustRadius, moved + wanted) - moved));
    for (let at = rowStart[row], end = growth === 0 ? at : rowStart[row + 1]; at < end; at++) {
      const column = entries[at];
      const added = weights[column] * growth;
      weights[column] += added;
      sums[driver[column]] += added / driverCounts[driver[column]];
    }
  }

  /** Changes a dual by so many temperatures, as far as its sign allows. Returns by how many it did. */
  private move(row: number, step: number): number {
    const { duals, temperature } = this;
    const before = duals[row];
    const wanted = before + step * temperature;
    if (row < this.pool.nobody) duals[row] = Math.max(0, wanted);
    else duals[row] = Math.min(row < this.demands.length ? 0 : this.start.maxUnservedCost, wanted);
    return (duals[row] - before) / temperature;
  }

  private sumWeights(): void {
    const { weights, sums } = this;
    const { firstColumn } = this.active;
    for (let driver = 0; driver < sums.length; driver++) {
      let sum = 0;
      for (let column = firstColumn[driver]; column < firstColumn[driver + 1]; column++) sum += weights[column];
      sums[driver] = sum / this.masterRows.driverCounts[driver];
    }
  }
}

function within(limit: number, value: number): number {
  return Math.max(-limit, Math.min(limit, value));
}
