import type { Column } from '@samkjor/routes';
import type { Branch } from '../branching/branches.ts';
import { type Cut, CutIndex } from '../cuts/subset-row.ts';
import { type ColumnPool, PASSENGERS, SECONDS } from './column-pool.ts';
import { type BranchToll, DriverDuals } from './driver-duals.ts';
import type { Objective } from './objective.ts';
import type { MasterRows } from './master-rows.ts';

/** Lagrangian multipliers: a prize for each passenger carried, and a toll for each unit of a cut or branch. */
export interface DualValues {
  readonly objective: Objective;
  /** By kind of passenger, and last a zero for an empty seat. */
  readonly prizes: Float64Array;
  readonly cuts?: readonly (readonly [Cut, number])[];
  readonly branches?: readonly (readonly [Branch, number])[];
}

const NEGLIGIBLE = 1e-9;

/**
 * Values routes at some duals: a route's value is its cost, less its prizes, plus its tolls. Its reduced cost is how far
 * that lies above the least value among its driver's routes.
 */
export class Duals {
  readonly objective: Objective;
  readonly prizes: Float64Array;
  /** Those with a toll. */
  readonly cuts: readonly Cut[];
  private readonly cutTolls: Float64Array;
  private readonly index: CutIndex;
  private readonly plain: DriverDuals;
  private readonly branched = new Map<number, DriverDuals>();

  constructor(readonly values: DualValues) {
    const { objective, prizes, branches = [] } = values;
    // Comparisons with NaN are false, so pricing would pass such a passenger over and the bound be too high.
    if (!prizes.every(Number.isFinite)) throw new Error('a prize is not a finite number');
    const cuts = (values.cuts ?? []).filter(([, toll]) => toll > NEGLIGIBLE);
    this.objective = objective;
    this.prizes = prizes;
    this.cuts = cuts.map(([cut]) => cut);
    this.cutTolls = Float64Array.from(cuts, ([, toll]) => toll);
    this.index = new CutIndex(this.cuts, prizes.length - 1);
    const byDriver = new Map<number, BranchToll[]>();
    const ofAll: BranchToll[] = [];
    for (const [{ variable }, toll] of branches.filter(isCharged)) {
      if (variable.driver === undefined) ofAll.push({ variable, toll });
      else byDriver.set(variable.driver, [...(byDriver.get(variable.driver) ?? []), { variable, toll }]);
    }
    this.plain = new DriverDuals(objective.perSecond, prizes, ofAll);
    for (const [driver, own] of byDriver)
      this.branched.set(driver, new DriverDuals(objective.perSecond, this.plain.prizes, own));
  }

  of(driver: number): DriverDuals {
    return this.branched.get(driver) ?? this.plain;
  }

  /** What a driver with `passengers[from]` up to `passengers[to]` pays for the cuts. Never falls when one is added. */
  tollOf(driver: number, passengers: ArrayLike<number>, from: number, to: number): number {
    if (this.cuts.length === 0) return 0;
    let toll = 0;
    for (let pair = this.index.count(driver, passengers, from, to) - 1; pair >= 0; pair--)
      toll += this.cutTolls[this.index.found[pair]];
    return toll;
  }

  valueOf({ driver, seconds, passengers }: Column): number {
    const own = this.of(driver);
    let value = own.timeCost(seconds) + this.tollOf(driver, passengers, 0, passengers.length);
    for (const kind of passengers) value -= own.prizes[kind];
    return value;
  }

  /** Returns the least value among a driver's pooled columns, and can write them all. Branches are not counted. */
  leastValue(pool: ColumnPool, driver: number, values?: Float64Array): number {
    const { prizes } = this;
    const { perSecond } = this.objective;
    const { stride } = pool;
    const data = pool.data[driver];
    let least = Infinity;
    for (let column = 0, at = 0; column < pool.counts[driver]; column++, at += stride) {
      let value = perSecond * data[at + SECONDS] + this.tollOf(driver, data, at + PASSENGERS, at + stride);
      for (let seat = at + PASSENGERS; seat < at + stride; seat++) value -= prizes[data[seat]];
      if (values) values[column] = value;
      if (value < least) least = value;
    }
    return least;
  }

  /** By kind of driver: the least value among these columns. */
  leastValues(columns: readonly Column[], masterRows: MasterRows): Float64Array {
    const least = new Float64Array(masterRows.driverCounts.length).fill(Infinity);
    for (const column of columns) least[column.driver] = Math.min(least[column.driver], this.valueOf(column));
    return least;
  }

  /** The `count` columns of least reduced cost. */
  cheapest(columns: readonly Column[], masterRows: MasterRows, count: number): Column[] {
    if (columns.length <= count) return [...columns];
    const least = this.leastValues(columns, masterRows);
    const reducedCosts = Float64Array.from(columns, (column) => this.valueOf(column) - least[column.driver]);
    return [...columns.keys()]
      .sort((a, b) => reducedCosts[a] - reducedCosts[b])
      .slice(0, count)
      .map((i) => columns[i]);
  }

  /** The most that any plan within the branches pays in tolls. */
  mostTolls(): number {
    const forCuts = this.cuts.reduce((sum, cut, i) => sum + cut.maxPairs * this.cutTolls[i], 0);
    return (this.values.branches ?? [])
      .filter(isCharged)
      .reduce((sum, [{ min, max }, toll]) => sum + toll * (toll > 0 ? max : min), forCuts);
  }
}

function isCharged([{ max }, toll]: readonly [Branch, number]): boolean {
  return Math.abs(toll) >= NEGLIGIBLE && (toll < 0 || max < Infinity);
}
