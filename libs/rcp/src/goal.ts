import type { Column } from '@samkjor/routes';

/** One of the two objectives, as a cost to minimise over plans that serve `atLeast` so many. */
export interface Goal {
  readonly perSecond: 0 | 1;
  readonly perPassenger: number;
  readonly atLeast: number;
}

export const MOST_SERVED: Goal = { perSecond: 0, perPassenger: -1, atLeast: 0 };

export function leastTime(atLeast: number): Goal {
  return { perSecond: 1, perPassenger: 0, atLeast };
}

export function costOf(goal: Goal, column: Column): number {
  return goal.perSecond * column.seconds + goal.perPassenger * column.passengers.length;
}

export function totalCost(goal: Goal, columns: readonly Column[]): number {
  return columns.reduce((sum, column) => sum + costOf(goal, column), 0);
}
