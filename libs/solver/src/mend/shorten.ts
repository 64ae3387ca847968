import {
  candidateOf,
  departureRange,
  type Route,
  routeLeavingAt,
  routeOffsets,
  type Rules,
  type Traveller,
} from '@samkjor/domain';

/** A leg that had no road, and is now driven past the stops that were taken out of it. */
export interface Bridge {
  readonly from: string;
  readonly to: string;
  readonly seconds: number;
  readonly metres: number;
}

/** The legs that a route lacks once only some of its stops are kept. */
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
    if (legs.seconds(from, to) === Infinity) bridges.push({ from, to, seconds, metres });
    [from, seconds, metres] = [to, 0, 0];
  }
  return bridges;
}

/** The route with fewer stops, timed to keep the latest arrivals first, and then to move the pick-ups least. */
export function shortened(rules: Rules, route: Route, stays: (passenger: string) => boolean): Route {
  const driver = rules.drivers.get(route.driver)!;
  const stops = route.stops.filter((stop) => stays(stop.passenger));
  const offsets = routeOffsets(rules.legs, driver, stops);
  const { earliest, latest } = departureRange(driver, stops, offsets, rules.passengers);
  const keeping = stops.flatMap((stop, i) => (stop.action === 'pickup' ? [stop.time - offsets.stops[i]] : []));
  const wished =
    keeping.length > 0
      ? Math.round((Math.min(...keeping) + Math.max(...keeping)) / 2)
      : Math.max(earliest, route.departure);
  return routeLeavingAt(Math.min(latest, wished), driver, stops, offsets);
}

/** The limits that a shortened route bends, widened just enough, by trip id. */
export function relaxedLimits({ drivers, passengers }: Rules, route: Route): [string, Partial<Traveller>][] {
  const journeys: [Traveller, start: number, end: number][] = [
    [drivers.get(route.driver)!, route.departure, route.arrival],
  ];
  for (const up of route.stops.filter((stop) => stop.action === 'pickup')) {
    const passenger = passengers.get(up.passenger)!;
    const down = route.stops.findLast((stop) => stop.passenger === up.passenger)!;
    journeys.push([
      passenger,
      up.time - candidateOf(passenger, up)!.accessSeconds,
      down.time + candidateOf(passenger, down)!.accessSeconds,
    ]);
  }
  return journeys
    .filter(([trip, start, end]) => end < trip.earliestArrival || end - start > trip.maxTravelSeconds)
    .map(([trip, start, end]) => [
      trip.id,
      {
        earliestArrival: Math.min(trip.earliestArrival, end),
        maxTravelSeconds: Math.max(trip.maxTravelSeconds, end - start),
      },
    ]);
}
