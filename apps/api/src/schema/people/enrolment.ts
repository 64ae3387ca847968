import { createParticipant, findPeople, MAX_PEOPLE_FOUND, under, updateParticipant } from '@samkjor/service';
import { ADMINS, staff } from '../../access.ts';
import { builder, mutation, query } from '../builder.ts';
import { ParticipantType } from '../refs.ts';
import { profileFields } from './participant.ts';

const FOUND_BY_DEFAULT = 10;

const ParticipantInput = builder.inputType('ParticipantInput', {
  description: 'As ProfileInput, with what only an admin can set.',
  fields: (t) => ({
    ...profileFields(t),
    email: t.string({
      description: 'Whoever reads its mail can sign in as them. Taking one away signs them out everywhere.',
    }),
    employerId: t.id({ description: 'Their employer.' }),
  }),
});

query('findPeople', staff('TRIPS_READ'), (t) =>
  t.field({
    type: [ParticipantType],
    description:
      'Search as you type, best first: by parts of a name in any order, part of an e-mail address, or part of a phone number or an employee number however it is spaced.',
    args: {
      text: t.arg.string({ required: true }),
      first: t.arg.int({ defaultValue: FOUND_BY_DEFAULT, description: `At most ${MAX_PEOPLE_FOUND}.` }),
    },
    resolve: (_, { text, first }, { service }) => findPeople(service, text, first ?? FOUND_BY_DEFAULT),
  }),
);

mutation('createParticipant', ADMINS, (t) =>
  t.field({
    type: ParticipantType,
    description: 'Enters somebody who has neither the app nor a row in a file. They need a name.',
    args: { input: t.arg({ type: ParticipantInput, required: true }) },
    resolve: (_, { input }, { service, viewer }) => under('input', () => createParticipant(service, viewer, input)),
  }),
);

mutation('updateParticipant', ADMINS, (t) =>
  t.field({
    type: ParticipantType,
    description: "Changes somebody's profile, address or employer.",
    args: { id: t.arg.id({ required: true }), input: t.arg({ type: ParticipantInput, required: true }) },
    resolve: (_, { id, input }, context) =>
      under('input', async () => updateParticipant(context.service, await context.actor(), id, input)),
  }),
);
