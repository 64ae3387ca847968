import { ADMIN_SESSION_HOURS, type AdminInvitation, inviteAdmin, type Person, removeAdmin } from '@samkjor/service';
import { type AdminRow, allAdmins } from '@samkjor/store';
import { ADMINS } from '../../access.ts';
import { builder, mutation, query } from '../builder.ts';

const AdminType = builder
  .objectRef<AdminRow>('Admin')
  .implement({
    description:
      'Somebody whom an admin has invited. Admins by a role at an identity provider, or by `samkjor token`, are not among these.',
    fields: (t) => ({
      id: t.exposeID('id', { description: 'To remove them by.' }),
      email: t.exposeString('email', { description: 'The address that they sign in by, and their name in the log.' }),
      invitedAt: t.expose('invitedAt', { type: 'DateTime', description: 'When they were last invited.' }),
      signedInAt: t.expose('signedInAt', {
        type: 'DateTime',
        nullable: true,
        description: 'When they first signed in.',
      }),
    }),
  });

const InvitationType = builder
  .objectRef<AdminInvitation>('AdminInvitation')
  .implement({
    description: 'What inviting an admin has done.',
    fields: (t) => ({
      admin: t.expose('admin', { type: AdminType, description: 'Who.' }),
      token: t.exposeString('token', {
        nullable: true,
        description: `Where the installation sends no mail: a token to hand to them, which lasts ${ADMIN_SESSION_HOURS.handedOver / 24} days.`,
      }),
    }),
  });

query('admins', ADMINS, (t) =>
  t.field({ type: [AdminType], description: 'By address.', resolve: (_, __, { service }) => allAdmins(service.db) }),
);

mutation('inviteAdmin', ADMINS, (t) =>
  t.field({
    type: InvitationType,
    description: "Lets whoever reads an address's mail sign in as an admin, and mails them.",
    args: { email: t.arg.string({ required: true }) },
    resolve: (_, { email }, { service, viewer }) => inviteAdmin(service, viewer as Person, email),
  }),
);

mutation('removeAdmin', ADMINS, (t) =>
  t.id({
    description: 'Signs an invited admin out, for good. Removing oneself is a CONFLICT. Returns their id.',
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, { service, viewer }) => removeAdmin(service, viewer as Person, id).then(() => id),
  }),
);
