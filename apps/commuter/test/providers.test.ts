import { decodeJwt } from 'jose';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { executablePath, expectAccessiblePage, launch } from '../../../test/browser.ts';
import { codeIn, openPostOffice } from '../../../test/mail.ts';
import { openProvider, RESOURCE, SCOPE, TOKEN_SECONDS } from '../../../test/provider.ts';
import { km, openSite } from '../../../test/site.ts';
import { openPhone } from './phone.ts';

const PID = '00000012345';

describe.runIf(executablePath)('signing in at real providers', () => {
  let [residents, staff, office, site, browser, desk] = [];
  const troubles = [];
  const open = (options) => openPhone(browser, [site.url, residents.url, staff.url], troubles, options);
  /** The service's clock stands still, so a token ends only when this moves it on. */
  const letTokensEnd = async ({ issued }) => {
    const { exp } = decodeJwt(issued.at(-1).token);
    await vi.waitUntil(() => Date.now() > 1000 * exp, { timeout: 180_000 });
    site.clock.now = new Date();
  };

  beforeAll(async () => {
    [residents, staff, office] = [await openProvider(), await openProvider(), await openPostOffice()];
    const variables = (name, { url }, more) =>
      Object.entries({ ISSUER: url, AUDIENCE: RESOURCE, RESOURCE, REQUIRED_SCOPE: SCOPE, ...more }).map(
        ([key, value]) => [`OIDC_${name}_${key}`, value],
      );
    const clients = { CONSOLE_CLIENT_ID: 'console', APP_CLIENT_ID: 'app' };
    const env = Object.fromEntries([
      ...variables('RESIDENTS', residents, { ...clients, SUBJECT_CLAIM: 'pid', LABEL: 'Resident ID' }),
      ...variables('STAFF', staff, { ...clients, SUBJECT_CLAIM: 'oid', GRANTS: 'participant,admin' }),
    ]);
    site = await openSite({
      now: Date.now(),
      env: { ...env, ...office.env, OIDC_PROVIDERS: 'residents,staff', OIDC_CLOCK_SKEW_SECONDS: '0' },
    });
    for (const provider of [residents, staff]) provider.serve(site.url);
    browser = await launch();
    desk = await open({ isMobile: false, viewport: { width: 1200, height: 900 } });
  });
  afterAll(() => browser.close().then(() => Promise.all([site, office, residents, staff].map((each) => each.close()))));

  test('two clients get different subs, and are one person', async () => {
    staff.person = { oid: 'officer', roles: ['admin'] };
    await desk.page.goto(`${site.url}/settings?section=commuters`);
    await desk.tap('Sign in with staff');
    await desk.sees('Who may join');
    const phone = await open();
    await phone.page.goto(`${site.url}/app/`);
    await phone.tap('Sign in with staff');
    await phone.sees('Has your employer entered you?');
    await expectAccessiblePage(phone.page);
    const [ofConsole, ofApp] = staff.issued.map(({ token }) => decodeJwt(token));
    expect([ofConsole.client_id, ofApp.client_id, ofApp.exp - ofApp.iat]).toEqual(['console', 'app', TOKEN_SECONDS]);
    expect(ofConsole.sub).not.toBe(ofApp.sub);
    const session = site.withToken(await phone.page.evaluate("localStorage.getItem('samkjor-token')"));
    const me = await session.ask('{ me { id subject } }');
    expect(await site.withToken(staff.issued[0].token).ask('{ me { id subject } }')).toEqual(me);
    expect([me.subject, (await session.refusal('{ settings { cutOff } }')).code]).toEqual([
      'staff:officer',
      'FORBIDDEN',
    ]);

    await letTokensEnd(staff);
    await phone.page.reload();
    await phone.sees('Your commute');
    await phone.context.close();
  });

  test('the console renews its token quietly and once, and a form that was open is saved', async () => {
    await desk.page.getByLabel('Some e-mail domains').check();
    await desk.field('E-mail domains').fill('Example.org, example.com');
    await desk.tap('Save');
    await desk.sees('Saved.');
    expect(staff.issued.filter(({ grant }) => grant === 'refresh_token')).toHaveLength(1);
    expect((await site.admin.ask('{ settings { joiningDomains } }')).joiningDomains).toEqual([
      'example.org',
      'example.com',
    ]);
  });

  test('where it cannot be renewed, signing in again in a pop-up loses nothing', async () => {
    staff.refreshes = false;
    await desk.field('E-mail addresses').fill('first@example.net\nsecond');
    await desk.tap('Invite');
    await desk.sees('“second”: Must be an e-mail address');
    await desk.field('E-mail addresses').fill('first@example.net\nsecond@example.net');
    await letTokensEnd(staff);
    await desk.tap('Invite');
    await desk.sees('what you have typed here is kept');
    await expectAccessiblePage(desk.page);
    await desk.tap('Sign in again');
    await desk.sees('2 people are invited.');
    await office.take('second@example.net', /invitert/);
    await expectAccessiblePage(desk.page);
  });

  test('a resident shows an address where joining goes by it, while the token ends, and their number is never stored', async () => {
    residents.person = { pid: PID, roles: ['admin'] };
    const { page, tap, field, sees } = await open();
    await page.goto(`${site.url}/app/`);
    await tap('Sign in with Resident ID');
    await sees('Joining needs an e-mail address');
    await expectAccessiblePage(page);
    await field('E-mail address').fill('resident@example.org');
    await tap('Send me a code');
    await field('Code').fill(codeIn(await office.take('resident@example.org')));
    await letTokensEnd(residents);
    await tap('Confirm the address');
    await sees('Signed in as resident@example.org');
    expect(await page.evaluate('JSON.stringify([localStorage, sessionStorage])')).not.toMatch('refresh_token');

    const input = { role: 'DRIVER', origin: km(0), destination: km(9), latestArrival: '08:00' };
    await site.admin.ask(
      `mutation ($input: TripInput!) { registerTrip(input: $input, onBehalfOf: "residents:${PID}") { id } }`,
      { input: { ...input, date: new Date(Date.now() + 5 * 86_400_000).toISOString().slice(0, 10) } },
    );
    await page.goto(`${site.url}/app/`);
    await sees('Arrive by 08:00');
    for (const table of ['participants', 'aliases', 'admin_log', 'code_requests'])
      expect(JSON.stringify(await site.sql(`SELECT * FROM ${table}`))).not.toContain(PID);
  });

  test('a provider that may not grant it makes nobody an admin', async () => {
    const other = await open({ isMobile: false });
    await other.page.goto(site.url);
    await other.tap('Sign in with Resident ID');
    await other.sees('You are signed in, but not as an admin.');
    expect(troubles).toEqual([]);
  });
});
