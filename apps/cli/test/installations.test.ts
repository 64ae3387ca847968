import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { runCli } from '../../../test/cli.ts';
import { emptyDatabase } from '../../../test/database.ts';
import { scratchFolder } from '../../../test/files.ts';
import { install, sql } from './service-process.ts';

const folder = scratchFolder();
const linesIn = (path) => gunzipSync(readFileSync(path)).toString().split('\n');
const tablesIn = (url) => sql(url, `SELECT tablename FROM pg_tables WHERE schemaname !~ '^(pg_|information_)'`);

describe.each([
  ['backup', `${folder}/never`],
  ['token', '--role', 'admin', '--subject', 'tester'],
  ['export', 'rides', '--out', `${folder}/never`],
  ['import', 'meeting-points', 'data/sotra/locations.csv'],
])('%s makes no installation', (...command) => {
  test('in a folder', async () => {
    const empty = `${folder}/empty-${command[0]}`;
    mkdirSync(empty);
    for (const data of [empty, `${empty}/mistyped`]) {
      const { code, stdout, stderr } = await runCli([...command, '--data', data]);
      expect([code, stdout]).toEqual([2, '']);
      expect(stderr).toMatch(new RegExp(`no installation in the folder ${data},.*samkjor serve`));
    }
    expect([readdirSync(empty), existsSync(`${folder}/never`)]).toEqual([[], false]);
  });

  test('in an empty database', async () => {
    const url = new URL(await emptyDatabase());
    const { code, stderr } = await runCli(command, { DATABASE_URL: url.href });
    expect([code, stderr]).toEqual([2, expect.stringContaining(`in the database at ${url.host}${url.pathname}.`)]);
    expect([await tablesIn(url.href), existsSync(`${folder}/never`)]).toEqual([[], false]);
  });
});

test('a backup names its source and its rows, and one that is not whole leaves no installation', async () => {
  const url = new URL(await emptyDatabase());
  const [env, backup, source] = [
    { DATABASE_URL: url.href },
    `${folder}/backup`,
    `the database at ${url.host}${url.pathname}`,
  ];
  await install([], env);
  await runCli(['import', 'meeting-points', 'data/sotra/locations.csv'], env);
  const { stdout } = await runCli(['backup', backup], env);
  expect(stdout).toMatch(new RegExp(`^Backed up ${source} to ${backup}: \\d+ rows .*trips 0.*meeting points 63`));
  const lines = linesIn(backup);
  expect(JSON.parse(lines[0])).toMatchObject({ format: 'samkjor-backup/1', source, rows: { meeting_points: 63 } });
  expect(stdout + lines[0]).not.toContain(url.password);

  const aMeetingPoint = lines.indexOf('["table","meeting_points"]') + 1;
  for (const bytes of [
    readFileSync(backup).subarray(0, 500),
    gzipSync(lines.slice(0, -2).join('\n')),
    gzipSync(lines.toSpliced(aMeetingPoint, 1).join('\n')),
    gzipSync('{}\n'),
  ]) {
    writeFileSync(`${folder}/bad`, bytes);
    const { code } = await runCli(['restore', `${folder}/bad`, '--data', `${folder}/restored`]);
    expect([code, existsSync(`${folder}/restored`)]).toEqual([2, false]);
  }
  expect((await runCli(['restore', backup, '--data', `${folder}/restored`])).stdout).toContain(
    `a backup of ${source}, into the folder ${folder}/restored.`,
  );
});

test("release 0.1.0's backup restores, and a backup does not upgrade its database", async () => {
  const env = { DATABASE_URL: await emptyDatabase() };
  writeFileSync(`${folder}/old`, gzipSync(readFileSync('apps/api/test/releases/0.1.0/backup.ndjson')));
  expect((await runCli(['restore', `${folder}/old`], env)).code).toBe(0);
  const ledger = () => sql(env.DATABASE_URL, 'SELECT migration_name FROM _prisma_migrations ORDER BY 1');
  await sql(
    env.DATABASE_URL,
    'DELETE FROM _prisma_migrations WHERE migration_name = (SELECT max(migration_name) FROM _prisma_migrations)',
  );
  const before = await ledger();
  expect([(await runCli(['backup', `${folder}/again`], env)).code, await ledger()]).toEqual([0, before]);
});

test("Compose gives way to .env in each of Samkjør's variables", () => {
  const shared = /^x-samkjor:[^]*?^ {2}environment:\n((?: {4}.*\n)+)/m.exec(
    readFileSync('docker-compose.yml', 'utf8'),
  )[1];
  const settings = [...shared.matchAll(/^ {4}(\w+): (.*)/gm)];
  expect(settings.length).toBeGreaterThan(3);
  for (const [, name, value] of settings) expect(value).toMatch(new RegExp(`^\\$\\{${name}:?-`));
});
