import type { Duals } from './duals.ts';
import type { Objective } from './objective.ts';
import type { MasterRows } from './master-rows.ts';

/**
 * The cost of a plan is the sum of its routes' values, plus the prizes that it collects, less the tolls that it pays.
 * Each term has a lower bound, whatever the duals are, so the bound never rests on the accuracy of whoever chose them.
 */
export class LagrangianBound {
  private readonly valuesLessTolls: number;
  /** One for each passenger, in rising order. */
  private readonly prizes: Float64Array;

  /** By kind of driver, `valueBounds` has a lower bound on the value of every route. */
  constructor(
    readonly duals: Duals,
    readonly valueBounds: Float64Array,
    masterRows: MasterRows,
  ) {
    const values = masterRows.drivers.reduce(
      (sum, driver) => sum + masterRows.driverCounts[driver] * valueBounds[driver],
      0,
    );
    this.valuesLessTolls = values - duals.mostTolls();
    this.prizes = Float64Array.from(
      masterRows.passengers.flatMap((kind) => Array<number>(masterRows.passengerCounts[kind]).fill(duals.prizes[kind])),
    ).sort();
  }

  /**
   * No plan within the branches costs less. The objective may be any that weighs time as that of the duals does, so one
   * search of the routes bounds the time at every number served.
   */
  cost({ perPassenger, atLeast }: Objective = this.duals.objective): number {
    let cost = this.valuesLessTolls;
    for (const [rank, prize] of this.prizes.entries())
      if (rank < atLeast || prize + perPassenger < 0) cost += prize + perPassenger;
    return cost;
  }
}
