import type { Score } from '@samkjor/domain';
import {
  type Column,
  type Compatibility,
  type CompiledProblem,
  type LinkedPerson,
  type Links,
  NO_PERSON,
  withoutLinks,
} from '@samkjor/routes';
import { FEWEST_UNSERVED, leastTime, mostServed, type Objective } from './objective.ts';

/** The rows of the master problem: how many trips each kind has, the kinds that have any, and the people who link them. */
export class MasterRows {
  readonly drivers: number[];
  readonly passengers: number[];
  /** The kinds of passenger that stand alone. */
  readonly singles: number[];
  readonly driverTotal: number;
  /** The most trips that could be served if there were seats for all, and the most of those without a car. */
  readonly passengerTotal: number;
  readonly carlessTotal: number;
  /** Whether somebody may drive or ride, so that fewest unserved and most served are two objectives. */
  readonly hasChoiceOfRole: boolean;

  constructor(
    readonly driverCounts: Int32Array,
    readonly passengerCounts: Int32Array,
    readonly links: Links = withoutLinks(driverCounts.length, passengerCounts.length, sum(passengerCounts)),
  ) {
    this.drivers = [...driverCounts.keys()].filter((kind) => driverCounts[kind] > 0);
    this.passengers = [...passengerCounts.keys()].filter((kind) => passengerCounts[kind] > 0);
    this.singles = this.passengers.filter((kind) => links.ofPassenger[kind] === NO_PERSON);
    this.driverTotal = sum(driverCounts);
    const alone = sum(this.singles.map((kind) => passengerCounts[kind]));
    this.passengerTotal = alone + sum(links.people.map(tripsRidden));
    this.carlessTotal = alone + sum(links.people.filter(({ mayDrive }) => !mayDrive).map(tripsRidden));
    this.hasChoiceOfRole = this.carlessTotal < this.passengerTotal;
  }

  /** Every driver, and the passengers and ways that any might take. */
  static of({ drivers, passengers, links }: CompiledProblem, { isServable }: Compatibility): MasterRows {
    const people = links.people.map((person) => ({
      ...person,
      ways: person.ways.filter(([kind]) => isServable[kind]),
    }));
    const counts = passengers.sizes.map((size, kind) => size * isServable[kind]);
    return new MasterRows(drivers.sizes, counts, { ...links, people });
  }

  get count(): number {
    return this.drivers.length + this.passengers.length;
  }

  /** One of the three objectives, over the plans that do as well as this score on those before it. */
  objectiveAt(level: keyof Score, { unserved, served }: Score): Objective {
    const carless = this.hasChoiceOfRole ? this.links.carlessTotal - unserved : 0;
    if (level === 'unserved') return FEWEST_UNSERVED;
    return level === 'served' ? mostServed(carless) : leastTime(served, carless);
  }

  /** What a plan with this score costs by that objective. */
  costAt(level: keyof Score, { unserved, served, driverSeconds }: Score): number {
    return { unserved: unserved - this.links.carlessTotal, served: -served, driverSeconds }[level];
  }

  /** The costs of any two plans differ by a multiple of this. Where everybody rides both ways or neither, trips come in twos. */
  stepOf({ perSecond, perPassenger }: Objective): number {
    if (perSecond > 0 || this.singles.length > 0) return 1;
    const counted = this.links.people.filter(({ mayDrive }) => !mayDrive || perPassenger !== 0);
    return counted.map(tripsRidden).reduce(greatestCommonDivisor, 0) || 1;
  }

  /** Whether these routes are a plan: everybody takes one whole way, every car that is not parked has a route, and nobody is in two. */
  holds(plan: readonly Column[]): boolean {
    const [drivers, passengers] = [this.driverCounts.slice(), this.passengerCounts.slice()];
    for (const column of plan.filter(({ isParked }) => !isParked)) {
      drivers[column.driver]--;
      for (const kind of column.passengers) passengers[kind]--;
    }
    const isSeated = (kind: number): boolean => passengers[kind] === 0;
    for (const person of this.links.people) {
      const inUse = person.ways.filter((way) => way.some(isSeated));
      if (inUse.length > 1 || inUse.some((way) => !way.every(isSeated))) return false;
      for (const driver of person.drivers) drivers[driver] -= inUse.length;
    }
    return drivers.every((left) => left === 0) && passengers.every((left) => left >= 0);
  }
}

export function tripsRidden({ ways }: LinkedPerson): number {
  return ways[0]?.length ?? 0;
}

function sum(values: Iterable<number>): number {
  return [...values].reduce((total, value) => total + value, 0);
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}
