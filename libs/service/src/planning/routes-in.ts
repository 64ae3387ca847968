import { Legs, pointKey, type Problem, type Route, type ServiceDay } from '@samkjor/domain';
import { placeOf } from '@samkjor/store';
import { routeOf, stopsOf, type WholeRide } from './whole-rides.ts';

/** Those of the rides whose travellers and stops the problem has, with its own names for the stops. */
export function routesIn(problem: Problem, rides: readonly WholeRide[], day: ServiceDay): Route[] {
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
    const route = routeOf(day, whole);
    return { ...route, stops: route.stops.map((stop, i) => ({ ...stop, location: candidates[i]!.location })) };
  });
}
