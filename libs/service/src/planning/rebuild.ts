import { Legs, pointKey, type Problem, type Route } from '@samkjor/domain';
import { retime } from '@samkjor/solver';
import { placeOf, type TripRow } from '@samkjor/store';
import type { BuiltProblem } from '@samkjor/travel';
import { lateChanges, type LateChanges, type Standing, withOnly } from './late-changes.ts';
import { termsOfMend } from './mend-routes.ts';
import { isUnderWay, routeOf, rowsOf, stopsOf, type WholeRide } from './whole-rides.ts';

/**
 * Builds a plan's problem anew, as when its travel times are to come from another source. A promised ride goes into it if
 * it can be driven much as promised. Otherwise it stays outside, as a fixed ride.
 */
export async function rebuild(
  standing: Standing,
  build: (trips: readonly TripRow[]) => Promise<BuiltProblem>,
): Promise<{ changes: LateChanges; built: BuiltProblem }> {
  const { facts } = standing;
  const changes = lateChanges(standing, undefined);
  const tripsIn = (rides: readonly WholeRide[]): TripRow[] =>
    rides.flatMap(rowsOf).map(({ tripId }) => facts.trips.get(tripId)!);
  const coming = changes.fixed.filter((whole) => !isUnderWay(whole, facts.soonest));
  const built = await build([...changes.fresh, ...tripsIn(coming)]);
  const retimed = retime({
    ...termsOfMend(
      standing,
      changes.fixed.filter((whole) => !coming.includes(whole)),
    ),
    problem: built.problem,
    routes: routesIn(built.problem, coming, standing),
  });
  const drivers = new Set(retimed.map((route) => route.driver));
  const isRetimed = ({ ride }: WholeRide): boolean => drivers.has(ride.tripId);
  const inside = new Set([...changes.fresh, ...tripsIn(coming.filter(isRetimed))].map(({ id }) => id));
  return {
    changes: { ...changes, retimed, fixed: changes.fixed.filter((whole) => !isRetimed(whole)) },
    built: {
      ...built,
      problem: withOnly(built.problem, inside, facts.meetingPoints),
      rejected: built.rejected.filter(({ trip }) => inside.has(trip)),
    },
  };
}

/** Those of the rides whose travellers and stops the problem has, with its own names for the stops. */
function routesIn(problem: Problem, rides: readonly WholeRide[], { facts }: Standing): Route[] {
  const legs = new Legs(problem);
  const drivers = new Set(problem.drivers.map(({ id }) => id));
  const passengers = new Map(problem.passengers.map((passenger) => [passenger.id, passenger]));
  return rides.flatMap((whole) => {
    const candidates = stopsOf(whole.seats).map(({ seat, action }) =>
      passengers
        .get(seat.tripId)
        ?.[`${action}s`].find(({ location }) => pointKey(legs.location(location)) === pointKey(placeOf(seat, action))),
    );
    if (!drivers.has(whole.ride.tripId) || candidates.includes(undefined)) return [];
    const route = routeOf(facts.day, whole);
    return { ...route, stops: route.stops.map((stop, i) => ({ ...stop, location: candidates[i]!.location })) };
  });
}
