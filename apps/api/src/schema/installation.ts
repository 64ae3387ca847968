import { type Provider, pushKeys, sendsMail } from '@samkjor/service';
import { ANYONE } from '../access.ts';
import type { Context } from '../context.ts';
import { JoiningPolicy, meaningOfSetting } from './admin/settings.ts';
import { builder, enumOf, query } from './builder.ts';
import { StreetMapType } from './places/street-map.ts';

const ViewerRole = enumOf('ViewerRole', 'Who is asking.', {
  stranger: 'Nobody signed in.',
  participant: 'A person who travels.',
  admin: 'A person with the admin role.',
  system: 'An API key.',
});

interface Client {
  readonly provider: Provider;
  readonly clientId: string;
  readonly scope: string;
}

/** The type has the name that it was released with. */
const ClientType = builder
  .objectRef<Client>('ConsoleSignIn')
  .implement({
    description: 'How the console or the app signs in at one OpenID Connect provider.',
    fields: (t) => ({
      issuer: t.string({ description: 'The issuer.', resolve: ({ provider }) => provider.ISSUER }),
      clientId: t.exposeString('clientId', { description: 'The public client.' }),
      scope: t.exposeString('scope', { description: 'The scopes to ask for.' }),
      resource: t.string({
        nullable: true,
        description: 'To be sent as in RFC 8707.',
        resolve: ({ provider }) => provider.RESOURCE,
      }),
      label: t.string({
        nullable: true,
        description: 'What people call it, such as ID-porten.',
        resolve: ({ provider }) => provider.LABEL ?? (provider.name || null),
      }),
    }),
  });

function clientsOf({ service }: Context, page: 'CONSOLE' | 'APP'): Client[] {
  return service.config.providers.flatMap((provider) => {
    const clientId = provider[`${page}_CLIENT_ID`];
    return clientId ? { provider, clientId, scope: withScope(provider[`${page}_SCOPE`], provider.REQUIRED_SCOPE) } : [];
  });
}

/** Entra ID is asked for `api://…/name`, and puts only `name` in its tokens. */
function withScope(scopes: string, required: string | undefined): string {
  const isAsked = !required || scopes.split(' ').some((scope) => scope === required || scope.endsWith(`/${required}`));
  return isAsked ? scopes : `${scopes} ${required}`;
}

const Installation = builder
  .objectRef<Context>('Installation')
  .implement({
    description: 'What any app may know.',
    fields: (t) => ({
      timeZone: t.string({
        description: 'That of every Date and LocalTime.',
        resolve: ({ service }) => service.config.SAMKJOR_TIME_ZONE,
      }),
      today: t.field({ type: 'Date', description: 'In that zone.', resolve: ({ service }) => service.today }),
      now: t.field({
        type: 'DateTime',
        description: "By the service's clock.",
        resolve: ({ service }) => service.now(),
      }),
      cutOff: t.field({
        type: 'LocalTime',
        description: meaningOfSetting('cutOff'),
        resolve: async (context) => (await context.settings()).cutOff,
      }),
      viewerRole: t.field({
        type: ViewerRole,
        description: 'Who this request comes from.',
        resolve: ({ viewer }) => viewer.role,
      }),
      streetMap: t.field({
        type: StreetMapType,
        nullable: true,
        description: 'Null unless the installation has a map.',
        resolve: ({ service }) => service.map,
      }),
      consoleSignIn: t.field({
        type: ClientType,
        nullable: true,
        description: 'The first of `consoleSignIns`.',
        resolve: (context) => clientsOf(context, 'CONSOLE')[0],
      }),
      consoleSignIns: t.field({
        type: [ClientType],
        description: "The console's identity providers.",
        resolve: (context) => clientsOf(context, 'CONSOLE'),
      }),
      appSignIns: t.field({
        type: [ClientType],
        description: "Those of the commuters' app.",
        resolve: (context) => clientsOf(context, 'APP'),
      }),
      sendsMail: t.boolean({
        description: 'Without mail, nobody can sign in by a code.',
        resolve: ({ service }) => sendsMail(service.config),
      }),
      joining: t.field({
        type: JoiningPolicy,
        description: meaningOfSetting('joining'),
        resolve: async (context) => (await context.settings()).joining,
      }),
      pushKey: t.string({
        description: 'The `applicationServerKey` for Web Push, in base64url.',
        resolve: async ({ service }) => (await pushKeys(service.db)).publicKey,
      }),
    }),
  });

query('installation', ANYONE, (t) =>
  t.field({ type: Installation, description: 'Facts about this installation.', resolve: (_, __, context) => context }),
);
