import type { InputFieldMap } from '@pothos/core';
import {
  type Adjustment,
  keepRide,
  planInForce,
  rideWithId,
  type SeatOffer,
  seatOffers,
  seatPassenger,
  updatePlan,
} from '@samkjor/service';
import { ADMINS, staff } from '../../access.ts';
import { builder, enumOf, mutation, query, withoutNulls } from '../builder.ts';
import { PlaceType, PlanType, RideType } from '../refs.ts';

const Kind = enumOf<Adjustment['kind']>('AdjustmentKind', 'A small change to a trip.', {
  earlier: 'Its window opens `minutes` earlier.',
  later: 'Its window closes `minutes` later.',
  'other-stop': 'They go up to `minutes` to or from a meeting point, at either end.',
  longer: 'The trip may take `minutes` from door to door.',
  'one-way': 'On a trip home: they take a ride one way without the other.',
  drive: 'They drive, unless they get a seat.',
});

const MEANINGS = { tripId: 'The trip that is changed.', kind: 'How.', minutes: 'As its kind says.' };

const AdjustmentType = builder
  .objectRef<Adjustment>('Adjustment')
  .implement({
    description: 'One change that a seat takes.',
    fields: (t) => ({
      tripId: t.exposeID('tripId', { description: MEANINGS.tripId }),
      kind: t.expose('kind', { type: Kind, description: MEANINGS.kind }),
      minutes: t.exposeInt('minutes', { nullable: true, description: MEANINGS.minutes }),
    }),
  });

const AdjustmentInput = builder.inputType('AdjustmentInput', {
  description: 'As Adjustment.',
  fields: (t): InputFieldMap => ({
    tripId: t.id({ required: true, description: MEANINGS.tripId }),
    kind: t.field({ type: Kind, required: true, description: MEANINGS.kind }),
    minutes: t.int({ description: MEANINGS.minutes }),
  }),
});

const OfferType = builder
  .objectRef<SeatOffer>('SeatOffer')
  .implement({
    description:
      "A seat that a plan's rules allow, on its own travel times, or else driving. `seatPassenger` takes it.",
    fields: (t) => ({
      tripId: t.exposeID('tripId', {
        description: 'The trip that gets the seat. For a ride one way only, that may be the other trip of the day.',
      }),
      adjustments: t.expose('adjustments', {
        type: [AdjustmentType],
        description: 'None where they fit as they are. One may be to the other trip of their day.',
      }),
      ride: t.expose('ride', {
        type: RideType,
        nullable: true,
        description: 'The car, as it is now. Null for driving.',
      }),
      pickupTime: t.field({
        type: 'DateTime',
        nullable: true,
        description: 'When they would get in.',
        resolve: ({ pickup }) => pickup?.time,
      }),
      pickupPlace: t.field({
        type: PlaceType,
        nullable: true,
        description: 'And where.',
        resolve: ({ pickup }) => pickup?.place,
      }),
    }),
  });

builder.objectField(RideType, 'isKept', (t) =>
  t.boolean({
    description: 'Whether it is to stay as it is when its date is planned again.',
    resolve: async ({ lineageId, tripId }, _, { find }) => find.isKept({ lineageId, tripId }),
  }),
);

query('seatOffers', ADMINS, (t) =>
  t.field({
    type: [OfferType],
    description:
      "The seats in other cars that a trip could have in a plan's latest version, each with the smallest change that it takes, the smallest first. The cars that pass nearest are tried, with changes of up to an hour.",
    args: {
      planId: t.arg.id({ required: true }),
      tripId: t.arg.id({ required: true }),
      rideId: t.arg.id({ description: 'Try just this car.' }),
    },
    async resolve(_, { planId, tripId, rideId }, { service }) {
      const driver = rideId == null ? undefined : (await rideWithId(service.db, rideId)).tripId;
      return seatOffers(service, await planInForce(service, planId), tripId, driver);
    },
  }),
);

mutation('seatPassenger', ADMINS, (t) =>
  t.field({
    type: PlanType,
    description:
      "Adjusts trips, and seats one in a car, which is then kept. Returns the plan's next version, which is a draft after a draft. Where the rules do not allow the seat it is a CONFLICT, and only the adjustments stand.",
    args: {
      planId: t.arg.id({ required: true }),
      tripId: t.arg.id({ required: true }),
      rideId: t.arg.id({ description: 'Without it, the plan does with the adjusted trips what it can.' }),
      adjustments: t.arg({ type: [AdjustmentInput] }),
    },
    resolve: async (_, { adjustments, ...request }, context) =>
      seatPassenger(context.service, await context.actor(), {
        ...withoutNulls(request),
        adjustments: adjustments?.map((each) => withoutNulls(each) as unknown as Adjustment),
      }),
  }),
);

mutation('updatePlan', staff('PLANS_WRITE'), (t) =>
  t.field({
    type: PlanType,
    description:
      'Takes the changes to its trips into a draft, without telling anybody. Returns the latest version of it.',
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, { service, viewer }) => updatePlan(service, viewer, id),
  }),
);

mutation('keepRide', staff('PLANS_WRITE'), (t) =>
  t.field({
    type: RideType,
    description:
      'Has a car keep its people and times when its date is planned again, as far as their trips still allow; or with `kept: false` ends that.',
    args: { id: t.arg.id({ required: true }), kept: t.arg.boolean({ defaultValue: true }) },
    resolve: (_, { id, kept }, { service, viewer }) => keepRide(service, viewer, id, kept ?? true),
  }),
);
