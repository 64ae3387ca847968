import { fault, InputError, isIsoDate, type IsoDate, snakeCase } from '@samkjor/domain';
import { Prisma } from '../generated/client.ts';
import { type Db, fromDate, isUuid, toDate } from './database.ts';

export interface PageRequest {
  readonly size: number;
  readonly after?: string;
}

/** A list that is read a page at a time. A cursor names a place in its order, so every page costs the same. */
export interface Listing<Row> {
  page(request: PageRequest): Promise<Row[]>;
  cursorOf(row: Row): string;
  count(): Promise<number>;
}

export interface DateRange {
  readonly from?: IsoDate;
  readonly to?: IsoDate;
}

export function within({ from, to }: DateRange): { gte?: Date; lte?: Date } {
  return { gte: from ? toDate(from) : undefined, lte: to ? toDate(to) : undefined };
}

interface KeyType {
  readonly accepts: (text: string) => boolean;
  readonly read: (text: string) => unknown;
  readonly sqlType: string;
}

const KEY_TYPES = {
  date: { accepts: isIsoDate, read: toDate, sqlType: 'date' },
  id: { accepts: isUuid, read: String, sqlType: 'uuid' },
  number: { accepts: (text) => /^\d{1,15}$/.test(text), read: Number, sqlType: 'bigint' },
  text: { accepts: (text) => !text.includes('\0'), read: String, sqlType: 'text' },
} satisfies Record<string, KeyType>;

/** One or two fields that together are unique, in the order that they sort by. */
type Keys<Row> = { [Key in keyof Row]?: keyof typeof KEY_TYPES };
type Direction = 'asc' | 'desc';

function cursorOf<Row>(keys: Keys<Row>, row: Row): string {
  const values = (Object.keys(keys) as (keyof Row)[]).map((name) => row[name]);
  return Buffer.from(
    values.map((value) => (value instanceof Date ? fromDate(value) : String(value))).join('\n'),
  ).toString('base64url');
}

function partsOfCursor<Row>(keys: Keys<Row>, cursor: string): { type: KeyType; text: string }[] {
  const texts = Buffer.from(cursor, 'base64url').toString().split('\n');
  const types: KeyType[] = Object.values(keys).map((name) => KEY_TYPES[name as keyof typeof KEY_TYPES]);
  if (texts.length !== types.length || !texts.every((text, i) => types[i].accepts(text)))
    throw new InputError(fault('UNKNOWN_CURSOR'), ['after']);
  return texts.map((text, i) => ({ type: types[i], text }));
}

interface Model<Row> {
  findMany(query: never): PromiseLike<Row[]>;
  count(query: never): PromiseLike<unknown>;
}

/** Lists a Prisma model. */
export function listing<Row>(
  model: Model<Row>,
  where: object,
  keys: Keys<Row>,
  direction: Direction = 'asc',
): Listing<Row> {
  const names = Object.keys(keys);
  const beyond = (cursor: string): object => {
    const [first, second] = partsOfCursor(keys, cursor).map(({ type, text }) => type.read(text));
    const past = direction === 'asc' ? 'gt' : 'lt';
    if (names.length === 1) return { [names[0]]: { [past]: first } };
    return {
      [names[0]]: { [`${past}e`]: first },
      OR: [{ [names[0]]: { [past]: first } }, { [names[1]]: { [past]: second } }],
    };
  };
  return {
    page: async ({ size, after }) =>
      model.findMany({
        where: { AND: [where, after === undefined ? {} : beyond(after)] },
        orderBy: names.map((name) => ({ [name]: direction })),
        take: size,
      } as never),
    cursorOf: (row) => cursorOf(keys, row),
    count: async () => Number(await model.count({ where } as never)),
  };
}

interface SqlList<Row> {
  readonly table: string;
  /** The model's `ScalarFieldEnum`. */
  readonly fields: Record<keyof Row, string>;
  /** All must hold. Those that are missing or false are left out. */
  readonly conditions: readonly (Prisma.Sql | undefined | false | '')[];
  readonly keys: Keys<Row>;
  readonly direction?: Direction;
}

/** Lists by conditions that Prisma cannot state. Each field's column must be its name in snake_case. */
export function sqlListing<Row>(db: Db, list: SqlList<Row>): Listing<Row> {
  const { keys, direction = 'asc' } = list;
  const fields = Prisma.raw(
    Object.keys(list.fields)
      .map((name) => `${snakeCase(name)} AS "${name}"`)
      .join(),
  );
  const columns = Object.keys(keys).map(snakeCase);
  const conditions = list.conditions.filter((condition) => typeof condition === 'object');
  const rows = Prisma.sql`${Prisma.raw(list.table)} WHERE ${Prisma.join([Prisma.sql`true`, ...conditions], ' AND ')}`;
  const beyond = (cursor: string): Prisma.Sql => {
    const values = partsOfCursor(keys, cursor).map(
      ({ type, text }) => Prisma.sql`${text}::${Prisma.raw(type.sqlType)}`,
    );
    return Prisma.sql`AND ${Prisma.raw(`(${columns.join()}) ${direction === 'asc' ? '>' : '<'}`)} (${Prisma.join(values)})`;
  };
  const order = Prisma.raw(columns.map((column) => `${column} ${direction}`).join());
  return {
    page: async ({ size, after }) => db.$queryRaw<Row[]>`
      SELECT ${fields} FROM ${rows} ${after === undefined ? Prisma.empty : beyond(after)} ORDER BY ${order} LIMIT ${size}`,
    cursorOf: (row) => cursorOf(keys, row),
    count: async () => (await db.$queryRaw<{ count: number }[]>`SELECT count(*)::int FROM ${rows}`)[0].count,
  };
}

/** Lists rows that are all at hand, in the order of a key that is unique. */
export function listingOf<Row>(rows: readonly Row[], keyOf: (row: Row) => string): Listing<Row> {
  const sorted = rows.toSorted((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
  return {
    page: async ({ size, after = '' }) => sorted.filter((row) => keyOf(row) > after).slice(0, size),
    cursorOf: keyOf,
    count: async () => rows.length,
  };
}

/** The whole of a list, a batch at a time, holding no connection in between. */
export async function* batchesOf<Row>(list: Listing<Row>, size = 1000): AsyncGenerator<Row[]> {
  for (let after: string | undefined; ;) {
    const rows = await list.page({ size, after });
    if (rows.length > 0) yield rows;
    if (rows.length < size) return;
    after = list.cursorOf(rows[rows.length - 1]);
  }
}

export async function everything<Row>(list: Listing<Row>): Promise<Row[]> {
  const batches: Row[][] = [];
  for await (const batch of batchesOf(list)) batches.push(batch);
  return batches.flat();
}
