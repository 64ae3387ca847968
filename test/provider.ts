import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { exportJWK, generateKeyPair } from 'jose';
import Provider, { errors } from 'oidc-provider';

export const RESOURCE = 'https://samkjor.example.org';
export const SCOPE = 'samkjor:use';
export const TOKEN_SECONDS = 3;

/**
 * A real OpenID Connect provider that behaves as ID-porten does: each client gets its own `sub`, and the audience comes from
 * `resource`. Whoever comes is signed in as `person`, whose claims the tokens get. It answers once `serve` is called.
 */
export async function openProvider() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const provider = { url: `http://127.0.0.1:${server.address().port}`, person: {}, issued: [], refreshes: true };
  const keys = [await exportJWK((await generateKeyPair('RS256', { extractable: true })).privateKey)];
  return Object.assign(provider, {
    serve(siteUrl) {
      const oidc = new Provider(provider.url, configuration(provider, siteUrl, keys));
      const handle = oidc.callback();
      oidc.on('grant.success', ({ body, oidc: { params } }) =>
        provider.issued.push({ client: params.client_id, grant: params.grant_type, token: body.access_token }),
      );
      server.on('request', (request, response) =>
        request.url.startsWith('/interaction')
          ? agree(oidc, provider.person, request, response)
          : handle(request, response),
      );
    },
    close: () => new Promise((resolve) => server.close(resolve).closeAllConnections()),
  });
}

function configuration(provider, siteUrl, keys) {
  const client = (id, path) => ({
    client_id: id,
    redirect_uris: [`${siteUrl}${path}signed-in`],
    token_endpoint_auth_method: 'none',
    grant_types: ['authorization_code', 'refresh_token'],
  });
  return {
    clients: [client('console', '/'), client('app', '/app/')],
    jwks: { keys },
    cookies: { keys: ['not a secret'] },
    subjectTypes: ['pairwise'],
    pairwiseIdentifier: (_, id, { clientId }) => createHash('sha256').update(`${clientId} ${id}`).digest('hex'),
    findAccount: ({ oidc }, accountId) =>
      provider.refreshes || !oidc.params.refresh_token ? { accountId, claims: () => ({ sub: accountId }) } : undefined,
    extraTokenClaims: (_, { accountId }) => JSON.parse(accountId),
    issueRefreshToken: () => true,
    clientBasedCORS: () => true,
    ttl: {
      AccessToken: TOKEN_SECONDS,
      IdToken: 600,
      RefreshToken: 3600,
      Grant: 3600,
      Session: 3600,
      Interaction: 3600,
    },
    features: {
      devInteractions: { enabled: false },
      resourceIndicators: {
        getResourceServerInfo(_, resource) {
          if (resource !== RESOURCE) throw new errors.InvalidTarget();
          return { scope: SCOPE, accessTokenFormat: 'jwt' };
        },
      },
    },
  };
}

async function agree(oidc, person, request, response) {
  const { params } = await oidc.interactionDetails(request, response);
  const accountId = JSON.stringify(person);
  const grant = new oidc.Grant({ accountId, clientId: params.client_id });
  grant.addOIDCScope(params.scope);
  grant.addResourceScope(RESOURCE, params.scope);
  await oidc.interactionFinished(request, response, { login: { accountId }, consent: { grantId: await grant.save() } });
}
