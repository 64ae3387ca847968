import {
  type Passenger,
  pickupsOf,
  type Plan,
  type Problem,
  type Route,
  Rules,
  type Traveller,
  unroutedReason,
} from '@samkjor/domain';
import { type Promises, withPassenger } from './seating.ts';
import { type Bridge, bridgesFor, relaxedLimits, shortened } from './shorten.ts';

export interface Mending extends Promises {
  /** As it is now: without the cancelled trips, and with the late and changed ones. Missing legs may be written to its matrix. */
  readonly problem: Problem;
  /** The rides as published. Nobody in one that has set off may be missing from the problem, or count as fresh. */
  readonly routes: readonly Route[];
  /** The trips that are late or changed, those who asked first first. */
  readonly fresh: ReadonlySet<string>;
}

export interface Mended {
  /** With the limits relaxed that a cancellation bent. */
  readonly problem: Problem;
  /** Rides that were left alone are the same objects. */
  readonly plan: Plan;
  readonly bridges: readonly Bridge[];
}

/** Changes a published plan as little as its promises demand. */
export function mend(mending: Mending): Mended {
  const { fresh, now } = mending;
  const { rules, routes, bridges } = withoutLeavers(mending);
  const published = new Set(mending.routes);
  const formerDriver = new Map(
    mending.routes.flatMap((route) => pickupsOf(route).map(({ passenger }) => [passenger, route.driver])),
  );
  const riding = new Set([...routes.values()].flatMap((route) => route.stops.map((stop) => stop.passenger)));
  const promises = {
    ...mending,
    pickupTimes: new Map([...mending.pickupTimes].filter(([passenger]) => riding.has(passenger))),
  };
  for (const driver of rules.problem.drivers) {
    if (!routes.has(driver.id) && !unroutedReason(rules.legs, driver))
      routes.set(driver.id, rules.timeRoute(driver, []));
  }

  const isChanged = (route: Route): boolean => !published.has(route);
  const isOpen = (route: Route): boolean => isChanged(route) || route.departure > now;
  /** Their former car first, and then by the time added. */
  const seatsFor = (passenger: Passenger, mayUse: (route: Route) => boolean): { route: Route; cost: number }[] =>
    [...routes.values()]
      .filter(mayUse)
      .flatMap((old) => {
        const route = withPassenger(rules, old, passenger, promises);
        if (!route) return [];
        return [
          {
            route,
            cost: route.driver === formerDriver.get(passenger.id) ? -Infinity : secondsOf(route) - secondsOf(old),
          },
        ];
      })
      .sort((a, b) => Number(a.cost > b.cost) - Number(a.cost < b.cost));
  const seat = (passenger: Passenger, mayUse: (route: Route) => boolean): void => {
    const [best] = seatsFor(passenger, mayUse);
    if (best) routes.set(best.route.driver, best.route);
  };
  const inOrderOf = (passengers: readonly Passenger[], rank: (passenger: Passenger) => number): Passenger[] =>
    passengers
      .map((passenger) => ({ passenger, rank: rank(passenger) }))
      .filter(({ rank }) => rank < Infinity)
      .sort((a, b) => a.rank - b.rank)
      .map(({ passenger }) => passenger);

  const waiting = rules.problem.passengers.filter(({ id }) => !riding.has(id));
  const [displaced, others] = [true, false].map((had) => waiting.filter(({ id }) => formerDriver.has(id) === had));
  // Those who lost their car go first, the hardest to place first, and before anybody who changed their own trip.
  for (const passenger of inOrderOf(displaced, (p) => seatsFor(p, isOpen).length + (fresh.has(p.id) ? routes.size : 0)))
    seat(passenger, isOpen);
  // Those who had no ride were tried in every other car before.
  for (const passenger of inOrderOf(
    others.filter(({ id }) => !fresh.has(id)),
    (p) => seatsFor(p, isChanged)[0]?.cost ?? Infinity,
  ))
    seat(passenger, isChanged);
  const late = new Map(others.map((passenger) => [passenger.id, passenger]));
  for (const id of fresh) if (late.has(id)) seat(late.get(id)!, isOpen);

  return { problem: rules.problem, plan: rules.checkedPlan([...routes.values()]), bridges };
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
    const isWhole = route.stops.every((stop) => stays(stop.passenger));
    if (fresh.has(route.driver)) {
      // A driver's change may leave the ride as valid as it was.
      if (
        isWhole &&
        !unroutedReason(rules.legs, rules.drivers.get(route.driver)!) &&
        rules.routeFaults(route).length === 0
      )
        routes.set(route.driver, { ...route });
    } else if (isWhole) {
      routes.set(route.driver, route);
    } else {
      for (const bridge of bridgesFor(rules, route, stays)) bridges.push(build(rules, bridge));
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

function build({ legs, problem: { travel, locations } }: Rules, bridge: Bridge): Bridge {
  const cell = legs.positionOf(bridge.from) * locations.length + legs.positionOf(bridge.to);
  if (travel.kind === 'matrix') travel.seconds[cell] = bridge.seconds;
  if (travel.kind === 'matrix' && travel.metres) travel.metres[cell] = bridge.metres;
  return bridge;
}

function secondsOf(route: Route): number {
  return route.arrival - route.departure;
}
