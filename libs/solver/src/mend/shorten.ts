import { departureRange, type Route, routeLeavingAt, routeOffsets, type Rules, type Traveller } from '@samkjor/domain';
import { Cars, spansIn } from './cars.ts';

/** A leg that had no road or a slower one, and is now driven past the stops that were taken out of it. */
export interface Bridge {
  readonly from: string;
  readonly to: string;
  readonly seconds: number;
  readonly metres: number;
}

/** Once only some of a route's stops are kept: the legs for which its old way is quicker than the matrix's, or the only one. */
export function bridgesFor({ legs, drivers }: Rules, route: Route, stays: (passenger: string) => boolean): Bridge[] {
  const { origin, destination } = drivers.get(route.driver)!;
  const calls = [
    ...route.stops.map(({ location, passenger }) => ({ location, isKept: stays(passenger) })),
    { location: destination, isKept: true },
  ];
  const bridges: Bridge[] = [];
  let [from, at, seconds, metres] = [origin, origin, 0, 0];
  for (const { location: to, isKept } of calls) {
    [seconds, metres, at] = [seconds + legs.seconds(at, to), metres + legs.metres(at, to), to];
    if (!isKept) continue;
    if (seconds < legs.seconds(from, to)) bridges.push({ from, to, seconds, metres });
    [from, seconds, metres] = [to, 0, 0];
  }
  return bridges;
}

/**
 * The route with fewer stops, timed to keep the earliest departures and the latest arrivals first, then the latest departures,
 * and then to move the pick-ups least. There is none if somebody would be sent off without notice, or into another trip of theirs.
 */
export function shortened(cars: Cars, route: Route): Route | undefined {
  const { drivers, legs, passengers } = cars.rules;
  const [driver, { stops }] = [drivers.get(route.driver)!, route];
  const offsets = routeOffsets(legs, driver, stops);
  const [valid, free] = [
    departureRange(driver, stops, offsets, passengers),
    cars.freeDepartures(driver, stops, offsets),
  ];
  const riders = new Map(stops.map(({ passenger }) => [passenger, firmLimitsOf(passengers.get(passenger)!)]));
  const firm = departureRange(firmLimitsOf(driver), stops, offsets, riders);
  const [earliest, latest] = [Math.max(firm.earliest, free.earliest), Math.min(firm.latest, free.latest)];
  const keeping = stops.flatMap((stop, i) => (stop.action === 'pickup' ? [stop.time - offsets.stops[i]] : []));
  const wished =
    keeping.length > 0
      ? Math.round((Math.min(...keeping) + Math.max(...keeping)) / 2)
      : Math.max(valid.earliest, route.departure);
  if (earliest > latest) return undefined;
  return routeLeavingAt(Math.max(earliest, Math.min(latest, valid.latest, wished)), driver, stops, offsets);
}

/** Anybody can wait, but nobody can leave before they are free. */
function firmLimitsOf<T extends Traveller>(trip: T): T {
  return { ...trip, earliestArrival: -Infinity, latestDeparture: undefined };
}

/** The limits that a shortened route bends, widened just enough, by trip id. */
export function relaxedLimits(rules: Rules, route: Route): [string, Partial<Traveller>][] {
  return [...spansIn(rules, route)].flatMap(([id, { start, end }]) => {
    const trip = rules.drivers.get(id) ?? rules.passengers.get(id)!;
    const leavesLate = start > (trip.latestDeparture ?? Infinity);
    if (!leavesLate && end >= trip.earliestArrival && end - start <= trip.maxTravelSeconds) return [];
    const limits = {
      earliestArrival: Math.min(trip.earliestArrival, end),
      maxTravelSeconds: Math.max(trip.maxTravelSeconds, end - start),
      ...(leavesLate && { latestDeparture: start }),
    };
    return [[id, limits] as const];
  });
}
