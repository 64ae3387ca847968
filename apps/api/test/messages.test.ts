import ICAL from 'ical.js';
import { decodeJwt } from 'jose';
import { afterAll, afterEach, beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { linkIn, openPostOffice, signInByMail } from '../../../test/mail.ts';
import { openPushService, SUBSCRIBE } from '../../../test/push.ts';
import { DATE, km, openSite } from '../../../test/site.ts';

const [office, push] = [await openPostOffice(), await openPushService()];
afterAll(() => Promise.all([office.close(), push.close()]));

const PROFILE = 'mutation ($input: ProfileInput!) { updateProfile(input: $input) { id } }';
let [site, driver, rider] = [];

async function person(name, role, north, language = 'en') {
  const email = `${name}@example.org`;
  const client = await signInByMail(site, office, email, language);
  const device = push.newDevice();
  await client.ask(SUBSCRIBE, { input: device.subscription });
  await client.ask(PROFILE, { input: { name: `${name} surname` } });
  const trip = await client.register(role, km(north, `${name}-home`), km(20, 'Work'));
  const subjects = () => office.to(email).flatMap(({ subject }) => (/Samkjør/.test(subject) ? [] : subject));
  return { ...client, email, device, trip, subjects, titles: () => device.received.map(({ title }) => title) };
}

const settled = () => site.mended().then(site.sent);
const hurry = () => site.sql("UPDATE messages SET next_attempt_at = now() WHERE state = 'pending'");

beforeEach(async () => {
  Object.assign(office, { mails: [], gate: undefined });
  site = await openSite({ env: { ...office.env, SAMKJOR_ALLOW_PRIVATE_PUSH: 'true' } });
  [driver, rider] = [await person('driver', 'DRIVER', 0, 'nn'), await person('rider', 'PASSENGER', 3)];
});
afterEach(() => site.close());

test('each is told once, in their language, by mail and by a push that only their device can read', async () => {
  await site.plan(DATE, 'publish: false');
  await site.sent();
  expect(rider.subjects()).toEqual([]);
  await site.plan();
  await settled();
  await site.plan(DATE, 'publish: true, replace: true');
  await settled();
  expect([driver.subjects(), driver.titles()]).toEqual(Array(2).fill(['Du køyrer måndag 11. januar']));
  expect([rider.subjects(), rider.titles()]).toEqual(Array(2).fill(['Your ride on Monday 11 January']));
  const [{ body, lang, headers }] = rider.device.received;
  const { leaveAt } = await site.trip(rider.trip, 'leaveAt');
  const time = new Date(leaveAt).toLocaleTimeString('en-GB', { timeStyle: 'short', timeZone: 'Europe/Oslo' });
  expect([body, lang]).toEqual([`Leave at ${time}. driver picks you up at ${time}: rider-home.`, 'en']);
  const [, token, key] = /^vapid t=(\S+), k=(\S+)$/.exec(headers.authorization);
  expect([decodeJwt(token).aud, key]).toEqual([push.url, (await rider.ask('{ installation { pushKey } }')).pushKey]);
  expect(JSON.stringify(office.to(rider.email))).not.toMatch(/surname|driver-home/);
});

test('a change, a lost ride and a reminder go by the channels that each has chosen', async () => {
  await driver.ask(PROFILE, { input: { language: 'en', mailedKinds: ['CHANGE'], pushedKinds: [] } });
  await rider.ask(PROFILE, { input: { mailedKinds: ['LOST'], pushedKinds: ['REMINDER', 'LOST'] } });
  await site.plan();
  await settled();
  await person('second', 'PASSENGER', 5);
  await settled();
  site.clock.now = new Date(Date.parse((await site.trip(rider.trip, 'leaveAt')).leaveAt) - 19 * 60_000);
  for (let start = 0; start < 2; start++) {
    await site.stopWorker().then(site.startWorker);
    await expect.poll(rider.titles).toEqual([expect.stringMatching(/^Leave at 07:\d\d$/)]);
  }
  await driver.cancel(driver.trip);
  await settled();
  const lost = 'You have lost a ride on Monday 11 January';
  expect([rider.subjects(), rider.titles().slice(1)]).toEqual([[lost], [lost]]);
  expect([driver.subjects()[0], driver.titles()]).toEqual(['Your ride on Monday 11 January has changed', []]);
});

test('a ride that is got after all is told as a ride, and each loss as a loss', async () => {
  await driver.ask(PROFILE, { input: { mailedKinds: [] } });
  await rider.ask(PROFILE, { input: { mailedKinds: ['LOST'], pushedKinds: ['RIDE'] } });
  await site.plan();
  for (const change of ['cancelDay', 'restoreDay', 'cancelDay']) {
    await settled();
    await driver.ask(`mutation { ${change}(date: "${DATE}") { id } }`);
  }
  await settled();
  expect(rider.subjects()).toEqual(Array(2).fill('You have lost a ride on Monday 11 January'));

  await rider.ask(PROFILE, { input: { mailedKinds: ['RIDE'] } });
  await driver.ask(`mutation { restoreDay(date: "${DATE}") { id } }`);
  await settled();
  expect(office.to(rider.email).at(-1).text).toContain('picks you up');
});

test('a new time to leave gets a new reminder in place of the old, and lateness is told past the planned arrival', async () => {
  await rider.ask(PROFILE, { input: { pushedKinds: ['REMINDER'] } });
  await site.plan();
  const remindAt = async () => {
    site.clock.now = new Date(Date.parse((await site.trip(rider.trip, 'leaveAt')).leaveAt) - 19 * 60_000);
    await site.stopWorker().then(site.startWorker);
  };
  await remindAt();
  await expect.poll(rider.titles).toHaveLength(1);
  for (const { ask, trip } of [driver, rider])
    await ask(`mutation { updateTrip(id: "${trip}", input: { latestArrival: "09:00" }) { id } }`);
  await site.mended();
  await remindAt();
  await expect
    .poll(rider.titles)
    .toEqual([expect.stringMatching('Leave at 07:'), expect.stringMatching('Leave at 08:')]);
  expect(new Set(rider.device.received.map(({ tag, headers }) => tag + headers.topic)).size).toBe(1);

  site.clock.now = new Date(`${DATE}T08:10Z`);
  await driver.ask(`mutation { reportLate(tripId: "${driver.trip}", minutes: 30) { id } }`);
  await site.sent();
  expect(rider.subjects().at(-1)).toBe('driver is about 30 minutes late');
});

describe('while the mail server', () => {
  const refuse = (responseCode) => () => Promise.reject(Object.assign(new Error('no'), { responseCode }));
  const states = async () =>
    (
      await site.sql(
        'SELECT state FROM messages JOIN participants p ON p.id = recipient WHERE email = $1 ORDER BY messages.id',
        [rider.email],
      )
    ).map(({ state }) => state);

  test('is down, push goes on, and afterwards only the newest is mailed', async () => {
    office.gate = refuse(451);
    await site.plan();
    await expect.poll(rider.titles).toHaveLength(1);
    await driver.cancel(driver.trip);
    await expect.poll(rider.titles).toHaveLength(2);
    await expect.poll(() => hurry().then(states)).toEqual(['dropped', 'pending']);
    office.gate = undefined;
    await hurry().then(site.sent);
    expect(rider.subjects()).toEqual(['You have lost a ride on Monday 11 January']);
  });

  test('is slow with one message, a newer one to the same person waits, and others do not', async () => {
    let release;
    office.gate = ({ to }) =>
      to === rider.email && !release ? new Promise((resolve) => (release = resolve)) : undefined;
    await site.plan();
    await expect.poll(() => release && driver.subjects().length).toBe(1);
    await driver.cancel(driver.trip);
    await expect.poll(driver.subjects).toHaveLength(2);
    expect(rider.subjects()).toEqual([]);
    release();
    await site.sent();
    expect(rider.subjects()).toEqual(['Your ride on Monday 11 January', 'You have lost a ride on Monday 11 January']);
  });

  test('refuses an address for good, it is not tried again', async () => {
    office.gate = refuse(550);
    await site.plan();
    await site.sent();
    expect(await states()).toEqual(['failed']);
  });
});

describe('a push endpoint', () => {
  test('is tried again when busy, and forgotten when gone or signed out', async () => {
    [driver.device.status, rider.device.status] = [410, 503];
    await site.plan();
    await expect.poll(() => rider.device.attempts).toBeGreaterThan(0);
    rider.device.status = 201;
    await expect.poll(() => hurry().then(rider.titles)).toHaveLength(1);
    await site.sent();
    expect(await site.sql('SELECT endpoint FROM push_devices')).toEqual([
      { endpoint: rider.device.subscription.endpoint },
    ]);
    await rider.ask('mutation { signOut }');
    expect(await site.sql('SELECT FROM push_devices')).toEqual([]);
  });

  test('on a private address is refused when it is given, and again when it is called', async () => {
    const { subscription } = rider.device;
    await site.stopWorker();
    const guarded = await openSite({ url: site.databaseUrl, env: office.env });
    onTestFinished(() => guarded.close());
    const { port } = new URL(push.url);
    for (const host of [
      'http://127.0.0.1',
      'https://127.0.0.1',
      'https://localhost',
      'https://2130706433',
      'https://[::1]',
    ])
      expect(
        await guarded
          .withToken(rider.token)
          .refusal(SUBSCRIBE, { input: { ...subscription, endpoint: `${host}:${port}/0` } }),
      ).toMatchObject({ field: 'input.endpoint', fault: { code: 'PUSH_URL_REFUSED' } });
    await guarded.plan();
    await guarded.sent();
    expect([rider.device.attempts, rider.subjects().length]).toEqual([0, 1]);
    await site.startWorker();
  });

  test('needs keys that can be used', async () => {
    for (const wrong of [{ p256dh: Buffer.alloc(65, 4).toString('base64url') }, { auth: 'short' }])
      expect((await rider.refusal(SUBSCRIBE, { input: { ...rider.device.subscription, ...wrong } })).field).toBe(
        `input.${Object.keys(wrong)}`,
      );
  });
});

test("a mail's link shows no place or name, works for its own date alone, and can stop the mail", async () => {
  await site.plan();
  const mail = await office.take(rider.email, /Your ride/);
  const [stranger, link] = [site.withToken(undefined), linkIn(mail, 'cancel').split('#')[1]];
  const { id } = await driver.ask('{ me { id } }');
  const cancel = (text, more = '') => stranger.refusal(`mutation { cancelByMail(link: "${text}" ${more}) { date } }`);
  for (const forged of [link.replace(DATE, '2027-01-12'), link.replace(/^[^.]+/, id), link.slice(0, -1), ''])
    expect((await cancel(forged)).fault.code).toBe('LINK_INVALID');
  expect((await cancel(link, `tripId: "${driver.trip}"`)).code).toBe('NOT_FOUND');
  expect(await stranger.ask(`mutation { stopMail(link: "${link}") { getsMail } }`)).toEqual({ getsMail: false });
  expect(await cancel(link)).toBeUndefined();
  expect((await site.mended()).served).toBe(0);
  await site.sent();
  expect(rider.subjects()).toHaveLength(1);
});

test('a name full of markup stays text in mail and in the calendar, which names no home', async () => {
  const name = '<script>alert(1)</script>;\\END:VEVENT"&amp;{name}';
  await driver.ask(PROFILE, { input: { name, carDescription: '"><a href="//example.org">red, old; car' } });
  await site.plan();
  const { text, html } = await office.take(rider.email, /Your ride/);
  expect(text).toContain(`${name} picks you up`);
  expect(html).toContain('&lt;script&gt;alert(1)&lt;/script&gt;;\\END:VEVENT&quot;&amp;amp;{name} picks');
  expect(html.match(/<a /g)).toHaveLength(3);

  const { calendarPath } = await rider.ask('mutation { setCalendar(enabled: true) { calendarPath } }');
  const feed = () => site.withToken(undefined).http(calendarPath);
  const eventsIn = (body) =>
    new ICAL.Component(ICAL.parse(body)).getAllSubcomponents().map((each) => new ICAL.Event(each));
  const body = await (await feed()).text();
  const [event, ...others] = eventsIn(body);
  const { leaveAt } = await site.trip(rider.trip, 'leaveAt');
  expect([event.summary, event.startDate.toJSDate(), others]).toEqual([`Ride with ${name}`, new Date(leaveAt), []]);
  expect(event.description).toContain('red, old; car');
  expect(body.replaceAll('\r\n ', '')).not.toMatch(/-home|Work/);
  await driver.cancel(driver.trip);
  await site.mended();
  expect(eventsIn(await (await feed()).text())).toEqual([]);
  await rider.ask('mutation { setCalendar(enabled: true) { id } }');
  expect((await feed()).status).toBe(404);
});
