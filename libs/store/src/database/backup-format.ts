// A backup is lines of JSON: a header, then for each table a line that names it and a line for each row, then an end mark.
import { InputError } from '@samkjor/domain';
import { z } from 'zod';
import { migrationNames } from './migrations.ts';

const FORMAT = 'samkjor-backup/1';
export const END_LINE = '["end"]';
export const BATCH_ROWS = 500;
const BATCH_CHARACTERS = 4_000_000;

/** Those of release 0.1.0 have only the migration. */
export interface BackupHeader {
  /** The last that the database had. */
  readonly migration: string;
  /** Where it was taken, in words. */
  readonly source?: string;
  /** How many each table has. */
  readonly rows?: Readonly<Record<string, number>>;
}

const headerSchema = z.object({
  format: z.literal(FORMAT),
  migration: z.string(),
  source: z.string().optional(),
  rows: z.record(z.string(), z.number()).optional(),
});

/** Some rows of one table, as JSON. */
export interface Batch {
  readonly table: string;
  readonly rows: string[];
}

export function headerLine(header: BackupHeader): string {
  return JSON.stringify({ format: FORMAT, ...header });
}

export function tableLine(table: string): string {
  return JSON.stringify(['table', table]);
}

export function damagedBackup(): InputError {
  return new InputError('the backup is damaged or cut short; nothing was restored');
}

/** The batches fail at their end if the backup is not whole. */
export async function readBackup(
  source: AsyncIterable<string>,
): Promise<{ header: BackupHeader; batches: AsyncIterable<Batch> }> {
  const lines = source[Symbol.asyncIterator]();
  const header = parseHeader((await lines.next()).value ?? '');
  if (!(await migrationNames()).includes(header.migration))
    throw new InputError(`the backup is from a newer build: it has the migration ${header.migration}`);
  return { header, batches: counted(header, batchesOf({ [Symbol.asyncIterator]: () => lines })) };
}

/** Reads a backup to its end, with no database, and fails if it is not whole or is too new. */
export async function checkBackup(source: AsyncIterable<string>): Promise<BackupHeader> {
  const { header, batches } = await readBackup(source);
  for await (const batch of batches) void batch;
  return header;
}

function parseHeader(line: string): BackupHeader {
  try {
    return headerSchema.parse(JSON.parse(line));
  } catch {
    throw new InputError('the file is not a Samkjør backup');
  }
}

async function* batchesOf(lines: AsyncIterable<string>): AsyncGenerator<Batch> {
  let [table, rows, characters]: [string | undefined, string[], number] = [undefined, [], 0];
  for await (const line of lines) {
    const isRow = line.startsWith('{');
    if (table && rows.length > 0 && (!isRow || rows.length === BATCH_ROWS || characters > BATCH_CHARACTERS)) {
      yield { table, rows };
      [rows, characters] = [[], 0];
    }
    if (line === END_LINE) return;
    if (isRow) {
      rows.push(line);
      characters += line.length;
    } else table = /^\["table","(\w+)"\]$/.exec(line)?.[1];
    if (!table) break;
  }
  throw damagedBackup();
}

async function* counted({ rows: expected = {} }: BackupHeader, batches: AsyncIterable<Batch>): AsyncGenerator<Batch> {
  const counts = new Map<string, number>();
  for await (const batch of batches) {
    counts.set(batch.table, (counts.get(batch.table) ?? 0) + batch.rows.length);
    yield batch;
  }
  if (Object.entries(expected).some(([table, count]) => (counts.get(table) ?? 0) !== count)) throw damagedBackup();
}
