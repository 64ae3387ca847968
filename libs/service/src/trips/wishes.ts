import {
  addDays,
  fault,
  type Fault,
  InputError,
  type IsoDate,
  parseTripWish,
  parseWith,
  type Place,
  plainText,
  type TripEnd,
  type TripWish,
  type TripWishInput,
} from '@samkjor/domain';
import { type Db, isUuid, meetingPointsById } from '@samkjor/store';
import { under } from '../errors.ts';
import type { Service } from '../service.ts';

export const PERSON_LIMITS = { comingTrips: 500, commutes: 10, locations: 20, daysAhead: 1830 } as const;

/** A place as an app sends it may be just the id of a meeting point, or of a result of the address search. */
export type PlaceRequest = Partial<Place> & { readonly addressId?: string };

export interface WishRequest extends Omit<TripWishInput, 'origin' | 'destination'> {
  readonly origin: PlaceRequest;
  readonly destination: PlaceRequest;
}

/** In a change, an end may stay at the meeting point that it had `before`, even if that has been retired. */
export async function resolveWish(
  service: Service,
  db: Db,
  request: WishRequest,
  before?: TripWish,
): Promise<TripWish> {
  const place = (end: TripEnd): Promise<Place> | Place => {
    const id = request[end].meetingPointId ?? request[end].addressId;
    return id !== undefined && id === before?.[end].meetingPointId
      ? before[end]
      : under(end, () => resolvePlace(service, db, request[end]));
  };
  const [origin, destination] = [await place('origin'), await place('destination')];
  return parseTripWish({ ...request, origin, destination });
}

export async function resolvePlace(service: Service, db: Db, request: PlaceRequest): Promise<Place> {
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

const clientIdText = plainText(200).min(1).optional();

export function parseClientId(clientId: string | undefined): string | undefined {
  return parseWith(clientIdText, clientId, ['clientId']);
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
