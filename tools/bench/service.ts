// `npm run bench:service`: a morning and a year of history through the real server.
// Needs Linux, and Chromium at /usr/bin/chromium or named in CHROMIUM.
import { setTimeout as sleep } from 'node:timers/promises';
import { Database, openEmbeddedPostgres } from '@samkjor/store';
import { chromium } from 'playwright-core';
import { markdownTable } from '../markdown.ts';
import { daysAhead, REGISTER, Rig, secondsUntil, tokensFor, tripInput } from '../rig.ts';
import { note, percentile, rows, timed } from './measures.ts';
import { OnTheRoad } from './on-the-road.ts';
import { copyIntoHistory } from './year.ts';

const CLIENTS = 50;
const LOAD_SECONDS = 10;
/** Each of the clients asks for its rides this often. */
const PACE_MS = 250;
const CANCELLATIONS = 10;
const OPENINGS = 5;
const HISTORY_DAYS = 249;
const MY_RIDES =
  '{ myTrips(first: 5) { nodes { date leaveAt unservedReason assignment { pickup { time place { label } } } ride { driver { firstName carDescription } passengers { firstName } } } } }';
const PAGE =
  'nodes { date participant { name } pickup { time place { label } } ride { departure } } pageInfo { endCursor }';

/** In the page: the time from its request until the frame after the first car is in it. */
const WHEN_LISTED = `new Promise(function look(done) {
  requestAnimationFrame(() => (document.querySelector('[data-car]') ? setTimeout(() => done(performance.now())) : look(done)));
})`;

const rig = new Rig();
const postgres = await openEmbeddedPostgres(rig.data);
const database = new Database((rig.env.DATABASE_URL = postgres.url));

/** The time of each request, with every client sending one after another, at most one in `paceMs`. */
async function underLoad(
  tokens: readonly string[],
  send: (token: string, round: number) => Promise<unknown>,
  paceMs: number,
  goesOn: (seconds: number) => boolean,
): Promise<number[]> {
  const [times, start]: [number[], number] = [[], performance.now()];
  const client = async (token: string, i: number): Promise<void> => {
    await sleep((paceMs * i) / tokens.length);
    for (let round = 0; goesOn((performance.now() - start) / 1000); round++) {
      const ms = await timed(() => send(token, round));
      times.push(ms);
      if (ms < paceMs) await sleep(paceMs - ms);
    }
  };
  await Promise.all(tokens.map(client));
  return times;
}

async function timeToList(url: string): Promise<string> {
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' });
  const times: number[] = [];
  for (let i = 0; i < OPENINGS; i++) {
    const page = await browser.newPage();
    await page.goto(url, { waitUntil: 'commit' });
    times.push(await page.evaluate<number>(WHEN_LISTED));
    await page.close();
    await sleep(2000);
  }
  await browser.close();
  return percentile(times, 1);
}

try {
  const date = daysAhead(3);
  await rig.load('morning', date);
  let server = await rig.start('serve');
  const [admin] = await tokensFor(postgres.url, 'admin', ['bench']);
  const people = await tokensFor(
    postgres.url,
    'participant',
    Array.from({ length: CLIENTS }, (_, i) => `client-${i}`),
  );
  const ask = <T>(query: string, variables?: object): Promise<T> => server.ask<T>(admin, query, variables);
  const published = (): Promise<{ id: string; version: number; served: number; certifiedGap: number } | null> =>
    ask(`{ publishedPlan(date: "${date}") { id version served certifiedGap } }`);
  const myRides = (token: string): Promise<unknown> => server.ask(token, MY_RIDES);

  await Promise.all(people.map((token) => server.ask(token, REGISTER, tripInput('PASSENGER', date))));
  const registered = await underLoad(
    people,
    (token, round) => server.ask(token, REGISTER, tripInput('PASSENGER', daysAhead(10 + round))),
    0,
    (seconds) => seconds < LOAD_SECONDS,
  );
  note(
    `Trip registrations, ${CLIENTS} clients without pause`,
    `${Math.round(registered.length / LOAD_SECONDS)} a second`,
  );

  let isPlanned = false;
  await ask(`mutation { planDay(date: "${date}", publish: true) { id } }`);
  const planning = secondsUntil(() => sleep(500).then(published), 300).finally(() => (isPlanned = true));
  const whilePlanning = await underLoad(people, myRides, PACE_MS, () => !isPlanned);
  const plan = (await published())!;
  note(
    'A morning at distinct addresses, from `planDay` to published, under that load',
    `${(await planning).toFixed(0)} s; ${plan.served} served; certified gap ${(100 * plan.certifiedGap).toFixed(1)}%; ${server.peakMegabytes} MB`,
  );
  note(
    `"My rides" while it is planned, ${(1000 * CLIENTS) / PACE_MS} a second`,
    `p95 ${percentile(whilePlanning, 0.95)}`,
  );
  note(
    `"My rides" afterwards, ${(1000 * CLIENTS) / PACE_MS} a second`,
    `p95 ${percentile(await underLoad(people, myRides, PACE_MS, (seconds) => seconds < LOAD_SECONDS), 0.95)}`,
  );
  const flatOut = await underLoad(people, myRides, 0, (seconds) => seconds < LOAD_SECONDS);
  note(
    `"My rides", ${CLIENTS} clients without pause`,
    `${Math.round(flatOut.length / LOAD_SECONDS)} a second, p95 ${percentile(flatOut, 0.95)}`,
  );

  const cancelFullCar = async (): Promise<string> => {
    const { nodes } = await ask<{ nodes: { freeSeats: number; trip: { id: string } }[] }>(
      `{ rides(filter: { from: "${date}" }) { nodes { freeSeats trip { id } } } }`,
    );
    const before = (await published())!.version;
    await ask(`mutation { cancelTrip(id: "${nodes.find((ride) => ride.freeSeats === 0)!.trip.id}") { id } }`);
    return `${(await secondsUntil(async () => (await published())!.version > before)).toFixed(1)} s`;
  };
  note('The driver of a full car cancels, until the mend is published', await cancelFullCar());
  note(
    `The console shows the day's list of cars, with nothing cached; slowest of ${OPENINGS}`,
    await timeToList(`${server.url}/day?date=${date}#token=${admin}`),
  );
  await server.stop();

  const startedAt = performance.now();
  const road = await OnTheRoad.start(rig, database, date);
  note('From starting the server until it is ready', `${((performance.now() - startedAt) / 1000).toFixed(1)} s`);
  server = road.server;
  const cold = await road.cancel(admin);
  const cancellations: (typeof cold)[] = [];
  const load = underLoad(people, myRides, PACE_MS, () => cancellations.length < CANCELLATIONS);
  while (cancellations.length < CANCELLATIONS) cancellations.push(await road.cancel(admin));
  await load;
  const total = (field: 'waiting' | 'reseated'): number => cancellations.reduce((sum, each) => sum + each[field], 0);
  note(
    `A driver cancels on the road, until all who wait have a seat or the news; slowest of ${CANCELLATIONS}, under that load`,
    `${Math.max(...cancellations.map(({ seconds }) => seconds)).toFixed(1)} s; ${total('reseated')} of ${total('waiting')} were seated again`,
  );
  note('The same at the moment that the server is ready', `${cold.seconds.toFixed(1)} s`);
  await server.stop();

  if (!process.argv.includes('--no-history')) {
    const trips = await copyIntoHistory(database, date, HISTORY_DAYS);
    server = await rig.start('serve', '--api-only');
    const median = async (query: string): Promise<string> => {
      const times = [];
      for (let i = 0; i < 9; i++) times.push(await timed(() => ask(query)));
      return percentile(times, 0.5);
    };
    const sample = (await database.db.assignment.findFirst({
      where: { inHistory: true, pickupMeetingPointId: { not: null } },
    }))!;
    const filters = {
      none: '',
      zone: `zone: "${sample.zone}"`,
      participant: `participantId: "${sample.participantId}"`,
      driver: `driverId: "${sample.driverId}"`,
      'meeting point': `meetingPointId: "${sample.pickupMeetingPointId}"`,
    };
    for (const [name, filter] of Object.entries(filters)) {
      const late = await ask<{ pageInfo: { endCursor: string } }>(
        `{ assignments(filter: { from: "${daysAhead(1)}", ${filter} }, first: 1) { pageInfo { endCursor } } }`,
      );
      const [first, last] = [
        await median(`{ assignments(filter: { ${filter} }) { ${PAGE} } }`),
        await median(`{ assignments(filter: { ${filter} }, after: "${late.pageInfo.endCursor}") { ${PAGE} } }`),
      ];
      note(
        `A page of assignments among ${trips.toLocaleString('en')} trips, filter: ${name}`,
        `first ${first}, near the end ${last}, count ${await median(`{ assignments(filter: { ${filter} }) { totalCount } }`)}`,
      );
    }
    note('Their impact by month', await median('{ impact(groupBy: [MONTH]) { month impact { served kmSaved } } }'));
    let bytes = 0;
    const ms = await timed(async () => {
      const response = await fetch(`${server.url}/export/assignments.csv`, {
        headers: { authorization: `Bearer ${admin}` },
      });
      for await (const piece of response.body!) bytes += (piece as Uint8Array).length;
    });
    note(
      'Exporting all assignments',
      `${Math.round(bytes / 2 ** 20)} MB in ${Math.round(ms / 1000)} s, with the API process at ${server.peakMegabytes} MB at most`,
    );
  }
  console.log(markdownTable(['What', 'Result'], rows));
} finally {
  await rig.close();
  await database.close();
  await postgres.stop();
  rig.remove();
}
