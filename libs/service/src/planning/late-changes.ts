import type { Route, ServiceDay } from '@samkjor/domain';
import {
  fromDate,
  type Outcomes,
  outcomesOf,
  type PlanRow,
  type RideRow,
  type TripRow,
  tripsOfDate,
} from '@samkjor/store';
import { Service } from '../service.ts';
import { routesOf } from './outcome-rows.ts';

/** How a date's trips differ from what one of its plans was made from. */
export interface LateChanges {
  readonly day: ServiceDay;
  /** The plan's rows, and its rides by their routes. */
  readonly outcomes: Outcomes;
  readonly rideOf: ReadonlyMap<Route, RideRow>;
  /** The date's trips as they are now, cancelled ones too. */
  readonly trips: readonly TripRow[];
  /** On the day's clock. The rides that depart by then have set off, and no change reaches them. */
  readonly now: number;
  /** The trips that the plan has, and that are cancelled or on another date. */
  readonly gone: ReadonlySet<string>;
  /** The trips that the plan lacks, or has an older revision of. */
  readonly fresh: ReadonlyMap<string, TripRow>;
  /** Whether somebody in a ride that has set off has since cancelled or changed their trip. */
  readonly hasLeaversOnTheRoad: boolean;
  /** Whether some changes have been left for a later mend. */
  readonly arePostponed: boolean;
}

/** Earlier than any departure. */
const BEFORE_THE_DAY = -1e9;

export async function readLateChanges(service: Service, plan: PlanRow): Promise<LateChanges> {
  const day = service.day(fromDate(plan.date));
  const trips = await tripsOfDate(service.db, day.date);
  const outcomes = await outcomesOf(service.db, plan);
  const rideOf = routesOf(day, outcomes);
  // Nobody has been told of a draft, so none of its rides has set off.
  const now = plan.state === 'published' ? day.clockOf(service.now()) : BEFORE_THE_DAY;
  const onTheRoad = new Set([...rideOf.keys()].filter((route) => route.departure <= now).flatMap(tripsIn));
  const known = knownRevisions(outcomes);
  const inForce = new Map(trips.filter((trip) => !trip.cancelledAt).map((trip) => [trip.id, trip]));
  return {
    day,
    outcomes,
    rideOf,
    trips,
    now,
    gone: new Set([...known.keys()].filter((id) => !inForce.has(id) && !onTheRoad.has(id))),
    fresh: new Map([...inForce].filter(([id, trip]) => known.get(id) !== trip.revision && !onTheRoad.has(id))),
    hasLeaversOnTheRoad: [...onTheRoad].some((id) => inForce.get(id)?.revision !== known.get(id)),
    arePostponed: false,
  };
}

/**
 * Leaves the fresh trips for a later mend. A published plan keeps them as it has promised. A draft drops them, so that
 * no outdated trip is published.
 */
export function postponeFresh(changes: LateChanges, plan: PlanRow): LateChanges {
  const gone = plan.state === 'published' ? changes.gone : new Set([...changes.gone, ...changes.fresh.keys()]);
  return { ...changes, gone, fresh: new Map(), arePostponed: true };
}

export function hasChanged({ gone, fresh }: LateChanges, tripId: string): boolean {
  return gone.has(tripId) || fresh.has(tripId);
}

/** By trip: the revision that a plan was made from. */
export function knownRevisions({ rides, assignments, unserved }: Outcomes): Map<string, number> {
  return new Map([...rides, ...assignments, ...unserved].map((row) => [row.tripId, row.tripRevision]));
}

/** The ids of the driver's trip and the passengers'. */
export function tripsIn(route: Route): string[] {
  return [route.driver, ...route.stops.map((stop) => stop.passenger)];
}
