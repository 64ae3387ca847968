import { addDays } from '@samkjor/domain';
import {
  cancelDay,
  cancelTrip,
  requireOrdered,
  restoreDay,
  type TripRequest,
  under,
  updateTrip,
} from '@samkjor/service';
import { listTrips } from '@samkjor/store';
import { ownerOr, PEOPLE, staff } from '../../access.ts';
import { builder, enumOf, mutation, query, withoutNulls } from '../builder.ts';
import { Page, pageArgs } from '../connection.ts';
import { behalfArgs, participantToChange } from '../people/participant.ts';
import { TripConnection, TripRole, TripType } from '../refs.ts';
import { asChanges, wishInputFields } from './wish.ts';

const TripInput = builder.inputType('TripInput', {
  description: 'A new trip.',
  fields: (t) => ({
    date: t.field({ type: 'Date', required: true, description: 'The date of the latest arrival: today or later.' }),
    ...wishInputFields(t, true),
  }),
});

const TripChanges = builder.inputType('TripChanges', {
  description:
    'What is left out stays, and null restores a default. A window given only a new end keeps its length. A null `home` cancels the trip home.',
  fields: (t) => ({ date: t.field({ type: 'Date', description: 'Another date.' }), ...wishInputFields(t, false) }),
});

const TripFilter = builder.inputType('TripFilter', {
  description: 'Each field narrows the list.',
  fields: (t) => ({
    from: t.field({ type: 'Date', description: 'The first date.' }),
    to: t.field({ type: 'Date', description: 'The last date.' }),
    participantId: t.id({ description: 'Whose trips.' }),
    role: t.field({ type: TripRole, description: 'The role that was asked for.' }),
    search: t.string({ description: "Part of a name, or a whole subject, phone number, trip id or sender's trip id." }),
    includeCancelled: t.boolean({ description: 'Whether to list cancelled trips too.' }),
  }),
});

const Period = enumOf('Period', "Which of one's own trips.", {
  coming: 'From today on, soonest date first. The way home from last night is among them.',
  past: 'Until yesterday, latest date first.',
});

query('trip', ownerOr('TRIPS_READ'), (t) =>
  t.field({
    type: TripType,
    nullable: true,
    description: "One trip. Somebody else's is null, like one that does not exist.",
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, context) => context.visibleTrip(id),
  }),
);

query('myTrips', PEOPLE, (t) =>
  t.field({
    type: TripConnection,
    description: "My rides: one's own trips, each with its ride or the reason for none.",
    args: {
      period: t.arg({ type: Period, defaultValue: 'coming' }),
      includeCancelled: t.arg.boolean(),
      ...pageArgs(t.arg),
    },
    resolve: async (_, args, context) => {
      const { db, today } = context.service;
      const own = {
        participantId: (await context.self())!.id,
        includeCancelled: args.includeCancelled ?? false,
        isByLastDate: true,
      };
      if (args.period === 'past') return new Page(listTrips(db, { ...own, to: addDays(today, -1) }, 'desc'), args);
      const coming = listTrips(db, { ...own, from: today });
      if (own.includeCancelled || args.after != null) return new Page(coming, args);
      return new Page(
        {
          ...coming,
          page: ({ size }) => context.find.firstTrips({ participantId: own.participantId, from: today, size }),
        },
        args,
      );
    },
  }),
);

query('trips', staff('TRIPS_READ'), (t) =>
  t.field({
    type: TripConnection,
    description: "Everybody's trips, by date.",
    args: { filter: t.arg({ type: TripFilter }), ...pageArgs(t.arg) },
    resolve: (_, args, { service }) =>
      under('filter', () => listTrips(service.db, requireOrdered(withoutNulls(args.filter ?? {})))).then(
        (list) => new Page(list, args),
      ),
  }),
);

mutation('registerTrip', ownerOr('TRIPS_WRITE'), (t) =>
  t.field({
    type: TripType,
    description:
      'Registers a trip. After publication it is mended in within seconds. One that the same person cannot make beside another of theirs is a CONFLICT.',
    args: { input: t.arg({ type: TripInput, required: true }), ...behalfArgs(t.arg) },
    resolve: async (_, { input, ...behalf }, context) => {
      const [actor, participantId] = await participantToChange(context, behalf);
      return under('input', () =>
        context.register({ actor, participantId, request: withoutNulls(input) as TripRequest }),
      );
    },
  }),
);

mutation('updateTrip', ownerOr('TRIPS_WRITE'), (t) =>
  t.field({
    type: TripType,
    description:
      'Changes a trip. If its ride no longer suits it, it is planned anew; that is a CONFLICT once the ride is over, or for a driver who has picked somebody up.',
    args: { id: t.arg.id({ required: true }), input: t.arg({ type: TripChanges, required: true }) },
    resolve: (_, { id, input }, context) =>
      under('input', async () => updateTrip(context.service, await context.actor(), id, asChanges(input))),
  }),
);

mutation('cancelTrip', ownerOr('TRIPS_WRITE'), (t) =>
  t.field({
    type: TripType,
    description: 'Cancels a trip. Its trip home stays, unless they were to drive both in a whole day.',
    args: { id: t.arg.id({ required: true }) },
    resolve: async (_, { id }, context) => cancelTrip(context.service, await context.actor(), id),
  }),
);

mutation('cancelDay', ownerOr('TRIPS_WRITE'), (t) =>
  t.field({
    type: [TripType],
    description: "Cancels a date's trips that are not over, with their trips home. Returns them.",
    args: { date: t.arg({ type: 'Date', required: true }), ...behalfArgs(t.arg) },
    resolve: async (_, { date, ...behalf }, context) =>
      cancelDay(context.service, ...(await participantToChange(context, behalf)), date),
  }),
);

mutation('restoreDay', ownerOr('TRIPS_WRITE'), (t) =>
  t.field({
    type: [TripType],
    description:
      "Takes back the cancellations made for a date's trips that have not begun, and returns those. They are planned anew, so a seat may be gone. With none it is a CONFLICT.",
    args: {
      date: t.arg({ type: 'Date', required: true }),
      tripIds: t.arg.idList({ description: 'Just these of them.' }),
      ...behalfArgs(t.arg),
    },
    resolve: async (_, { date, tripIds, ...behalf }, context) =>
      restoreDay(context.service, ...(await participantToChange(context, behalf)), date, tripIds ?? undefined),
  }),
);
