import { type DifferenceKind, NOTICE_TYPES, type RideEvent } from '@samkjor/service';
import { type EventRow, listEventsAfterPublishing, listEventsOf } from '@samkjor/store';
import { PEOPLE, staff } from '../../access.ts';
import { builder, enumOf, query, subscription } from '../builder.ts';
import { connectionOf, Page, pageArgs } from '../connection.ts';
import { TripRole, TripType, UnservedReason } from '../refs.ts';

export const ChangeKind = enumOf<DifferenceKind | 'stranded'>(
  'ChangeKind',
  'How a plan treats a trip otherwise than the one before.',
  {
    assigned: 'It has a ride, and had none.',
    changed:
      'Its car, places or times have changed; for a driver, also the passengers. Or its ride is cancelled after the pick-up.',
    withdrawn: 'It had a ride, and has none.',
    unavailable: 'It has been planned, and got no ride.',
    stranded:
      'Its traveller has gone by a ride, and has none for this trip. Only notices have this, after one of the two above.',
  },
);

const dataOf = (event: EventRow): RideEvent => event.data as unknown as RideEvent;

const RideNotice = builder
  .objectRef<EventRow>('RideNotice')
  .implement({
    description: 'Tells a participant that a published plan has news for one of their trips.',
    fields: (t) => ({
      id: t.exposeID('id', { description: 'The same as the `webhook-id` of the event.' }),
      kind: t.field({
        type: ChangeKind,
        description: 'What happened.',
        resolve: (event) => event.type.replace('ride.', '') as DifferenceKind,
      }),
      createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When.' }),
      reason: t.field({
        type: UnservedReason,
        nullable: true,
        description: 'Why there is no ride, unless the trip was cancelled.',
        resolve: (event) => dataOf(event).reason,
      }),
      role: t.field({
        type: TripRole,
        description: 'Whether they were to drive or to ride. It is never EITHER.',
        resolve: (event) => dataOf(event).role,
      }),
      isLaterThanAsked: t.boolean({
        description: 'Whether the ride is after their own window, as they would otherwise be stranded.',
        resolve: (event) => dataOf(event).isLaterThanAsked ?? false,
      }),
      advice: t.string({
        nullable: true,
        description: "For somebody who is stranded: what to do, in the municipality's own words.",
        resolve: (event) => dataOf(event).advice,
      }),
      oneWayOnly: t.boolean({
        description: 'Whether this leaves them with a ride just one way.',
        resolve: (event) => dataOf(event).oneWayOnly,
      }),
      trip: t.field({
        type: TripType,
        nullable: true,
        description: 'The trip, with its ride as it is now.',
        resolve: (event, _, context) => context.visibleTrip(dataOf(event).tripId),
      }),
    }),
  });

const RideNoticeConnection = connectionOf(RideNotice);

query('myNotices', PEOPLE, (t) =>
  t.field({
    type: RideNoticeConnection,
    description: "One's own notices, oldest first. An app that has been offline goes on from its last cursor.",
    args: pageArgs(t.arg),
    resolve: async (_, args, context) =>
      new Page(listEventsOf(context.service.db, (await context.self())!.id, NOTICE_TYPES), args),
  }),
);

query('notices', staff('TRIPS_READ'), (t) =>
  t.field({
    type: RideNoticeConnection,
    description: "Everybody's notices about a date since its first plan was published, newest first.",
    args: { date: t.arg({ type: 'Date', required: true }), ...pageArgs(t.arg) },
    resolve: (_, args, { service }) => new Page(listEventsAfterPublishing(service.db, args.date, NOTICE_TYPES), args),
  }),
);

subscription('myRideChanged', PEOPLE, (t) =>
  t.field({
    type: RideNotice,
    description: "Each of one's own notices as it comes.",
    subscribe: async (_, __, context) => context.feed.subscribe((await context.self())!.id, true),
    resolve: ([event]: [EventRow]) => event,
  }),
);

subscription('myDayChanged', PEOPLE, (t) =>
  t.field({
    type: 'Date',
    description:
      "The date, whenever one's trips on it are worth reading again: at each notice, a signal in the car, a change of company, or an announcement.",
    subscribe: async (_, __, context) => context.feed.subscribe((await context.self())!.id, false),
    resolve: ([event]: [EventRow]) => event.date,
  }),
);
