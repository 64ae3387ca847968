import type { ArgBuilder, ArgumentRef, InputFieldMap } from '@pothos/core';
import { fault, InputError } from '@samkjor/domain';
import {
  type Actor,
  can,
  eraseParticipant,
  found,
  logChange,
  participantOnBehalf,
  personalData,
  Refusal,
  under,
  updateProfile,
} from '@samkjor/service';
import { listParticipants, type MessageChoice, type ParticipantRow } from '@samkjor/store';
import { ownerOr, PEOPLE, SIGNED_IN, staff } from '../../access.ts';
import type { Context } from '../../context.ts';
import { builder, enumOf, mutation, query, type Types } from '../builder.ts';
import { Page, pageArgs } from '../connection.ts';
import { CommuteType, ParticipantConnection, ParticipantType } from '../refs.ts';

type Text = 'subject' | 'phone' | 'email' | 'carDescription' | 'language';
const personal = (field: Text) => async (person: ParticipantRow, _: unknown, context: Context) =>
  (await context.sees(person.id, 'TRIPS_READ')) ? person[field] : null;

const MessageKind = enumOf<MessageChoice>('MessageKind', 'What somebody can choose to be told of.', {
  ride: "A date's ride, or that there is none, when it is first planned.",
  change: 'A change to it, or that somebody in the car is late.',
  lost: 'That a ride is lost.',
  reminder: 'That it is soon time to leave, or that somebody in the car has set off.',
});
const MESSAGES = {
  language: "That of their messages: nb, nn or en. Without one they get the installation's.",
  mailedKinds: 'What they are told by e-mail.',
  pushedKinds: 'What they are told by Web Push.',
};
const chosen =
  (field: 'mailedKinds' | 'pushedKinds') => async (person: ParticipantRow, _: unknown, context: Context) =>
    (await context.sees(person.id, 'TRIPS_READ')) ? (person[field] as MessageChoice[]) : [];

ParticipantType.implement({
  description:
    'A person who travels. Others in the same car see a Companion instead. API keys need TRIPS_READ for more than the id and the name.',
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Stays after erasure, when nothing else does.' }),
    name: t.exposeString('name', { description: 'The full name.', nullable: true }),
    subject: t.string({
      description: "Their id at the sign-in service, or the sender's id for them if they were imported.",
      nullable: true,
      resolve: personal('subject'),
    }),
    phone: t.string({ description: 'The phone number.', nullable: true, resolve: personal('phone') }),
    email: t.string({
      description: 'The address that they have confirmed, or that a file has given.',
      nullable: true,
      resolve: personal('email'),
    }),
    language: t.string({ description: MESSAGES.language, nullable: true, resolve: personal('language') }),
    mailedKinds: t.field({ type: [MessageKind], description: MESSAGES.mailedKinds, resolve: chosen('mailedKinds') }),
    pushedKinds: t.field({ type: [MessageKind], description: MESSAGES.pushedKinds, resolve: chosen('pushedKinds') }),
    carDescription: t.string({
      description: 'How passengers recognise the car.',
      nullable: true,
      resolve: personal('carDescription'),
    }),
    sharesPhone: t.exposeBoolean('sharesPhone', {
      description: 'Whether others in the same car see the phone number.',
    }),
    listsRides: t.exposeBoolean('listsRides', {
      description: 'Whether their rides with a free seat are in the public GTFS feed.',
    }),
    hasApp: t.boolean({
      description: 'Whether they have ever signed in to the app. A file then no longer changes their profile.',
      resolve: (person) => person.joinedAt !== null,
    }),
    isErased: t.boolean({
      description: 'Whether they have been erased.',
      resolve: (person) => person.erasedAt !== null,
    }),
    commutes: t.field({
      type: [CommuteType],
      description: 'Their commutes that have neither ended nor been cancelled.',
      resolve: async ({ id }, _, context) => {
        const commutes = (await context.sees(id, 'TRIPS_READ')) ? await context.find.commutesOf(id) : [];
        return commutes.filter(
          ({ cancelledAt, lastDate }) => !cancelledAt && (!lastDate || lastDate >= context.service.today),
        );
      },
    }),
  }),
});

export function profileFields(t: PothosSchemaTypes.InputFieldBuilder<Types, 'InputObject'>): InputFieldMap {
  return {
    name: t.string({ description: 'The full name. Others in the same car see its first word.' }),
    phone: t.string({ description: 'The phone number.' }),
    carDescription: t.string({ description: 'How passengers recognise the car.' }),
    sharesPhone: t.boolean({ description: 'Consent to show the phone number to others in the same car.' }),
    listsRides: t.boolean({
      description: 'Consent to list rides with a free seat in the public GTFS feed, by meeting point.',
    }),
    language: t.string({ description: MESSAGES.language }),
    mailedKinds: t.field({ type: [MessageKind], description: MESSAGES.mailedKinds }),
    pushedKinds: t.field({ type: [MessageKind], description: MESSAGES.pushedKinds }),
  };
}

const ProfileInput = builder.inputType('ProfileInput', {
  description: 'What is left out stays as it is, and null clears a field.',
  fields: profileFields,
});

const ON_BEHALF = {
  description:
    'For admins and API keys: the subject that the person signs in with. An unknown one becomes a new participant, and one who has been erased is a CONFLICT.',
};

interface Behalf {
  readonly onBehalfOf?: string | null;
  readonly participantId?: string | null;
}

/** The two ways to name somebody else. */
export function behalfArgs(
  arg: ArgBuilder<Types>,
): Record<keyof Behalf, ArgumentRef<Types, string | null | undefined>> {
  return {
    onBehalfOf: arg.string(ON_BEHALF),
    participantId: arg.id({ description: "For admins and API keys: the person's id, in place of `onBehalfOf`." }),
  };
}

/** Who makes a change, and the participant whom it is for: the viewer, or somebody else for whoever may act on people's behalf. */
export async function participantToChange(
  context: Context,
  { onBehalfOf, participantId }: Behalf,
): Promise<[Actor, string]> {
  const actor = await context.actor();
  if (onBehalfOf != null || participantId != null) {
    if (!can(context.viewer, 'TRIPS_WRITE'))
      throw new Refusal('FORBIDDEN', fault('ON_BEHALF_ONLY_FOR', { who: staff('TRIPS_WRITE').who }));
    if (onBehalfOf == null) return [actor, found(await context.find.participant(participantId), 'participant').id];
    if (participantId != null) throw new InputError(fault('TWO_WAYS_TO_NAME'), ['participantId']);
    return [actor, await participantOnBehalf(context.service, onBehalfOf)];
  }
  if (!actor.participantId) throw new InputError(fault('KEY_ACTS_FOR_NOBODY'), ['onBehalfOf']);
  return [actor, actor.participantId];
}

/** The viewer's own id, or any for an admin. */
export async function ownOrAny(context: Context, id: string | null | undefined): Promise<string> {
  const wanted = id ?? (await context.self())!.id;
  return found((await context.sees(wanted)) ? wanted : undefined, 'participant');
}

query('me', SIGNED_IN, (t) =>
  t.field({
    type: ParticipantType,
    nullable: true,
    description: 'The person who is asking. Null for an API key.',
    resolve: (_, __, context) => context.self(),
  }),
);

query('participant', staff('TRIPS_READ'), (t) =>
  t.field({
    type: ParticipantType,
    nullable: true,
    description: 'One participant.',
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, context) => context.find.participant(id),
  }),
);

query('participants', staff('TRIPS_READ'), (t) =>
  t.field({
    type: ParticipantConnection,
    description: 'Those who have not been erased.',
    args: {
      search: t.arg.string({ description: 'Part of a name, or a whole subject, phone number, e-mail address or id.' }),
      ...pageArgs(t.arg),
    },
    resolve: (_, args, { service }) => new Page(listParticipants(service.db, args.search?.trim()), args),
  }),
);

query('personalData', PEOPLE, (t) =>
  t.field({
    type: 'JSON',
    description: 'All that is kept about one person, for them to take away.',
    args: { participantId: t.arg.id({ description: 'For admins. By default, the person who is asking.' }) },
    resolve: async (_, { participantId }, context) => {
      const id = await ownOrAny(context, participantId);
      const self = (await context.self())!;
      const data = await personalData(context.service, id, participantId ? undefined : self, self.id);
      await logChange(context.service.db, context.viewer, 'exportPersonalData', { id });
      return data;
    },
  }),
);

mutation('updateProfile', ownerOr('TRIPS_WRITE'), (t) =>
  t.field({
    type: ParticipantType,
    description: 'Changes a profile.',
    args: { input: t.arg({ type: ProfileInput, required: true }), ...behalfArgs(t.arg) },
    resolve: async (_, { input, ...behalf }, context) => {
      const [actor, id] = await participantToChange(context, behalf);
      return under('input', () => updateProfile(context.service, actor, id, input));
    },
  }),
);

mutation('eraseParticipant', PEOPLE, (t) =>
  t.id({
    description: "Cancels a person's coming trips and makes their past ones anonymous, for good. Returns their id.",
    args: { id: t.arg.id({ description: 'For admins. By default, the person who is asking.' }) },
    resolve: async (_, args, context) => {
      const id = await ownOrAny(context, args.id);
      const self = (await context.self())!;
      if (id !== self.id || !self.erasedAt) await eraseParticipant(context.service, await context.actor(), id);
      return id;
    },
  }),
);
