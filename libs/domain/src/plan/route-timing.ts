import type { Legs } from '../problem/legs.ts';
import type { Candidate, Driver, Passenger } from '../problem/problem.ts';
import type { Route, Visit } from './plan.ts';

/** A route's times counted from its departure. Nobody waits, so they hold for any departure. */
export interface RouteOffsets {
  readonly stops: readonly number[];
  readonly arrival: number;
}

export function routeOffsets(legs: Legs, driver: Driver, visits: readonly Visit[]): RouteOffsets {
  let elapsed = 0;
  const stops = visits.map(({ location }, i) => {
    const previous = i === 0 ? undefined : visits[i - 1].location;
    if (previous !== location) elapsed += legs.seconds(previous ?? driver.origin, location) + legs.problem.stopSeconds;
    return elapsed;
  });
  return { stops, arrival: elapsed + legs.seconds(visits.at(-1)?.location ?? driver.origin, driver.destination) };
}

export function candidateOf(passenger: Passenger, visit: Visit): Candidate | undefined {
  return (visit.action === 'pickup' ? passenger.pickups : passenger.dropoffs).find(
    (c) => c.location === visit.location,
  );
}

export interface DepartureRange {
  readonly earliest: number;
  readonly latest: number;
}

/** The departures that keep everybody's windows; there is none if `earliest` is after `latest`. */
export function departureRange(
  driver: Driver,
  visits: readonly Visit[],
  offsets: RouteOffsets,
  passengers: ReadonlyMap<string, Passenger>,
): DepartureRange {
  let earliest = Math.max(driver.earliestArrival - offsets.arrival, driver.earliestDeparture ?? -Infinity);
  let latest = Math.min(driver.latestArrival - offsets.arrival, driver.latestDeparture ?? Infinity);
  visits.forEach((visit, i) => {
    const passenger = passengers.get(visit.passenger);
    if (!passenger) return;
    const boards = visit.action === 'pickup';
    const access = candidateOf(passenger, visit)?.accessSeconds ?? 0;
    const lead = offsets.stops[i] + (boards ? -access : access);
    earliest = Math.max(
      earliest,
      ((boards ? passenger.earliestDeparture : passenger.earliestArrival) ?? -Infinity) - lead,
    );
    latest = Math.min(latest, ((boards ? passenger.latestDeparture : passenger.latestArrival) ?? Infinity) - lead);
  });
  return { earliest, latest };
}

export function routeLeavingAt(
  departure: number,
  driver: Driver,
  visits: readonly Visit[],
  offsets: RouteOffsets,
): Route {
  const stops = visits.map(({ passenger, action, location }, i) => ({
    passenger,
    action,
    location,
    time: departure + offsets.stops[i],
  }));
  return { driver: driver.id, departure, arrival: departure + offsets.arrival, stops };
}

/** Leaves in the middle of the valid departures, which gives the most room for error on both sides. */
export function timeRoute(
  legs: Legs,
  driver: Driver,
  visits: readonly Visit[],
  passengers: ReadonlyMap<string, Passenger>,
): Route {
  const offsets = routeOffsets(legs, driver, visits);
  const { earliest, latest } = departureRange(driver, visits, offsets, passengers);
  return routeLeavingAt(Math.floor((earliest + latest) / 2), driver, visits, offsets);
}
