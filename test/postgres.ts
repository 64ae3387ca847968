import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openEmbeddedPostgres } from '@samkjor/store';

/** One real Postgres for a run of Vitest. Each test file makes its own databases in it. */
export default async function setup({ provide }) {
  const folder = mkdtempSync(join(tmpdir(), 'samkjor-test-'));
  const postgres = await openEmbeddedPostgres(folder);
  console.log(`Testing on ${postgres.programs}.`);
  provide('postgresUrl', postgres.url);
  return async () => {
    await postgres.stop();
    rmSync(folder, { recursive: true, force: true });
  };
}
