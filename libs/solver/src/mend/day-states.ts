import { candidateOf, type Day, type Passenger } from '@samkjor/domain';
import type { Cars } from './cars.ts';

// How far a day has come in the cars. A trip is in one route at most, as its driver or as a passenger.

/** Whether its one trip can only be ridden, in one way. */
export function isPlain({ trips, driving }: Day): boolean {
  return trips.length === 1 && !driving;
}

export function hasSeat(cars: Cars, trip: string): boolean {
  return (cars.routeOf(trip)?.driver ?? trip) !== trip;
}

/** The riding ways that its seats so far, if any, are part of. */
export function waysStillOpen(cars: Cars, { riding }: Day): (readonly Passenger[])[] {
  const fits = (trip: Passenger): boolean =>
    (cars.routeOf(trip.id)?.stops ?? []).every((stop) => stop.passenger !== trip.id || candidateOf(trip, stop));
  return riding.filter((way) => way.every(fits));
}

/** Whether it has some seat, but not those of a whole way. */
export function isBroken(cars: Cars, day: Day): boolean {
  const seats = day.trips.filter((trip) => hasSeat(cars, trip)).length;
  return seats > 0 && (seats < day.trips.length || waysStillOpen(cars, day).length === 0);
}

/** Whether it lacks a seat and could take one. Somebody who drives keeps that role once they have a passenger, or have left. */
export function isWaiting(cars: Cars, { trips, riding }: Day): boolean {
  const isBound = (trip: string): boolean => {
    const route = cars.routeOf(trip);
    return route?.driver === trip && (route.stops.length > 0 || !cars.isOpen(route));
  };
  return riding.length > 0 && !trips.every((trip) => hasSeat(cars, trip)) && !trips.some(isBound);
}

/** How many trips have no ride, of those who cannot drive. */
export function unservedIn(cars: Cars, days: readonly Day[]): number {
  return days.flatMap(({ trips, driving }) => (driving ? [] : trips)).filter((trip) => !hasSeat(cars, trip)).length;
}
