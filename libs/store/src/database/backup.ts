import { chunks, InputError } from '@samkjor/domain';
import type pg from 'pg';
import type { Database } from './database.ts';
import { appliedMigrations, migrate, migrationNames } from './migrations.ts';

const FORMAT = 'samkjor-backup/1';
/** The ledger is rebuilt by migrating, and the cache by asking again. */
const LEFT_OUT = ['_prisma_migrations', 'cached_points', 'cached_legs'];
const BATCH_ROWS = 500;
const BATCH_CHARACTERS = 4_000_000;

/**
 * All data as of one moment, as lines of JSON: a header, then for each table a line that names it and a line for each
 * row, then an end mark. It needs no pg_dump, which the npm copy of Postgres lacks.
 */
export async function* backupLines(database: Database): AsyncGenerator<string> {
  const client = await database.connect();
  try {
    await client.query('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY');
    yield `${JSON.stringify({ format: FORMAT, migration: [...(await appliedMigrations(client)).keys()].at(-1) })}\n`;
    for (const table of await tablesOf(client)) {
      yield `${JSON.stringify(['table', table])}\n`;
      await client.query(
        `DECLARE dump CURSOR FOR SELECT row_to_json(t)::text AS line FROM ${client.escapeIdentifier(table)} t`,
      );
      for (;;) {
        const { rows } = await client.query<{ line: string }>(
          `FETCH ${table.startsWith('problem') ? 5 : BATCH_ROWS} FROM dump`,
        );
        if (rows.length === 0) break;
        yield rows.map(({ line }) => `${line}\n`).join('');
      }
      await client.query('CLOSE dump');
    }
    yield '["end"]\n';
  } finally {
    client.release(true);
  }
}

/** Loads a backup, all or nothing, into a database that holds no trips, and then migrates it. Returns the number of rows. */
export async function restore(database: Database, source: AsyncIterable<string>): Promise<number> {
  const lines = source[Symbol.asyncIterator]();
  const migration = await migrationOf((await lines.next()).value ?? '');
  const client = await database.connect();
  try {
    await requireEmpty(client);
    await migrate(database, migration);
    await client.query('BEGIN');
    const tables = await tablesOf(client);
    await client.query(`TRUNCATE ${tables.map((table) => client.escapeIdentifier(table)).join(', ')}`);
    const { rows: keys } = await client.query<Record<string, string>>(
      `SELECT conrelid::regclass::text AS owner, quote_ident(conname) AS name, pg_get_constraintdef(oid) AS definition
       FROM pg_constraint WHERE contype = 'f' AND connamespace = current_schema()::regnamespace`,
    );
    // Rows come in no order that their references would allow, so those are checked at the end.
    for (const { owner, name } of keys) await client.query(`ALTER TABLE ${owner} DROP CONSTRAINT ${name}`);
    const count = await loadRows(client, tables, { [Symbol.asyncIterator]: () => lines });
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

async function migrationOf(headerLine: string): Promise<string> {
  const migration = headerLine.startsWith(`{"format":"${FORMAT}"`)
    ? /"migration":"(\w+)"/.exec(headerLine)?.[1]
    : undefined;
  if (!migration) throw new InputError('the file is not a Samkjør backup');
  if (!(await migrationNames()).includes(migration))
    throw new InputError(`the backup is from a newer build: it has the migration ${migration}`);
  return migration;
}

async function requireEmpty(client: pg.ClientBase): Promise<void> {
  for (const table of (await tablesOf(client)).filter((name) =>
    ['participants', 'meeting_points', 'api_keys', 'webhook_endpoints'].includes(name),
  )) {
    if ((await client.query(`SELECT FROM ${table} LIMIT 1`)).rowCount)
      throw new InputError(`the installation is not empty: it has ${table.replace('_', ' ')}. Restore into a new one.`);
  }
}

async function loadRows(
  client: pg.ClientBase,
  tables: readonly string[],
  lines: AsyncIterable<string>,
): Promise<number> {
  let [table, count, characters] = ['', 0, 0];
  const batch: string[] = [];
  const flush = async (): Promise<void> => {
    const name = client.escapeIdentifier(table);
    for (const rows of chunks(batch.splice(0), BATCH_ROWS)) {
      count +=
        (
          await client.query(`INSERT INTO ${name} SELECT * FROM json_populate_recordset(NULL::${name}, $1)`, [
            `[${rows.join()}]`,
          ])
        ).rowCount ?? 0;
    }
    characters = 0;
  };
  for await (const line of lines) {
    if (line.startsWith('{')) {
      if (characters > BATCH_CHARACTERS) await flush();
      batch.push(line);
      characters += line.length;
      continue;
    }
    await flush();
    if (line === '["end"]') return count;
    table = /^\["table","(\w+)"\]$/.exec(line)?.[1] ?? '';
    if (!tables.includes(table)) break;
  }
  throw new InputError('the backup is damaged or cut short; nothing was restored');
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
