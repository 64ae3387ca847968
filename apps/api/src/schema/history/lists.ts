import type { InputFieldMap } from '@pothos/core';
import { fault } from '@samkjor/domain';
import { can, Refusal, requireOrdered, under } from '@samkjor/service';
import { type HistoryFilter, listAssignments, listRides, listUnserved } from '@samkjor/store';
import { ownerOr, staff } from '../../access.ts';
import { builder, query, type Types, withoutNulls } from '../builder.ts';
import { connectionOf, Page, pageArgs } from '../connection.ts';
import { AssignmentType, RideConnection, RideType, UnservedConnection, UnservedReason } from '../refs.ts';

type Fields = PothosSchemaTypes.InputFieldBuilder<Types, 'InputObject'>;

const description = 'Each field narrows the list.';

function tripFields(t: Fields, participant: string): InputFieldMap {
  return {
    from: t.field({ type: 'Date', description: 'The first date.' }),
    to: t.field({ type: 'Date', description: 'The last date.' }),
    participantId: t.id({ description: participant }),
    zone: t.string({ description: 'The zone that the trip starts in.' }),
  };
}

function carFields(t: Fields): InputFieldMap {
  return {
    driverId: t.id({ description: 'The participant who drives.' }),
    meetingPointId: t.id({ description: 'A meeting point used for pick-up or drop-off.' }),
  };
}

const AssignmentFilter = builder.inputType('AssignmentFilter', {
  description,
  fields: (t) => ({ ...tripFields(t, 'The passenger.'), ...carFields(t) }),
});
const RideFilter = builder.inputType('RideFilter', {
  description,
  fields: (t) => ({ ...tripFields(t, 'Anybody in the car.'), ...carFields(t) }),
});
const UnservedFilter = builder.inputType('UnservedTripFilter', {
  description,
  fields: (t) => ({
    ...tripFields(t, 'Whose trips.'),
    reason: t.field({ type: UnservedReason, description: 'Only those with this reason.' }),
  }),
});

const AssignmentConnection = connectionOf(AssignmentType);

function filterOf(filter: object | null | undefined): Promise<HistoryFilter> {
  return under('filter', () => requireOrdered<HistoryFilter>(withoutNulls(filter ?? {})));
}

query('assignments', ownerOr('HISTORY_READ'), (t) =>
  t.field({
    type: AssignmentConnection,
    description: "The seats in each date's last published plan, by date.",
    args: { filter: t.arg({ type: AssignmentFilter }), ...pageArgs(t.arg) },
    resolve: async (_, args, context) => {
      const filter = await filterOf(args.filter);
      const participantId = can(context.viewer, 'HISTORY_READ') ? filter.participantId : (await context.self())!.id;
      if ((filter.participantId ?? participantId) !== participantId)
        throw new Refusal('FORBIDDEN', fault('ONLY_OWN_ASSIGNMENTS'));
      return new Page(listAssignments(context.service.db, { ...filter, participantId }), args);
    },
  }),
);

query('ride', staff('PLANS_READ', 'HISTORY_READ'), (t) =>
  t.field({
    type: RideType,
    nullable: true,
    description: 'One ride, of any version.',
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, context) => context.find.ride(id),
  }),
);

query('rides', staff('HISTORY_READ'), (t) =>
  t.field({
    type: RideConnection,
    description: "The rides in each date's last published plan, by date.",
    args: { filter: t.arg({ type: RideFilter }), ...pageArgs(t.arg) },
    resolve: async (_, args, { service }) => new Page(await listRides(service.db, await filterOf(args.filter)), args),
  }),
);

query('unservedTrips', staff('HISTORY_READ'), (t) =>
  t.field({
    type: UnservedConnection,
    description: "The trips without a ride in each date's last published plan, by date.",
    args: { filter: t.arg({ type: UnservedFilter }), ...pageArgs(t.arg) },
    resolve: async (_, args, { service }) => new Page(listUnserved(service.db, await filterOf(args.filter)), args),
  }),
);
