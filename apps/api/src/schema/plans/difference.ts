import { fault, InputError } from '@samkjor/domain';
import { can, comparePlans, type Difference, found, type Outcome } from '@samkjor/service';
import { listingOf } from '@samkjor/store';
import { staff } from '../../access.ts';
import { builder, query } from '../builder.ts';
import { connectionOf, Page, pageArgs } from '../connection.ts';
import { AssignmentType, ParticipantType, RideType, TripType, UnservedReason } from '../refs.ts';
import { ChangeKind } from '../rides/notice.ts';

const OutcomeType = builder
  .objectRef<Outcome>('TripOutcome')
  .implement({
    description: 'What one plan says of a trip. All is null if the plan does not have it.',
    fields: (t) => ({
      ride: t.expose('ride', {
        type: RideType,
        nullable: true,
        description: 'The ride that they drive, or have a seat in.',
      }),
      assignment: t.expose('assignment', { type: AssignmentType, nullable: true, description: "A passenger's seat." }),
      unservedReason: t.field({
        type: UnservedReason,
        nullable: true,
        description: 'Why it has no ride.',
        resolve: (outcome) => outcome.unserved?.reason,
      }),
    }),
  });

builder.objectField(TripType, 'inDraft', (t) =>
  t.field({
    type: OutcomeType,
    nullable: true,
    description: "What its date's latest draft says of it, if that has it as it now stands. Null without PLANS_READ.",
    resolve: (trip, _, { viewer, find }) => (can(viewer, 'PLANS_READ') ? find.draftOutcome(trip) : null),
  }),
);

const DifferenceType = builder
  .objectRef<Difference>('PlanDifference')
  .implement({
    description: 'A trip that two plans treat differently.',
    fields: (t) => ({
      tripId: t.exposeID('tripId', { description: 'The trip.' }),
      trip: t.field({
        type: TripType,
        nullable: true,
        description: 'The trip as it is now, for those who may read trips.',
        resolve: ({ tripId }, _, context) => context.visibleTrip(tripId),
      }),
      participant: t.field({
        type: ParticipantType,
        description: 'Whose it is.',
        resolve: async (change, _, context) => (await context.find.participant(change.participantId))!,
      }),
      kind: t.expose('kind', { type: ChangeKind, description: 'How the second plan differs.' }),
      before: t.expose('before', { type: OutcomeType, description: 'In the first plan.' }),
      after: t.expose('after', { type: OutcomeType, description: 'In the second.' }),
    }),
  });

const DifferenceConnection = connectionOf(DifferenceType);

query('planDifferences', staff('PLANS_READ'), (t) =>
  t.field({
    type: DifferenceConnection,
    description: 'The difference between two versions of one date.',
    args: { fromId: t.arg.id({ required: true }), toId: t.arg.id({ required: true }), ...pageArgs(t.arg) },
    resolve: async (_, args, context) => {
      const [from, to] = [
        found(await context.find.plan(args.fromId), 'plan'),
        found(await context.find.plan(args.toId), 'plan'),
      ];
      if (from.date.getTime() !== to.date.getTime()) throw new InputError(fault('PLAN_OF_ANOTHER_DATE'), ['toId']);
      for (const [name, plan] of [
        ['fromId', from],
        ['toId', to],
      ] as const)
        if (plan.served === null) throw new InputError(fault('PLAN_WITHOUT_RIDES', { state: plan.state }), [name]);
      const all = await comparePlans(context.service, from, to);
      return new Page(
        listingOf(all, ({ tripId }) => tripId),
        args,
      );
    },
  }),
);
