import { NO_PERSON } from '@samkjor/routes';
import type { Clock } from '../clock.ts';
import { type Cut, CutIndex } from '../cuts/subset-row.ts';
import { ActiveColumns } from './active-columns.ts';
import { type ColumnPool, PASSENGERS } from './column-pool.ts';
import { Duals, type DualValues } from './duals.ts';
import type { WeightedColumn } from './fractional-plan.ts';
import type { Objective } from './objective.ts';
import type { Accuracy, MasterParameters } from './parameters.ts';
import { type MasterRows, tripsRidden } from './master-rows.ts';
import { MAX_EXPONENT, WayShares } from './way-shares.ts';

export interface EntropicDuals extends DualValues {
  readonly cuts: readonly (readonly [Cut, number])[];
  /** What leaving a passenger out costs. Where the objective asks for a number served, it is the dual of that row. */
  readonly unservedCost: number;
  readonly maxUnservedCost: number;
  /** Likewise, what it costs on top of that where they cannot drive. */
  readonly carlessBonus: number;
  readonly maxCarlessBonus: number;
}

/** The duals to start from, where a passenger is worth just what the objective says. */
export function fixedWorths(objective: Objective, prizes: Float64Array): EntropicDuals {
  const [unservedCost, carlessBonus] = [0 - objective.perPassenger, 0 - objective.perCarless];
  return {
    objective,
    prizes,
    cuts: [],
    unservedCost,
    maxUnservedCost: unservedCost,
    carlessBonus,
    maxCarlessBonus: carlessBonus,
  };
}

/** The prize of a trip rests once both its way and its seats have less than this share. */
const NEGLIGIBLE_SHARE = 1e-3;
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
  /** By row: a passenger's prize, or minus a cut's toll. Last come `unservedCost` and `carlessBonus`. */
  private readonly duals: Float64Array;
  private readonly atPassStart: Float64Array;
  private readonly demands: Float64Array;
  /** By column, and by kind of driver the sum of theirs over the number of such drivers. */
  private weights = new Float64Array(0);
  private readonly sums: Float64Array;
  private readonly ways: WayShares;

  constructor(
    private readonly masterRows: MasterRows,
    private readonly pool: ColumnPool,
    private readonly start: EntropicDuals,
    private readonly temperature: number,
    private readonly parameters: MasterParameters,
  ) {
    const { prizes, cuts, unservedCost, carlessBonus } = start;
    this.cuts = new CutIndex(
      cuts.map(([cut]) => cut),
      pool.nobody,
    );
    this.active = new ActiveColumns(pool);
    this.duals = Float64Array.from([
      ...prizes.subarray(0, -1),
      ...cuts.map(([, toll]) => -toll),
      unservedCost,
      carlessBonus,
    ]);
    this.atPassStart = this.duals.slice();
    this.demands = Float64Array.from([...masterRows.passengerCounts, ...cuts.map(([cut]) => cut.maxPairs)]);
    this.sums = new Float64Array(pool.counts.length);
    const { leastValues } = this.active;
    this.ways = new WayShares(masterRows, { temperature, prizes: this.duals, leastValues, sums: this.sums });
  }

  get values(): EntropicDuals {
    const { duals } = this;
    const { nobody } = this.pool;
    const prizes = new Float64Array(nobody + 1);
    prizes.set(duals.subarray(0, nobody));
    const cuts = this.cuts.cuts.map((cut, i) => [cut, -duals[nobody + i]] as const);
    return { ...this.start, prizes, cuts, unservedCost: duals.at(-2)!, carlessBonus: duals.at(-1)! };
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
      const weight = weights[column] / (sums[driver] + this.ways.parked[driver]);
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
    this.shareWays();
  }

  private sweep(): void {
    const { duals, demands, masterRows } = this;
    const { atLeast, atLeastCarless } = this.start.objective;
    let [imbalance, singlesLeft] = [0, 0];
    for (let row = 0; row < demands.length; row++) {
      if (demands[row] === 0) continue;
      const isLinked = row < this.pool.nobody && masterRows.links.ofPassenger[row] !== NO_PERSON;
      const excess = isLinked ? this.balanceTrip(row) : this.balance(row);
      if (!isLinked) singlesLeft += this.leftOut(row);
      if (duals[row] !== 0) imbalance += Math.abs(excess);
    }
    // Sums kept up by differences lose their precision as the weights shrink.
    this.sumWeights();
    const [carlessLeft, flexibleLeft] = this.shareWays();
    if (atLeast > 0)
      this.limitLeftOut(demands.length, singlesLeft + carlessLeft + flexibleLeft, masterRows.passengerTotal - atLeast);
    if (atLeastCarless > 0)
      this.limitLeftOut(demands.length + 1, singlesLeft + carlessLeft, masterRows.carlessTotal - atLeastCarless);
    this.imbalance = imbalance / Math.max(1, masterRows.passengerTotal);
  }

  private limitLeftOut(row: number, leftOut: number, allowed: number): void {
    this.move(row, within(this.parameters.maxStep, Math.log(Math.max(0, leftOut) / (allowed + SPARE_SLACK))));
  }

  /** Moves a row's dual towards where its load meets its demand. Returns by how much the load was above. */
  private balance(row: number): number {
    const demand = this.demands[row];
    const load = this.leftOut(row) + this.carried(row);
    // A column can stand in the row this often, and its weight then moves as many times as far.
    const repeats = Math.min(demand, this.pool.stride - PASSENGERS);
    this.scale(row, Math.log(demand / load) / repeats);
    return load - demand;
  }

  /** The same for a linked person's trip, whose demand is its way's share. That falls as the prize rises. */
  private balanceTrip(row: number): number {
    const { people, ofPassenger, isCarless } = this.masterRows.links;
    const person = people[ofPassenger[row]];
    this.ways.update(person, this.worth(isCarless[row]));
    const [share, load] = [this.ways.ofTrip[row], this.carried(row)];
    this.scale(row, Math.log((share + NEGLIGIBLE_SHARE) / (load + NEGLIGIBLE_SHARE)) / (2 - share));
    this.ways.update(person, this.worth(isCarless[row]));
    return load - share;
  }

  /** Returns how many trips of linked people are not ridden: of those who cannot drive, and of those who can. */
  private shareWays(): number[] {
    const left = [0, 0];
    for (const person of this.masterRows.links.people)
      left[Number(person.mayDrive)] +=
        tripsRidden(person) * (1 - this.ways.update(person, this.worth(Number(!person.mayDrive))));
    return left;
  }

  private worth(isCarless: number): number {
    const { duals, demands } = this;
    return duals[demands.length] + isCarless * duals[demands.length + 1];
  }

  private leftOut(row: number): number {
    const exponent = (this.duals[row] - this.worth(1)) / this.temperature;
    return row < this.pool.nobody && exponent > -MAX_EXPONENT
      ? this.demands[row] * Math.exp(Math.min(MAX_EXPONENT, exponent))
      : 0;
  }

  private carried(row: number): number {
    const { weights, sums } = this;
    const { parked } = this.ways;
    const { rowStart, entries, driver } = this.active;
    let load = 0;
    for (let at = rowStart[row], end = rowStart[row + 1]; at < end; at++) {
      const kind = driver[entries[at]];
      load += weights[entries[at]] / (sums[kind] + parked[kind]);
    }
    return load;
  }

  /** Moves a row's dual by about so many temperatures, and the weights of its columns with it. */
  private scale(row: number, step: number): void {
    const { weights, sums, parameters } = this;
    const { rowStart, entries, driver } = this.active;
    const { driverCounts } = this.masterRows;
    const wanted = within(parameters.maxStep, parameters.overRelaxation * step);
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
    else if (row < this.demands.length) duals[row] = Math.min(0, wanted);
    else
      duals[row] = Math.max(
        0,
        Math.min(row === this.demands.length ? this.start.maxUnservedCost : this.start.maxCarlessBonus, wanted),
      );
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
