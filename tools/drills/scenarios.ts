import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { createClient } from 'graphql-ws';
import WebSocket from 'ws';
import { daysAhead, REGISTER, type Rig, type Running, secondsUntil, tokensFor, tripInput } from '../rig.ts';
import { adminToken, assertStored, withPostgres, writeLoad } from './steps.ts';

interface Plan {
  readonly state: string;
  readonly isMended: boolean;
  readonly publishedAt: string | null;
  readonly progress: { stage: string } | null;
}

async function plansOf(api: Running, admin: string, date: string): Promise<Plan[]> {
  return (
    await api.ask<{ nodes: Plan[] }>(
      admin,
      `{ plans(filter: { from: "${date}", to: "${date}" }) { nodes { state isMended publishedAt progress { stage } } } }`,
    )
  ).nodes;
}

async function isPublished(api: Running, admin: string, date: string): Promise<boolean> {
  return (await plansOf(api, admin, date)).some(({ state }) => state === 'PUBLISHED');
}

/** A published ride, and its passenger listening at `listener`. Returns a way to cancel it and time the news. */
async function promisedRide(
  rig: Rig,
  writer: Running,
  listener: Running,
  date: string,
  publish: () => Promise<unknown>,
): Promise<() => Promise<number>> {
  const [driver, passenger] = await tokensFor(rig.env.DATABASE_URL!, 'participant', ['driver', 'passenger']);
  const { id } = await writer.ask(driver, REGISTER, tripInput('DRIVER', date));
  await writer.ask(passenger, REGISTER, tripInput('PASSENGER', date));
  await publish();
  const client = createClient({
    url: `${listener.url.replace('http', 'ws')}/graphql`,
    webSocketImpl: WebSocket,
    connectionParams: { authorization: `Bearer ${passenger}` },
    retryAttempts: 0,
  });
  const heard: string[] = [];
  const hear = (value: unknown): void => void heard.push(JSON.stringify(value));
  client.subscribe(
    { query: 'subscription { myRideChanged { kind } }' },
    { next: hear, error: hear, complete: () => {} },
  );
  await sleep(1000);
  return async () => {
    await writer.ask(driver, `mutation { cancelTrip(id: "${id}") { id } }`);
    return secondsUntil(() => heard.join().includes('WITHDRAWN'), 60).finally(() => client.dispose());
  };
}

export function killWorker(rig: Rig): Promise<string> {
  return withPostgres(rig, async (admin) => {
    const date = daysAhead(3);
    await rig.load('hour', date);
    const [api, first] = [await rig.start('serve', '--api-only'), await rig.start('worker')];
    await api.ask(admin, `mutation { planDay(date: "${date}", publish: true) { id } }`);
    await secondsUntil(async () => (await plansOf(api, admin, date))[0].progress?.stage === 'SOLVING');
    await rig.start('worker');
    await first.stop('SIGKILL');
    const seconds = await secondsUntil(() => isPublished(api, admin, date), 120);
    assert.equal((await plansOf(api, admin, date)).filter((plan) => plan.publishedAt).length, 1);
    return `Another worker published the 900 trips' plan ${seconds.toFixed(0)} s after the kill; it is the only one published.`;
  });
}

export async function killEverything(rig: Rig): Promise<string> {
  const [first, admin] = [await rig.start('serve'), await adminToken(rig)];
  const load = writeLoad(first, admin);
  await sleep(4000);
  const postmaster = readFileSync(join(rig.data, 'postgres/postmaster.pid'), 'utf8').split('\n')[0];
  const backends = readFileSync(`/proc/${postmaster}/task/${postmaster}/children`, 'utf8').trim().split(' ');
  for (const pid of [first.child.pid, postmaster, ...backends]) process.kill(Number(pid), 'SIGKILL');
  await load.stop();
  const start = performance.now();
  const second = await rig.start('serve');
  const seconds = (performance.now() - start) / 1000;
  await assertStored(second, admin, load.acknowledged);
  return `With Postgres killed too, it was serving again in ${seconds.toFixed(1)} s, and had all ${load.acknowledged.length} acknowledged trips.`;
}

export function restartPostgres(rig: Rig): Promise<string> {
  return withPostgres(rig, async (admin, restart) => {
    const [server, date] = [await rig.start('serve'), daysAhead(3)];
    const cancel = await promisedRide(rig, server, server, date, async () => {
      await server.ask(admin, `mutation { planDay(date: "${date}", publish: true) { id } }`);
      await secondsUntil(() => isPublished(server, admin, date));
    });
    const load = writeLoad(server, admin);
    await sleep(2000);
    await restart();
    const before = load.acknowledged.length;
    const seconds = await secondsUntil(() => load.acknowledged.length > before + 10, 30).finally(load.stop);
    assert.deepEqual([...new Set(load.codes)], ['SERVICE_UNAVAILABLE']);
    await assertStored(server, admin, load.acknowledged);
    const news = await cancel();
    return `All ${load.codes.length} failed requests got SERVICE_UNAVAILABLE. Writes went on ${seconds.toFixed(1)} s after Postgres was back, and a subscription from before heard of a cancellation in ${news.toFixed(1)} s.`;
  });
}

export function twoOfEach(rig: Rig): Promise<string> {
  return withPostgres(rig, async (admin) => {
    const [[one, other], date] = [
      await Promise.all([rig.start('serve', '--api-only'), rig.start('serve', '--api-only')]),
      daysAhead(1),
    ];
    const cancel = await promisedRide(rig, one, other, date, async () => {
      await one.ask(admin, 'mutation { updateSettings(input: { cutOff: "00:00" }) { cutOff } }');
      await Promise.all([rig.start('worker'), rig.start('worker')]);
      await secondsUntil(() => isPublished(one, admin, date));
      await sleep(7000);
    });
    const seconds = await cancel();
    assert.deepEqual(
      (await plansOf(other, admin, date)).map((plan) => plan.isMended),
      [true, false],
    );
    return `The cut-off gave one run. A cancellation through one API reached a subscriber on the other in ${seconds.toFixed(1)} s.`;
  });
}

export async function restoreBackup(rig: Rig): Promise<string> {
  const [server, admin, date] = [await rig.start('serve'), await adminToken(rig), daysAhead(3)];
  await rig.load('L3', date);
  await server.ask(admin, `mutation { planDay(date: "${date}", publish: true) { id } }`);
  await secondsUntil(() => isPublished(server, admin, date));
  await server.ask(admin, REGISTER, tripInput('DRIVER', date));
  await secondsUntil(async () => (await plansOf(server, admin, date)).length === 2);
  const { id } = await server.ask(admin, `{ publishedPlan(date: "${date}") { id } }`);
  const [backup, copy] = [join(rig.folder, 'backup'), join(rig.folder, 'copy')];
  await rig.run('backup', backup, '--data', rig.data);
  const restored = await rig.run('restore', backup, '--data', copy);
  for (const what of [['assignments'], ['rides'], ['meeting-points'], ['problem', '--plan', id]]) {
    assert.equal(
      await rig.run('export', ...what, '--data', copy),
      await rig.run('export', ...what, '--data', rig.data),
    );
  }
  return `${/[\d,]+ rows/.exec(restored)?.[0]}, backed up while running. Assignments, rides, meeting-point use and a mended plan's problem export byte for byte the same.`;
}
