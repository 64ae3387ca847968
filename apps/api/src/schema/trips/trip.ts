import { isCancelledByChoice, isLaterThanAsked, type Outcome, plannedRole } from '@samkjor/service';
import { fromDate, type TripRow, wishOf } from '@samkjor/store';
import type { Context } from '../../context.ts';
import { nullUnlessOwnerOr } from '../builder.ts';
import { AssignmentType, CommuteType, ParticipantType, RideType, TripRole, TripType, UnservedReason } from '../refs.ts';
import { addWishFields } from './wish.ts';

/** A key that may only write trips gets its trip back, but nothing that lies beyond it. */
function mayRead(trip: TripRow, context: Context): Promise<boolean> {
  return context.sees(trip.participantId, 'TRIPS_READ');
}

export async function outcomeOf(trip: TripRow, context: Context): Promise<Outcome> {
  return !trip.cancelledAt && (await mayRead(trip, context)) ? context.find.outcome(trip) : {};
}

TripType.implement({
  description: "One participant's wish for one date, with what the published plan makes of it.",
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Stays the same through changes.' }),
    clientId: t.exposeString('clientId', { description: "The app's own id for it.", nullable: true }),
    senderTripId: t.exposeString('senderTripId', {
      description: 'Its id in the file that it was imported from.',
      nullable: true,
    }),
    date: t.expose('date', {
      type: 'Date',
      description: 'The date of the latest arrival. The trip home of a whole day has that of its trip out.',
    }),
    isCancelled: t.boolean({
      description: 'Whether it has been cancelled.',
      resolve: (trip) => trip.cancelledAt !== null,
    }),
    isCancelledByChoice: t.boolean({
      description: 'Whether it was cancelled for its date alone, which `restoreDay` can take back.',
      resolve: isCancelledByChoice,
    }),
    participant: t.field({
      type: ParticipantType,
      nullable: true,
      description: 'Whose it is.',
      ...nullUnlessOwnerOr('TRIPS_READ'),
      resolve: (trip, _, context) => context.find.participant(trip.participantId),
    }),
    commute: t.field({
      type: CommuteType,
      nullable: true,
      description: 'The commute that it is a day of.',
      ...nullUnlessOwnerOr('TRIPS_READ'),
      resolve: (trip, _, context) => context.find.commute(trip.commuteId),
    }),
    home: t.field({
      type: TripType,
      nullable: true,
      description: 'The linked trip home.',
      resolve: (trip, _, context) => context.find.tripHome(trip.id),
    }),
    outbound: t.field({
      type: TripType,
      nullable: true,
      description: 'On a trip home, the trip out.',
      resolve: (trip, _, context) => context.find.trip(trip.outboundId),
    }),
    isTripHome: t.boolean({ description: 'Whether it has a trip out.', resolve: (trip) => trip.outboundId !== null }),
    bothWaysOnly: t.boolean({
      description: 'On a trip home: whether they want a ride both ways or neither.',
      resolve: (trip) => trip.bothWaysOnly ?? false,
    }),
    isArrivalOpen: t.boolean({
      description:
        'Whether it is a trip home that is given by its departure alone. Its window for arrival is then an estimate.',
      resolve: (trip) => trip.isArrivalOpen ?? false,
    }),
    plannedRole: t.field({
      type: TripRole,
      nullable: true,
      description: 'Whether the published plan has them drive or ride. It is never EITHER.',
      resolve: async (trip, _, context) => plannedRole(await outcomeOf(trip, context)),
    }),
    isLaterThanAsked: t.boolean({
      description: 'Whether its ride is after their own window, as they would otherwise be stranded.',
      resolve: async (trip, _, context) => {
        const { assignment } = await outcomeOf(trip, context);
        return assignment !== undefined && isLaterThanAsked(assignment, trip, context.service.day(fromDate(trip.date)));
      },
    }),
    stranded: t.boolean({
      description: 'Whether they have gone by a ride and have none for this trip, though they were promised both ways.',
      resolve: async (trip, _, context) => (await outcomeOf(trip, context)).unserved?.isStranded ?? false,
    }),
    strandedAdvice: t.string({
      nullable: true,
      description: "What to do then, in the municipality's own words.",
      resolve: async (trip, _, context) =>
        (await outcomeOf(trip, context)).unserved?.isStranded ? (await context.settings()).strandedAdvice : null,
    }),
    isPlanned: t.boolean({
      description: 'Whether the published plan has taken the trip in, as it now stands.',
      resolve: async (trip, _, context) =>
        Object.values(await outcomeOf(trip, context)).some((row) => row?.tripRevision === trip.revision),
    }),
    assignment: t.field({
      type: AssignmentType,
      nullable: true,
      description: "A passenger's seat.",
      resolve: async (trip, _, context) => (await outcomeOf(trip, context)).assignment,
    }),
    ride: t.field({
      type: RideType,
      nullable: true,
      description: 'The ride that they drive, or have a seat in.',
      resolve: async (trip, _, context) => {
        const { ride, assignment } = await outcomeOf(trip, context);
        return ride ?? context.find.ride(assignment?.rideId);
      },
    }),
    leaveAt: t.field({
      type: 'DateTime',
      nullable: true,
      description: 'When to leave the origin.',
      resolve: async (trip, _, context) => {
        const { ride, assignment } = await outcomeOf(trip, context);
        return (assignment ?? ride)?.departure;
      },
    }),
    unservedReason: t.field({
      type: UnservedReason,
      nullable: true,
      description: 'Why it has no ride.',
      resolve: async (trip, _, context) => (await outcomeOf(trip, context)).unserved?.reason,
    }),
    oneWayOnly: t.boolean({
      description: 'Whether a passenger who asked for a ride both ways has one just one way.',
      resolve: async (trip, _, context) => (await mayRead(trip, context)) && context.find.isOneWay(trip),
    }),
  }),
});

addWishFields(TripType, wishOf);
