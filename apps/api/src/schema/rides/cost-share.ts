import { type CostShare, costSharesOf } from '@samkjor/service';
import { builder } from '../builder.ts';
import { CompanionType } from '../people/companion.ts';
import { RideType } from '../refs.ts';
import { visibleSeats } from './ride.ts';

const CostShareType = builder
  .objectRef<CostShare>('CostShare')
  .implement({
    description:
      "What a passenger might pay their driver: each leg's cost split evenly among all in the car, and no more than their own direct trip would cost. Tolls and ferries are not counted, and no money moves.",
    fields: (t) => ({
      passenger: t.field({
        type: CompanionType,
        description: 'Who.',
        resolve: async ({ seat }, _, context) => (await context.find.participant(seat.participantId))!,
      }),
      amount: t.exposeFloat('amount', { description: 'At the present rate, rounded down.' }),
      currency: t.exposeString('currency', { description: 'Such as NOK.' }),
    }),
  });

builder.objectField(RideType, 'costShares', (t) =>
  t.field({
    type: [CostShareType],
    description: 'All for the driver, and their own for a passenger. There are none where the rate is 0.',
    async resolve(ride, _, context) {
      const [seats, visible] = await Promise.all([context.find.seatsIn(ride.id), visibleSeats(ride, context)]);
      return costSharesOf({ ride, seats }, await context.settings()).filter(({ seat }) =>
        visible.some(({ id }) => id === seat.id),
      );
    },
  }),
);
