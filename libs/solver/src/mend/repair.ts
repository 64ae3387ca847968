import { isDeepStrictEqual } from 'node:util';
import {
  type Bound,
  type Day,
  daysOf,
  NO_TIES,
  pickupsOf,
  type Problem,
  type Route,
  Rules,
  type Stop,
  type Ties,
  tripsIn,
  unroutedReason,
} from '@samkjor/domain';
import type { Cars, Terms } from './cars.ts';
import { hasSeat, isBroken } from './day-states.ts';
import { neighboursOf, type People } from './diary.ts';
import { withoutLeavers } from './leavers.ts';
import { type Outcome, outcomeOf } from './outcome.ts';
import type { Claims } from './reseating.ts';
import type { Bridge } from './shorten.ts';

/** When and for whom a plan is made. */
export interface Circumstances {
  /** On the problem's clock. */
  readonly now: number;
  /** The least time between being told and having to leave. */
  readonly noticeSeconds?: number;
  readonly people?: People;
  /** No pair may have a trip in a ride that is under way, as that could not be withdrawn. */
  readonly ties?: Ties;
  /** The trips of those who have set out and need a ride, each with the seconds by which its window has been put off. */
  readonly urgent?: ReadonlyMap<string, number>;
}

export interface Mending extends Circumstances {
  /** As it is now: without the cancelled trips, and with the late and changed ones. Missing legs may be written to its matrix. */
  readonly problem: Problem;
  /** The rides as published. Nobody in one that is under way may be missing from the problem, or count as fresh. */
  readonly routes: readonly Route[];
  /** Rides that nobody has been told of, to be used as far as they still hold. */
  readonly proposals?: readonly Route[];
  /** The trips that are late or changed, in the order in which they were asked for. */
  readonly fresh: ReadonlySet<string>;
  /** Those who have lost a seat through no choice of their own, where the routes do not show it. */
  readonly displaced?: ReadonlySet<string>;
  /** The trips whose traveller may have been rid of another trip, so that what did not fit before may do now. */
  readonly freed?: ReadonlySet<string>;
  /** By passenger: the pick-up time that they were first given in their present car. */
  readonly pickupTimes: ReadonlyMap<string, number>;
  readonly maxShiftSeconds: number;
  /** The drivers who take nobody more. */
  readonly closed?: ReadonlySet<string>;
  /** A passenger who is to be seated in this driver's car or in none. */
  readonly wanted?: Terms['wanted'];
}

export interface Mended extends Outcome {
  /** With the limits relaxed that a cancellation bent. */
  readonly problem: Problem;
  readonly bridges: readonly Bridge[];
  /** The passengers who never left their seat, and whose first promise therefore stands. */
  readonly stayed: ReadonlySet<string>;
}

const NOBODY: People = { personOf: new Map(), elsewhere: [] };

export function soonestOf({ now, noticeSeconds = 0 }: Circumstances): number {
  return now + Math.max(1, noticeSeconds);
}

export function termsOf(rules: Rules, mending: Omit<Mending, 'fresh'>): Terms {
  const { pickupTimes, maxShiftSeconds, people = NOBODY, ties = NO_TIES, urgent = new Map() } = mending;
  const apart = new Map<string, string[]>();
  for (const [trip, other] of ties.apart) apart.set(trip, [...(apart.get(trip) ?? []), other]);
  return {
    soonest: soonestOf(mending),
    pickupTimes,
    maxShiftSeconds,
    neighbours: neighboursOf(rules, people),
    apart,
    urgent,
    closed: mending.closed,
    wanted: mending.wanted,
  };
}

/** A mend's cars, with a route for everybody who must drive, and the steps that keep people's days whole. */
export class Repair {
  readonly cars: Cars;
  readonly claims: Claims;
  readonly days: readonly Day[];
  readonly ties: Ties;
  private readonly bridges: Bridge[];
  private readonly stayed: Set<string>;
  private readonly displaced: Set<string>;

  constructor(mending: Mending) {
    const { problem, routes, proposals = [], fresh, displaced = [], freed = [], ties = NO_TIES } = mending;
    const rules = new Rules(problem);
    const terms = termsOf(rules, mending);
    this.ties = ties;
    this.days = daysOf(problem, ties);
    const dayOf = new Map(this.days.flatMap((day) => day.trips.map((trip) => [trip, day])));
    const remainder = withoutLeavers(rules, routes, fresh, terms, (driver) => Boolean(dayOf.get(driver)?.driving));
    [this.cars, this.bridges, this.stayed] = [remainder.cars, [...remainder.bridges], new Set(remainder.stayed)];
    const seats = routes.flatMap((route) =>
      pickupsOf(route).map(({ passenger }) => [passenger, route.driver] as const),
    );
    this.displaced = new Set([...seats.map(([passenger]) => passenger).filter((id) => !fresh.has(id)), ...displaced]);
    const riders = [...routes, ...proposals].flatMap(pickupsOf).map((stop) => stop.passenger);
    this.routeDrivers(
      this.cars,
      new Set([...riders, ...displaced]),
      this.stillProposed(proposals, new Set([...fresh, ...displaced])),
    );
    const unsettled = new Set([...freed, ...terms.neighbours.keys()]);
    this.claims = {
      dayOf,
      tried: new Set(routes.filter((route) => !tripsIn(route).some((id) => unsettled.has(id)))),
      unsettled,
      stayed: this.stayed,
      formerDriver: new Map(seats),
      displaced: this.displaced,
      fresh,
    };
  }

  /** The cars without those who have only part of a way. They are the same object if there are none. */
  withoutBrokenDays(seated: Cars): Cars {
    let cars = seated;
    for (let broken; (broken = this.days.filter((day) => isBroken(cars, day))).length > 0;) {
      const before = cars.routes.flatMap(pickupsOf).map((stop) => stop.passenger);
      const leavers = new Set(broken.flatMap(({ trips }) => trips).filter((id) => hasSeat(cars, id)));
      const remainder = withoutLeavers(cars.rules, cars.routes, leavers, cars.terms, () => true);
      cars = remainder.cars;
      this.bridges.push(...remainder.bridges);
      for (const id of before.filter((passenger) => !remainder.stayed.has(passenger)))
        if (this.stayed.delete(id)) this.displaced.add(id);
      this.routeDrivers(cars, new Set([...before, ...this.displaced]));
    }
    return cars;
  }

  /**
   * Gives a route to all who can drive and have no seat, but for those among the `riders` who may yet get one. It goes in
   * order of time, so that each person's earlier trip leaves room for their later one. Returns whether it gave any.
   */
  routeDrivers(cars: Cars, riders: ReadonlySet<string> = new Set(), proposed = new Map<string, Route>()): boolean {
    const mayRide = ({ trips, riding }: Day): boolean =>
      riding.length > 0 && trips.some((id) => hasSeat(cars, id) || riders.has(id));
    const drivers = this.days
      .flatMap((day) => (mayRide(day) ? [] : (day.driving ?? [])))
      .filter(({ id }) => !cars.routeOf(id))
      .map(({ id }) => cars.rules.drivers.get(id)!)
      .filter((driver) => !unroutedReason(cars.rules.legs, driver));
    for (const driver of drivers.sort((a, b) => a.latestArrival - b.latestArrival)) {
      const proposal = proposed.get(driver.id);
      const route = cars.timed(driver, proposal?.stops ?? []) ?? cars.timed(driver, []);
      if (route) cars.set(isDeepStrictEqual(route, proposal) ? proposal! : route);
    }
    return drivers.some(({ id }) => cars.routeOf(id));
  }

  result(cars: Cars, bound?: Bound, warnings?: readonly string[]): Mended {
    const { bridges, stayed, days, ties } = this;
    return { problem: cars.rules.problem, ...outcomeOf(cars, days, ties, bound, warnings), bridges, stayed };
  }

  /** By driver: the proposed rides, with those in them whose trips are still as they were. */
  private stillProposed(proposals: readonly Route[], outdated: ReadonlySet<string>): Map<string, Route> {
    const { passengers } = this.cars.rules;
    const stays = (stop: Stop): boolean => {
      const passenger = passengers.get(stop.passenger);
      return passenger !== undefined && !outdated.has(passenger.id) && !this.cars.routeOf(passenger.id);
    };
    return new Map(
      proposals
        .filter(({ driver }) => !outdated.has(driver))
        .map((route) => [
          route.driver,
          route.stops.every(stays) ? route : { ...route, stops: route.stops.filter(stays) },
        ]),
    );
  }
}
