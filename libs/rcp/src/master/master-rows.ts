import type { Column, Compatibility, CompiledProblem } from '@samkjor/routes';

/** The rows of the master problem: how many trips each kind has, and the kinds that have any. */
export class MasterRows {
  readonly drivers: number[];
  readonly passengers: number[];
  readonly driverTotal: number;
  readonly passengerTotal: number;

  constructor(
    readonly driverCounts: Int32Array,
    readonly passengerCounts: Int32Array,
  ) {
    this.drivers = [...driverCounts.keys()].filter((kind) => driverCounts[kind] > 0);
    this.passengers = [...passengerCounts.keys()].filter((kind) => passengerCounts[kind] > 0);
    this.driverTotal = driverCounts.reduce((sum, count) => sum + count, 0);
    this.passengerTotal = passengerCounts.reduce((sum, count) => sum + count, 0);
  }

  /** Every driver, and the passengers whom any might take. */
  static of({ drivers, passengers }: CompiledProblem, { isServable }: Compatibility): MasterRows {
    return new MasterRows(
      drivers.sizes,
      passengers.sizes.map((size, kind) => size * isServable[kind]),
    );
  }

  get count(): number {
    return this.drivers.length + this.passengers.length;
  }

  /** Whether these routes are a plan: one for each driver, and nobody in two. */
  holds(plan: readonly Column[]): boolean {
    const [drivers, passengers] = [this.driverCounts.slice(), this.passengerCounts.slice()];
    for (const column of plan) {
      drivers[column.driver]--;
      for (const kind of column.passengers) passengers[kind]--;
    }
    return drivers.every((left) => left === 0) && passengers.every((left) => left >= 0);
  }
}
