import type { Column } from '@samkjor/routes';
import type { Branch } from './branches.ts';
import { type Cut, CutIndex } from './cuts.ts';
import { DriverPrices, type FeatureToll } from './driver-prices.ts';
import type { Goal } from './goal.ts';
import type { Scope } from './scope.ts';

export interface Tolls {
  readonly cuts: readonly (readonly [Cut, number])[];
  readonly branches: readonly (readonly [Branch, number])[];
}

const NEGLIGIBLE = 1e-9;

/**
 * Lagrangian multipliers: a prize for each kind of passenger carried, and tolls for cuts and branches. Whatever they
 * are, a constant plus each driver's least route value is a floor under the cost of every plan within the branches. So
 * the bound never rests on the accuracy of whoever chose them.
 */
export class Prices {
  readonly cuts: readonly Cut[];
  private readonly constant: number;
  private readonly cutTolls: readonly number[];
  private readonly index: CutIndex;
  private readonly plain: DriverPrices;
  private readonly branched = new Map<number, DriverPrices>();

  constructor(
    readonly goal: Goal,
    private readonly scope: Scope,
    prizes: Float64Array,
    tolls: Tolls = { cuts: [], branches: [] },
  ) {
    const cuts = tolls.cuts.filter(([, toll]) => toll > NEGLIGIBLE);
    this.cuts = cuts.map(([cut]) => cut);
    this.cutTolls = cuts.map(([, toll]) => toll);
    this.index = new CutIndex(this.cuts);
    this.plain = new DriverPrices(goal.perSecond, prizes, []);
    let constant =
      refundOfPrizes(goal, scope, prizes) - cuts.reduce((sum, [cut, toll]) => sum + cut.maxPairs * toll, 0);
    const byDriver = new Map<number, FeatureToll[]>();
    for (const [{ feature, min, max }, toll] of tolls.branches) {
      if (Math.abs(toll) < NEGLIGIBLE || (toll > 0 && max === Infinity)) continue;
      constant -= toll * (toll > 0 ? max : min);
      byDriver.set(feature.driver, [...(byDriver.get(feature.driver) ?? []), { feature, toll }]);
    }
    for (const [driver, own] of byDriver) this.branched.set(driver, new DriverPrices(goal.perSecond, prizes, own));
    this.constant = constant;
  }

  of(driver: number): DriverPrices {
    return this.branched.get(driver) ?? this.plain;
  }

  /** What a set of passengers pays for the cuts. Never falls when one is added. */
  tollOf(passengers: ArrayLike<number>, count: number): number {
    let toll = 0;
    if (count > 1 && this.cuts.length > 0)
      this.index.forEachPair(passengers, count, (cut) => (toll += this.cutTolls[cut]));
    return toll;
  }

  valueOf({ driver, seconds, passengers }: Column): number {
    const own = this.of(driver);
    let value = own.timeCost(seconds) + this.tollOf(passengers, passengers.length);
    for (const kind of passengers) value -= own.prizes[kind];
    return value;
  }

  /** By kind of driver: the least value among these columns. */
  leastValues(columns: readonly Column[]): Float64Array {
    const least = new Float64Array(this.scope.driverCounts.length).fill(Infinity);
    for (const column of columns) least[column.driver] = Math.min(least[column.driver], this.valueOf(column));
    return least;
  }

  /** The floor under every plan, given a floor under each driver's route values. */
  bound(floors: Float64Array): number {
    return this.scope.drivers.reduce(
      (sum, driver) => sum + this.scope.driverCounts[driver] * floors[driver],
      this.constant,
    );
  }

  /** The `count` columns that lie least above their driver's best. */
  cheapest(columns: readonly Column[], count: number): Column[] {
    if (columns.length <= count) return [...columns];
    const least = this.leastValues(columns);
    const excess = Float64Array.from(columns, (column) => this.valueOf(column) - least[column.driver]);
    return [...columns.keys()]
      .sort((a, b) => excess[a] - excess[b])
      .slice(0, count)
      .map((i) => columns[i]);
  }
}

/** The prizes are paid back by the cheapest set of passengers that is large enough. */
function refundOfPrizes(goal: Goal, scope: Scope, prizes: Float64Array): number {
  let refund = 0;
  let missing = goal.atLeast;
  for (const kind of scope.passengers.toSorted((a, b) => prizes[a] - prizes[b])) {
    const cost = prizes[kind] + goal.perPassenger;
    const taken = cost < 0 ? scope.passengerCounts[kind] : Math.max(0, Math.min(missing, scope.passengerCounts[kind]));
    refund += taken * cost;
    missing -= taken;
  }
  return refund;
}
