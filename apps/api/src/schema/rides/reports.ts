import { confirmRide, ON_THE_WAY_HOURS, REPORT_LIMITS, reportLate, reportSetOff, rowsOf } from '@samkjor/service';
import type { TripReportRow } from '@samkjor/store';
import { ownerOr } from '../../access.ts';
import { builder, mutation, nullUnlessOwnerOr } from '../builder.ts';
import { CompanionType } from '../people/companion.ts';
import { RideType, TripType } from '../refs.ts';

const ON_THE_WAY = `It can be said from ${ON_THE_WAY_HOURS.before} hours before leaving, and changes no plan.`;

const Signal = builder
  .objectRef<TripReportRow & { participantId: string }>('Signal')
  .implement({
    description: 'What somebody in a car has told the others.',
    fields: (t) => ({
      from: t.field({
        type: CompanionType,
        description: 'Who.',
        resolve: async ({ participantId }, _, context) => (await context.find.participant(participantId))!,
      }),
      isOwn: t.boolean({
        description: 'Whether that is the viewer.',
        resolve: async ({ participantId }, _, context) => (await context.self())?.id === participantId,
      }),
      lateMinutes: t.exposeInt('lateMinutes', { nullable: true, description: 'About how late they are.' }),
      setOffAt: t.expose('setOffAt', {
        type: 'DateTime',
        nullable: true,
        description: 'When they said that they had set off.',
      }),
    }),
  });

builder.objectField(RideType, 'signals', (t) =>
  t.field({
    type: [Signal],
    description: 'Of those in it who have given one, the driver first.',
    async resolve(ride, _, { find }) {
      const rows = rowsOf({ ride, seats: await find.seatsIn(ride.id) });
      const reports = await Promise.all(rows.map(({ tripId }) => find.report(tripId)));
      return reports.flatMap((report, i) =>
        report?.lateMinutes || report?.setOffAt ? { ...report, participantId: rows[i].participantId } : [],
      );
    },
  }),
);

builder.objectField(TripType, 'tookPlace', (t) =>
  t.boolean({
    nullable: true,
    description: 'What its traveller has said of whether the ride took place.',
    ...nullUnlessOwnerOr('TRIPS_READ'),
    resolve: async ({ id }, _, { find }) => (await find.report(id))?.tookPlace,
  }),
);

mutation('reportLate', ownerOr('TRIPS_WRITE'), (t) =>
  t.field({
    type: TripType,
    description: `Tells the others in the car that its traveller is late. ${ON_THE_WAY}`,
    args: {
      tripId: t.arg.id({ required: true }),
      minutes: t.arg.int({ required: true, description: `In all, from 5 to ${REPORT_LIMITS.lateMinutes}.` }),
    },
    resolve: async (_, { tripId, minutes }, context) =>
      reportLate(context.service, await context.actor(), tripId, minutes),
  }),
);

mutation('reportSetOff', ownerOr('TRIPS_WRITE'), (t) =>
  t.field({
    type: TripType,
    description: `Tells the others in the car that its traveller has set off. ${ON_THE_WAY}`,
    args: { tripId: t.arg.id({ required: true }) },
    resolve: async (_, { tripId }, context) => reportSetOff(context.service, await context.actor(), tripId),
  }),
);

mutation('confirmRide', ownerOr('TRIPS_WRITE'), (t) =>
  t.field({
    type: TripType,
    description: `Says whether a shared ride took place, from its pick-up and for ${REPORT_LIMITS.daysToConfirm} days.`,
    args: { tripId: t.arg.id({ required: true }), tookPlace: t.arg.boolean({ required: true }) },
    resolve: async (_, { tripId, tookPlace }, context) =>
      confirmRide(context.service, await context.actor(), tripId, tookPlace),
  }),
);
