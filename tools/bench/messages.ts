// `npm run bench:messages`: how soon a town is told of its plan, and a passenger that their driver has cancelled.
// Needs Chromium, at /usr/bin/chromium or named in CHROMIUM.
import { createECDH, randomBytes } from 'node:crypto';
import { Database, openEmbeddedPostgres } from '@samkjor/store';
import { type Browser, chromium, type Page } from 'playwright-core';
import { markdownTable } from '../markdown.ts';
import { daysAhead, Rig, type Running, secondsUntil, tokensFor } from '../rig.ts';
import { note, rows, timed } from './measures.ts';
import { Receivers } from './receivers.ts';

const RECEIVER_MS = 100;
const SEARCH_SECONDS = 30;
const CANCELLATIONS = 10;

const [rig, receivers, date] = [new Rig(), new Receivers(RECEIVER_MS), daysAhead(3)];
const postgres = await openEmbeddedPostgres(rig.data);
const database = new Database((rig.env.DATABASE_URL = postgres.url));
const addressOf = (participantId: string): string => `${participantId}@example.org`;
const mailsTo = (participantId: string): string[] => receivers.mails.get(addressOf(participantId)) ?? [];

/** Gives everybody a name, an address and a device. Returns how many they are. */
async function makeReachable(pushUrl: string): Promise<number> {
  const { db } = database;
  const keys = {
    p256dh: createECDH('prime256v1').generateKeys('base64url'),
    auth: randomBytes(16).toString('base64url'),
  };
  await db.$executeRaw`UPDATE participants SET name = left(id::text, 8), email = id || '@example.org', language = 'en'`;
  const data = (await db.participant.findMany()).map(({ id }) => ({
    participantId: id,
    endpoint: `${pushUrl}/${id}`,
    savedAt: new Date(),
    ...keys,
  }));
  return (await db.pushDevice.createMany({ data })).count;
}

async function measurePublishing(server: Running, people: number): Promise<void> {
  const [admin] = await tokensFor(postgres.url, 'admin', ['bench']);
  const { id } = await server.ask(
    admin,
    `mutation { planDay(date: "${date}", timeLimitSeconds: ${SEARCH_SECONDS}) { id } }`,
  );
  await secondsUntil(async () => (await database.db.plan.findUnique({ where: { id } }))?.state === 'draft', 600);
  const [mailed, pushed] = await Promise.all([
    secondsUntil(() => receivers.mails.size === people, 600),
    secondsUntil(() => receivers.pushedTo.size === people, 600),
    server.ask(admin, `mutation { publishPlan(id: "${id}") { id } }`),
  ]);
  note(`From \`publishPlan\` until ${people.toLocaleString('en')} people have their e-mail`, `${mailed.toFixed(0)} s`);
  note('And until they have their Web Push, which is sent beside it', `${pushed.toFixed(0)} s`);
}

/** The first screen of somebody who has signed in by a mailed code. The map is left out, as drawing it would take the server's cores. */
async function openApp(browser: Browser, url: string, participantId: string): Promise<Page> {
  const page = await browser.newPage({
    locale: 'en-GB',
    viewport: { width: 390, height: 844 },
    serviceWorkers: 'block',
  });
  const before = mailsTo(participantId).length;
  await page.route(/map-canvas/, (route) => route.abort());
  await page.goto(`${url}/app/`);
  await page.getByLabel('E-mail address').fill(addressOf(participantId));
  await page.getByRole('button', { name: 'Send me a code' }).click();
  await secondsUntil(() => mailsTo(participantId).length > before);
  await page.getByLabel('Code').fill(/code is (\d+)/.exec(mailsTo(participantId).at(-1)!)![1]);
  await page.getByRole('button', { name: 'Sign in' }).click();
  await page.getByText('Leave at').first().waitFor();
  return page;
}

/** The seconds from a driver's tap until a passenger's screen has the news, and until their inbox has. */
async function cancel(browser: Browser, url: string): Promise<number[]> {
  const { driverId, participantId } = (await database.db.assignment.findFirst({
    where: { inHistory: true },
    orderBy: { id: 'asc' },
  }))!;
  const [driver, passenger] = [await openApp(browser, url, driverId), await openApp(browser, url, participantId)];
  const before = mailsTo(participantId).length;
  const [screenMs, inbox] = await Promise.all([
    timed(() => passenger.getByText(/You have lost a ride|A ride of yours has changed/).waitFor()),
    secondsUntil(() => mailsTo(participantId).length > before),
    driver.getByRole('button', { name: 'Cancel the trip' }).click(),
  ]);
  await Promise.all([driver.close(), passenger.close()]);
  return [screenMs / 1000, inbox];
}

async function measureCancelling(url: string): Promise<void> {
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' });
  const times: number[][] = [];
  try {
    while (times.length < CANCELLATIONS) times.push(await cancel(browser, url));
  } finally {
    await browser.close();
  }
  for (const [i, where] of ['open screen', 'inbox'].entries())
    note(
      `From a driver's tap on Cancel until a passenger's ${where} has the news; slowest of ${CANCELLATIONS}`,
      `${Math.max(...times.map((each) => each[i])).toFixed(1)} s`,
    );
}

try {
  const { smtpUrl, pushUrl } = await receivers.listen();
  await rig.load('morning', date);
  const people = await makeReachable(pushUrl);
  const mail = { SMTP_URL: smtpUrl, SMTP_FROM: 'rides@example.org', SAMKJOR_PUBLIC_URL: 'https://example.org' };
  const server = await rig.startWith({ ...mail, SAMKJOR_ALLOW_PRIVATE_PUSH: 'true' }, 'serve');
  await measurePublishing(server, people);
  await measureCancelling(server.url);
  console.log(markdownTable(['What', 'Result'], rows));
} finally {
  await rig.close();
  receivers.close();
  await database.close();
  await postgres.stop();
  rig.remove();
}
