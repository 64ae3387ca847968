import {
  departureRange,
  earliestDeparture,
  type Passenger,
  type Route,
  routeLeavingAt,
  routeOffsets,
  type Rules,
  type Visit,
} from '@samkjor/domain';

export interface Promises {
  /** On the problem's clock. */
  readonly now: number;
  /** By passenger: the pick-up time that they were first given in their present car. */
  readonly pickupTimes: ReadonlyMap<string, number>;
  readonly maxShiftSeconds: number;
}

/** The quickest way to add a passenger to a ride, keeping the others' order, meeting points and promised times. */
export function withPassenger(rules: Rules, route: Route, passenger: Passenger, promises: Promises): Route | undefined {
  const driver = rules.drivers.get(route.driver)!;
  const aboard = route.stops.length / 2;
  if (
    aboard >= driver.seats ||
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
  const dropoffLists = variants(route.stops.slice(aboard), 'dropoff');
  let best: Route | undefined;
  for (const pickups of variants(route.stops.slice(0, aboard), 'pickup')) {
    if (routeOffsets(rules.legs, driver, pickups).stops[aboard] > driver.maxTravelSeconds) continue;
    for (const dropoffs of dropoffLists) {
      const visits = [...pickups, ...dropoffs];
      const offsets = routeOffsets(rules.legs, driver, visits);
      if (offsets.arrival > driver.maxTravelSeconds || (best && offsets.arrival >= best.arrival - best.departure))
        continue;
      let { earliest, latest } = departureRange(driver, visits, offsets, rules.passengers);
      const keeping: number[] = [];
      pickups.forEach((visit, i) => {
        const promised = promises.pickupTimes.get(visit.passenger);
        if (promised === undefined) {
          const access = rules.passengers
            .get(visit.passenger)!
            .pickups.find(({ location }) => location === visit.location)!.accessSeconds;
          earliest = Math.max(earliest, promises.now + access - offsets.stops[i]);
        } else {
          keeping.push(promised - offsets.stops[i]);
          earliest = Math.max(earliest, promised - promises.maxShiftSeconds - offsets.stops[i]);
          latest = Math.min(latest, promised + promises.maxShiftSeconds - offsets.stops[i]);
        }
      });
      earliest = Math.max(earliest, promises.now + 1);
      if (earliest > latest) continue;
      const wished = keeping.length > 0 ? (Math.min(...keeping) + Math.max(...keeping)) / 2 : (earliest + latest) / 2;
      const timed = routeLeavingAt(Math.max(earliest, Math.min(latest, Math.floor(wished))), driver, visits, offsets);
      if (rules.routeFaults(timed).length === 0) best = timed;
    }
  }
  return best;
}
