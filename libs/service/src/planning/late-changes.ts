import type { Plan, Route } from '@samkjor/domain';
import type { Outcomes, TripRow } from '@samkjor/store';

/** By trip: the revision that a plan was made from. */
export function knownRevisions({ rides, assignments, unserved }: Outcomes): Map<string, number> {
  return new Map([...rides, ...assignments, ...unserved].map((row) => [row.tripId, row.tripRevision]));
}

/** The trips that a plan has and should not, and those that it lacks or knows an older form of. Rides on the road are left out of both. */
export function changesSince(
  outcomes: Outcomes,
  onTheRoad: readonly Route[],
  rows: readonly TripRow[],
): { gone: Set<string>; fresh: Map<string, TripRow>; hasLeaversOnTheRoad: boolean } {
  const known = knownRevisions(outcomes);
  const settled = new Set(onTheRoad.flatMap((route) => [route.driver, ...route.stops.map((stop) => stop.passenger)]));
  const inForce = new Map(rows.filter((row) => !row.cancelledAt).map((row) => [row.id, row]));
  return {
    gone: new Set([...known.keys()].filter((id) => !inForce.has(id) && !settled.has(id))),
    fresh: new Map([...inForce].filter(([id, row]) => known.get(id) !== row.revision && !settled.has(id))),
    hasLeaversOnTheRoad: [...settled].some((id) => inForce.get(id)?.revision !== known.get(id)),
  };
}

/** The rows that the mended plan no longer has, and its parts that have no rows yet. */
export function turnover(
  outcomes: Outcomes,
  rideOf: ReadonlyMap<Route, Outcomes['rides'][number]>,
  plan: Plan,
  hasChanged: (id: string) => boolean,
): { closed: Outcomes; opened: Plan } {
  const keptRides = new Set(plan.routes.map((route) => rideOf.get(route)?.id));
  const reasons = new Map<string, string>([
    ...plan.unserved.map(({ passenger, reason }) => [passenger, reason] as const),
    ...plan.unrouted.map(({ driver, reason }) => [driver, reason] as const),
  ]);
  const keptUnserved = new Set(
    outcomes.unserved
      .filter((row) => !hasChanged(row.tripId) && (row.detail !== null || reasons.get(row.tripId) === row.reason))
      .map((row) => row.tripId),
  );
  return {
    closed: {
      rides: outcomes.rides.filter((ride) => !keptRides.has(ride.id)),
      assignments: outcomes.assignments.filter((seat) => !keptRides.has(seat.rideId)),
      unserved: outcomes.unserved.filter((row) => !keptUnserved.has(row.tripId)),
    },
    opened: {
      ...plan,
      routes: plan.routes.filter((route) => !rideOf.has(route)),
      unserved: plan.unserved.filter(({ passenger }) => !keptUnserved.has(passenger)),
      unrouted: plan.unrouted.filter(({ driver }) => !keptUnserved.has(driver)),
    },
  };
}
