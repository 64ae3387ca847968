import { cancelByMail, type Journey, type MailedDay, mailedDay, stopMail } from '@samkjor/service';
import { ANYONE } from '../../access.ts';
import { builder, mutation, query } from '../builder.ts';

const LINK = { required: true, description: 'The fragment of a link in a mail, which stands in for a token.' } as const;

const MailedTrip = builder
  .objectRef<Journey>('MailedTrip')
  .implement({
    description: 'A trip, as far as a link in a mail shows it: with no place and no name.',
    fields: (t) => ({
      id: t.id({ description: 'That of the trip.', resolve: ({ trip }) => trip.id }),
      isTripHome: t.boolean({
        description: 'Whether it has a trip out.',
        resolve: ({ trip }) => trip.outboundId !== null,
      }),
      isCancelled: t.boolean({
        description: 'Whether it has been cancelled.',
        resolve: ({ trip }) => trip.cancelledAt !== null,
      }),
      leaveAt: t.field({
        type: 'DateTime',
        nullable: true,
        description: 'When to leave, if it has a ride.',
        resolve: ({ ride, assignment }) => (assignment ?? ride)?.departure,
      }),
    }),
  });

const MailedDayType = builder
  .objectRef<MailedDay>('MailedDay')
  .implement({
    description: 'The date that a mail was about.',
    fields: (t) => ({
      date: t.expose('date', { type: 'Date', description: 'The date.' }),
      trips: t.expose('journeys', { type: [MailedTrip], description: 'Those that are not over.' }),
      getsMail: t.boolean({
        description: 'Whether the person still gets messages by e-mail.',
        resolve: ({ person }) => person.mailedKinds.length > 0,
      }),
    }),
  });

query('mailedDay', ANYONE, (t) =>
  t.field({
    type: MailedDayType,
    description: 'What a link in a mail is for.',
    args: { link: t.arg.string(LINK) },
    resolve: (_, { link }, { service }) => mailedDay(service, link),
  }),
);

mutation('cancelByMail', ANYONE, (t) =>
  t.field({
    type: MailedDayType,
    description: "Cancels the trips of a link's date.",
    args: { link: t.arg.string(LINK), tripId: t.arg.id({ description: 'Just this one of them.' }) },
    resolve: (_, { link, tripId }, { service }) => cancelByMail(service, link, tripId ?? undefined),
  }),
);

mutation('stopMail', ANYONE, (t) =>
  t.field({
    type: MailedDayType,
    description: "Ends messages by e-mail to a link's person. Their trips stay.",
    args: { link: t.arg.string(LINK) },
    resolve: (_, { link }, { service }) => stopMail(service, link),
  }),
);
