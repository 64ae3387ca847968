import { createHash } from 'node:crypto';
import { snakeCase } from '@samkjor/domain';
import { type Db, poolOf } from './database.ts';

// For the few statements behind nearly every request. Prisma takes several times as long as Postgres over a wide row, so
// these have each row sent as one JSON text, and outside a transaction they go straight to the pool, prepared.

type DateField<Row> = { [Name in keyof Row]-?: Date extends Row[Name] ? Name : never }[keyof Row];

/** A table whose rows come out just as Prisma's do. It may have no bigint or bytes. */
export class QuickTable<Row> {
  /** For a select list or a RETURNING clause. */
  readonly columns: string;
  private readonly dates: readonly string[];

  constructor(
    private readonly name: string,
    fields: Record<keyof Row, string>,
    dates: Record<DateField<Row>, 'date'>,
  ) {
    this.columns = Object.keys(fields)
      .map((field) => `${snakeCase(field)} AS "${field}"`)
      .join();
    this.dates = Object.keys(dates);
  }

  /** A statement with the one column `json`. `clauses` follow its WHERE, and come from our own code alone. */
  select(clauses: string): string {
    return `SELECT row_to_json(found)::text AS json FROM (SELECT ${this.columns} FROM ${this.name} WHERE ${clauses}) AS found`;
  }

  readonly rowOf = ({ json }: { json: string }): Row => {
    const row = JSON.parse(json) as Record<string, unknown>;
    for (const field of this.dates) row[field] &&= new Date(row[field] as string);
    return row as Row;
  };

  /** Gives the function that runs `select`. */
  where(clauses: string): (db: Db, ...values: unknown[]) => Promise<Row[]> {
    const run = quickStatement(this.select(clauses));
    return async (db, ...values) => (await run(db, ...values)).map(this.rowOf);
  }
}

/** A prepared plan may date from when its table was small, which would be ruinous for a long list. */
const MAX_PREPARED_ITEMS = 200;

export function quickStatement<Result extends object = { json: string }>(
  statement: string,
): (db: Db, ...values: unknown[]) => Promise<Result[]> {
  // Postgres would plan it anew each time, for the length of its arrays, if it could see them.
  const text = statement.replace(/\$\d::\w+\[\]/g, (array) => `(SELECT ${array})${array.slice(2)}`);
  const prepared = createHash('sha256').update(text).digest('base64url');
  return async (db, ...values) => {
    const pool = poolOf(db);
    if (!pool) return db.$queryRawUnsafe(text, ...values);
    const isLong = values.some((value) => Array.isArray(value) && value.length > MAX_PREPARED_ITEMS);
    return (await pool.query<Result>({ name: isLong ? undefined : prepared, text, values })).rows;
  };
}
