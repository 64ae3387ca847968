import { PrismaPg } from '@prisma/adapter-pg';
import { InputError, type IsoDate, messageOf, RunError } from '@samkjor/domain';
import pg from 'pg';
import { type Prisma, PrismaClient } from '../generated/client.ts';

/** The database, or a transaction in it. */
export type Db = Prisma.TransactionClient;

const CONNECT_TIMEOUT_MS = 5000;
const TRANSACTION_TIMEOUT_MS = 300_000;

export class Database {
  readonly pool: pg.Pool;
  readonly db: PrismaClient;

  constructor(
    private readonly url: string,
    poolSize = 10,
  ) {
    if (!/^postgres(ql)?:\/\//.test(url))
      throw new InputError('must be a URL such as postgres://user:password@host:5432/samkjor', ['DATABASE_URL']);
    // Prisma's adapter shifts timestamps in any other zone. JIT costs more than it saves on queries as short as ours.
    this.pool = new pg.Pool({
      connectionString: url,
      max: poolSize,
      connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
      options: '-c timezone=UTC -c jit=off',
    });
    // A lost connection fails its query and is replaced. Unheard, its event would end the process.
    this.pool.on('error', () => {});
    this.pool.on('connect', (client) => client.on('error', () => {}));
    this.db = new PrismaClient({ adapter: new PrismaPg(this.pool), errorFormat: 'minimal' });
  }

  transaction<T>(work: (tx: Db) => Promise<T>): Promise<T> {
    return this.db.$transaction(work, { maxWait: 2 * CONNECT_TIMEOUT_MS, timeout: TRANSACTION_TIMEOUT_MS });
  }

  /** A connection of one's own, to be released. If there is none to be had, the error names the server and the cause. */
  async connect(): Promise<pg.PoolClient> {
    try {
      return await this.pool.connect();
    } catch (error) {
      const place = URL.canParse(this.url) ? ` at ${new URL(this.url).host}${new URL(this.url).pathname}` : '';
      throw new RunError(
        `The database${place} cannot be reached: ${messageOf(error) || (error as NodeJS.ErrnoException).code}`,
      );
    }
  }

  async ping(): Promise<void> {
    await this.pool.query('SELECT 1');
  }

  async close(): Promise<void> {
    await this.db.$disconnect();
    await this.pool.end();
  }
}

/** Prisma holds a date as its midnight in UTC. */
export function toDate(date: IsoDate): Date {
  return new Date(date);
}

export function fromDate(date: Date): IsoDate {
  return date.toISOString().slice(0, 10);
}

export function toJson(value: object): Prisma.InputJsonValue {
  return value as Prisma.InputJsonValue;
}

/** Postgres fails on anything else in a uuid column, where a lookup should merely find nothing. */
export function isUuid(text: string): boolean {
  return /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/.test(text);
}

/** An id from outside, as a filter. One that cannot exist matches nothing. */
export function idFilter(id: string | undefined): string | undefined {
  return id === undefined || isUuid(id) ? id : '00000000-0000-0000-0000-000000000000';
}

/** Held until the transaction ends. */
export async function lock(tx: Db, name: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${name}, 0))`;
}

/** Whether the database is down or overloaded, as opposed to having refused a statement. */
export function isOutage(error: unknown): boolean {
  const { code = '', meta } = (error ?? {}) as { code?: string; meta?: unknown };
  const text = `${code} ${messageOf(error)} ${JSON.stringify(meta) ?? ''}`;
  return /ECONN|EPIPE|P10(01|02|08|17)|P20(24|28|37)|57P0[123]|DatabaseNotReachable|ConnectionClosed|Connection terminated|terminating connection|not queryable|connection error|timeout exceeded when trying|database system is/.test(
    text,
  );
}
