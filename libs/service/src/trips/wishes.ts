import {
  addDays,
  fault,
  type Fault,
  formatLocalTime,
  InputError,
  type IsoDate,
  parseTripWish,
  parseWith,
  type Place,
  plainText,
  SECONDS_PER_DAY,
  type TripWish,
  type TripWishInput,
} from '@samkjor/domain';
import { type Db, fromDate, isUuid, meetingPointsById, type TripRow } from '@samkjor/store';
import { Refusal, under } from '../errors.ts';
import type { Service } from '../service.ts';

export const PERSON_LIMITS = { comingTrips: 500, commutes: 10, daysAhead: 1830 } as const;

/** A place as an app sends it may be just the id of a meeting point, or of a result of the address search. */
export type PlaceRequest = Partial<Place> & { readonly addressId?: string };

export interface WishRequest extends Omit<TripWishInput, 'origin' | 'destination'> {
  readonly origin: PlaceRequest;
  readonly destination: PlaceRequest;
}

export type HomeRequest = Pick<TripWishInput, 'earliestArrival' | 'latestArrival' | 'maxTravelMinutes'>;

export async function resolveWish(service: Service, db: Db, request: WishRequest): Promise<TripWish> {
  const origin = await under('origin', () => resolvePlace(service, db, request.origin));
  const destination = await under('destination', () => resolvePlace(service, db, request.destination));
  return parseTripWish({ ...request, origin, destination });
}

async function resolvePlace(service: Service, db: Db, request: PlaceRequest): Promise<Place> {
  const { lat, lon, label, meetingPointId, addressId } = request;
  if (meetingPointId !== undefined) return meetingPointPlace(db, meetingPointId, 'meetingPointId');
  if (addressId !== undefined) {
    if (isUuid(addressId)) return meetingPointPlace(db, addressId, 'addressId');
    const address = service.addresses?.withId(addressId);
    if (!address) throw new InputError(fault('UNKNOWN_ADDRESS_ID'), ['addressId']);
    return { lat: address.lat, lon: address.lon, label: label ?? address.label };
  }
  if (lat === undefined || lon === undefined)
    throw new InputError(fault('PLACE_MISSING'), [lat === undefined ? 'lat' : 'lon']);
  return { lat, lon, label };
}

async function meetingPointPlace(db: Db, id: string, field: string): Promise<Place> {
  const [point] = await meetingPointsById(db, [id]);
  if (!point || point.retiredAt) throw new InputError(fault('MEETING_POINT_NOT_IN_USE'), [field]);
  return { lat: point.lat, lon: point.lon, label: point.name, meetingPointId: id };
}

/** The way back, on the same date. Whoever can walk from a meeting point in the morning can walk to one later. */
export function homeWishOf(out: TripWish, request: HomeRequest): Promise<TripWish> {
  return under('home', () => {
    const { earliestArrival, latestArrival, maxTravelMinutes = out.maxTravelMinutes } = request;
    const home = parseTripWish({
      ...out,
      origin: out.destination,
      destination: out.origin,
      earliestArrival,
      latestArrival,
      maxTravelMinutes,
      pickupAtOrigin: true,
      dropoffAtMeetingPoint: true,
    });
    if (home.earliestArrival <= out.latestArrival) {
      throw new InputError(fault('HOME_TOO_EARLY', { time: formatLocalTime(out.latestArrival) }), [
        earliestArrival === undefined ? 'latestArrival' : 'earliestArrival',
      ]);
    }
    return home;
  });
}

export function parseClientId(clientId: string | undefined): string | undefined {
  return parseWith(plainText(200).min(1).optional(), clientId, ['clientId']);
}

/** Why a date is not open for trips, if it is not. */
export function dateFault(service: Service, date: IsoDate): Fault | undefined {
  if (date < service.today) return fault('DATE_IN_PAST', { today: service.today });
  return date > addDays(service.today, PERSON_LIMITS.daysAhead)
    ? fault('DATE_TOO_FAR', { days: PERSON_LIMITS.daysAhead })
    : undefined;
}

export function requireOpenDate(service: Service, date: IsoDate, field = 'date'): void {
  const cause = dateFault(service, date);
  if (cause) throw new InputError(fault('ABOUT_VALUE', { value: date, fault: cause }), [field]);
}

export function requireRoomForTrips(coming = 0): void {
  if (coming > PERSON_LIMITS.comingTrips)
    throw new InputError(fault('TOO_MANY_TRIPS', { limit: PERSON_LIMITS.comingTrips }));
}

export type Window = Pick<TripWish, 'earliestArrival' | 'latestArrival'>;

/** `daysLater` is how much later the second one's date is. Windows that only touch do not overlap, unless one is a mere instant. */
export function windowsOverlap(a: Window, b: Window, daysLater = 0): boolean {
  const shift = daysLater * SECONDS_PER_DAY;
  const shared =
    Math.min(a.latestArrival, b.latestArrival + shift) - Math.max(a.earliestArrival, b.earliestArrival + shift);
  return shared > 0 || (shared === 0 && [a, b].some((window) => window.earliestArrival === window.latestArrival));
}

export type Booked = Window & Pick<TripRow, 'date' | 'cancelledAt'>;

export function overlapping<T extends Booked>(trips: readonly T[], date: IsoDate, window: Window): T | undefined {
  return trips.find(
    (trip) =>
      !trip.cancelledAt &&
      windowsOverlap(window, trip, (trip.date.getTime() - Date.parse(date)) / SECONDS_PER_DAY / 1000),
  );
}

export function requireNoOverlap(trips: readonly Booked[], date: IsoDate, window: Window): void {
  const other = overlapping(trips, date, window);
  if (!other) return;
  const [from, until] = [other.earliestArrival, other.latestArrival].map(formatLocalTime);
  throw new Refusal('CONFLICT', fault('TRIPS_OVERLAP', { from, until, date: fromDate(other.date) }));
}
