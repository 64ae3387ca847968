import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { configSchema, providerSchema } from '@samkjor/service';
import { expect, onTestFinished, test } from 'vitest';
import { runCli } from '../../../test/cli.ts';
import { emptyDatabase } from '../../../test/database.ts';
import { scratchFolder } from '../../../test/files.ts';
import { listen } from '../../../test/http.ts';
import { adminToken, ask, install, sql, start } from './service-process.ts';

const folder = scratchFolder();

const serve = (args, env = {}) => start('serve', args, env);

test('the demo prints links that open the app as a driver and their passenger, and shows its mail on this machine alone', async () => {
  const server = serve(['--demo'], { DATABASE_URL: await emptyDatabase() });
  await expect.poll(() => server.output.stdout).toMatch('curl ');
  const [url, { stdout }] = [await server.url(), server.output];
  const links = [...stdout.matchAll(/app as a (\w+):\n {2}(\S+)#token=(\S+)\n(?: {2}[█▀▄ ]+\n){15}/g)];
  expect(links.map(([, role, app]) => `${role} ${app}`)).toEqual([
    `driver ${url}/app/sign-in`,
    `passenger ${url}/app/sign-in`,
  ]);
  const [driver, passenger] = await Promise.all(
    links.map(([, , , token]) => ask(server, token, '{ me { email } myTrips { nodes { plannedRole ride { id } } } }')),
  );
  const { ride } = driver.myTrips.nodes.find((trip) =>
    passenger.myTrips.nodes.some((own) => own.ride?.id === trip.ride.id),
  );
  expect(passenger.myTrips.nodes).toContainEqual({ plannedRole: 'PASSENGER', ride });

  const mail = (to, headers) => fetch(`${url}/demo/mail?to=${encodeURIComponent(to)}`, { headers });
  await expect
    .poll(async () => (await mail(passenger.me.email)).text())
    .toMatch(/henter deg[^]*href="[^"]+\/app\/cancel#/);
  expect(await (await mail('"><b>')).text()).not.toMatch('<b>');
  expect((await mail('', { 'x-forwarded-for': '192.0.2.1' })).status).toBe(404);
  expect(stdout).not.toMatch('No mail is sent');
});

test('a real installation without SMTP says that it sends no mail', async () => {
  const server = serve(['--api-only'], { DATABASE_URL: await emptyDatabase() });
  await expect.poll(() => server.output.stdout).toMatch('No mail is sent, as SMTP_URL is not set');
  expect((await fetch(`${await server.url()}/demo/mail`)).status).toBe(404);
});

test('the demo is planned once, survives a restart, a crash and a backup, and leaves no Postgres behind', async () => {
  const [data, lockFile] = [['--data', `${folder}/demo`], `${folder}/demo/postgres/postmaster.pid`];
  await install(data);
  const token = await adminToken(data);
  expect(existsSync(lockFile)).toBe(false);
  const first = serve(['--demo', ...data]);
  await expect
    .poll(() => first.output.stdout)
    .toMatch(/\d+ of \d+ passenger trips have a ride. That leaves [1-9]\d* cars[^]*curl /);
  expect(first.output.stdout).toMatch(/Its embedded database is PostgreSQL \d+\.\d+ from \S/);
  const date = /plan for (\S+) is published/.exec(first.output.stdout)[1];
  const state = (server) =>
    ask(
      server,
      token,
      `{ trips(filter: { from: "${date}" }) { totalCount } meetingPoints { totalCount } publishedPlan(date: "${date}") { id isDemo } }`,
    );
  const before = await state(first);
  expect(before).toMatchObject({
    trips: { totalCount: 270 },
    meetingPoints: { totalCount: 63 },
    publishedPlan: { isDemo: true },
  });
  expect(await (await fetch(`${await first.url()}/metrics`)).text()).toMatch(/samkjor_tomorrow_unpublished [01]/);
  expect((await runCli(['export', 'assignments', '--from', date, ...data])).stdout.split('\n').length).toBeGreaterThan(
    80,
  );
  expect((await runCli(['backup', `${folder}/backup`, ...data])).code).toBe(0);

  await first.stop('SIGKILL');
  const second = serve(['--demo', ...data]);
  expect(await state(second)).toEqual(before);
  expect([(await second.stop()).code, existsSync(lockFile)]).toEqual([0, false]);

  const env = { DATABASE_URL: await emptyDatabase() };
  writeFileSync(`${folder}/cut`, readFileSync(`${folder}/backup`).subarray(0, 9000));
  expect(await runCli(['restore', `${folder}/cut`], env)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('nothing was restored'),
  });
  expect((await runCli(['restore', `${folder}/backup`], env)).code).toBe(0);
  expect(await runCli(['restore', `${folder}/backup`], env)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('not empty'),
  });
  expect(await state(serve(['--api-only'], env))).toEqual(before);
});

test('without the demo it starts empty, takes an import, and leaves the planning to a worker apart', async () => {
  const env = { DATABASE_URL: await emptyDatabase() };
  const api = serve(['--api-only'], env);
  await api.url();
  const token = await adminToken([], env);
  expect(await ask(api, token, '{ trips { totalCount } meetingPoints { totalCount } }')).toEqual({
    trips: { totalCount: 0 },
    meetingPoints: { totalCount: 0 },
  });
  const date = new Date(Date.now() + 9 * 86_400_000).toISOString().slice(0, 10);
  writeFileSync(
    `${folder}/trips.csv`,
    `id,role,date,origin_lat,origin_lon,destination_lat,destination_lon,latest_arrival\n1,driver,${date},60.35,5.1,60.39,5.32,08:00`,
  );
  expect((await runCli(['import', 'trips', `${folder}/trips.csv`], env)).stdout).toMatch('Stored: 1 new');
  const { planDay } = await ask(api, token, `mutation { planDay(date: "${date}") { id } }`);
  const worker = start('worker', [], env);
  expect((await fetch(`${await worker.url()}/readyz`)).status).toBe(200);
  await expect
    .poll(() => ask(api, token, `{ plan(id: "${planDay.id}") { state } }`))
    .toEqual({ plan: { state: 'DRAFT' } });
});

test('a start that cannot work names the cause, with no stack trace', async () => {
  const [busy, hangsUp, newer] = [await listen(() => {}), await listen(() => {}), await emptyDatabase()];
  onTestFinished(() => Promise.all([busy.close(), hangsUp.close()]));
  await install([], { DATABASE_URL: newer });
  await sql(
    newer,
    `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at) VALUES ('', '', '99990101000000_future', now())`,
  );
  for (const [port, env, code, message] of [
    [new URL(busy.url).port, {}, 1, /Port \d+ on 127.0.0.1 cannot be used: it is in use/],
    [
      '0',
      { DATABASE_URL: `${hangsUp.url.replace('http://', 'postgres://user:hunter2@')}/none` },
      1,
      /The database at 127.0.0.1:\d+\/none cannot be reached/,
    ],
    ['0', { DATABASE_URL: newer }, 1, /The database is newer than this build/],
    ['0', { SAMKJOR_TIME_ZONE: 'Bergen' }, 2, /SAMKJOR_TIME_ZONE: must be a time zone/],
    ['0', { SAMKJOR_POSTGRES_BIN: folder }, 2, /SAMKJOR_POSTGRES_BIN: .* does not hold the programs/],
    ['0', { OIDC_AUDIENCE: 'api' }, 2, /OIDC_AUDIENCE: is set, so OIDC_ISSUER must be too/],
  ]) {
    const result = await runCli(['serve', '--port', port, '--data', `${folder}/unused`], env);
    expect(result).toMatchObject({ code, stderr: expect.stringMatching(message) });
    expect(result.stderr).not.toMatch(/\n\s+at |hunter2/);
  }
});

test.each([
  ['docs/operation.md', configSchema],
  ['docs/signing-in.md', providerSchema],
])('each variable is documented once in %s', (path, { shape }) => {
  const documented = [...readFileSync(path, 'utf8').matchAll(/^\| `([A-Z_]+)`/gm)].map(([, name]) => name);
  expect(documented.sort()).toEqual(Object.keys(shape).sort());
});
