import { randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { schema } from '@samkjor/api';
import { sotraSketch } from '@samkjor/exchange';
import { Database, restore } from '@samkjor/store';
import { buildSchema, findBreakingChanges } from 'graphql';
import { describe, expect, onTestFinished, test } from 'vitest';
import { emptyDatabase } from '../../../test/database.ts';
import { scratchFolder } from '../../../test/files.ts';
import { openSite } from '../../../test/site.ts';

const FOLDER = 'apps/api/test/releases';
const maps = scratchFolder();

describe.each(readdirSync(FOLDER))('release %s', (release) => {
  const read = (name) => readFileSync(`${FOLDER}/${release}/${name}`, 'utf8');

  test('has lost nothing of its schema', () => {
    expect(findBreakingChanges(buildSchema(read('schema.graphql')), schema)).toEqual([]);
  });

  test('has its data opened whole, and its clients answered as they were', async () => {
    const url = await emptyDatabase();
    const database = new Database(url);
    await restore(database, Readable.from(read('backup.ndjson').trim().split('\n'))).finally(() => database.close());
    const site = await openSite({ url, env: { SAMKJOR_MAP_CACHE: maps } });
    onTestFinished(() => site.close());
    const { migrations, credentials, steps } = JSON.parse(read('clients.json'));
    expect(await site.sql('SELECT migration_name, checksum FROM _prisma_migrations')).toEqual(
      expect.arrayContaining(migrations),
    );
    for (const { as, query, path, answer } of steps) {
      const client = site.withToken(credentials[as]);
      expect(path ? await (await client.http(path)).text() : await client.send(query), query ?? path).toEqual(answer);
      await site.mended();
    }
  });
});

test("release 0.1.0's data opens with a day's own choices kept, and trips that one person cannot both make", async () => {
  const lines = readFileSync(`${FOLDER}/0.1.0/backup.ndjson`, 'utf8').trim().split('\n');
  const at = lines.indexOf('["table","trips"]') + 1;
  const [planned, later] = lines.slice(at, at + 2).map((line) => JSON.parse(line));
  const another = (more) => JSON.stringify({ ...later, id: randomUUID(), ...more });
  const tooClose = another({ date: planned.date, commute_id: null, earliest_arrival: 28_800, latest_arrival: 28_860 });
  lines.splice(
    at + 1,
    1,
    another({ seats: 1, revision: 2 }),
    another({ date: '2027-01-25', cancelled_at: planned.created_at, revision: 2 }),
    tooClose,
  );
  const url = await emptyDatabase();
  const database = new Database(url);
  await restore(
    database,
    Readable.from(lines.map((line) => line.replace('"last_date":"2027-01-18"', '"last_date":"2027-01-25"'))),
  ).finally(() => database.close());
  const site = await openSite({ url, sketches: [await sotraSketch()] });
  onTestFinished(() => site.close());

  expect([(await site.mended()).served, (await site.trip(JSON.parse(tooClose).id)).unservedReason]).toEqual([
    2,
    'OTHER_TRIP',
  ]);
  await site.admin.ask(`mutation { updateCommute(id: "${planned.commute_id}", input: { seats: 3 }) { id } }`);
  const days = await site.sql(
    'SELECT seats, cancelled_at IS NOT NULL AS off FROM trips WHERE commute_id IS NOT NULL ORDER BY date',
  );
  expect(days).toEqual([
    { seats: 3, off: false },
    { seats: 1, off: false },
    { seats: 4, off: true },
  ]);
});

test('a ride that was driven under release 0.1.0 stays in history, though its driver changed their trip on the road', async () => {
  const lines = readFileSync(`${FOLDER}/0.1.0/backup.ndjson`, 'utf8').trim().split('\n');
  const at = lines.indexOf('["table","trips"]') + 1;
  const driver = JSON.parse(lines[at]);
  lines[at] = JSON.stringify({ ...driver, seats: 3, revision: driver.revision + 1 });
  const url = await emptyDatabase();
  const database = new Database(url);
  const sixYearsBefore = lines.map((line) => line.replaceAll('2027-01-', '2021-01-'));
  await restore(database, Readable.from(sixYearsBefore)).finally(() => database.close());
  const site = await openSite({ url, now: '2021-01-12T12:00Z', sketches: [await sotraSketch()] });
  onTestFinished(() => site.close());
  expect((await site.mended('2021-01-11')).served).toBe(2);
});
