import { createHash, randomUUID } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { messageOf, packageUrl, RunError } from '@samkjor/domain';
import { Logger, runMigrations } from 'graphile-worker';
import type pg from 'pg';
import type { Database } from './database.ts';
import { isOutage } from './outage.ts';
import { SILENT_CLIENT_TIMEOUT } from './session.ts';

const MIGRATION_LOCK = 7_340_001;

/** Prisma's own bookkeeping, so that `prisma migrate` agrees with what has been done here. */
const CREATE_LEDGER = `CREATE TABLE IF NOT EXISTS _prisma_migrations (
  id varchar(36) PRIMARY KEY, checksum varchar(64) NOT NULL, finished_at timestamptz, migration_name varchar(255) NOT NULL,
  logs text, rolled_back_at timestamptz, started_at timestamptz NOT NULL DEFAULT now(), applied_steps_count integer NOT NULL DEFAULT 0)`;

export async function migrationNames(): Promise<string[]> {
  return (await readdir(packageUrl('prisma/migrations'))).filter((name) => /^\d+_/.test(name)).sort();
}

export async function appliedMigrations(client: pg.ClientBase): Promise<Map<string, string>> {
  const { rows } = await client.query<Record<string, string>>(
    'SELECT migration_name, checksum FROM _prisma_migrations WHERE finished_at IS NOT NULL ORDER BY 1',
  );
  return new Map(rows.map((row) => [row.migration_name, row.checksum]));
}

/** Whether any build of Samkjør has set the database up. Asking changes nothing. */
export async function isInstalled(database: Database): Promise<boolean> {
  const [first] = await migrationNames();
  const client = await database.connect();
  try {
    const { rows } = await client.query<{ ledger: string | null }>(
      `SELECT to_regclass('_prisma_migrations') AS ledger`,
    );
    return rows[0].ledger !== null && (await appliedMigrations(client)).has(first);
  } finally {
    client.release();
  }
}

/** Brings the database up to this build, or only up to the migration `last`. Refuses one that a newer build has changed. */
export async function migrate(database: Database, last?: string): Promise<void> {
  const names = await migrationNames();
  const client = await database.connect();
  try {
    // This lock outlasts transactions, so their timeout would not free it.
    await client.query(`SET idle_session_timeout = '${SILENT_CLIENT_TIMEOUT}'`);
    await client.query('SELECT pg_advisory_lock($1)', [MIGRATION_LOCK]);
    await client.query(CREATE_LEDGER);
    const applied = await appliedMigrations(client);
    const unknown = [...applied.keys()].find((name) => !names.includes(name));
    if (unknown)
      throw new RunError(
        `The database is newer than this build: it has the migration ${unknown}. Run a newer Samkjør, or restore a backup.`,
      );
    for (const name of names.filter((each) => last === undefined || each <= last)) {
      const sql = await readFile(packageUrl(`prisma/migrations/${name}/migration.sql`), 'utf8');
      const checksum = createHash('sha256').update(sql).digest('hex');
      if (!applied.has(name)) await apply(client, name, sql, checksum);
      else if (applied.get(name) !== checksum)
        throw new RunError(`The migration ${name} is not the one that was applied to this database.`);
    }
    await runMigrations({ pgPool: database.pool, logger: new Logger(() => () => {}) });
  } catch (error) {
    if (error instanceof RunError || isOutage(error)) throw error;
    throw new RunError(`The database could not be set up: ${messageOf(error)}`);
  } finally {
    // Closing the connection frees the lock and undoes an unfinished migration.
    client.release(true);
  }
}

async function apply(client: pg.ClientBase, name: string, sql: string, checksum: string): Promise<void> {
  await client.query('BEGIN');
  await client.query(sql);
  await client.query(
    'INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count) VALUES ($1, $2, $3, now(), 1)',
    [randomUUID(), checksum, name],
  );
  await client.query('COMMIT');
}
