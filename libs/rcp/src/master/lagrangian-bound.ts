import type { Duals } from './duals.ts';
import type { Objective } from './objective.ts';
import type { MasterRows } from './master-rows.ts';

/**
 * The cost of a plan is the sum of its routes' values, plus the prizes that it collects, less the tolls that it pays.
 * Each term has a lower bound, whatever the duals are, so the bound never rests on the accuracy of whoever chose them.
 */
export class LagrangianBound {
  /** Of the plan in which everybody drives who can. */
  private readonly valuesLessTolls: number;
  /**
   * What each trip that can be served adds to that, in rising order. A person adds the prizes of their cheapest way, less
   * the values of the cars that they park, in equal parts for its trips.
   */
  private readonly carless: Float64Array;
  private readonly flexible: Float64Array;

  /** By kind of driver, `valueBounds` has a lower bound on the value of every route. */
  constructor(
    readonly duals: Duals,
    readonly valueBounds: Float64Array,
    { drivers, driverCounts, singles, passengerCounts, links }: MasterRows,
  ) {
    const { prizes } = duals;
    const values = drivers.reduce((sum, driver) => sum + driverCounts[driver] * valueBounds[driver], 0);
    this.valuesLessTolls = values - duals.mostTolls();
    const carless = singles.flatMap((kind) => Array<number>(passengerCounts[kind]).fill(prizes[kind]));
    const flexible: number[] = [];
    for (const { drivers: cars, ways, mayDrive } of links.people.filter((person) => person.ways.length > 0)) {
      const riding = Math.min(...ways.map((way) => way.reduce((sum, kind) => sum + prizes[kind], 0)));
      const added = cars.reduce((sum, driver) => sum - valueBounds[driver], riding);
      (mayDrive ? flexible : carless).push(...ways[0].map(() => added / ways[0].length));
    }
    this.carless = Float64Array.from(carless).sort();
    this.flexible = Float64Array.from(flexible);
  }

  /**
   * No plan within the branches costs less. The objective may be any that weighs time as that of the duals does, so one
   * search of the routes bounds the time at every number served.
   */
  cost({ perPassenger, perCarless, atLeast, atLeastCarless }: Objective = this.duals.objective): number {
    const carless = this.carless.map((added) => added + perPassenger + perCarless);
    const others = [...carless.subarray(atLeastCarless), ...this.flexible.map((added) => added + perPassenger)];
    let cost = carless.subarray(0, atLeastCarless).reduce((sum, added) => sum + added, this.valuesLessTolls);
    for (const [rank, added] of Float64Array.from(others).sort().entries())
      if (atLeastCarless + rank < atLeast || added < 0) cost += added;
    return cost;
  }
}
