import { InputError } from '@samkjor/domain';
import type pg from 'pg';
import type { Database } from './database.ts';
import {
  type BackupHeader,
  type Batch,
  BATCH_ROWS,
  damagedBackup,
  END_LINE,
  headerLine,
  readBackup,
  tableLine,
} from './backup-format.ts';
import { appliedMigrations, migrate } from './migrations.ts';

/** The ledger is rebuilt by migrating, and the cache by asking again. */
const LEFT_OUT = ['_prisma_migrations', 'cached_points', 'cached_legs'];
const HAS_LARGE_ROWS = /^(problem|map_pieces)/;

/**
 * All data as of one moment, as the lines of backup-format.ts. It needs no pg_dump, which the npm copy of Postgres lacks.
 * `onHeader` is told what the backup will hold.
 */
export async function* backupLines(
  database: Database,
  source = `the database at ${database.pool.place}`,
  onHeader?: (header: Required<BackupHeader>) => void,
): AsyncGenerator<string> {
  const client = await database.connect();
  try {
    await client.query('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY');
    const migration = [...(await appliedMigrations(client)).keys()].at(-1)!;
    const header = { migration, source, rows: await countRows(client) };
    onHeader?.(header);
    yield `${headerLine(header)}\n`;
    for (const table of Object.keys(header.rows)) {
      yield `${tableLine(table)}\n`;
      await client.query(
        `DECLARE dump CURSOR FOR SELECT row_to_json(t)::text AS line FROM ${client.escapeIdentifier(table)} t`,
      );
      for (;;) {
        const { rows } = await client.query<{ line: string }>(
          `FETCH ${HAS_LARGE_ROWS.test(table) ? 5 : BATCH_ROWS} FROM dump`,
        );
        if (rows.length === 0) break;
        yield rows.map(({ line }) => `${line}\n`).join('');
      }
      await client.query('CLOSE dump');
    }
    yield `${END_LINE}\n`;
  } finally {
    client.release(true);
  }
}

async function countRows(client: pg.ClientBase): Promise<Record<string, number>> {
  const counts: Record<string, number> = {};
  for (const table of await tablesOf(client)) {
    const { rows } = await client.query<{ count: string }>(`SELECT count(*) FROM ${client.escapeIdentifier(table)}`);
    counts[table] = Number(rows[0].count);
  }
  return counts;
}

/** Loads a backup, all or nothing, into a database that holds no trips, and then migrates it. Returns the number of rows. */
export async function restore(database: Database, source: AsyncIterable<string>): Promise<number> {
  const { header, batches } = await readBackup(source);
  const client = await database.connect();
  try {
    await requireEmpty(client);
    await migrate(database, header.migration);
    await client.query('BEGIN');
    const tables = await tablesOf(client);
    await client.query(`TRUNCATE ${tables.map((table) => client.escapeIdentifier(table)).join(', ')}`);
    const { rows: keys } = await client.query<Record<string, string>>(
      `SELECT conrelid::regclass::text AS owner, quote_ident(conname) AS name, pg_get_constraintdef(oid) AS definition
       FROM pg_constraint WHERE contype = 'f' AND connamespace = current_schema()::regnamespace`,
    );
    // Rows come in no order that their references would allow, so those are checked at the end.
    for (const { owner, name } of keys) await client.query(`ALTER TABLE ${owner} DROP CONSTRAINT ${name}`);
    const count = await loadRows(client, tables, batches);
    for (const { owner, name, definition } of keys)
      await client.query(`ALTER TABLE ${owner} ADD CONSTRAINT ${name} ${definition}`);
    await continueSequences(client);
    await client.query('COMMIT');
    await migrate(database);
    await client.query('ANALYZE');
    return count;
  } finally {
    client.release(true);
  }
}

async function requireEmpty(client: pg.ClientBase): Promise<void> {
  for (const table of (await tablesOf(client)).filter((name) =>
    ['participants', 'meeting_points', 'employers', 'admins', 'api_keys', 'webhook_endpoints'].includes(name),
  )) {
    if ((await client.query(`SELECT FROM ${table} LIMIT 1`)).rowCount)
      throw new InputError(`the installation is not empty: it has ${table.replace('_', ' ')}. Restore into a new one.`);
  }
}

async function loadRows(
  client: pg.ClientBase,
  tables: readonly string[],
  batches: AsyncIterable<Batch>,
): Promise<number> {
  let count = 0;
  for await (const { table, rows } of batches) {
    if (!tables.includes(table)) throw damagedBackup();
    const name = client.escapeIdentifier(table);
    await client.query(`INSERT INTO ${name} SELECT * FROM json_populate_recordset(NULL::${name}, $1)`, [
      `[${rows.join()}]`,
    ]);
    count += rows.length;
  }
  return count;
}

async function continueSequences(client: pg.ClientBase): Promise<void> {
  const { rows } = await client.query<Record<string, string>>(
    `SELECT quote_ident(table_name) AS owner, quote_ident(column_name) AS name, pg_get_serial_sequence(quote_ident(table_name), column_name) AS sequence
     FROM information_schema.columns WHERE table_schema = current_schema() AND column_default LIKE 'nextval%'`,
  );
  for (const { owner, name, sequence } of rows)
    await client.query(`SELECT setval($1, coalesce(max(${name}), 0) + 1, false) FROM ${owner}`, [sequence]);
}

async function tablesOf(client: pg.ClientBase): Promise<string[]> {
  const { rows } = await client.query<{ tablename: string }>(
    'SELECT tablename FROM pg_tables WHERE schemaname = current_schema() ORDER BY 1',
  );
  return rows.map((row) => row.tablename).filter((table) => !LEFT_OUT.includes(table));
}
