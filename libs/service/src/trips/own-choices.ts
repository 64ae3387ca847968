import type { TripWish } from '@samkjor/domain';
import { type Db, isSameWish, markCancelled, saveOwnChoices, type TripRow, wishOf } from '@samkjor/store';
import { Service } from '../service.ts';

// A trip that comes from a commute or a file is what that source gives it, except for what has been chosen for the trip
// itself. `ownChoices` names those things, and only another choice for the trip changes them.

/** Beside the names of fields, `ownChoices` can have these. A trip home is added where its source gives none. */
export const CANCELLED = 'cancelled';
export const ADDED = 'added';

type Field = keyof TripWish;

/** A trip's times make sense only together, so one choice of `earliestArrival` and `latestArrival` stands for all of these. */
export const TIME_FIELDS = [
  'earliestArrival',
  'latestArrival',
  'earliestDeparture',
  'latestDeparture',
  'isArrivalOpen',
  'bothWaysOnly',
] as const;

const TIMES = ['earliestArrival', 'latestArrival'] as const;

/** By field: the choices that changing it makes. It is the trip's own once the first is made. */
const CHOSEN_AS: Record<Field, readonly Field[]> = {
  role: ['role', 'seats'],
  seats: ['seats', 'role'],
  ...(Object.fromEntries(TIME_FIELDS.map((field) => [field, TIMES])) as Record<
    (typeof TIME_FIELDS)[number],
    typeof TIMES
  >),
  origin: ['origin'],
  destination: ['destination'],
  maxTravelMinutes: ['maxTravelMinutes'],
  maxAccessMinutes: ['maxAccessMinutes'],
  accessMode: ['accessMode'],
  pickupAtOrigin: ['pickupAtOrigin'],
  dropoffAtMeetingPoint: ['dropoffAtMeetingPoint'],
  pickupAtMeetingPoint: ['pickupAtMeetingPoint'],
  dropoffAtDestination: ['dropoffAtDestination'],
};
const FIELDS = Object.keys(CHOSEN_AS) as Field[];

export function hasChosen(trip: TripRow | undefined, choice: string): boolean {
  return trip?.ownChoices.includes(choice) ?? false;
}

/** What a source gives, under the trip's own choices of fields. */
export function withOwnFields(given: TripWish, trip: TripRow | undefined): TripWish {
  return trip
    ? withFieldsOf(
        given,
        wishOf(trip),
        FIELDS.filter((field) => hasChosen(trip, CHOSEN_AS[field][0])),
      )
    : given;
}

/** What a trip is to be, given what its source says. Nothing if it is not to be in force. */
export function wishInForce(given: TripWish | undefined, trip: TripRow | undefined): TripWish | undefined {
  return given && !hasChosen(trip, CANCELLED) ? withOwnFields(given, trip) : undefined;
}

/** A trip's choices once it has been changed to this wish on its own, and so is in force. */
export function choicesAfter(trip: TripRow, wish: TripWish): string[] {
  const changed = differingFields(wishOf(trip), wish).flatMap((field) => CHOSEN_AS[field]);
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

/** Without whatever else the object has, such as the name in a file's row. */
export function wishOnly(wish: TripWish): TripWish {
  return withFieldsOf({} as TripWish, wish, FIELDS);
}
