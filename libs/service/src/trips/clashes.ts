import {
  addDays,
  betweenTrips,
  type Booking,
  fault,
  type Fault,
  formatLocalTime,
  type IsoDate,
  type Point,
  pointKey,
  TOP_METRES_PER_SECOND,
  windowsOverlap,
} from '@samkjor/domain';
import { type Db, fromDate, type TripRow, wishOf } from '@samkjor/store';
import { chooseSources } from '@samkjor/travel';
import { Refusal } from '../errors.ts';
import { Service } from '../service.ts';
import { readSettings } from '../settings.ts';

/** As the crow flies. Hardly any way is slower. */
const LEAST_METRES_PER_SECOND = 3;

export function bookingOf(trip: TripRow): Booking & { readonly id: string } {
  return { id: trip.id, date: fromDate(trip.date), wish: wishOf(trip) };
}

export function inForce(trips: readonly TripRow[]): Booking[] {
  return trips.filter((trip) => !trip.cancelledAt).map(bookingOf);
}

/** Whether the two are the same as far as clashes go. Data from before a rule was made may break it, and can still be changed otherwise. */
export function isSameJourney(a: Booking, b: Booking): boolean {
  const keyOf = ({ date, wish }: Booking): string =>
    [
      date,
      wish.earliestArrival,
      wish.latestArrival,
      wish.earliestDeparture,
      pointKey(wish.origin),
      pointKey(wish.destination),
    ].join();
  return keyOf(a) === keyOf(b);
}

/** The first of a person's other trips that they cannot make beside this one. */
export async function clashOf<T extends Booking>(
  service: Service,
  db: Db,
  trip: Booking,
  others: readonly T[],
): Promise<T | undefined> {
  const near = [-1, 0, 1].map((days) => addDays(trip.date, days));
  for (const other of others.filter(({ date }) => near.includes(date)))
    if (windowsOverlap(trip, other) || !(await canMakeBoth(service, db, trip, other))) return other;
  return undefined;
}

export async function requireNoClash(
  service: Service,
  db: Db,
  trip: Booking,
  others: readonly Booking[],
): Promise<void> {
  const other = await clashOf(service, db, trip, others);
  if (other) throw new Refusal('CONFLICT', clashFault(trip, other));
}

export function clashFault(trip: Booking, other: Booking): Fault {
  const [from, until] = [other.wish.earliestArrival, other.wish.latestArrival].map(formatLocalTime);
  const named = { from, until, date: other.date };
  return windowsOverlap(trip, other)
    ? fault('TRIPS_OVERLAP', named)
    : fault('TRIPS_TOO_CLOSE', { ...named, id: other.id ?? 'none' });
}

/** Whether, having arrived as early as they may, they can go on to the later trip's origin and arrive in time. */
async function canMakeBoth(service: Service, db: Db, ...both: [Booking, Booking]): Promise<boolean> {
  const instant = (date: IsoDate, wallSeconds: number): number => service.instantOf(date, wallSeconds).getTime() / 1000;
  const { way, metres, seconds } = betweenTrips(both, instant);
  if (metres / LEAST_METRES_PER_SECOND <= seconds) return true;
  const { drivingTimeFactor } = await readSettings(db);
  return drivingTimeFactor * ((await estimatedSeconds(service, way)) ?? metres / TOP_METRES_PER_SECOND) <= seconds;
}

/** By the estimate that plans use. Nothing where they use a router, which a registration must not wait for. */
async function estimatedSeconds({ travel }: Service, way: readonly Point[]): Promise<number | undefined> {
  if (travel.map || travel.osrmUrls?.car) return undefined;
  const { car } = await chooseSources(travel, way);
  const { seconds } = await car.table(way.slice(0, 2), way.slice(1));
  return seconds[0] + seconds[3];
}
