import { type Driver, earliestDeparture, type Passenger, type Route, routeOffsets, type Visit } from '@samkjor/domain';
import type { Cars } from './cars.ts';

/** The quickest way to add a passenger to a car's stops, keeping the others' order, meeting points and promised times. */
export function withPassenger(
  cars: Cars,
  driver: Driver,
  stops: readonly Visit[],
  passenger: Passenger,
): Route | undefined {
  const { legs } = cars.rules;
  const aboard = stops.length / 2;
  if (
    aboard >= driver.seats ||
    cars.terms.closed?.has(driver.id) ||
    earliestDeparture(passenger) > driver.latestArrival ||
    earliestDeparture(driver) > passenger.latestArrival
  )
    return undefined;
  const variants = (visits: readonly Visit[], action: Visit['action']): Visit[][] =>
    passenger[`${action}s`].flatMap(({ location }) =>
      Array.from({ length: aboard + 1 }, (_, at) =>
        visits.toSpliced(at, 0, { passenger: passenger.id, action, location }),
      ),
    );
  const dropoffLists = variants(stops.slice(aboard), 'dropoff');
  let best: Route | undefined;
  for (const pickups of variants(stops.slice(0, aboard), 'pickup')) {
    if (routeOffsets(legs, driver, pickups).stops[aboard] > driver.maxTravelSeconds) continue;
    for (const dropoffs of dropoffLists) {
      const visits = [...pickups, ...dropoffs];
      const offsets = routeOffsets(legs, driver, visits);
      if (!best || offsets.arrival < secondsOf(best)) best = cars.timed(driver, visits, offsets) ?? best;
    }
  }
  return best;
}

export function secondsOf(route: Route): number {
  return route.arrival - route.departure;
}
