import type { Column, CompiledProblem } from '@samkjor/routes';

/** One of the two objectives, as a cost to minimise over plans that serve `atLeast` so many. */
export interface Goal {
  readonly perSecond: 0 | 1;
  readonly perPassenger: 0 | -1;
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

/** The trips to choose routes for: how many of each kind, and the kinds of which there are any. */
export class Scope {
  readonly driverCounts: Int32Array;
  readonly passengerCounts: Int32Array;
  readonly drivers: number[];
  readonly passengers: number[];

  /** The trips in a plan, with passengers who are not. */
  constructor(problem: CompiledProblem, plan: readonly Column[], unservedKinds: readonly number[]) {
    this.driverCounts = new Int32Array(problem.drivers.count);
    this.passengerCounts = new Int32Array(problem.passengers.count);
    for (const column of plan) this.driverCounts[column.driver]++;
    for (const kind of [...plan.flatMap((column) => column.passengers), ...unservedKinds]) this.passengerCounts[kind]++;
    this.drivers = [...this.driverCounts.keys()].filter((kind) => this.driverCounts[kind] > 0);
    this.passengers = [...this.passengerCounts.keys()].filter((kind) => this.passengerCounts[kind] > 0);
  }

  /** Whether these routes are a plan for the scope. */
  holds(plan: readonly Column[]): boolean {
    const [drivers, passengers] = [this.driverCounts.slice(), this.passengerCounts.slice()];
    for (const column of plan) {
      drivers[column.driver]--;
      for (const kind of column.passengers) passengers[kind]--;
    }
    return drivers.every((left) => left === 0) && passengers.every((left) => left >= 0);
  }

  get rows(): number {
    return this.drivers.length + this.passengers.length;
  }

  get passengerTotal(): number {
    return this.passengerCounts.reduce((sum, count) => sum + count, 0);
  }
}
