import { RunError } from '../faults/errors.ts';
import { Legs } from '../problem/legs.ts';
import { People } from '../problem/people.ts';
import {
  type Driver,
  isWholeDay,
  type Location,
  type Passenger,
  type Problem,
  type Traveller,
} from '../problem/problem.ts';
import type { ClaimedPlan } from './plan-file.ts';
import {
  beatsBound,
  type Bound,
  meetsBound,
  type Objectives,
  type Plan,
  PLAN_FORMAT,
  type Route,
  type UnservedReason,
  type Visit,
} from './plan.ts';
import { unroutedReason, UnservedReasons } from './reasons.ts';
import { candidateOf, routeOffsets, timeRoute } from './route-timing.ts';

/** The rules of one problem: times routes by them, and checks routes and plans against them. */
export class Rules {
  readonly legs: Legs;
  readonly people: People;
  readonly drivers: ReadonlyMap<string, Driver>;
  readonly passengers: ReadonlyMap<string, Passenger>;
  private reasons?: UnservedReasons;

  constructor(readonly problem: Problem) {
    this.legs = new Legs(problem);
    this.people = new People(problem);
    this.drivers = new Map(problem.drivers.map((driver) => [driver.id, driver]));
    this.passengers = new Map(problem.passengers.map((passenger) => [passenger.id, passenger]));
  }

  timeRoute(driver: Driver, visits: readonly Visit[]): Route {
    return timeRoute(this.legs, driver, visits, this.passengers);
  }

  /** Why a passenger would have no ride, in a plan that gives them none. Each answer is remembered. */
  reasonOf(passenger: Passenger): UnservedReason {
    return (this.reasons ??= new UnservedReasons(this.legs, this.people)).of(passenger);
  }

  /** Completes routes to a plan. This is the only way to make one, and it throws if any rule is broken. */
  checkedPlan(routes: readonly Route[], bound?: Bound, warnings: readonly string[] = []): Plan {
    const objectives = objectivesOf(routes);
    const riding = new Set(routes.flatMap((route) => route.stops.map((stop) => stop.passenger)));
    const unused = this.people.unusedTrips(routedTrips(routes));
    const unserved = this.problem.passengers.filter(({ id }) => !riding.has(id) && !unused.has(id));
    const plan: Plan = {
      format: PLAN_FORMAT,
      date: this.problem.date,
      ...objectives,
      status: meetsBound({ ...objectives, unserved: unserved.length }, bound) ? 'optimal' : 'feasible',
      bound: bound && !isWholeDay(this.problem) ? { served: bound.served, driverSeconds: bound.driverSeconds } : bound,
      routes,
      unserved: unserved.map((passenger) => ({ passenger: passenger.id, reason: this.reasonOf(passenger) })),
      unrouted: this.problem.drivers.flatMap((driver) => {
        const reason = unused.has(driver.id) ? undefined : unroutedReason(this.legs, driver);
        return reason ? [{ driver: driver.id, reason }] : [];
      }),
      rejected: [],
      warnings,
    };
    const faults = this.planFaults(plan);
    if (faults.length > 0) throw new RunError(`The plan failed its rule check: ${faults.slice(0, 3).join('; ')}`);
    return plan;
  }

  /** Every rule that a plan breaks, as a sentence each. */
  planFaults(plan: Plan | ClaimedPlan): string[] {
    const unused = this.people.unusedTrips(routedTrips(plan.routes));
    return [
      ...plan.routes.flatMap((route) => this.routeFaults(route)),
      ...this.driverFaults(plan, unused),
      ...this.passengerFaults(plan, unused),
      ...this.wayFaults(plan, unused),
      ...objectiveFaults(plan, this.problem),
    ];
  }

  private driverFaults(plan: Plan | ClaimedPlan, unused: ReadonlySet<string>): string[] {
    const faults: string[] = [];
    const routed = tally(plan.routes.map((route) => route.driver));
    const unrouted = tally(plan.unrouted.map((entry) => entry.driver));
    for (const driver of this.problem.drivers.filter(({ id }) => !unused.has(id))) {
      const [routes, listed] = [routed.get(driver.id) ?? 0, unrouted.get(driver.id) ?? 0];
      if (!unroutedReason(this.legs, driver)) {
        if (routes !== 1) faults.push(`driver ${driver.id} has ${routes} routes instead of one`);
        if (listed > 0) faults.push(`driver ${driver.id} can make the trip, but is listed as unrouted`);
      } else if (routes > 0 || listed !== 1) {
        faults.push(`driver ${driver.id} cannot make the trip alone, so belongs in unrouted, once, and has no route`);
      }
    }
    for (const id of unrouted.keys())
      if (!this.drivers.has(id)) faults.push(`unrouted driver ${id} is not in the problem`);
    return faults;
  }

  private passengerFaults(plan: Plan | ClaimedPlan, unused: ReadonlySet<string>): string[] {
    const faults: string[] = [];
    const rides = tally(plan.routes.flatMap((route) => pickupsOf(route).map((stop) => stop.passenger)));
    const unserved = tally(plan.unserved.map((entry) => entry.passenger));
    for (const { id } of this.problem.passengers.filter((passenger) => !unused.has(passenger.id))) {
      const [seats, listed] = [rides.get(id) ?? 0, unserved.get(id) ?? 0];
      if (seats + listed !== 1)
        faults.push(`passenger ${id} has ${seats} pick-ups and ${listed} entries in unserved; one in all is right`);
    }
    for (const { passenger: id, reason } of plan.unserved) {
      const passenger = this.passengers.get(id);
      const expected = passenger && this.reasonOf(passenger);
      if (!expected) faults.push(`unserved passenger ${id} is not in the problem`);
      else if (reason !== expected) faults.push(`passenger ${id} is unserved because of ${expected}, not ${reason}`);
    }
    return faults;
  }

  private wayFaults(plan: Plan | ClaimedPlan, unused: ReadonlySet<string>): string[] {
    const routed = routedTrips(plan.routes);
    const listed = [...plan.unserved.map((entry) => entry.passenger), ...plan.unrouted.map((entry) => entry.driver)];
    const faults = listed.filter((id) => unused.has(id)).map((id) => `${id} is listed, but its way is not taken`);
    for (const person of this.people.all) {
      const inUse = this.people.waysInUse(person, routed);
      if (inUse.length > 1) faults.push(`${person.id} takes ${inUse.length} ways instead of one`);
      for (const id of inUse.flat().filter((trip) => this.passengers.has(trip) && !routed.has(trip)))
        faults.push(`${person.id} rides only part of a way, as ${id} has no ride`);
    }
    return faults;
  }

  routeFaults(route: Route): string[] {
    const driver = this.drivers.get(route.driver);
    if (!driver) return [`driver ${route.driver} is not in the problem`];
    const faults = this.stopFaults(driver, route);
    if (faults.length > 0) return faults;

    const offsets = routeOffsets(this.legs, driver, route.stops);
    if (offsets.arrival === Infinity) return [`driver ${driver.id} takes a leg that has no road`];
    if (!Number.isInteger(route.departure)) faults.push(`driver ${driver.id} does not leave on a whole second`);
    const leftHome = new Map<string, number>();
    route.stops.forEach((stop, i) => {
      const time = route.departure + offsets.stops[i];
      if (stop.time !== time) faults.push(`the ${stop.action} of ${stop.passenger} is at ${time}, not ${stop.time}`);
      const passenger = this.passengers.get(stop.passenger)!;
      const { accessSeconds } = candidateOf(passenger, stop)!;
      if (stop.action === 'pickup') leftHome.set(passenger.id, time - accessSeconds);
      else faults.push(...journeyFaults('passenger', passenger, leftHome.get(passenger.id)!, time + accessSeconds));
    });
    const arrival = route.departure + offsets.arrival;
    if (route.arrival !== arrival) faults.push(`driver ${driver.id} arrives at ${arrival}, not ${route.arrival}`);
    return [...faults, ...journeyFaults('driver', driver, route.departure, arrival)];
  }

  /** Faults in who gets on and off where. Times mean nothing until there are none. */
  private stopFaults(driver: Driver, route: Route): string[] {
    const faults: string[] = [];
    const aboard = new Set<string>();
    route.stops.forEach((stop, i) => {
      const passenger = this.passengers.get(stop.passenger);
      if (!passenger) faults.push(`passenger ${stop.passenger} is not in the problem`);
      else if (!candidateOf(passenger, stop))
        faults.push(`${stop.location} is no ${stop.action} candidate of ${passenger.id}`);
      if (stop.action === 'pickup') {
        if (route.stops[i - 1]?.action === 'dropoff')
          faults.push(`driver ${driver.id} picks up ${stop.passenger} after a drop-off`);
        for (const other of [driver.id, ...aboard])
          if (!this.people.mayShare(stop.passenger, other))
            faults.push(`${stop.passenger} may not share a car with ${other}`);
        aboard.add(stop.passenger);
      } else if (!aboard.delete(stop.passenger)) {
        faults.push(`driver ${driver.id} drops off ${stop.passenger}, who is not aboard`);
      }
    });
    for (const id of aboard) faults.push(`driver ${driver.id} never drops off ${id}`);
    const load = pickupsOf(route).length;
    if (load > driver.seats) faults.push(`driver ${driver.id} carries ${load} passengers in ${driver.seats} seats`);
    return faults;
  }
}

export function pickupsOf(route: Route): Route['stops'] {
  return route.stops.filter((stop) => stop.action === 'pickup');
}

/** The ids of the driver's trip and the passengers'. */
export function tripsIn(route: Route): string[] {
  return [route.driver, ...pickupsOf(route).map((stop) => stop.passenger)];
}

export function objectivesOf(routes: readonly Route[]): Objectives {
  return {
    served: routes.reduce((sum, route) => sum + pickupsOf(route).length, 0),
    driverSeconds: routes.reduce((sum, route) => sum + route.arrival - route.departure, 0),
  };
}

function routedTrips(routes: readonly Route[]): Set<string> {
  return new Set(routes.flatMap(tripsIn));
}

function objectiveFaults(plan: Plan | ClaimedPlan, { people }: Problem): string[] {
  const actual = { ...objectivesOf(plan.routes), unserved: plan.unserved.length };
  const faults = (['served', 'driverSeconds'] as const)
    .filter((field) => plan[field] !== actual[field])
    .map((field) => `${field} is ${actual[field]}, not ${plan[field]}`);
  const bound = plan.bound ?? undefined;
  if (bound && beatsBound(actual, bound)) faults.push('the plan is better than its own bound allows');
  if (plan.status === 'optimal' && (!meetsBound(actual, bound) || (people?.length && bound?.unserved === undefined)))
    faults.push('the status is optimal, but the bound is not met');
  return faults;
}

function journeyFaults(role: string, trip: Traveller, start: number, end: number): string[] {
  const faults: string[] = [];
  if (end < trip.earliestArrival || end > trip.latestArrival) {
    faults.push(
      `${role} ${trip.id} arrives at ${end}, outside the window ${trip.earliestArrival} to ${trip.latestArrival}`,
    );
  }
  if (start < (trip.earliestDeparture ?? start))
    faults.push(`${role} ${trip.id} sets out at ${start}, before ${trip.earliestDeparture}`);
  if (start > (trip.latestDeparture ?? start))
    faults.push(`${role} ${trip.id} sets out at ${start}, after ${trip.latestDeparture}`);
  if (end - start > trip.maxTravelSeconds) {
    faults.push(`${role} ${trip.id} travels for ${end - start} s, over the limit of ${trip.maxTravelSeconds} s`);
  }
  return faults;
}

function tally(ids: readonly string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const id of ids) counts.set(id, (counts.get(id) ?? 0) + 1);
  return counts;
}

/** Where a route starts, halts and ends. */
export function waypointsOf({ drivers, legs }: Rules, { driver, stops }: Route): Location[] {
  const halts = stops.map((stop) => stop.location).filter((id, i, all) => id !== all[i - 1]);
  return [drivers.get(driver)!.origin, ...halts, drivers.get(driver)!.destination].map((id) => legs.location(id));
}
