import { exportJWK, generateKeyPair, SignJWT } from 'jose';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { listen, reply } from '../../../test/http.ts';
import { codeIn, linkIn, openPostOffice, REQUEST_CODE, SIGN_IN, signInByMail } from '../../../test/mail.ts';
import { DATE, km, openSite } from '../../../test/site.ts';

const office = await openPostOffice();
const site = await openSite({ env: office.env });
const stranger = site.withToken(undefined);
afterAll(() => site.close().then(office.close));

const MINUTE = 60_000;
const pass = (ms) => (site.clock.now = new Date(site.clock.now.getTime() + ms));
const idOf = async (client) => (await client.ask('{ me { id } }')).id;
const tripsOf = async (client) => (await client.ask('{ myTrips { totalCount } }')).totalCount;
const faultOf = async (client, query, variables) => (await client.refusal(query, variables))?.fault.code;

async function requestFor(email) {
  const requestId = await stranger.ask(REQUEST_CODE, { email });
  const mail = await office.take(email.trim().toLowerCase());
  return { requestId, code: codeIn(mail), secret: linkIn(mail, 'sign-in').split('.').at(-1) };
}

function importPeople(on, rows, sender = 'employer') {
  const { lat, lon } = km(0);
  const lines = rows.map((row) => `${row},passenger,${DATE},08:00,${lat},${lon},${km(9).lat},${lon}`);
  const header =
    'participant,name,email,role,date,latest_arrival,origin_lat,origin_lon,destination_lat,destination_lon';
  return on.admin.ask(
    'mutation ($file: Base64!, $sender: String) { importTrips(file: $file, sender: $sender) { importId created warnings } }',
    { file: Buffer.from([header, ...lines].join('\n')).toString('base64'), sender },
  );
}

describe('a mailed code', () => {
  test('works once, as its link does, and finds the same person however the address is written', async () => {
    const first = await requestFor('once@example.org');
    const token = await stranger.ask(SIGN_IN, { ...first, code: first.code.replace(/..../, '$& ') });
    for (const code of [first.code, first.secret])
      expect(await faultOf(stranger, SIGN_IN, { ...first, code })).toBe('WRONG_CODE');
    const second = await requestFor(' Once@Example.ORG ');
    const replies = await Promise.all([1, 2, 3].map(() => stranger.send(SIGN_IN, { ...second, code: second.secret })));
    const tokens = replies.flatMap(({ data }) => data?.signIn ?? []);
    expect(tokens).toHaveLength(1);
    expect(await idOf(site.withToken(tokens[0]))).toBe(await idOf(site.withToken(token)));
    expect(JSON.stringify(await site.sql('SELECT * FROM sessions, code_requests, messages'))).not.toMatch(
      new RegExp(`${token}|${first.code}|${first.secret}`),
    );
  });

  test('ends after 15 minutes, or five wrong guesses, and opens no other request', async () => {
    const [late, guessed, other] = [
      await requestFor('late@example.org'),
      await requestFor('guessed@example.org'),
      await requestFor('other@example.org'),
    ];
    for (let guess = 0; guess < 5; guess++) await stranger.refusal(SIGN_IN, { ...guessed, code: other.code });
    expect(await faultOf(stranger, SIGN_IN, guessed)).toBe('WRONG_CODE');
    pass(14 * MINUTE);
    expect(await faultOf(stranger, SIGN_IN, other)).toBeUndefined();
    pass(MINUTE + 1);
    expect(await faultOf(stranger, SIGN_IN, late)).toBe('WRONG_CODE');
  });

  test('is sent to one address at most five times an hour', async () => {
    const ask = () => faultOf(stranger, REQUEST_CODE, { email: 'often@example.org' });
    expect((await Promise.all(Array.from({ length: 8 }, ask))).filter(Boolean)).toEqual(
      Array(3).fill('TOO_MANY_CODES'),
    );
    pass(61 * MINUTE);
    expect(await ask()).toBeUndefined();
  });

  test.each(['nobody', 'a@example.org, b@example.org', 'a@example.org\r\nBcc: b@example.org', '<a@example.org>, x'])(
    'is not sent to %j',
    async (email) => expect(await stranger.refusal(REQUEST_CODE, { email })).toMatchObject({ field: 'email' }),
  );

  test('cannot be asked for where no mail is sent', async () => {
    const silent = await openSite();
    onTestFinished(() => silent.close());
    expect(await faultOf(silent.withToken(undefined), REQUEST_CODE, { email: 'a@example.org' })).toBe('NO_MAIL');
    expect(await silent.admin.ask('{ installation { sendsMail } }')).toEqual({ sendsMail: false });
  });
});

test.each([
  ['ANYBODY', ['member', 'imported', 'invited', 'colleague', 'outsider', 'lookalike']],
  ['DOMAINS', ['member', 'imported', 'invited', 'colleague']],
  ['INVITED', ['member', 'imported', 'invited']],
])('with %s, a code goes to %j, and every address gets the same answer', async (joining, welcome) => {
  const domains = { colleague: 'work.example', lookalike: 'not-work.example' };
  const names = ['member', 'imported', 'invited', 'withdrawn', 'colleague', 'outsider', 'lookalike'];
  const address = (name) => `${name}.${joining.toLowerCase()}@${domains[name] ?? 'example.org'}`;
  await signInByMail(site, office, address('member'));
  await importPeople(site, [`${joining},Imported,${address('imported')}`], joining);
  await site.admin.ask('mutation ($emails: [String!]!) { invite(emails: $emails) }', {
    emails: ['invited', 'withdrawn', 'member'].map(address),
  });
  const { nodes } = await site.admin.ask('{ invitations { nodes { id email } } }');
  await site.admin.ask(
    `mutation { withdrawInvitation(id: "${nodes.find(({ email }) => email === address('withdrawn')).id}") }`,
  );
  await site.set({ joining, joiningDomains: ['Work.example'] });
  onTestFinished(() => site.set({ joining: 'ANYBODY' }));
  await site.sent();
  office.mails.length = 0;
  for (const name of names)
    expect(await stranger.send(REQUEST_CODE, { email: address(name) })).toEqual({
      data: { requestSignInCode: expect.stringMatching(/^[\da-f-]{36}$/) },
    });
  await site.sent();
  const told = names.filter((name) => office.to(address(name)).length > 0 && name !== 'withdrawn');
  expect([told, office.to(address('withdrawn')).length > 0]).toEqual([welcome, joining === 'ANYBODY']);
});

describe('an address in a file', () => {
  test('lets its person find their trips, whether they sign in before the import or after', async () => {
    const early = await signInByMail(site, office, 'early@example.org');
    const rows = ['1,Early Bird,Early@example.org', '2,Late Comer,latecomer@example.org'];
    await importPeople(site, rows);
    const late = await signInByMail(site, office, 'latecomer@example.org');
    expect((await importPeople(site, rows)).created).toBe(0);
    expect([await tripsOf(early), await tripsOf(late)]).toEqual([1, 1]);
  });

  test("is left out if several people have it, or it is somebody else's", async () => {
    const owner = await signInByMail(site, office, 'owner@example.org');
    await owner.ask('mutation { updateProfile(input: { name: "Own Name" }) { id } }');
    const rows = ['3,One Person,boss@example.org', '4,Second Body,boss@example.org', '5,Third Party,owner@example.org'];
    const { created, warnings } = await importPeople(site, [...rows, '6,Fourth Row,not an address'], 'careless');
    expect([created, warnings.filter((text) => /e-mail/i.test(text)).length]).toEqual([4, 3]);
    expect([await tripsOf(await signInByMail(site, office, 'boss@example.org')), await tripsOf(owner)]).toEqual([0, 0]);
  });

  test('is not that of whoever had the same row in an earlier file', async () => {
    const send = (email, north) => {
      const row = `1,${email},passenger,${DATE},08:00,${km(north).lat} 10.0,${km(9).lat} 10.0`;
      return site.admin.ask(`mutation ($file: Base64!) { importTrips(file: $file, sender: "survey") { created } }`, {
        file: btoa(`id,email,role,date,latest_arrival,origin,destination\n${row}`),
      });
    };
    await send('first-row@example.org', 0);
    await send('second-row@example.org', 0.5);
    for (const [name, north] of Object.entries({ first: 0, second: 0.5 })) {
      const client = await signInByMail(site, office, `${name}-row@example.org`);
      const { nodes } = await client.ask('{ myTrips(includeCancelled: true) { nodes { origin { lat } } } }');
      expect(nodes).toEqual([{ origin: { lat: expect.closeTo(km(north).lat, 5) } }]);
    }
  });

  test('can be taken back if it is wrong: by undoing, or by an admin once it has been used', async () => {
    const own = await openSite({ env: office.env });
    onTestFinished(() => own.close());
    const { importId } = await importPeople(own, ['1,One Person,unused@example.org']);
    await importPeople(own, ['2,Second Body,wrong@example.org'], 'second');
    await own.plan();
    await own.admin.ask(`mutation { undoImport(id: "${importId}") { kept } }`);
    expect(await own.sql('SELECT email FROM participants WHERE email IS NOT NULL')).toEqual([
      { email: 'wrong@example.org' },
    ]);

    const wrong = await signInByMail(own, office, 'wrong@example.org');
    const correct = () => importPeople(own, ['2,Second Body,right@example.org'], 'second');
    expect((await correct()).warnings).toContainEqual(expect.stringContaining('signed in with another e-mail address'));
    await own.admin.ask(`mutation { removeEmail(participantId: "${await idOf(wrong)}") { id } }`);
    await correct();
    expect(await faultOf(wrong, '{ me { id } }')).toBe('SESSION_ENDED');
    expect(await tripsOf(await signInByMail(own, office, 'right@example.org'))).toBe(1);
  });

  test('brings its trips to somebody who confirms it, unless they have trips too', async () => {
    await importPeople(site, ['7,Idle One,idle@example.org', '8,Busy One,busy@example.org'], 'third');
    const [idle, busy] = [site.as('idle'), site.as('busy')];
    await busy.register('DRIVER', km(0), km(9));
    const confirm = async (client, email, answerer = client) => {
      const requestId = await client.ask(`mutation { requestEmailConfirmation(email: "${email}") }`);
      const input = { requestId, code: codeIn(await office.take(email)) };
      expect(await faultOf(stranger, SIGN_IN, input)).toBe('WRONG_CODE');
      return faultOf(answerer, 'mutation ($input: CodeInput!) { confirmEmail(input: $input) { id } }', { input });
    };
    expect(await confirm(idle, 'idle@example.org', busy)).toBe('WRONG_CODE');
    expect([await confirm(idle, 'idle@example.org'), await tripsOf(idle)]).toEqual([undefined, 1]);
    expect([await confirm(busy, 'busy@example.org'), await tripsOf(busy)]).toEqual(['EMAIL_IN_USE', 1]);
  });

  test('does not bring back somebody who has been erased, until they come by themselves', async () => {
    const rows = ['9,Gone Away,gone@example.org'];
    await importPeople(site, rows, 'fourth');
    const gone = await signInByMail(site, office, 'gone@example.org');
    await gone.ask('mutation { eraseParticipant }');
    expect(await faultOf(gone, '{ me { id } }')).toBe('SESSION_ENDED');
    for (const sender of ['fourth', 'fifth']) await importPeople(site, rows, sender);
    const tables = ['participants', 'code_requests', 'invitations'];
    for (const table of tables) expect(JSON.stringify(await site.sql(`SELECT * FROM ${table}`))).not.toMatch('gone@');
    expect(await tripsOf(await signInByMail(site, office, 'gone@example.org'))).toBe(0);
  });
});

describe('a session', () => {
  const isOpen = async (client) =>
    (await client.http('/graphql?query={me{id}}', { headers: { 'apollo-require-preflight': '1' } })).ok;

  test('is ended alone, or with all the others and the calendar', async () => {
    const sessions = [];
    for (const name of ['many', 'many', 'many', 'bystander'])
      sessions.push(await signInByMail(site, office, `${name}@example.org`));
    const { calendarPath } = await sessions[0].ask('mutation { setCalendar(enabled: true) { calendarPath } }');
    await sessions[0].ask('mutation { signOut }');
    expect(await Promise.all(sessions.map(isOpen))).toEqual([false, true, true, true]);
    await sessions[1].ask('mutation { signOut(everywhere: true) }');
    expect(await Promise.all(sessions.map(isOpen))).toEqual([false, false, false, true]);
    expect((await stranger.http(calendarPath)).status).toBe(404);
  });

  test('lasts for as long as it is used every eight weeks', async () => {
    const session = await signInByMail(site, office, 'weeks@example.org');
    const states = [];
    for (const days of [55, 55, 57]) {
      pass(days * 1440 * MINUTE);
      states.push(await isOpen(session));
    }
    expect(states).toEqual([true, true, false]);
  });
});

describe("a provider's token", async () => {
  const { privateKey, publicKey } = await generateKeyPair('ES256');
  const issuer = await listen(async ({ url }, response) =>
    reply(
      response,
      200,
      url === '/keys'
        ? { keys: [await exportJWK(publicKey)] }
        : { jwks_uri: `${issuer.url}/keys`, token_endpoint: 'https://tokens.example.org/token' },
    ),
  );
  afterAll(() => issuer.close());
  const open = async (env, url) => {
    const opened = await openSite({ url, env: { OIDC_ISSUER: issuer.url, OIDC_AUDIENCE: 'api', ...env } });
    const now = opened.clock.now.getTime() / 1000;
    const as = (claims) =>
      opened.withToken(
        new SignJWT({ iss: issuer.url, aud: 'api', sub: 'somebody', exp: now + 60, ...claims })
          .setProtectedHeader({ alg: 'ES256' })
          .sign(privateKey),
      );
    return { ...opened, as, now };
  };

  test('needs the scope, and may be off by some seconds', async () => {
    const { as, now, close, admin } = await open({ OIDC_REQUIRED_SCOPE: 'use', OIDC_APP_CLIENT_ID: 'app' });
    onTestFinished(close);
    const scope = 'openid use';
    const cases = [{ scope }, { scp: 'use' }, { scope, nbf: now + 20 }, { scope, exp: now - 20 }];
    const refused = [{}, { scope: 'user' }, { scope, nbf: now + 40 }, { scope, exp: now - 40 }];
    const codes = await Promise.all(
      [...cases, ...refused].map(async (claims) => (await as(claims).refusal('{ me { id } }'))?.code),
    );
    expect(codes).toEqual([...cases.map(() => undefined), ...refused.map(() => 'UNAUTHENTICATED')]);
    expect((await admin.http('/app/')).headers.get('content-security-policy')).toMatch(
      /connect-src[^;]* https:\/\/tokens.example.org/,
    );
  });

  test.each([
    ['openid', 'openid use'],
    ['openid api://samkjor/use', 'openid api://samkjor/use'],
  ])('is asked for with the required scope: %s gives %s', async (given, scope) => {
    const { admin, close } = await open({
      OIDC_REQUIRED_SCOPE: 'use',
      OIDC_APP_CLIENT_ID: 'app',
      OIDC_APP_SCOPE: given,
    });
    onTestFinished(close);
    expect(await admin.ask('{ installation { appSignIns { scope } } }')).toEqual({ appSignIns: [{ scope }] });
  });

  test('still finds those who were known by sub, once another claim names people', async () => {
    const before = await open({});
    await before.as({ sub: 'for the old app' }).register('DRIVER', km(0), km(9));
    await before.close();
    const { as, close } = await open({ OIDC_SUBJECT_CLAIM: 'oid' }, before.databaseUrl);
    onTestFinished(close);
    const [inNewApp, inOldApp] = ['for the new app', 'for the old app'].map((sub) => as({ sub, oid: 'one' }));
    expect([await tripsOf(inNewApp), await tripsOf(inOldApp), await tripsOf(inNewApp)]).toEqual([0, 1, 1]);
    expect(await tripsOf(as({ sub: 'another', oid: 'for the old app' }))).toBe(0);
  });

  test('finds imported trips by an address only where the provider vouches for it', async () => {
    const opened = await open({ OIDC_EMAIL_CLAIM: 'email' });
    onTestFinished(opened.close);
    await importPeople(opened, ['1,Some Body,body@example.org']);
    const email = 'body@example.org';
    expect(await tripsOf(opened.as({ sub: 'a', email, email_verified: false }))).toBe(0);
    expect(await tripsOf(opened.as({ sub: 'b', email }))).toBe(1);

    await tripsOf(opened.as({ sub: 'known' }));
    await importPeople(opened, ['2,Later Entry,later@example.org']);
    const session = await opened.as({ sub: 'known', email: 'later@example.org' }).ask('mutation { startSession }');
    expect(await tripsOf(opened.withToken(session))).toBe(1);
  });

  test('lets somebody join by confirming an address, also after they have been erased', async () => {
    const { as, set, close } = await open(office.env);
    onTestFinished(close);
    await set({ joining: 'DOMAINS', joiningDomains: ['work.example'] });
    const person = as({});
    for (let round = 0; round < 2; round++) {
      expect(await faultOf(person, 'mutation { startSession }')).toBe('MAY_NOT_JOIN');
      const requestId = await person.ask('mutation { requestEmailConfirmation(email: "back@work.example") }');
      const input = { requestId, code: codeIn(await office.take('back@work.example')) };
      await person.ask('mutation ($input: CodeInput!) { confirmEmail(input: $input) { id } }', { input });
      expect(await faultOf(person, 'mutation { startSession }')).toBeUndefined();
      await person.ask('mutation { eraseParticipant }');
    }
  });
});
