import {
  type Objectives,
  pickupsOf,
  type Plan,
  type Problem,
  type Route,
  Rules,
  type Traveller,
  tripsIn,
  unroutedReason,
} from '@samkjor/domain';
import { Cars, type Terms } from './cars.ts';
import { neighboursOf, type People } from './diary.ts';
import { type Remainder, withoutLeavers } from './leavers.ts';
import type { Claims } from './reseating.ts';
import type { Bridge } from './shorten.ts';

/** When and for whom a plan is made. */
export interface Circumstances {
  /** On the problem's clock. */
  readonly now: number;
  /** The least time between being told and having to leave. */
  readonly noticeSeconds?: number;
  readonly people?: People;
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
}

/** Why a trip cannot be made, whatever the others do: its time has run out, or its traveller is on another. */
export type Hindrance = 'too-late' | 'other-trip';

export interface Mended {
  /** With the limits relaxed that a cancellation bent. */
  readonly problem: Problem;
  /** Rides that were left alone are the same objects. It leaves out the drivers who are hindered. */
  readonly plan: Plan;
  readonly hindered: ReadonlyMap<string, Hindrance>;
  readonly bridges: readonly Bridge[];
  /** The passengers who never left their seat, and whose first promise therefore stands. */
  readonly stayed: ReadonlySet<string>;
}

const NOBODY: People = { personOf: new Map(), elsewhere: [] };

export function soonestOf({ now, noticeSeconds = 0 }: Circumstances): number {
  return now + Math.max(1, noticeSeconds);
}

export function termsOf(rules: Rules, mending: Omit<Mending, 'fresh'>): Terms {
  const { pickupTimes, maxShiftSeconds, people = NOBODY } = mending;
  return { soonest: soonestOf(mending), pickupTimes, maxShiftSeconds, neighbours: neighboursOf(rules, people) };
}

/** A mend up to the point where every driver who can drive has a route, and only seating is left. */
export class Repair {
  readonly cars: Cars;
  readonly claims: Claims;
  private readonly remainder: Remainder;

  constructor(mending: Mending) {
    const { problem, routes, proposals = [], fresh, displaced = [], freed = [] } = mending;
    const rules = new Rules(problem);
    const terms = termsOf(rules, mending);
    this.remainder = withoutLeavers(rules, routes, fresh, terms);
    this.cars = this.remainder.cars;
    this.routeDrivers(proposals, new Set([...fresh, ...displaced]));
    const unsettled = new Set([...freed, ...terms.neighbours.keys()]);
    const seats = routes.flatMap((route) =>
      pickupsOf(route).map(({ passenger }) => [passenger, route.driver] as const),
    );
    const lost = seats.map(([passenger]) => passenger).filter((id) => !fresh.has(id));
    this.claims = {
      tried: new Set(routes.filter((route) => !tripsIn(route).some((id) => unsettled.has(id)))),
      unsettled,
      stayed: this.remainder.stayed,
      formerDriver: new Map(seats),
      displaced: new Set([...lost, ...displaced]),
      fresh,
    };
  }

  /** Checks the seated cars against the rules. The bound is that of the whole problem. */
  result(cars: Cars, bound?: Objectives, warnings?: readonly string[]): Mended {
    const { problem, legs } = cars.rules;
    const absent = new Set(
      problem.drivers.filter((driver) => !cars.routeOf(driver.id) && !unroutedReason(legs, driver)),
    );
    const hindered = new Map<string, Hindrance>();
    for (const trip of [...absent, ...problem.passengers.filter(({ id }) => !cars.routeOf(id))]) {
      const hindrance = hindranceOf(cars, trip) ?? ('seats' in trip ? 'other-trip' : undefined);
      if (hindrance) hindered.set(trip.id, hindrance);
    }
    const rules =
      absent.size > 0
        ? new Rules({ ...problem, drivers: problem.drivers.filter((driver) => !absent.has(driver)) })
        : cars.rules;
    const { bridges, stayed } = this.remainder;
    return {
      problem,
      plan: rules.checkedPlan(cars.routes, absent.size > 0 ? undefined : bound, warnings),
      hindered,
      bridges,
      stayed,
    };
  }

  /** In order of time, so that each person's earlier trip leaves room for their later one. */
  private routeDrivers(proposals: readonly Route[], outdated: ReadonlySet<string>): void {
    const { cars } = this;
    const { problem, passengers, legs } = cars.rules;
    const proposed = new Map(
      proposals.filter(({ driver }) => !outdated.has(driver)).map((route) => [route.driver, route]),
    );
    for (const driver of problem.drivers.toSorted((a, b) => a.latestArrival - b.latestArrival)) {
      if (cars.routeOf(driver.id) || unroutedReason(legs, driver)) continue;
      const proposal = proposed.get(driver.id);
      const stops =
        proposal?.stops.filter(({ passenger }) => passengers.has(passenger) && !outdated.has(passenger)) ?? [];
      const route = cars.timed(driver, stops) ?? cars.timed(driver, []);
      const isAsProposed = route?.departure === proposal?.departure && route?.stops.length === proposal?.stops.length;
      if (route) cars.set(isAsProposed ? proposal! : route);
    }
  }
}

function hindranceOf(cars: Cars, trip: Traveller): Hindrance | undefined {
  const [direct, free] = [cars.rules.legs.seconds(trip.origin, trip.destination), cars.freeSpan(trip.id)];
  if (direct === Infinity) return undefined;
  if (cars.terms.soonest + direct > trip.latestArrival) return 'too-late';
  const arrival = Math.max(trip.earliestArrival, Math.max(cars.terms.soonest, free.start) + direct);
  return arrival > Math.min(trip.latestArrival, free.end) ? 'other-trip' : undefined;
}
