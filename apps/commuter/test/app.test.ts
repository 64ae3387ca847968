import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { executablePath, launch } from '../../../test/browser.ts';
import { scratchFolder } from '../../../test/files.ts';
import { codeIn, linkIn, openPostOffice } from '../../../test/mail.ts';
import { openPushService } from '../../../test/push.ts';
import { DATE, openSite } from '../../../test/site.ts';
import { at, openTinyMap } from '../../../test/tiny-map.ts';
import { openPhone } from './phone.ts';

const folder = scratchFolder();
const NASTY = '<img/src=x/onerror=alert(1)>';
const [DRIVER, PASSENGER] = ['driver@example.org', 'passenger@example.org'];

/** Chromium subscribes only at its maker's push service, so the page is given one at the test's own. */
function subscribeAt({ endpoint, ...keys }) {
  const made = {
    endpoint,
    toJSON: () => ({ endpoint, keys }),
    unsubscribe: async () => sessionStorage.removeItem('push'),
  };
  Notification.requestPermission = async () => 'granted';
  PushManager.prototype.subscribe = async () => (sessionStorage.setItem('push', 'on'), made);
  PushManager.prototype.getSubscription = async () => (sessionStorage.getItem('push') ? made : null);
}

describe.runIf(executablePath)("the commuters' app, through two newcomers' first days", () => {
  let [office, push, device, site, browser, driver, passenger] = [];
  const troubles = [];
  const phone = (options) => openPhone(browser, [site.url], troubles, options);
  const setClock = async (instant) => {
    site.clock.now = new Date(instant);
    for (const { page } of [driver, passenger]) await page.goto(`${site.url}/app/`);
  };
  const choose = async ({ field, tap }, label, typed, place) => {
    await field(label).fill(typed);
    await tap(place);
  };

  beforeAll(async () => {
    office = await openPostOffice();
    push = await openPushService();
    const env = { ...office.env, SAMKJOR_ALLOW_PRIVATE_PUSH: 'true' };
    site = await openSite({ now: '2027-01-10T11:00:00Z', env, region: await openTinyMap(folder) });
    await site.admin.ask('mutation { importMapMeetingPoints { created } }');
    browser = await launch();
    driver = await phone({ userAgent: 'Mozilla/5.0 (Linux; Android 15) Chrome/140 Mobile' });
    passenger = await phone();
  });
  afterAll(() => browser.close().then(() => site.close().then(office.close).then(push.close)));

  test('a driver signs in by a code, even if the phone closes the app meanwhile, and joins by search', async () => {
    const { page, field, tap, sees } = driver;
    const response = await page.goto(`${site.url}/app`);
    expect(response.headers()['content-security-policy']).not.toMatch('unsafe');
    await field('E-mail address').fill(DRIVER);
    await tap('Send me a code');
    await field('Code').fill('00000000');
    await tap('Sign in');
    await sees('The code is wrong, used or too old');
    await page.reload();
    await field('Code').fill(codeIn(await office.take(DRIVER)));
    await tap('Sign in');
    await choose(driver, 'Home', 'storgata 2 vest', 'Storgata 2, 1111 Vestvik');
    await field('Work').fill('verft');
    await page.getByRole('button', { name: 'Verftet AS' }).click();
    await sees('Only a few go this way');
    await page.getByLabel('Drive', { exact: true }).check();
    await field('Name').fill(`${NASTY} Driver`);
    await field('Your car (optional)').fill('<b>red</b> van');
    await field('Phone (optional)').fill('call me');
    await tap('Join');
    await sees('The number must be a phone number');
    await field('Phone (optional)').fill('+47 400 00 000');
    await tap('Join');
    await sees('Not planned yet');
    expect(await driver.text()).toMatch(/^Tomorrow[^]*Rides are planned at \d\d:\d\d the day before/);
  });

  test('a passenger signs in by the link, which opening does not use up, and joins with a pin', async () => {
    const { page, field, tap, sees } = passenger;
    await page.goto(`${site.url}/app/`);
    await field('E-mail address').fill(PASSENGER);
    await tap('Send me a code');
    await page.goto(linkIn(await office.take(PASSENGER), 'sign-in'));
    await sees('only if you asked for this link');
    await page.reload();
    await tap('Sign in');
    await field('Home').fill('storgata 1 vest');
    await page.getByRole('button', { name: 'Storgata 1, 1111 Vestvik' }).waitFor();
    await tap('Home: put a pin on the map');
    await page.locator('[data-drawn] canvas').click();
    await tap('Use this place');
    await expect.poll(() => field('Home').inputValue()).toBe('Storgata 1, 1111 Vestvik');
    await field('Work').fill('verft');
    await page.getByRole('button', { name: 'Verftet AS' }).click();
    await page.getByLabel('Ride', { exact: true }).check();
    await page.getByText('Where you are picked up').click();
    await page.getByLabel('At my door is fine').uncheck();
    await field('Name').fill('Second Passenger');
    await tap('Join');
    await sees('You have joined');
  });

  test('both are matched, and told on their open screens and by mail, where markup stays text', async () => {
    expect((await site.plan()).served).toBe(2);
    await passenger.sees('The way home · you ride');
    await driver.sees('The way home · you drive');
    const seen = await passenger.text();
    const [, leave, pickup] = /Leave at (07:\d\d)\s+1\s+(07:\d\d) Torget/.exec(seen);
    expect(seen).toContain(`${NASTY} picks you up. The car: <b>red</b> van.`);
    expect(seen).toMatch(/Your suggested share of the cost: NOK\s\d+\./);
    expect(await passenger.link(`Call ${NASTY}`).getAttribute('href')).toBe('tel:+4740000000');
    await passenger.page.locator('[data-drawn] .pin').waitFor();

    expect(await driver.text()).toMatch(new RegExp(`${pickup} Torget\\s+Pick up Second\\.[^]*Let off Second\\.`));
    expect(await driver.link('Go to Torget, with your navigation app').getAttribute('href')).toMatch(
      /^geo:60\.0\d*,10\.0/,
    );
    expect(await driver.link('Call Second').count()).toBe(0);

    const mail = await office.take(PASSENGER, /^Your ride on Monday 11 January$/);
    expect(mail.text).toContain(`Leave at ${leave}. ${NASTY} picks you up at ${pickup}: Torget.`);
    expect(mail.html).not.toMatch(/<img|<b>/);
    await office.take(DRIVER, /^You drive on Monday 11 January$/);
  });

  test('the first screen needs under 250 KB, and does without the map', async () => {
    const { context, page, sees } = await phone({
      storageState: await passenger.context.storageState(),
      serviceWorkers: 'block',
    });
    const sizes = [];
    page.on('requestfinished', (request) => sizes.push(request.sizes()));
    await page.route(/map-canvas/, (route) => route.abort());
    await page.goto(`${site.url}/app/`);
    await sees('picks you up');
    await sees('The map could not be loaded');
    page.removeAllListeners('requestfinished');
    const bytes = (await Promise.all(sizes)).reduce(
      (sum, size) => sum + size.responseBodySize + size.responseHeadersSize,
      0,
    );
    expect(bytes).toBeGreaterThan(100_000);
    expect(bytes).toBeLessThan(250_000);
    await context.close();
  });

  test('it can be installed, and opens without a network, with the last known ride and its age', async () => {
    const { context, page, sees } = passenger;
    const cdp = await context.newCDPSession(page);
    const { installabilityErrors } = await cdp.send('Page.getInstallabilityErrors');
    expect(installabilityErrors.filter(({ errorId }) => errorId !== 'in-incognito')).toEqual([]);
    await page.evaluate('navigator.serviceWorker.ready');
    await context.setOffline(true);
    await page.evaluate(() => {
      const kept = JSON.parse(localStorage.getItem('samkjor-last-known next'));
      localStorage.setItem('samkjor-last-known next', JSON.stringify({ ...kept, at: kept.at - 3.1 * 3_600_000 }));
    });
    await cdp.send('Network.clearBrowserCache');
    await page.reload();
    await sees('No connection. This is from 3 hours ago');
    await sees('picks you up');
    await context.setOffline(false);
    await page.getByText('No connection').waitFor({ state: 'detached' });
  });

  test('notifications are turned on at one tap', async () => {
    const { context, page, tap, sees } = passenger;
    device = push.newDevice();
    await context.addInitScript(subscribeAt, device.subscription);
    await page.goto(`${site.url}/app/me/messages`);
    await tap('Turn on notifications');
    await sees('This device gets notifications.');
    await page.getByRole('group', { name: 'Notify me of' }).getByLabel('When it is soon time').uncheck();
    await expect
      .poll(() =>
        site.sql('SELECT pushed_kinds FROM participants JOIN push_devices ON participant_id = participants.id'),
      )
      .toEqual([{ pushed_kinds: ['ride', 'change', 'lost'] }]);
  });

  test('in the morning, each hears that the other is late or has set off', async () => {
    await setClock('2027-01-11T05:40:00Z');
    await driver.tap('5 min late');
    await driver.tap('10 min late');
    await passenger.sees(`${NASTY} is about 10 minutes late.`);
    await office.take(PASSENGER, /is about 10 minutes late/);
    await passenger.tap('I have set off');
    await driver.sees('Second set off at 06:40.');
    expect(await passenger.text()).toMatch(/^Today[^]*Leave at 07:\d\d in \d+ min/);
  });

  test('that is pushed too, and the service worker shows it', async () => {
    const { context, page } = passenger;
    await expect.poll(() => device.received.at(-1)?.title).toBe(`${NASTY} is about 10 minutes late`);
    const { title, body, tag, lang } = device.received.at(-1);
    const [worker] = context.serviceWorkers();
    await worker.evaluate('registration.showNotification = async (...given) => void (self.shown = given), 0');
    const cdp = await context.newCDPSession(page);
    const registered = new Promise((resolve) =>
      cdp.on('ServiceWorker.workerRegistrationUpdated', ({ registrations: [first] }) => first && resolve(first)),
    );
    await cdp.send('ServiceWorker.enable');
    const [{ registrationId }, data] = [await registered, JSON.stringify({ title, body, tag, lang })];
    await cdp.send('ServiceWorker.deliverPushMessage', { origin: site.url, registrationId, data });
    await expect.poll(() => worker.evaluate('self.shown')).toMatchObject([title, { body, tag, lang }]);
  });

  test('afterwards the ride is confirmed, and counts in the impact', async () => {
    await setClock('2027-01-11T10:00:00Z');
    await passenger.sees('Did the ride take place?');
    await passenger.tap('Yes');
    await passenger.sees('Thank you.');
    expect(await site.admin.ask(`{ publishedPlan(date: "${DATE}") { impact { served confirmed } } }`)).toEqual({
      impact: { served: 2, confirmed: 1 },
    });
  });

  test("the driver cancels at one tap, and the passenger's open screen and inbox say so", async () => {
    await setClock('2027-01-11T18:00:00Z');
    await site.plan('2027-01-12');
    await passenger.sees('picks you up');
    await office.take(PASSENGER, /^Your ride on Tuesday/);
    await driver.tap('Not tomorrow');
    await passenger.sees('You have lost a ride.');
    await passenger.sees('Nobody drives at that time. You are told if a seat comes free.');
    expect((await office.take(PASSENGER, /^You have lost a ride on Tuesday/)).text).toContain('You have no ride.');
    await driver.tap('Undo');
    await passenger.sees('picks you up');
  });

  test('a link in a mail cancels only once its page is answered, and needs no sign-in', async () => {
    const { context, page, sees } = await phone();
    await page.goto(linkIn(await office.take(PASSENGER, /Tuesday 12 January has changed/), 'cancel'));
    await sees('Nothing is cancelled until you say so');
    expect((await site.mended('2027-01-12')).served).toBe(2);
    await page.getByRole('button', { name: 'Cancel the whole day' }).click();
    await sees('It is cancelled.');
    await driver.sees('Nobody rides with you.');
    await context.close();
    await passenger.link('Trips').click();
    await passenger.page.getByRole('link', { name: /Tomorrow.*Cancelled/ }).click();
    await passenger.tap('Travel after all');
    await passenger.sees('picks you up');
    await passenger.link('Next').click();
  });

  test('without a ride, what would help is one tap away', async () => {
    await driver.page.getByRole('link', { name: 'Change the trip' }).last().click();
    await driver.field('Leave from').fill('17:00');
    await driver.tap('Save');
    await passenger.tap('I can wait until 17:15');
    await expect.poll(passenger.text).toMatch(/The way out · you ride[^]*The way home · you ride\s+Leave at 17:/);

    await driver.page.getByRole('link', { name: 'Change the trip' }).last().click();
    await driver.field('Leave from').fill('21:00');
    await driver.tap('Save');
    await passenger.tap('A ride one way will do');
    await passenger.sees('You have a ride this way only.');
  });

  test('"never again" parts them, until it is taken back', async () => {
    await passenger.tap(`Never again with ${NASTY}`);
    await passenger.sees('You will not share a car with');
    await expect.poll(driver.text).not.toContain('Pick up Second');
    await passenger.link('Me').click();
    await passenger.page.getByRole('link', { name: 'Profile' }).click();
    await passenger.tap('Allow again');
    await driver.sees('Pick up Second');
  });

  test('a commute is changed and ended, and a single trip added from saved places', async () => {
    const { page, link, tap, field, sees } = passenger;
    await link('Trips').click();
    await page.getByRole('link', { name: 'Mon, Tue, Wed, Thu, Fri' }).click();
    await page.getByLabel('Fri', { exact: true }).uncheck();
    await field('Arrive by').fill('17:00');
    await tap('Save');
    await sees('The way home must open after the trip out arrives');
    await field('Arrive by').fill('08:30');
    await tap('Save');
    await page.getByRole('link', { name: /^Mon, Tue, Wed, Thu From .* Arrive by 08:30/ }).click();
    await tap('End the commute');
    await tap('Yes, do it');
    await sees('Coming days');
    await expect.poll(passenger.text).not.toMatch(/Mon, Tue|Tomorrow/);
    await link('New single trip').click();
    await field('Date').fill('2027-01-14');
    await page.getByLabel('The way home too').uncheck();
    await tap('Save');
    await page.getByRole('link', { name: 'Thursday 14 January The way out: Arrive by 08:00' }).waitFor();
  });

  test("changing the time home keeps what the form does not show, and a night shift's way home comes before the next shift", async () => {
    const { context, page, field, tap, sees, text } = await phone();
    const worker = site.as('night worker');
    const places = { role: 'PASSENGER', origin: at(480, 100), destination: at(5540, 400), latestArrival: '22:00' };
    const register = (input) =>
      worker.ask('mutation ($input: CommuteInput!) { registerCommute(input: $input) { id } }', {
        input: { ...places, firstDate: DATE, ...input },
      });
    await register({ weekdays: ['MONDAY', 'TUESDAY'], home: { latestArrival: '07:30' } });
    const home = { earliestDeparture: '23:00', latestDeparture: '00:30', bothWaysOnly: false };
    const { id } = await register({ weekdays: ['FRIDAY'], home });
    await page.goto(`${site.url}/app/#token=${await worker.token}`);
    await sees('Send me a code');
    await page.goto(`${site.url}/app/sign-in#token=${await worker.token}`);
    await tap('Sign in');
    await sees('After that');
    await page.goto(`${site.url}/app/trips/day/2027-01-12`);
    await expect.poll(text).toMatch(/The way home[^]*Arrive by 07:30[^]*The way out[^]*Arrive by 22:00/);

    await page.goto(`${site.url}/app/trips/commute/${id}`);
    await field('Leave for home from').fill('23:30');
    await tap('Save');
    await sees('Coming days');
    const { commutes } = await worker.ask('{ me { commutes { id latestDepartureHome bothWaysOnly } } }');
    expect(commutes).toContainEqual({ id, latestDepartureHome: '01:00', bothWaysOnly: false });
    await context.close();
  });

  test('the language that is chosen is that of the mail too', async () => {
    await passenger.link('Me').click();
    await passenger.tap('Nynorsk');
    await passenger.sees('Mine opplysningar');
    await site.plan('2027-01-14');
    await office.take(PASSENGER, /torsdag 14\. januar/);
    await passenger.tap('English');
  });

  test('somebody sees their data, downloads it and erases it, and nothing stays on the phone', async () => {
    const { page, tap, sees } = passenger;
    await page.getByRole('link', { name: 'My data' }).click();
    await sees('Storgata 1, 1111 Vestvik');
    const [download] = await Promise.all([page.waitForEvent('download'), tap('Download it all')]);
    const { participant, locations } = JSON.parse(readFileSync(await download.path(), 'utf8'));
    expect([participant.email, locations.length]).toEqual([PASSENGER, 2]);
    await tap('Erase me');
    await tap('Yes, do it');
    await sees('You are welcome back');
    expect(await page.evaluate('JSON.stringify(localStorage)')).not.toMatch(/Storgata|passenger@|session_/);
    expect(await site.sql('SELECT FROM participants WHERE email = $1', [PASSENGER])).toEqual([]);
  });

  test('signing out everywhere ends the session on another device, which forgets the rides', async () => {
    const other = await phone({ storageState: await driver.context.storageState() });
    await other.page.goto(`${site.url}/app/me`);
    await other.tap('Sign out everywhere');
    await other.tap('Yes, do it');
    await other.sees('Send me a code');
    await driver.page.reload();
    await driver.sees('You have been signed out.');
    expect(await driver.page.evaluate('JSON.stringify(localStorage)')).not.toMatch(/Storgata|driver@|session_/);
  });

  test('no page has run a script of a name, broken its policy or called another host', () => {
    expect(troubles).toEqual([]);
  });
});
