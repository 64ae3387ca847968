import { readFileSync } from 'node:fs';
import { schema, schemaText } from '@samkjor/api';
import { getIntrospectionQuery } from 'graphql';
import { auditServer } from 'graphql-http';
import { exportJWK, generateKeyPair, SignJWT, UnsecuredJWT } from 'jose';
import { afterAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { listen, reply } from '../../../test/http.ts';
import { km, openSite } from '../../../test/site.ts';

const keys = [];
const issuer = await listen((request, response) =>
  reply(response, 200, request.url === '/keys' ? { keys } : { jwks_uri: `${issuer.url}/keys` }),
);
const site = await openSite({
  now: Date.now(),
  env: { OIDC_ISSUER: issuer.url, OIDC_AUDIENCE: 'samkjor-api', OIDC_ADMIN_CLAIM: 'realm_access.roles' },
});
afterAll(() => Promise.all([site.close(), issuer.close()]));

test('schema.graphql is the schema (`npm run schema` rewrites it)', () => {
  expect(readFileSync('schema.graphql', 'utf8')).toBe(schemaText());
});

test('every type, field and enum value has a description', () => {
  const types = Object.values(schema.getTypeMap()).filter(({ name }) => !name.startsWith('__'));
  const parts = types.flatMap((type) => [
    type,
    ...Object.values(type.getFields?.() ?? {}),
    ...(type.getValues?.() ?? []),
  ]);
  expect(
    parts.filter(({ description }) => !description || description.startsWith('undefined')).map(({ name }) => name),
  ).toEqual([]);
});

test('the GraphQL over HTTP audit finds no MUST broken', async () => {
  const musts = (await auditServer({ url: `${site.url}/graphql` })).filter(({ name }) => name.startsWith('MUST'));
  expect(musts.length).toBeGreaterThan(10);
  expect(musts.filter(({ status }) => status !== 'ok').map(({ name }) => name)).toEqual([]);
});

describe('limits', () => {
  const person = site.as('p');
  const doubling = Array.from({ length: 40 }, (_, i) => `fragment f${i} on Query { ...f${i + 1} ...f${i + 1} }`).join(
    ' ',
  );

  test.each([
    ['a depth of 13', `{ trip(id: "") ${'{ home '.repeat(11)}{ id }${'}'.repeat(11)} }`],
    ['an alias count of 51', `{ ${Array.from({ length: 51 }, (_, i) => `a${i}: me { id }`).join(' ')} }`],
    [
      'a cost of',
      '{ myTrips(first: 1000) { nodes { ride { assignments { ride { stops { time action place { lat lon label } } } } } } } }',
    ],
    ['a cost of', `{ ...f0 } ${doubling} fragment f40 on Query { me { id } }`],
    ['first: must be at most 1000', '{ myTrips(first: 1001) { totalCount } }'],
    ['after: is not a cursor', '{ myTrips(after: "x") { nodes { id } } }'],
    ['larger than the limit of 100 KB', `{ me { id } } #${'x'.repeat(110_000)}`],
  ])('refuse %s', async (message, query) => {
    expect(await person.refusal(query)).toMatchObject({
      code: 'BAD_USER_INPUT',
      message: expect.stringContaining(message),
    });
  });

  test('let the schema be read', async () => {
    expect((await person.ask(getIntrospectionQuery())).queryType.name).toBe('Query');
  });

  test('count requests for each caller', async () => {
    const strict = await openSite({ env: { SAMKJOR_REQUESTS_PER_MINUTE: '2' } });
    onTestFinished(() => strict.close());
    const codes = [];
    for (const name of ['a', 'a', 'a', 'b']) codes.push((await strict.as(name).refusal('{ me { id } }'))?.code);
    expect(codes).toEqual([undefined, undefined, 'RATE_LIMITED', undefined]);
  });

  test("count a person's coming trips", async () => {
    const rows = Array.from(
      { length: 501 },
      (_, i) =>
        `${i},driver,${new Date(Date.now() + (i + 3) * 86_400_000).toISOString().slice(0, 10)},50,10,51,10,08:00,one`,
    );
    const body = [
      'id,role,date,origin_lat,origin_lon,destination_lat,destination_lon,latest_arrival,participant',
      ...rows,
    ].join('\n');
    expect((await (await site.admin.http('/import/trips', { method: 'POST', body })).json()).faults).toMatchObject([
      { row: 502, problem: expect.stringContaining('limit of 500') },
    ]);
  });
});

test('a refusal has a code and values beside its English text, and a stranger is refused before their input is', async () => {
  const query = '{ publishedPlan(date: "soon") { id } }';
  expect(await site.admin.refusal(query)).toEqual({
    code: 'BAD_USER_INPUT',
    message: 'date: must be a date such as 2027-01-11, not "soon"',
    field: 'date',
    path: ['date'],
    fault: { code: 'INSTEAD', values: { fault: { code: 'MALFORMED_DATE', values: {} }, found: '"soon"' } },
  });
  expect(await site.as('p').refusal(query)).toMatchObject({
    message: 'This is for admins, and API keys with PLANS_READ or PLANS_WRITE.',
    fault: { code: 'ONLY_FOR' },
  });
  expect((await site.withToken(undefined).refusal(query)).fault.code).toBe('NOT_SIGNED_IN');
});

test('an internal error tells the client nothing', async () => {
  await site.sql('ALTER TABLE admin_log RENAME TO hidden');
  onTestFinished(() => site.sql('ALTER TABLE hidden RENAME TO admin_log'));
  expect(await site.admin.refusal('{ adminLog { totalCount } }')).toEqual({
    code: 'INTERNAL_SERVER_ERROR',
    message: 'An internal error occurred.',
    fault: { code: 'INTERNAL_ERROR', values: {} },
  });
});

test('a list is read with fewer SQL statements than it has rows', async () => {
  const busy = await openSite();
  onTestFinished(() => busy.close());
  for (let i = 0; i < 30; i++)
    await busy.as(`p${i}`).register(i % 3 === 0 ? 'DRIVER' : 'PASSENGER', km(i / 10), km(20));
  await busy.plan();
  await busy.stopWorker();
  const query = vi.spyOn(busy.service.database.pool, 'query');
  const { nodes } = await busy.admin.ask(
    '{ assignments(first: 20) { nodes { trip { oneWayOnly leaveAt participant { name commutes { id } } } ride { stops { passenger { firstName } } } } } }',
  );
  // Each field takes one statement for all rows. Whether two fields also share one depends on timing.
  expect(nodes).toHaveLength(20);
  expect(query.mock.calls.length).toBeGreaterThan(5);
  expect(query.mock.calls.length).toBeLessThan(20);
});

describe('signing in', () => {
  async function signer(kid, alg = 'ES256') {
    const { privateKey, publicKey } = await generateKeyPair(alg);
    const sign = (claims = {}) =>
      new SignJWT({ iss: issuer.url, aud: 'samkjor-api', sub: 'oidc', exp: Date.now() / 1000 + 600, ...claims })
        .setProtectedHeader({ alg, kid })
        .sign(privateKey);
    return { sign, publish: async () => keys.push({ ...(await exportJWK(publicKey)), kid }) };
  }
  const roleOf = async (token) => {
    const { data, errors } = await site.withToken(token).send('{ installation { viewerRole } }');
    return data?.installation.viewerRole ?? errors[0].extensions.code;
  };

  test('through OpenID Connect checks key, algorithm, issuer, audience and expiry, and follows a new key', async () => {
    const [known, unknown, odd] = [await signer('a'), await signer('b'), await signer('c', 'ES384')];
    await Promise.all([known.publish(), odd.publish()]);
    expect([
      await roleOf(known.sign()),
      await roleOf(known.sign({ realm_access: { roles: ['admin'] } })),
      await roleOf(known.sign({ role: 'admin' })),
    ]).toEqual(['PARTICIPANT', 'ADMIN', 'PARTICIPANT']);
    const unsigned = new UnsecuredJWT({ iss: issuer.url, aud: 'samkjor-api', sub: 'oidc' }).encode();
    const bad = [
      unknown.sign(),
      odd.sign(),
      unsigned,
      'nonsense',
      ...[{ iss: 'other' }, { iss: 'samkjor' }, { aud: 'other' }, { exp: 1 }, { exp: undefined }].map(known.sign),
    ];
    expect(new Set(await Promise.all(bad.map(roleOf)))).toEqual(new Set(['UNAUTHENTICATED']));
    await unknown.publish();
    await expect.poll(() => roleOf(unknown.sign())).toBe('PARTICIPANT');
  });

  test('with a key works until it is revoked, and only its hash is stored', async () => {
    const { apiKey, secret } = await site.admin.ask(
      'mutation { createApiKey(name: "maps", scopes: [STATISTICS_READ]) { apiKey { id } secret } }',
    );
    expect([await roleOf(secret), JSON.stringify(await site.sql('SELECT * FROM api_keys')).includes(secret)]).toEqual([
      'SYSTEM',
      false,
    ]);
    await site.admin.ask(`mutation { revokeApiKey(id: "${apiKey.id}") { id } }`);
    expect(await roleOf(secret)).toBe('UNAUTHENTICATED');
    expect((await site.admin.ask('{ adminLog(first: 2) { nodes { actor action } } }')).nodes).toEqual(
      ['revokeApiKey', 'createApiKey'].map((action) => ({ actor: 'admin', action })),
    );
  });

  test('with a token that expires ends an open subscription', async () => {
    const seen = await site
      .as('brief', 'participant', new Date(Date.now() + 2000))
      .subscribe('subscription { myRideChanged { id } }');
    await expect
      .poll(() => seen.errors.map(({ code, reason }) => [code, reason]))
      .toEqual([[4403, 'The token has expired.']]);
  });
});
