import {
  type Driver,
  pickupsOf,
  type Plan,
  type Problem,
  type Route,
  routeOffsets,
  Rules,
  type Traveller,
  unroutedReason,
} from '@samkjor/domain';
import { Reseating } from './reseating.ts';
import type { Promises } from './seating.ts';
import { type Bridge, bridgesFor, relaxedLimits, shortened } from './shorten.ts';

export interface Mending extends Promises {
  /** As it is now: without the cancelled trips, and with the late and changed ones. Missing legs may be written to its matrix. */
  readonly problem: Problem;
  /** The rides as published. Nobody in one that has set off may be missing from the problem, or count as fresh. */
  readonly routes: readonly Route[];
  /** The trips that are late or changed, in the order in which they were asked for. */
  readonly fresh: ReadonlySet<string>;
}

export interface Mended {
  /** With the limits relaxed that a cancellation bent. */
  readonly problem: Problem;
  /** Rides that were left alone are the same objects. */
  readonly plan: Plan;
  readonly bridges: readonly Bridge[];
  /** The passengers who never left their seat, and whose first promise therefore stands. */
  readonly stayed: ReadonlySet<string>;
}

/** Changes a published plan as little as its promises demand. */
export function mend(mending: Mending): Mended {
  const { rules, routes, bridges } = withoutLeavers(mending);
  const stayed = new Set([...routes.values()].flatMap((route) => route.stops.map((stop) => stop.passenger)));
  for (const driver of rules.problem.drivers) {
    if (!routes.has(driver.id) && !unroutedReason(rules.legs, driver))
      routes.set(driver.id, drivingAlone(rules, driver, mending.now));
  }
  const pickupTimes = new Map([...mending.pickupTimes].filter(([passenger]) => stayed.has(passenger)));
  const waiting = rules.problem.passengers.filter(({ id }) => !stayed.has(id));
  new Reseating(rules, routes, mending.routes, { ...mending, pickupTimes }).seatAll(waiting, mending.fresh);
  return { problem: rules.problem, plan: rules.checkedPlan([...routes.values()]), bridges, stayed };
}

/** Takes cancelled and changed trips out of their rides. Everybody else in a car that still drives keeps their seat. */
function withoutLeavers({ problem, routes: published, fresh }: Mending): {
  rules: Rules;
  routes: Map<string, Route>;
  bridges: Bridge[];
} {
  const rules = new Rules(problem);
  const stays = (passenger: string): boolean => rules.passengers.has(passenger) && !fresh.has(passenger);
  const routes = new Map<string, Route>();
  const bridges: Bridge[] = [];
  const relaxed = new Map<string, Partial<Traveller>>();
  for (const route of published) {
    if (!rules.drivers.has(route.driver)) continue;
    if (fresh.has(route.driver) && !stillSuits(rules, route, stays)) continue;
    if (route.stops.every((stop) => stays(stop.passenger))) {
      routes.set(route.driver, fresh.has(route.driver) ? { ...route } : route);
    } else {
      for (const bridge of bridgesFor(rules, route, stays)) bridges.push(addToMatrix(rules, bridge));
      routes.set(route.driver, shortened(rules, route, stays));
      for (const [id, limits] of relaxedLimits(rules, routes.get(route.driver)!)) relaxed.set(id, limits);
    }
  }
  const relax = <T extends Traveller>(trip: T): T =>
    relaxed.has(trip.id) ? { ...trip, ...relaxed.get(trip.id) } : trip;
  return {
    rules: new Rules({ ...problem, drivers: problem.drivers.map(relax), passengers: problem.passengers.map(relax) }),
    routes,
    bridges,
  };
}

/** Whether a driver's changed trip allows the ride as it was published. */
function stillSuits({ legs, drivers }: Rules, route: Route, stays: (passenger: string) => boolean): boolean {
  const driver = drivers.get(route.driver)!;
  const { stops, arrival } = routeOffsets(legs, driver, route.stops);
  const keepsTimes =
    route.departure + arrival === route.arrival &&
    stops.every((offset, i) => route.departure + offset === route.stops[i].time);
  const isInTime =
    arrival <= driver.maxTravelSeconds &&
    route.arrival >= driver.earliestArrival &&
    route.arrival <= driver.latestArrival;
  return (
    keepsTimes &&
    isInTime &&
    !unroutedReason(legs, driver) &&
    pickupsOf(route).filter((stop) => stays(stop.passenger)).length <= driver.seats
  );
}

/** In the middle of the departures that are still to come, if there are any. */
function drivingAlone(rules: Rules, driver: Driver, now: number): Route {
  const soonest = now + 1 + rules.legs.seconds(driver.origin, driver.destination);
  return rules.timeRoute(
    { ...driver, earliestArrival: Math.min(driver.latestArrival, Math.max(driver.earliestArrival, soonest)) },
    [],
  );
}

function addToMatrix({ legs, problem: { travel, locations } }: Rules, bridge: Bridge): Bridge {
  const cell = legs.positionOf(bridge.from) * locations.length + legs.positionOf(bridge.to);
  if (travel.kind === 'matrix') travel.seconds[cell] = bridge.seconds;
  if (travel.kind === 'matrix' && travel.metres) travel.metres[cell] = bridge.metres;
  return bridge;
}
