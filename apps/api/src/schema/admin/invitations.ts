import { invite, MAX_INVITED_AT_ONCE, withdrawInvitation } from '@samkjor/service';
import { type InvitationRow, listInvitations } from '@samkjor/store';
import { ADMINS } from '../../access.ts';
import { builder, mutation, query } from '../builder.ts';
import { connectionOf, Page, pageArgs } from '../connection.ts';

const InvitationType = builder
  .objectRef<InvitationRow>('Invitation')
  .implement({
    description: 'An address that may join. It goes when it does, or after the retention period.',
    fields: (t) => ({
      id: t.exposeID('id', { description: 'To withdraw it by.' }),
      email: t.exposeString('email', { description: 'The address.' }),
      createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was made.' }),
    }),
  });

const InvitationConnection = connectionOf(InvitationType);

query('invitations', ADMINS, (t) =>
  t.field({
    type: InvitationConnection,
    description: 'Those who have been invited and have yet to join, by address.',
    args: pageArgs(t.arg),
    resolve: (_, args, { service }) => new Page(listInvitations(service.db), args),
  }),
);

mutation('invite', ADMINS, (t) =>
  t.int({
    description: 'Lets addresses join, and mails them. Returns how many were neither invited nor participants before.',
    args: { emails: t.arg.stringList({ required: true, description: `At most ${MAX_INVITED_AT_ONCE}.` }) },
    resolve: (_, { emails }, { service, viewer }) => invite(service, viewer, emails),
  }),
);

mutation('withdrawInvitation', ADMINS, (t) =>
  t.id({
    description: 'Withdraws an invitation. Returns its id.',
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, { service, viewer }) => withdrawInvitation(service, viewer, id).then(() => id),
  }),
);
