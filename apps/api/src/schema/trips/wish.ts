import type { InputFieldMap, ObjectRef } from '@pothos/core';
import type { TripWish } from '@samkjor/domain';
import type { Changes, HomeRequest, WishRequest } from '@samkjor/service';
import { builder, enumOf, type Types, withoutNulls } from '../builder.ts';
import { MeetingPointType, PlaceType, TripRole } from '../refs.ts';

const AccessMode = enumOf('AccessMode', 'How a passenger gets to and from a meeting point.', {
  walk: 'On foot.',
  bike: 'By bicycle.',
  car: 'By car: park and ride.',
});

const MEANINGS = {
  role: 'Driver, passenger, or either.',
  origin: 'Where the trip starts.',
  destination: 'Where it ends.',
  earliestArrival:
    'The earliest arrival at the destination; by default 30 minutes before the latest. A window of up to three hours may open before midnight.',
  latestArrival: 'The latest arrival at the destination.',
  earliestDeparture: 'The earliest that they may set out from the origin, if that matters.',
  latestDeparture: 'The latest, if that matters.',
  maxTravelMinutes:
    'The longest time from door to door; by default a factor, 1.7 unless admins change it, times the direct time.',
  seats: "A driver's free seats, from 0 to 8; by default 4.",
  maxAccessMinutes: "A passenger's longest way to or from a meeting point; by default 10.",
  accessMode: 'How they make that way; by default on foot.',
  pickupAtOrigin: 'Whether a passenger may be picked up at their own origin; by default they may.',
  dropoffAtMeetingPoint:
    'Whether a passenger may be let off at a meeting point near their destination; by default not.',
};

PlaceType.implement({
  description: 'A point on the map.',
  fields: (t) => ({
    lat: t.exposeFloat('lat', { description: 'Degrees north.' }),
    lon: t.exposeFloat('lon', { description: 'Degrees east.' }),
    label: t.exposeString('label', {
      description: "The meeting point's name then, or the traveller's own words.",
      nullable: true,
    }),
    meetingPoint: t.field({
      type: MeetingPointType,
      description: 'The meeting point as it is now, if this is one.',
      nullable: true,
      resolve: (place, _, context) => context.find.meetingPoint(place.meetingPointId),
    }),
  }),
});

export const PlaceInput = builder.inputType('PlaceInput', {
  description: 'Coordinates, a meeting point, or a result of the address search.',
  fields: (t) => ({
    lat: t.float({ description: 'Degrees north.' }),
    lon: t.float({ description: 'Degrees east.' }),
    label: t.string({ description: 'What the traveller calls it.' }),
    meetingPointId: t.id({ description: 'A meeting point, in place of the other fields.' }),
    addressId: t.id({ description: 'The id of an Address that is no whole street, in place of the coordinates.' }),
  }),
});

const HomeInput = builder.inputType('TripHomeInput', {
  description:
    "The way back. With `earliestDeparture`, `bothWaysOnly` or the role EITHER it is part of a whole day: a time of day before the trip out's arrival is on the next day, and is planned with the first. Given by its arrival alone, it is planned like any other trip, on the next date if that is within 18 hours.",
  fields: (t) => ({
    earliestDeparture: t.field({ type: 'LocalTime', description: 'When they may set out for home.' }),
    latestDeparture: t.field({
      type: 'LocalTime',
      description: 'The latest for that; by default 30 minutes after the earliest.',
    }),
    earliestArrival: t.field({ type: 'LocalTime', description: MEANINGS.earliestArrival }),
    latestArrival: t.field({
      type: 'LocalTime',
      description: `${MEANINGS.latestArrival} It is needed unless there is an earliestDeparture.`,
    }),
    maxTravelMinutes: t.int({ description: 'By default as on the way out.' }),
    bothWaysOnly: t.boolean({
      description:
        'Whether they want a ride both ways or neither; by default they do, with earliestDeparture or EITHER.',
    }),
  }),
});

export type WishInput = WishRequest & { readonly home?: HomeRequest };

/** The fields that trips and commutes share, for registering one (`required`) or for changing it. */
export function wishInputFields(
  t: PothosSchemaTypes.InputFieldBuilder<Types, 'InputObject'>,
  required: boolean,
): InputFieldMap {
  return {
    role: t.field({ type: TripRole, description: MEANINGS.role, required }),
    origin: t.field({ type: PlaceInput, description: MEANINGS.origin, required }),
    destination: t.field({ type: PlaceInput, description: MEANINGS.destination, required }),
    earliestArrival: t.field({ type: 'LocalTime', description: MEANINGS.earliestArrival }),
    latestArrival: t.field({ type: 'LocalTime', description: MEANINGS.latestArrival, required }),
    earliestDeparture: t.field({ type: 'LocalTime', description: MEANINGS.earliestDeparture }),
    latestDeparture: t.field({ type: 'LocalTime', description: MEANINGS.latestDeparture }),
    maxTravelMinutes: t.int({ description: MEANINGS.maxTravelMinutes }),
    seats: t.int({ description: MEANINGS.seats }),
    maxAccessMinutes: t.int({ description: MEANINGS.maxAccessMinutes }),
    accessMode: t.field({ type: AccessMode, description: MEANINGS.accessMode }),
    pickupAtOrigin: t.boolean({ description: MEANINGS.pickupAtOrigin }),
    dropoffAtMeetingPoint: t.boolean({ description: MEANINGS.dropoffAtMeetingPoint }),
    home: t.field({ type: HomeInput, description: 'A linked trip home.' }),
    ...(required && {
      clientId: t.string({
        description: "The app's own id for it. Sent again by the same participant, it returns the same one.",
      }),
    }),
  };
}

/** In a change, null resets a field; but within a place or a trip home it is the same as leaving it out. */
export function asChanges<T>(input: unknown): Changes<T> {
  return Object.fromEntries(
    Object.entries(input as object).map(([field, value]) => [field, withoutNulls(value)]),
  ) as Changes<T>;
}

/** Gives a type the fields of its wish. */
export function addWishFields<Row>(type: ObjectRef<Types, Row>, wishOf: (row: Row) => TripWish): void {
  const read = <Field extends keyof typeof MEANINGS>(
    field: Field,
  ): { description: string; resolve: (row: unknown) => TripWish[Field] } => ({
    description: MEANINGS[field],
    resolve: (row) => wishOf(row as Row)[field],
  });
  builder.objectFields(type as unknown as ObjectRef<Types, object>, (t) => ({
    role: t.field({ type: TripRole, ...read('role') }),
    origin: t.field({ type: PlaceType, ...read('origin') }),
    destination: t.field({ type: PlaceType, ...read('destination') }),
    earliestArrival: t.field({ type: 'LocalTime', ...read('earliestArrival') }),
    latestArrival: t.field({ type: 'LocalTime', ...read('latestArrival') }),
    earliestDeparture: t.field({ type: 'LocalTime', nullable: true, ...read('earliestDeparture') }),
    latestDeparture: t.field({ type: 'LocalTime', nullable: true, ...read('latestDeparture') }),
    maxTravelMinutes: t.int({ nullable: true, ...read('maxTravelMinutes') }),
    seats: t.int(read('seats')),
    maxAccessMinutes: t.int(read('maxAccessMinutes')),
    accessMode: t.field({ type: AccessMode, ...read('accessMode') }),
    pickupAtOrigin: t.boolean(read('pickupAtOrigin')),
    dropoffAtMeetingPoint: t.boolean(read('dropoffAtMeetingPoint')),
  }));
}
