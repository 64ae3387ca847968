import type { Fault } from '@samkjor/domain';
import { announcementIdOf } from '@samkjor/service';
import {
  type Channel,
  countMessages,
  listMessages,
  type MessageCounts,
  type MessageKind,
  type MessageRow,
  type MessageState,
} from '@samkjor/store';
import { ADMINS } from '../../access.ts';
import { builder, enumOf, query, withoutNulls } from '../builder.ts';
import { connectionOf, Page, pageArgs } from '../connection.ts';
import { FaultType } from '../fault.ts';
import { ParticipantType } from '../refs.ts';

const TROUBLED = 'given up or being tried again, with no later one on the same matter that got through';

const ChannelType = enumOf<Channel>('Channel', 'How a message goes.', {
  email: 'By e-mail.',
  push: 'By Web Push, to one device.',
});

const Matter = enumOf<MessageKind>('MessageMatter', 'What a message is about.', {
  ride: "A date's ride, or that there is none.",
  change: 'A change to it.',
  lost: 'That a ride is lost.',
  reminder: 'That it is soon time to leave.',
  late: 'That somebody in the car is late.',
  'set-off': 'That somebody in the car has set off.',
  announcement: "An admin's own words.",
  code: 'A code to sign in with.',
  invitation: 'An invitation to join.',
  'admin-invitation': 'An invitation to be an admin.',
  test: "An admin's test.",
});

const StateType = enumOf<MessageState>('MessageState', 'How far a message has come.', {
  pending: 'It will be tried, or tried again.',
  sent: 'The mail server or the push service has taken it.',
  failed: 'It was refused for good, or given up after about a day.',
  dropped: 'There was no longer anything to tell.',
});

export const MessageType = builder
  .objectRef<MessageRow>('Message')
  .implement({
    description:
      'One message by one channel. News of a ride is put into words when it is sent, and those are not kept.',
    fields: (t) => ({
      id: t.id({ description: 'Rises with time.', resolve: ({ id }) => String(id) }),
      participant: t.field({
        type: ParticipantType,
        nullable: true,
        description: 'Whom it is for.',
        resolve: ({ participantId }, _, { find }) => find.participant(participantId),
      }),
      channel: t.field({
        type: ChannelType,
        description: 'How it goes.',
        resolve: ({ channel }) => channel as Channel,
      }),
      matter: t.field({ type: Matter, description: 'What it is about.', resolve: ({ kind }) => kind as MessageKind }),
      date: t.expose('date', { type: 'Date', description: 'The date that it is about.' }),
      text: t.string({
        nullable: true,
        description: 'Of an announcement.',
        resolve: async (message, _, { find }) => (await find.announcement(announcementIdOf(message)))?.text,
      }),
      state: t.expose('state', { type: StateType, description: 'How far it has come.' }),
      fault: t.field({
        type: FaultType,
        nullable: true,
        description: 'Why its last attempt failed.',
        resolve: ({ lastFault }) => lastFault as Fault | null,
      }),
      createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was queued.' }),
      sentAt: t.expose('sentAt', { type: 'DateTime', nullable: true, description: 'When it was taken.' }),
    }),
  });

const MessageConnection = connectionOf(MessageType);

const MessageFilter = builder.inputType('MessageFilter', {
  description: 'Each field narrows the list.',
  fields: (t) => ({
    date: t.field({ type: 'Date', description: 'The date that they are about.' }),
    participantId: t.id({ description: 'Whom they are for.' }),
    isTroubled: t.boolean({ description: `Whether they are ${TROUBLED}.` }),
  }),
});

const Counts = builder
  .objectRef<MessageCounts>('MessageCounts')
  .implement({
    description: 'How the messages about one date have fared.',
    fields: (t) => ({
      sent: t.exposeInt('sent', { description: 'Those that have been taken.' }),
      waiting: t.exposeInt('waiting', { description: 'Those that have yet to be tried.' }),
      troubled: t.exposeInt('troubled', { description: `Those that are ${TROUBLED}.` }),
    }),
  });

query('messages', ADMINS, (t) =>
  t.field({
    type: MessageConnection,
    description: 'Those to participants within the retention period, newest first.',
    args: { filter: t.arg({ type: MessageFilter }), ...pageArgs(t.arg) },
    resolve: (_, args, { service }) => new Page(listMessages(service.db, withoutNulls(args.filter ?? {})), args),
  }),
);

query('messageCounts', ADMINS, (t) =>
  t.field({
    type: Counts,
    description: 'Of those to participants about a date.',
    args: { date: t.arg({ type: 'Date', required: true }) },
    resolve: (_, { date }, { service }) => countMessages(service.db, date),
  }),
);
