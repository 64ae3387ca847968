import { deleteLocation, type LocationKind, saveLocation, under } from '@samkjor/service';
import { type LocationRow, locationsOf, placeOfLocation } from '@samkjor/store';
import { PEOPLE } from '../../access.ts';
import { builder, enumOf, mutation, withoutNulls } from '../builder.ts';
import { ParticipantType, PlaceType } from '../refs.ts';
import { PlaceInput } from '../trips/wish.ts';

const Kind = enumOf<LocationKind>('LocationKind', 'What a saved place is to its owner.', {
  home: 'Where they live. There is one at most.',
  work: 'Where they work. There is one at most.',
  other: 'Anywhere else.',
});

const LocationType = builder
  .objectRef<LocationRow>('Location')
  .implement({
    description:
      'A place that somebody has saved, to choose for trips. A trip has its own copy, which does not follow it.',
    fields: (t) => ({
      id: t.exposeID('id', { description: 'Stays the same through changes.' }),
      kind: t.field({ type: Kind, description: 'What it is.', resolve: ({ kind }) => kind as LocationKind }),
      place: t.field({ type: PlaceType, description: 'Where it is.', resolve: placeOfLocation }),
    }),
  });

const LocationInput = builder.inputType('LocationInput', {
  description: 'A place to save.',
  fields: (t) => ({
    id: t.id({ description: 'That of the one to change. A new HOME or WORK replaces the old without it.' }),
    kind: t.field({ type: Kind, required: true, description: 'What it is.' }),
    place: t.field({ type: PlaceInput, required: true, description: 'Where it is.' }),
  }),
});

builder.objectField(ParticipantType, 'locations', (t) =>
  t.field({
    type: [LocationType],
    description: 'Their saved places, the last saved first. Only they and admins see these.',
    resolve: async ({ id }, _, context) => ((await context.sees(id)) ? locationsOf(context.service.db, id) : []),
  }),
);

mutation('saveLocation', PEOPLE, (t) =>
  t.field({
    type: LocationType,
    description: "Saves a place of one's own, or changes one.",
    args: { input: t.arg({ type: LocationInput, required: true }) },
    resolve: (_, { input }, context) =>
      under('input', async () => saveLocation(context.service, await context.actor(), withoutNulls(input))),
  }),
);

mutation('deleteLocation', PEOPLE, (t) =>
  t.id({
    description: 'Deletes a saved place. Returns its id.',
    args: { id: t.arg.id({ required: true }) },
    resolve: async (_, { id }, context) => deleteLocation(context.service, await context.actor(), id).then(() => id),
  }),
);
