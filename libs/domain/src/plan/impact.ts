import type { Traveller } from '../problem/problem.ts';
import type { Plan, Route } from './plan.ts';
import { candidateOf } from './route-timing.ts';
import { pickupsOf, type Rules } from './rules.ts';

export const DEFAULT_CO2_GRAMS_PER_KM = 120;

/** Sums over trips, with each person counted at one of theirs. They add up over any group of trips, which ratios would not. */
export const TOTAL_NAMES = [
  'drivers',
  'passengers',
  'served',
  'meetingPointUsers',
  'aloneMetres',
  'drivenMetres',
  'driverMetres',
  'driverExtraSeconds',
  'passengerExtraSeconds',
  'accessSeconds',
  'cars',
  'carsSaved',
] as const;

export type Totals = Record<(typeof TOTAL_NAMES)[number], number>;

/** Totals that were stored before people were counted have a car for each trip. */
export type StoredTotals = Omit<Totals, 'cars' | 'carsSaved'> & Partial<Totals>;

export const NO_TOTALS: Totals = Object.fromEntries(TOTAL_NAMES.map((name) => [name, 0])) as Totals;

export function sumTotals(parts: Iterable<Totals>): Totals {
  const sum = { ...NO_TOTALS };
  for (const part of parts) for (const name of TOTAL_NAMES) sum[name] += part[name];
  return sum;
}

/** What a trip adds when it is driven alone. A trip without a road is driven by nobody, so adds no distance. */
function aloneTotals({ legs }: Rules, { origin, destination }: Traveller): Totals {
  const metres = legs.seconds(origin, destination) < Infinity ? legs.metres(origin, destination) : 0;
  return { ...NO_TOTALS, aloneMetres: metres, drivenMetres: metres };
}

export function unservedTotals(rules: Rules, passenger: string): Totals {
  return { ...aloneTotals(rules, rules.passengers.get(passenger)!), passengers: 1 };
}

/** Over the first legs of a route, or all of it. One leg leads to each stop. */
export function metresDriven(rules: Rules, route: Route, legs = Infinity): number {
  const driver = rules.drivers.get(route.driver)!;
  const path = [driver.origin, ...route.stops.map((stop) => stop.location), driver.destination];
  return path.slice(1, legs + 1).reduce((sum, location, i) => sum + rules.legs.metres(path[i], location), 0);
}

export function driverTotals(rules: Rules, route: Route): Totals {
  const driver = rules.drivers.get(route.driver)!;
  const metres = metresDriven(rules, route);
  return {
    ...aloneTotals(rules, driver),
    drivers: 1,
    drivenMetres: metres,
    driverMetres: metres,
    driverExtraSeconds: route.arrival - route.departure - rules.legs.seconds(driver.origin, driver.destination),
  };
}

export function servedTotals(rules: Rules, route: Route, passengerId: string): Totals {
  const passenger = rules.passengers.get(passengerId)!;
  const [pickup, dropoff] = route.stops.filter((stop) => stop.passenger === passengerId);
  const accessSeconds = candidateOf(passenger, pickup)!.accessSeconds + candidateOf(passenger, dropoff)!.accessSeconds;
  const direct = rules.legs.seconds(passenger.origin, passenger.destination);
  const meets = pickup.location !== passenger.origin || dropoff.location !== passenger.destination;
  const before = (passenger.accessMode ?? 'car') === 'car' ? rules.legs.metres(passenger.origin, pickup.location) : 0;
  const after = passenger.egressMode === 'car' ? rules.legs.metres(dropoff.location, passenger.destination) : 0;
  return {
    ...aloneTotals(rules, passenger),
    passengers: 1,
    served: 1,
    meetingPointUsers: meets ? 1 : 0,
    accessSeconds: meets ? accessSeconds : 0,
    drivenMetres: before + after,
    passengerExtraSeconds: direct < Infinity ? accessSeconds + dropoff.time - pickup.time - direct : 0,
  };
}

/** Each person has one car, which is left at home if all their trips are ridden. Both lists have a person once for each trip. */
export function peopleTotals(riding: readonly string[], others: readonly string[]): Totals {
  const cars = new Set([...riding, ...others]).size;
  return { ...NO_TOTALS, cars, carsSaved: cars - new Set(others).size };
}

/** `personOf` says whose a trip is, where the problem does not know. */
export function planTotals(rules: Rules, plan: Plan, personOf?: (trip: string) => string): Totals {
  const owner =
    (role: string) =>
    (trip: string): string =>
      personOf?.(trip) ?? (rules.people.of(trip) ? `person ${rules.people.of(trip)!.id}` : `${role} ${trip}`);
  const [ofDriver, ofPassenger] = ['driver', 'passenger'].map(owner);
  return sumTotals([
    peopleTotals(
      plan.routes.flatMap(pickupsOf).map((stop) => ofPassenger(stop.passenger)),
      [
        ...plan.routes.map((route) => ofDriver(route.driver)),
        ...plan.unserved.map((entry) => ofPassenger(entry.passenger)),
      ],
    ),
    ...plan.routes.map((route) => driverTotals(rules, route)),
    ...plan.routes.flatMap((route) => pickupsOf(route).map((stop) => servedTotals(rules, route, stop.passenger))),
    ...plan.unserved.map(({ passenger }) => unservedTotals(rules, passenger)),
  ]);
}

/** A plan against everyone driving alone. A share or mean of nobody is `null`. */
export interface Impact {
  readonly drivers: number;
  readonly passengers: number;
  readonly served: number;
  readonly servedShare: number | null;
  readonly carsSaved: number;
  readonly carsSavedShare: number | null;
  readonly kmAlone: number;
  readonly kmShared: number;
  readonly kmByDrivers: number;
  readonly kmSaved: number;
  readonly kmSavedShare: number | null;
  readonly co2SavedKg: number;
  readonly occupancy: number | null;
  readonly driverExtraMinutes: number | null;
  readonly passengerExtraMinutes: number | null;
  readonly meetingPointShare: number | null;
  readonly accessMinutes: number | null;
}

export function impactOf(totals: StoredTotals, co2GramsPerKm: number = DEFAULT_CO2_GRAMS_PER_KM): Impact {
  const per = (amount: number, count: number): number | null => (count === 0 ? null : amount / count);
  const { drivers, passengers, served, cars = drivers + passengers, carsSaved = served } = totals;
  const kmSaved = (totals.aloneMetres - totals.drivenMetres) / 1000;
  return {
    drivers,
    passengers,
    served,
    servedShare: per(served, passengers),
    carsSaved,
    carsSavedShare: per(carsSaved, cars),
    kmAlone: totals.aloneMetres / 1000,
    kmShared: totals.drivenMetres / 1000,
    kmByDrivers: totals.driverMetres / 1000,
    kmSaved,
    kmSavedShare: per(kmSaved * 1000, totals.aloneMetres),
    co2SavedKg: (kmSaved * co2GramsPerKm) / 1000,
    occupancy: per(drivers + served, drivers),
    driverExtraMinutes: per(totals.driverExtraSeconds / 60, drivers),
    passengerExtraMinutes: per(totals.passengerExtraSeconds / 60, served),
    meetingPointShare: per(totals.meetingPointUsers, served),
    accessMinutes: per(totals.accessSeconds / 60, totals.meetingPointUsers),
  };
}
