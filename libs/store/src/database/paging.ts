import { fault, InputError, isIsoDate, type IsoDate } from '@samkjor/domain';
import { fromDate, isUuid, toDate } from './database.ts';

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
}

const KEY_TYPES = {
  date: { accepts: isIsoDate, read: toDate },
  id: { accepts: isUuid, read: String },
  number: { accepts: (text) => /^\d{1,15}$/.test(text), read: Number },
  text: { accepts: (text) => !text.includes('\0'), read: String },
} satisfies Record<string, KeyType>;

interface Model<Row> {
  findMany(query: never): PromiseLike<Row[]>;
  count(query: never): PromiseLike<unknown>;
}

/** Lists a Prisma model by one or two keys that together are unique. */
export function listing<Row>(
  model: Model<Row>,
  where: object,
  keys: { [Key in keyof Row]?: keyof typeof KEY_TYPES },
  direction: 'asc' | 'desc' = 'asc',
): Listing<Row> {
  const names = Object.keys(keys) as (keyof Row & string)[];
  const beyond = (cursor: string): object => {
    const texts = Buffer.from(cursor, 'base64url').toString().split('\n');
    const types: KeyType[] = names.map((name) => KEY_TYPES[keys[name]!]);
    if (texts.length !== names.length || !texts.every((text, i) => types[i].accepts(text)))
      throw new InputError(fault('UNKNOWN_CURSOR'), ['after']);
    const [first, second] = texts.map((text, i) => types[i].read(text));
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
    cursorOf: (row) =>
      Buffer.from(
        names.map((name) => (row[name] instanceof Date ? fromDate(row[name]) : String(row[name]))).join('\n'),
      ).toString('base64url'),
    count: async () => Number(await model.count({ where } as never)),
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
