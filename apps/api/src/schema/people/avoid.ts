import { avoid, avoidedPeople, firstNameOf } from '@samkjor/service';
import type { ParticipantRow } from '@samkjor/store';
import { PEOPLE } from '../../access.ts';
import { builder, mutation } from '../builder.ts';
import { ParticipantType } from '../refs.ts';
import { idForViewer } from './companion.ts';
import { ownOrAny } from './participant.ts';

const AvoidedType = builder
  .objectRef<ParticipantRow>('AvoidedPerson')
  .implement({
    description: 'Somebody with whom one never shares a car.',
    fields: (t) => ({
      id: t.id({ description: 'As they had it as a Companion.', resolve: idForViewer }),
      firstName: t.string({ description: 'Their first name.', nullable: true, resolve: firstNameOf }),
    }),
  });

builder.objectField(ParticipantType, 'avoids', (t) =>
  t.field({
    type: [AvoidedType],
    description: 'Whom they avoid. Only they and admins see this, and nobody sees themselves in it.',
    resolve: async ({ id }, _, context) =>
      (await context.sees(id)) ? avoidedPeople(context.service.db, id, (await context.self())?.id) : [],
  }),
);

mutation('avoid', PEOPLE, (t) =>
  t.field({
    type: ParticipantType,
    description:
      'Keeps somebody whom one has been matched with out of the same car, in published plans too, or with `avoided: false` ends that. They are not told. Returns the one who avoids.',
    args: {
      companionId: t.arg.id({ required: true, description: 'The id of a Companion. Admins may name any participant.' }),
      participantId: t.arg.id({ description: 'For admins: who avoids them. By default, the person who is asking.' }),
      avoided: t.arg.boolean({ defaultValue: true }),
    },
    resolve: async (_, { companionId, participantId, avoided }, context) => {
      const request = {
        participantId: await ownOrAny(context, participantId),
        companionId,
        isAvoided: avoided ?? true,
      };
      return avoid(context.service, await context.actor(), request);
    },
  }),
);
