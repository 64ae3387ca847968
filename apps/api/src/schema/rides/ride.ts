import { can, lineOf, type Scope, stopsOf } from '@samkjor/service';
import { type AssignmentRow, placeOf, type RideRow, storedFault } from '@samkjor/store';
import type { Context } from '../../context.ts';
import { builder, enumOf, nullUnlessOwnerOr } from '../builder.ts';
import { FaultType } from '../fault.ts';
import { CompanionType } from '../people/companion.ts';
import {
  AssignmentType,
  ParticipantType,
  PlaceType,
  RideType,
  TripRole,
  TripType,
  UnservedReason,
  UnservedType,
} from '../refs.ts';

/** A key with any of these scopes sees all of a ride, as its driver does. */
const RIDE_READERS: Scope[] = ['TRIPS_READ', 'PLANS_READ', 'HISTORY_READ'];
const FOR_DRIVER = 'Null for its passengers.';
const ZONE = "The zone of the meeting point nearest to the trip's origin.";

/** All for its driver, and their own for a passenger. */
export async function visibleSeats(ride: RideRow, context: Context): Promise<AssignmentRow[]> {
  const seats = await context.find.seatsIn(ride.id);
  if (await context.sees(ride.participantId, ...RIDE_READERS)) return seats;
  const self = await context.self();
  return seats.filter((seat) => seat.participantId === self?.id);
}

const StopAction = enumOf('StopAction', 'What happens at a stop.', {
  pickup: 'A passenger gets in.',
  dropoff: 'A passenger gets out.',
});

const StopType = builder
  .objectRef<{ seat: AssignmentRow; action: 'pickup' | 'dropoff' }>('Stop')
  .implement({
    description: 'Where and when one passenger gets in or out.',
    fields: (t) => ({
      action: t.expose('action', { type: StopAction, description: 'In or out.' }),
      time: t.field({
        type: 'DateTime',
        description: 'When the car leaves the stop.',
        resolve: ({ seat, action }) => seat[`${action}Time`],
      }),
      place: t.field({ type: PlaceType, description: 'Where.', resolve: ({ seat, action }) => placeOf(seat, action) }),
      passenger: t.field({
        type: CompanionType,
        description: 'Who.',
        resolve: async ({ seat }, _, context) => (await context.find.participant(seat.participantId))!,
      }),
    }),
  });

RideType.implement({
  description: "One driver's route in a plan. A mend that leaves it alone leaves its id.",
  fields: (t) => ({
    id: t.exposeID('id', { description: 'A changed ride has a new one.' }),
    date: t.expose('date', { type: 'Date', description: 'The date of its plan.' }),
    departure: t.expose('departure', { type: 'DateTime', description: 'When the driver sets off.' }),
    arrival: t.expose('arrival', { type: 'DateTime', description: 'When the driver arrives.' }),
    freeSeats: t.exposeInt('freeSeats', { description: 'The seats that are left.' }),
    isCancelled: t.exposeBoolean('isCancelled', {
      description:
        'Whether its driver cancelled on the road. It then has only those whose pick-up had passed, and no later time holds.',
    }),
    driver: t.field({
      type: CompanionType,
      description: 'Who drives.',
      resolve: async (ride, _, context) => (await context.find.participant(ride.participantId))!,
    }),
    passengers: t.field({
      type: [CompanionType],
      description: 'Who rides, in the order of pick-up.',
      resolve: async (ride, _, context) =>
        Promise.all(
          (await context.find.seatsIn(ride.id)).map(
            async (seat) => (await context.find.participant(seat.participantId))!,
          ),
        ),
    }),
    stops: t.field({
      type: [StopType],
      description: 'Pick-ups and drop-offs in driving order: all for the driver, and their own two for a passenger.',
      resolve: async (ride, _, context) => stopsOf(await visibleSeats(ride, context)),
    }),
    origin: t.field({
      type: PlaceType,
      nullable: true,
      description: `Where the driver sets off. ${FOR_DRIVER}`,
      ...nullUnlessOwnerOr(...RIDE_READERS),
      resolve: (ride) => placeOf(ride, 'origin'),
    }),
    destination: t.field({
      type: PlaceType,
      nullable: true,
      description: `Where the driver is going. ${FOR_DRIVER}`,
      ...nullUnlessOwnerOr(...RIDE_READERS),
      resolve: (ride) => placeOf(ride, 'destination'),
    }),
    path: t.field({
      type: 'JSON',
      nullable: true,
      description: `The line to draw, as a list of [longitude, latitude]. ${FOR_DRIVER}`,
      ...nullUnlessOwnerOr(...RIDE_READERS),
      resolve: async (ride, _, context) =>
        ride.path ?? lineOf(ride, await context.find.seatsIn(ride.id)).map(({ lat, lon }) => [lon, lat]),
    }),
    km: t.float({
      nullable: true,
      description: `Its length. ${FOR_DRIVER}`,
      ...nullUnlessOwnerOr(...RIDE_READERS),
      resolve: (ride) => ride.drivenMetres / 1000,
    }),
    assignments: t.field({
      type: [AssignmentType],
      description: 'Its seats. A participant sees only their own.',
      resolve: async (ride, _, context) => {
        const [seats, self] = [await context.find.seatsIn(ride.id), await context.self()];
        return seats.filter((seat) => can(context.viewer, ...RIDE_READERS) || seat.participantId === self?.id);
      },
    }),
  }),
});

AssignmentType.implement({
  description: "One passenger's place in a ride.",
  fields: (t) => ({
    id: t.exposeID('id', { description: 'It has a new one when its ride has.' }),
    date: t.expose('date', { type: 'Date', description: 'The date of its plan.' }),
    departure: t.expose('departure', {
      type: 'DateTime',
      description: 'When to leave home, to be at the pick-up in time.',
    }),
    arrival: t.expose('arrival', { type: 'DateTime', description: 'When they are at their destination.' }),
    pickup: t.field({
      type: StopType,
      description: 'Where and when they get in.',
      resolve: (seat) => ({ seat, action: 'pickup' as const }),
    }),
    dropoff: t.field({
      type: StopType,
      description: 'Where and when they get out.',
      resolve: (seat) => ({ seat, action: 'dropoff' as const }),
    }),
    accessMinutes: t.float({
      description: 'Their way to and from meeting points.',
      resolve: (seat) => (seat.accessSeconds ?? 0) / 60,
    }),
    extraMinutes: t.float({
      description: 'How much longer it takes than driving alone.',
      resolve: (seat) => seat.extraSeconds / 60,
    }),
    ride: t.field({
      type: RideType,
      description: 'The ride.',
      resolve: async (seat, _, context) => (await context.find.ride(seat.rideId))!,
    }),
  }),
});

UnservedType.implement({
  description: 'A trip that a plan has no ride for.',
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Not the id of the trip.' }),
    date: t.expose('date', { type: 'Date', description: 'The date of its plan.' }),
    role: t.expose('role', {
      type: TripRole,
      description: 'A driver is here only if they cannot make the trip even alone.',
    }),
    reason: t.expose('reason', { type: UnservedReason, description: 'Why.' }),
    stranded: t.exposeBoolean('isStranded', {
      description: 'Whether they have gone by a ride, and were promised one for this trip too.',
    }),
    detail: t.exposeString('detail', { nullable: true, description: 'More on coordinates that cannot be right.' }),
    detailFault: t.field({
      type: FaultType,
      nullable: true,
      description: 'The detail, to translate.',
      resolve: (row) => storedFault(row.detail, row.detailFault),
    }),
  }),
});

for (const type of [RideType, AssignmentType, UnservedType] as unknown as (typeof UnservedType)[]) {
  builder.objectFields(type, (t) => ({
    trip: t.field({
      type: TripType,
      nullable: true,
      description: 'The trip as it is now, for its owner and for those who may read trips.',
      resolve: (row, _, context) => context.visibleTrip(row.tripId),
    }),
    participant: t.field({
      type: ParticipantType,
      nullable: true,
      description: 'Whose trip it is. Null for other participants.',
      ...nullUnlessOwnerOr(...RIDE_READERS),
      resolve: (row, _, context) => context.find.participant(row.participantId),
    }),
    zone: t.string({
      nullable: true,
      description: `${ZONE} Null for other participants.`,
      ...nullUnlessOwnerOr(...RIDE_READERS),
      resolve: (row) => row.zone,
    }),
  }));
}
