import type { TripWish } from '@samkjor/domain';
import { type Db, isSameWish, markCancelled, saveOwnChoices, type TripRow, wishOf } from '@samkjor/store';
import { Service } from '../service.ts';

// A trip that comes from a commute or a file is what that source gives it, except for what has been chosen for the trip
// itself. `ownChoices` names those things, and only another choice for the trip changes them.

/** Beside the names of fields, `ownChoices` can have these. A trip home is added where its source gives none. */
export const CANCELLED = 'cancelled';
export const ADDED = 'added';

type Field = keyof TripWish;

/** The fields that are chosen along with each, since they make sense only together. */
const CHOSEN_WITH: Record<Field, readonly Field[]> = {
  role: ['seats'],
  seats: ['role'],
  earliestArrival: ['latestArrival'],
  latestArrival: ['earliestArrival'],
  origin: [],
  destination: [],
  maxTravelMinutes: [],
  maxAccessMinutes: [],
  accessMode: [],
  pickupAtOrigin: [],
  dropoffAtMeetingPoint: [],
};
const FIELDS = Object.keys(CHOSEN_WITH) as Field[];

export function hasChosen(trip: TripRow | undefined, choice: string): boolean {
  return trip?.ownChoices.includes(choice) ?? false;
}

/** What a source gives, under the trip's own choices of fields. */
export function withOwnFields(given: TripWish, trip: TripRow | undefined): TripWish {
  return trip
    ? withFieldsOf(
        given,
        wishOf(trip),
        FIELDS.filter((field) => hasChosen(trip, field)),
      )
    : given;
}

/** What a trip is to be, given what its source says. Nothing if it is not to be in force. */
export function wishInForce(given: TripWish | undefined, trip: TripRow | undefined): TripWish | undefined {
  return given && !hasChosen(trip, CANCELLED) ? withOwnFields(given, trip) : undefined;
}

/** A trip's choices once it has been changed to this wish on its own, and so is in force. */
export function choicesAfter(trip: TripRow, wish: TripWish): string[] {
  const changed = differingFields(wishOf(trip), wish).flatMap((field) => [field, ...CHOSEN_WITH[field]]);
  return [...new Set([...trip.ownChoices, ...changed])].filter((choice) => choice !== CANCELLED);
}

/** Cancels a trip for good, whatever its source says later. Returns it as it then is. */
export async function chooseToCancel(service: Service, tx: Db, trip: TripRow): Promise<TripRow> {
  if (!hasChosen(trip, CANCELLED)) await saveOwnChoices(tx, trip.id, [...trip.ownChoices, CANCELLED]);
  return (await markCancelled(tx, [trip.id], service.now()))[0] ?? trip;
}

export function differingFields(a: TripWish, b: TripWish): Field[] {
  return FIELDS.filter((field) => !isSameWish(a, withFieldsOf(a, b, [field])));
}

export function withFieldsOf(wish: TripWish, other: TripWish, fields: readonly Field[]): TripWish {
  return { ...wish, ...Object.fromEntries(fields.map((field) => [field, other[field]])) };
}
