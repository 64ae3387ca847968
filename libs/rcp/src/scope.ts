import type { Column, CompiledProblem } from '@samkjor/routes';

/** The trips to choose routes for: how many of each kind, and the kinds of which there are any. */
export class Scope {
  readonly drivers: number[];
  readonly passengers: number[];

  private constructor(
    readonly driverCounts: Int32Array,
    readonly passengerCounts: Int32Array,
  ) {
    this.drivers = [...driverCounts.keys()].filter((kind) => driverCounts[kind] > 0);
    this.passengers = [...passengerCounts.keys()].filter((kind) => passengerCounts[kind] > 0);
  }

  /** The trips in a plan, with passengers who are not. */
  static of(problem: CompiledProblem, plan: readonly Column[], unservedKinds: readonly number[]): Scope {
    const [drivers, passengers] = [new Int32Array(problem.drivers.count), new Int32Array(problem.passengers.count)];
    for (const column of plan) drivers[column.driver]++;
    for (const kind of [...plan.flatMap((column) => column.passengers), ...unservedKinds]) passengers[kind]++;
    return new Scope(drivers, passengers);
  }

  get rows(): number {
    return this.drivers.length + this.passengers.length;
  }

  get passengerTotal(): number {
    return this.passengerCounts.reduce((sum, count) => sum + count, 0);
  }

  hasRoomFor(column: Column): boolean {
    return fits(column, this.driverCounts, this.passengerCounts);
  }

  /** Takes the routes in turn, passing over those whose trips are used up. */
  take(columns: readonly Column[]): { taken: Column[]; rest: Scope } {
    const [drivers, passengers] = [this.driverCounts.slice(), this.passengerCounts.slice()];
    const taken = columns.filter((column) => {
      if (!fits(column, drivers, passengers)) return false;
      drivers[column.driver]--;
      for (const kind of column.passengers) passengers[kind]--;
      return true;
    });
    return { taken, rest: new Scope(drivers, passengers) };
  }

  /** Whether these routes are a plan for the scope. */
  holds(plan: readonly Column[]): boolean {
    const { taken, rest } = this.take(plan);
    return taken.length === plan.length && rest.drivers.length === 0;
  }
}

function fits({ driver, passengers }: Column, driverCounts: Int32Array, passengerCounts: Int32Array): boolean {
  return (
    driverCounts[driver] > 0 &&
    passengers.every((kind, seat) => seat - passengers.indexOf(kind) < passengerCounts[kind])
  );
}
