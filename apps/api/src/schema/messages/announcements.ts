import {
  announce,
  type Audience,
  audienceOfDraft,
  audienceOfRecipients,
  currentAnnouncements,
  MAX_ANNOUNCEMENT_CHARACTERS,
} from '@samkjor/service';
import { type Announcement, listingOf } from '@samkjor/store';
import { ADMINS, PEOPLE } from '../../access.ts';
import { builder, mutation, onlyFor, query, withoutNulls } from '../builder.ts';
import { Page, pageArgs } from '../connection.ts';
import { ParticipantConnection, PlanType } from '../refs.ts';

const AudienceType = builder.objectRef<Audience>('Audience').implement({
  description: 'Whom some news reaches, and how. Many are reached both ways.',
  fields: (t) => ({
    people: t.exposeInt('people', { description: 'How many it is for.' }),
    byEmail: t.exposeInt('byEmail', { description: 'How many of them get it by e-mail.' }),
    byPush: t.exposeInt('byPush', { description: 'How many get it by Web Push.' }),
    unreached: t.field({
      type: ParticipantConnection,
      description:
        'Those who get neither, by name. They have no address and no device, or have turned such messages off.',
      args: pageArgs(t.arg),
      resolve: ({ unreached }, args) =>
        new Page(
          listingOf(unreached, ({ name, id }) => `${name ?? '~'} ${id}`),
          args,
        ),
    }),
  }),
});

const RecipientsInput = builder.inputType('Recipients', {
  description: 'Exactly one of these.',
  fields: (t) => ({
    rideId: t.id({ description: 'All in one car.' }),
    employerId: t.id({ description: "All of an employer's people." }),
    date: t.field({ type: 'Date', description: 'All who have a trip on a date.' }),
    participantId: t.id({ description: 'One person.' }),
  }),
});

const AnnouncementType = builder
  .objectRef<Announcement>('Announcement')
  .implement({
    description: 'A message from those who run the scheme.',
    fields: (t) => ({
      id: t.exposeID('id', { description: 'The same for all who get it.' }),
      text: t.exposeString('text', { description: 'Plain text, with line breaks.' }),
      createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was sent.' }),
    }),
  });

builder.objectField(PlanType, 'audience', (t) =>
  t.field({
    type: AudienceType,
    nullable: true,
    description: 'For a draft: those whom publishing it would tell, whose day it changes. For admins.',
    ...onlyFor(ADMINS),
    resolve: (plan, _, { service }) => (plan.state === 'draft' ? audienceOfDraft(service, plan) : null),
  }),
);

query('audience', ADMINS, (t) =>
  t.field({
    type: AudienceType,
    description: 'Whom an announcement would reach.',
    args: { to: t.arg({ type: RecipientsInput, required: true }) },
    resolve: (_, { to }, { service }) => audienceOfRecipients(service, withoutNulls(to)),
  }),
);

mutation('announce', ADMINS, (t) =>
  t.field({
    type: AudienceType,
    description:
      'Sends a text by e-mail and Web Push to those who have not turned the channel off, and shows it in their app.',
    args: {
      to: t.arg({ type: RecipientsInput, required: true }),
      text: t.arg.string({ required: true, description: `At most ${MAX_ANNOUNCEMENT_CHARACTERS} characters.` }),
    },
    resolve: (_, { to, text }, { service, viewer }) => announce(service, viewer, withoutNulls(to), text),
  }),
);

query('myAnnouncements', PEOPLE, (t) =>
  t.field({
    type: [AnnouncementType],
    description: 'Those to oneself from yesterday and today, and those about a coming date. Newest first.',
    resolve: async (_, __, context) => currentAnnouncements(context.service, (await context.self())!.id),
  }),
);
