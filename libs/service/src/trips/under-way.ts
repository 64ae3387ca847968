import { addDays, type Booking, fault } from '@samkjor/domain';
import { assignmentsInRides, type Db, fromDate, NO_OUTCOMES, publishedOutcomes, type TripRow } from '@samkjor/store';
import { Refusal } from '../errors.ts';
import { stillSuits } from '../planning/fixed-rides.ts';
import { Service } from '../service.ts';
import { bookingOf } from './clashes.ts';

/** Those of these trips that a commute or a file no longer changes: their traveller has left, or their time has passed. */
export async function begunAmong(service: Service, db: Db, trips: readonly TripRow[]): Promise<Set<string>> {
  const [now, tomorrow] = [service.now(), addDays(service.today, 1)];
  const near = trips.filter((trip) => fromDate(trip.date) <= tomorrow);
  const { rides, assignments } =
    near.length > 0
      ? await publishedOutcomes(
          db,
          near.map(({ id }) => id),
        )
      : NO_OUTCOMES;
  return new Set([
    ...near.filter((trip) => hasPassed(service, bookingOf(trip))).map(({ id }) => id),
    ...[...rides, ...assignments].filter((row) => row.departure <= now).map((row) => row.tripId),
  ]);
}

export function hasPassed(service: Service, { date, wish }: Booking): boolean {
  return service.instantOf(date, wish.latestArrival) < service.now();
}

/** Refuses a change that would take a trip out of a ride which is over, or a driver from those whom they have picked up. */
export async function requireNothingUndone(service: Service, tx: Db, before: TripRow, after: TripRow): Promise<void> {
  const [now, day] = [service.now(), service.day(fromDate(before.date))];
  if (day.date > addDays(service.today, 1)) return;
  const { rides, assignments } = await publishedOutcomes(tx, [before.id]);
  const row = [...rides, ...assignments].find(({ date }) => fromDate(date) === day.date);
  if (!row || row.departure > now) return;
  const seats = 'rideId' in row ? [] : await assignmentsInRides(tx, [row.id]);
  if (!stillSuits(before, row, day, seats.length) || stillSuits(after, row, day, seats.length)) return;
  if (('rideId' in row ? row.dropoffTime : row.arrival) <= now) throw new Refusal('CONFLICT', fault('TRIP_IN_PAST'));
  if (seats.some((seat) => seat.pickupTime <= now)) throw new Refusal('CONFLICT', fault('TRIP_UNDER_WAY'));
}
