import type { Column } from '@samkjor/routes';

/** A cost to minimise, over the plans that serve `atLeast` so many. */
export interface Objective {
  readonly perSecond: 0 | 1;
  readonly perPassenger: number;
  readonly atLeast: number;
}

export const MOST_SERVED: Objective = { perSecond: 0, perPassenger: -1, atLeast: 0 };

/** About how many one route carries, which gives `MOST_SERVED` its scale. */
export const PASSENGERS_PER_ROUTE = 3;

export function leastTime(atLeast: number): Objective {
  return { perSecond: 1, perPassenger: 0, atLeast };
}

/** Both objectives in one, with a passenger worth so many seconds. */
export function weightedSum(worthSeconds: number): Objective {
  return { perSecond: 1, perPassenger: -worthSeconds, atLeast: 0 };
}

export function costOf(objective: Objective, column: Column): number {
  return objective.perSecond * column.seconds + objective.perPassenger * column.passengers.length;
}

export function totalCost(objective: Objective, columns: readonly Column[]): number {
  return columns.reduce((sum, column) => sum + costOf(objective, column), 0);
}

/** Far more than floating point can lose in a sum of this size. */
export function roundingError(cost: number): number {
  return 1e-4 + 1e-10 * Math.abs(cost);
}

/** The cost of a plan is a whole number, so a bound on it may be rounded up. */
export function roundUp(bound: number): number {
  return Math.ceil(bound - roundingError(bound));
}
