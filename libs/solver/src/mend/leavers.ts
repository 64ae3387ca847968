import {
  pickupsOf,
  type Problem,
  type Route,
  routeOffsets,
  Rules,
  type Traveller,
  unroutedReason,
} from '@samkjor/domain';
import { Cars, type Terms } from './cars.ts';
import { type Bridge, bridgesFor, relaxedLimits, shortened } from './shorten.ts';

/** What is left of the published rides. */
export interface Remainder {
  /** Their rules have the limits relaxed that a cancellation bent. */
  readonly cars: Cars;
  readonly bridges: readonly Bridge[];
  /** The passengers who never left their seat, and whose first promise therefore stands. */
  readonly stayed: ReadonlySet<string>;
}

/** Takes cancelled and changed trips out of their rides. Everybody else in a car that still drives keeps their seat. */
export function withoutLeavers(
  rules: Rules,
  published: readonly Route[],
  fresh: ReadonlySet<string>,
  terms: Terms,
  mayDrive: (trip: string) => boolean,
): Remainder {
  const stays = (passenger: string): boolean => rules.passengers.has(passenger) && !fresh.has(passenger);
  const driven = published.filter(
    (route) => mayDrive(route.driver) && (!fresh.has(route.driver) || allowsRide(rules, route, stays)),
  );
  const cars = new Cars(rules, terms);
  for (const route of driven) {
    const stops = route.stops.filter((stop) => stays(stop.passenger));
    cars.set(stops.length < route.stops.length || fresh.has(route.driver) ? { ...route, stops } : route);
  }
  const left = driven.filter((route) => route.stops.some((stop) => !stays(stop.passenger)));
  const bridge = (route: Route, isWanted: (leg: Bridge) => boolean): Bridge[] =>
    bridgesFor(rules, route, stays)
      .filter(isWanted)
      .map((leg) => addToMatrix(rules, leg));
  const bridges = left.flatMap((route) => bridge(route, ({ from, to }) => rules.legs.seconds(from, to) === Infinity));
  const relaxed = new Map<string, Partial<Traveller>>();
  for (const old of left) {
    const { driver } = old;
    // A ride that the direct road would make too late goes its old way, unless that would change another car's times.
    if (!shortened(cars, cars.routeOf(driver)!))
      bridges.push(
        ...bridge(old, (leg) => !cars.routes.some((other) => other.driver !== driver && drives(rules, other, leg))),
      );
    const route = shortened(cars, cars.routeOf(driver)!);
    if (route) cars.set(route);
    else cars.delete(driver);
    for (const [id, limits] of route ? relaxedLimits(rules, route) : []) relaxed.set(id, limits);
  }
  const stayed = new Set(cars.routes.flatMap((route) => route.stops.map((stop) => stop.passenger)));
  const pickupTimes = new Map([...terms.pickupTimes].filter(([passenger]) => stayed.has(passenger)));
  return { cars: cars.copy(withLimits(rules.problem, relaxed), { ...terms, pickupTimes }), bridges, stayed };
}

function withLimits(problem: Problem, limits: ReadonlyMap<string, Partial<Traveller>>): Rules {
  const relax = <T extends Traveller>(trip: T): T => (limits.has(trip.id) ? { ...trip, ...limits.get(trip.id) } : trip);
  return new Rules({ ...problem, drivers: problem.drivers.map(relax), passengers: problem.passengers.map(relax) });
}

/** Whether a driver's changed trip allows the ride as it was published. */
function allowsRide({ legs, drivers }: Rules, route: Route, stays: (passenger: string) => boolean): boolean {
  const driver = drivers.get(route.driver)!;
  const { stops, arrival } = routeOffsets(legs, driver, route.stops);
  const keepsTimes =
    route.departure + arrival === route.arrival &&
    stops.every((offset, i) => route.departure + offset === route.stops[i].time);
  const isInTime =
    arrival <= driver.maxTravelSeconds &&
    route.arrival >= driver.earliestArrival &&
    route.arrival <= driver.latestArrival &&
    route.departure >= (driver.earliestDeparture ?? -Infinity) &&
    route.departure <= (driver.latestDeparture ?? Infinity);
  return (
    keepsTimes &&
    isInTime &&
    !unroutedReason(legs, driver) &&
    pickupsOf(route).filter((stop) => stays(stop.passenger)).length <= driver.seats
  );
}

function drives({ drivers }: Rules, route: Route, { from, to }: Bridge): boolean {
  const { origin, destination } = drivers.get(route.driver)!;
  const calls = [origin, ...route.stops.map((stop) => stop.location), destination];
  return calls.some((location, i) => location === from && calls[i + 1] === to);
}

function addToMatrix({ legs, problem: { travel, locations } }: Rules, bridge: Bridge): Bridge {
  const cell = legs.positionOf(bridge.from) * locations.length + legs.positionOf(bridge.to);
  if (travel.kind === 'matrix') travel.seconds[cell] = bridge.seconds;
  if (travel.kind === 'matrix' && travel.metres) travel.metres[cell] = bridge.metres;
  return bridge;
}
