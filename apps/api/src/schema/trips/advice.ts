import { fellowTravellers, type Tip, type TipKind, tipsFor, TRAVELLER_STEPS } from '@samkjor/service';
import { PEOPLE } from '../../access.ts';
import { builder, enumOf, query, withoutNulls } from '../builder.ts';
import { TripType } from '../refs.ts';
import { outcomeOf } from './trip.ts';
import { PlaceInput } from './wish.ts';

const Kind = enumOf<TipKind>('TipKind', 'A change that may get a trip a ride.', {
  earlier: 'Opening its window earlier: a car with room goes that way then.',
  later: 'Closing its window later, likewise.',
  'one-way': 'Doing without the ride the other way.',
  drive: 'Offering to drive.',
  'walk-further': 'Allowing a longer way to a meeting point.',
  'check-places': 'Putting its origin or destination right.',
});

const TipType = builder
  .objectRef<Tip>('Tip')
  .implement({
    description: 'What would help. It is an estimate: only making the change tells for sure.',
    fields: (t) => ({
      kind: t.expose('kind', { type: Kind, description: 'What to change.' }),
      minutes: t.exposeInt('minutes', {
        nullable: true,
        description:
          'By how much to widen the window, which is that for departure if `isArrivalOpen`; or the `maxAccessMinutes` to allow.',
      }),
    }),
  });

builder.objectField(TripType, 'tips', (t) =>
  t.field({
    type: [TipType],
    description: 'For a trip without a ride, the likeliest first.',
    async resolve(trip, _, context) {
      const { unserved } = await outcomeOf(trip, context);
      return unserved?.tripRevision === trip.revision ? tipsFor(context.service, trip, unserved) : [];
    },
  }),
);

query('fellowTravellers', PEOPLE, (t) =>
  t.int({
    description: `At least how many others go about that way at about that time in the next two weeks: ${TRAVELLER_STEPS.join(', ')}, or 0 for too few to tell.`,
    args: {
      origin: t.arg({ type: PlaceInput, required: true }),
      destination: t.arg({ type: PlaceInput, required: true }),
      latestArrival: t.arg({ type: 'LocalTime', required: true }),
    },
    resolve: async (_, args, context) =>
      fellowTravellers(context.service, (await context.self())!.id, withoutNulls(args)),
  }),
);
