import { createApiKey, revokeApiKey, type Scope } from '@samkjor/service';
import { type ApiKeyRow, listApiKeys } from '@samkjor/store';
import { ADMINS } from '../../access.ts';
import { builder, enumOf, mutation, query } from '../builder.ts';
import { connectionOf, Page, pageArgs } from '../connection.ts';

const ApiScope = enumOf<Scope>('ApiScope', 'What an API key may do.', {
  TRIPS_READ: "Read everybody's trips, rides and profiles.",
  TRIPS_WRITE: "Register, change, cancel and import trips, commutes and profiles on people's behalf.",
  PLANS_READ: 'Read plans with their rides, and export their problems.',
  PLANS_WRITE: 'Plan, publish and cancel.',
  HISTORY_READ: 'List and export history, and read statistics in full.',
  STATISTICS_READ: 'Read statistics, with small groups withheld.',
  MEETING_POINTS_WRITE: 'Create, change, retire and import meeting points.',
});

const ApiKey = builder
  .objectRef<ApiKeyRow>('ApiKey')
  .implement({
    description: "Another system's access.",
    fields: (t) => ({
      id: t.exposeID('id', { description: 'Not the secret.' }),
      name: t.exposeString('name', {
        description:
          'Stands in the admin log, and is the sender of its imports. A new key of the same name goes on with those.',
      }),
      scopes: t.field({ type: [ApiScope], description: 'What it may do.', resolve: (key) => key.scopes as Scope[] }),
      createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was made.' }),
      revokedAt: t.expose('revokedAt', { type: 'DateTime', nullable: true, description: 'When it stopped working.' }),
    }),
  });

const NewApiKey = builder
  .objectRef<{ apiKey: ApiKeyRow; secret: string }>('NewApiKey')
  .implement({
    description: 'A key that has just been made.',
    fields: (t) => ({
      apiKey: t.expose('apiKey', { type: ApiKey, description: 'The key.' }),
      secret: t.exposeString('secret', {
        description: 'To send as a bearer token. Only its hash is kept, so it is shown this once.',
      }),
    }),
  });

const ApiKeyConnection = connectionOf(ApiKey);

query('apiKeys', ADMINS, (t) =>
  t.field({
    type: ApiKeyConnection,
    description: 'All keys, by name.',
    args: pageArgs(t.arg),
    resolve: (_, args, { service }) => new Page(listApiKeys(service.db), args),
  }),
);

mutation('createApiKey', ADMINS, (t) =>
  t.field({
    type: NewApiKey,
    description: 'Makes a key.',
    args: { name: t.arg.string({ required: true }), scopes: t.arg({ type: [ApiScope], required: true }) },
    resolve: (_, { name, scopes }, { service, viewer }) => createApiKey(service, viewer, name, scopes),
  }),
);

mutation('revokeApiKey', ADMINS, (t) =>
  t.field({
    type: ApiKey,
    description: 'Stops a key for good.',
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, { service, viewer }) => revokeApiKey(service, viewer, id),
  }),
);
