import { readdirSync, readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { schema } from '@samkjor/api';
import { Database, restore } from '@samkjor/store';
import { buildSchema, findBreakingChanges } from 'graphql';
import { describe, expect, onTestFinished, test } from 'vitest';
import { emptyDatabase } from '../../../test/database.ts';
import { openSite } from '../../../test/site.ts';

const FOLDER = 'apps/api/test/releases';

describe.each(readdirSync(FOLDER))('release %s', (release) => {
  const read = (name) => readFileSync(`${FOLDER}/${release}/${name}`, 'utf8');

  test('has lost nothing of its schema', () => {
    expect(findBreakingChanges(buildSchema(read('schema.graphql')), schema)).toEqual([]);
  });

  test('has its data opened whole, and its clients answered as they were', async () => {
    const url = await emptyDatabase();
    const database = new Database(url);
    await restore(database, Readable.from(read('backup.ndjson').trim().split('\n'))).finally(() => database.close());
    const site = await openSite({ url });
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
