import { type AdminLogRow, listAdminLog } from '@samkjor/store';
import { ADMINS } from '../../access.ts';
import { builder, query } from '../builder.ts';
import { connectionOf, Page, pageArgs } from '../connection.ts';
import { ParticipantType } from '../refs.ts';

const Entry = builder
  .objectRef<AdminLogRow>('AdminLogEntry')
  .implement({
    description: 'A change or an export by an admin or an API key.',
    fields: (t) => ({
      id: t.id({ description: 'Rises with time.', resolve: (entry) => String(entry.id) }),
      createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When.' }),
      actor: t.exposeString('actor', { description: 'The subject of the admin, or "key" and the name of the key.' }),
      action: t.exposeString('action', { description: 'What was done.' }),
      details: t.expose('details', {
        type: 'JSON',
        description: 'Ids, dates and counts; never a commuter’s name or address.',
      }),
      participant: t.field({
        type: ParticipantType,
        nullable: true,
        description: 'Whose profile, trip or commute it was about.',
        resolve: async (entry, _, { find }) => (await find.logSubject(entry)).participant,
      }),
      name: t.string({
        nullable: true,
        description: 'That of the meeting point, employer or workplace that it was about, as it is now.',
        resolve: async (entry, _, { find }) => (await find.logSubject(entry)).name,
      }),
    }),
  });

const EntryConnection = connectionOf(Entry);

query('adminLog', ADMINS, (t) =>
  t.field({
    type: EntryConnection,
    description: 'The log, newest first.',
    args: pageArgs(t.arg),
    resolve: (_, args, { service }) => new Page(listAdminLog(service.db), args),
  }),
);
