import { type AdminLogRow, listAdminLog } from '@samkjor/store';
import { ADMINS } from '../../access.ts';
import { builder, query } from '../builder.ts';
import { connectionOf, Page, pageArgs } from '../connection.ts';

const Entry = builder
  .objectRef<AdminLogRow>('AdminLogEntry')
  .implement({
    description: 'A change or an export by an admin or an API key.',
    fields: (t) => ({
      id: t.id({ description: 'Rises with time.', resolve: (entry) => String(entry.id) }),
      createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When.' }),
      actor: t.exposeString('actor', { description: 'The subject of the admin, or "key" and the name of the key.' }),
      action: t.exposeString('action', { description: 'What was done.' }),
      details: t.expose('details', { type: 'JSON', description: 'Ids, dates and counts; never names or addresses.' }),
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
