import { execFileSync } from 'node:child_process';
import { closeSync, existsSync, openSync } from 'node:fs';
import pg from 'pg';
import { expect, onTestFinished, test } from 'vitest';
import { startCli } from '../../../test/cli.ts';
import { emptyDatabase } from '../../../test/database.ts';
import { scratchFolder } from '../../../test/files.ts';
import { openPostOffice } from '../../../test/mail.ts';
import { FaultyProxy } from '../../../test/proxy.ts';
import { adminToken, ask, install, postgresIn, sql, start } from './service-process.ts';

const folder = scratchFolder();
const isRunning = (data) => existsSync(`${data}/postgres/postmaster.pid`);

async function readiness(server) {
  const reply = await fetch(`${await server.url()}/readyz`);
  return `${reply.status} ${(await reply.text()).trim()}`;
}

/** Registers a trip, and waits for its date's plan. */
async function expectPlan(server, token, daysAhead) {
  const date = new Date(Date.now() + daysAhead * 86_400_000).toISOString().slice(0, 10);
  const places = 'origin: { lat: 60.35, lon: 5.1 }, destination: { lat: 60.39, lon: 5.32 }';
  const trip = `{ role: DRIVER, date: "${date}", ${places}, latestArrival: "08:00" }`;
  await expect.poll(() => ask(server, token, `mutation { registerTrip(input: ${trip}) { id } }`)).toBeTruthy();
  await expect.poll(() => ask(server, token, `mutation { planDay(date: "${date}") { id } }`)).toBeTruthy();
  await expect
    .poll(
      async () => (await ask(server, token, `{ plans(filter: { from: "${date}" }) { nodes { state } } }`))?.plans.nodes,
    )
    .toContainEqual({ state: 'DRAFT' });
}

test.each([
  ['is stopped', 'SIGINT'],
  ['is killed', 'SIGKILL'],
])('an embedded Postgres that %s as a job ends is started again, and planning goes on', async (_, signal) => {
  const data = `${folder}/${signal}`;
  const server = start('serve', ['--data', data]);
  await server.url();
  const [token, { pid, url }] = [await adminToken(['--data', data]), postgresIn(data)];
  await sql(
    url,
    `CREATE FUNCTION linger() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN PERFORM pg_sleep(600); RETURN OLD; END $$;
     CREATE TRIGGER linger BEFORE DELETE ON graphile_worker._private_jobs FOR EACH ROW WHEN (OLD.id = 1) EXECUTE FUNCTION linger()`,
  );
  await expectPlan(server, token, 5);
  await expect.poll(() => sql(url, `SELECT FROM pg_stat_activity WHERE wait_event = 'PgSleep'`)).toHaveLength(1);
  process.kill(pid, signal);

  await expect.poll(() => postgresIn(data).pid).not.toBe(pid);
  await expectPlan(server, token, 6);
  await expect.poll(() => readiness(server)).toBe('200 ready');
  const { code, stderr } = await server.stop();
  expect([code, stderr, isRunning(data)]).toEqual([0, expect.stringContaining('is started again'), false]);
});

test.each(['SIGHUP', 'SIGINT', 'SIGTERM', 'SIGQUIT'])(
  '%s during a short command leaves no Postgres',
  async (signal) => {
    const [data, pipe] = [`${folder}/short`, `${folder}/pipe-${signal}`];
    execFileSync('mkfifo', [pipe]);
    // The command waits for a backup that never comes.
    const writer = openSync(pipe, 'r+');
    const command = startCli(['restore', pipe, '--data', data]);
    await expect
      .poll(() => sql(postgresIn(data).url, `SELECT FROM pg_locks WHERE locktype = 'advisory'`))
      .toHaveLength(1);
    const done = command.stop(signal);
    await expect.poll(() => isRunning(data)).toBe(false);
    closeSync(writer);
    expect((await done).code).toBe(130);
  },
);

test('a hang-up while Postgres starts leaves none either', async () => {
  const data = `${folder}/starting`;
  await install(['--data', data]);
  const command = startCli(['export', 'rides', '--data', data]);
  await expect.poll(() => isRunning(data) || command.child.exitCode !== null, { interval: 1 }).toBe(true);
  await command.stop('SIGHUP');
  await expect.poll(() => isRunning(data)).toBe(false);
});

test('a service whose connections go silent replaces them, and says so while it cannot', async () => {
  const url = await emptyDatabase();
  const proxy = await FaultyProxy.before(url);
  onTestFinished(() => proxy.close());
  const server = start('serve', [], { DATABASE_URL: proxy.url });
  await server.url();
  const token = await adminToken([], { DATABASE_URL: url });
  await expectPlan(server, token, 5);
  proxy.each('silence');
  await expectPlan(server, token, 6);

  proxy.newcomers = 'silence';
  proxy.each('silence');
  expect(await readiness(server)).toBe('503 the database cannot be reached');
  proxy.newcomers = 'pass';
  await expect.poll(() => readiness(server)).toBe('200 ready');
  await expectPlan(server, token, 7);
  proxy.each('silence');
  expect((await server.stop()).code).toBe(0);
});

test('a process with a worker is not ready while that cannot take jobs, though the database answers', async () => {
  const env = { DATABASE_URL: await emptyDatabase() };
  const servers = [start('serve', [], env), start('worker', [], env), start('serve', ['--api-only'], env)];
  await Promise.all(servers.map((server) => server.url()));
  const states = () => Promise.all(servers.map(readiness));
  const blocker = new pg.Client(env.DATABASE_URL);
  await blocker.connect();
  await blocker.query('BEGIN; LOCK graphile_worker._private_jobs');
  const stalled = expect.stringMatching(/^503 the worker is stalled: it is not taking/);
  await expect.poll(states).toEqual([stalled, stalled, '200 ready']);
  await blocker.end();
  await expect.poll(states).toEqual(['200 ready', '200 ready', '200 ready']);
});

test('a worker that is killed in the middle of sending loses no message', async () => {
  const office = await openPostOffice();
  onTestFinished(() => office.close());
  const env = { DATABASE_URL: await emptyDatabase(), ...office.env, SAMKJOR_PUBLIC_URL: 'https://example.org' };
  const api = start('serve', ['--api-only'], env);
  await api.url();
  const token = await adminToken([], env);
  const date = new Date(Date.now() + 5 * 86_400_000).toISOString().slice(0, 10);
  const addresses = Array.from({ length: 30 }, (_, i) => `person${i}@example.org`);
  const file = [
    'id,email,role,date,latest_arrival,origin_lat,origin_lon,destination_lat,destination_lon',
    ...addresses.map(
      (email, i) => `${i},${email},${i % 3 ? 'passenger' : 'driver'},${date},08:00,60.35,5.1,60.39,5.32`,
    ),
  ].join('\n');
  await ask(api, token, `mutation { importTrips(file: "${btoa(file)}") { created } }`);
  await ask(api, token, `mutation { planDay(date: "${date}", publish: true) { id } }`);

  // After ten, the server reads each mail and never answers.
  const unanswered = [];
  office.gate = (mail) => (office.mails.length < 10 ? undefined : new Promise(() => unanswered.push(mail)));
  const first = start('worker', [], env);
  await expect.poll(() => unanswered.length).toBeGreaterThan(0);
  await first.stop('SIGKILL');
  const pending = () => sql(env.DATABASE_URL, "SELECT FROM messages WHERE state = 'pending'");
  expect((await pending()).length).toBeGreaterThan(0);

  office.gate = undefined;
  // This only spares the test the minute for which the dead worker's leases hold.
  await sql(env.DATABASE_URL, "UPDATE messages SET leased_until = leased_until - interval '1 minute'");
  start('worker', [], env);
  await expect.poll(pending).toEqual([]);
  expect(new Set(office.mails.map(({ to }) => to))).toEqual(new Set(addresses));
  const ids = new Set([...office.mails, ...unanswered].map(({ messageId }) => messageId));
  expect(ids.size).toBe(addresses.length);
});
