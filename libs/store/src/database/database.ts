import { PrismaPg } from '@prisma/adapter-pg';
import type { IsoDate } from '@samkjor/domain';
import type pg from 'pg';
import { type Prisma, PrismaClient } from '../generated/client.ts';
import { Pool } from './pool.ts';

/** The database, or a transaction in it. */
export type Db = Prisma.TransactionClient;

const TRANSACTION_TIMEOUT_MS = 300_000;
const MAX_ATTEMPTS = 4;

const pools = new WeakMap<Db, Pool>();

/** A transaction has none. */
export function poolOf(db: Db): Pool | undefined {
  return pools.get(db);
}

export class Database {
  readonly pool: Pool;
  readonly db: PrismaClient;

  constructor(url: string, poolSize = 10) {
    this.pool = new Pool(url, poolSize);
    this.db = new PrismaClient({ adapter: new PrismaPg(this.pool), errorFormat: 'minimal' });
    pools.set(this.db, this.pool);
  }

  /** The work is run again if Postgres ends it to break a deadlock, so it must change nothing but the database. */
  async transaction<T>(work: (tx: Db) => Promise<T>): Promise<T> {
    for (let attempt = 1; ; attempt++) {
      try {
        // The pool gives up on a start long before Prisma would, and says why.
        return await this.db.$transaction(work, { maxWait: TRANSACTION_TIMEOUT_MS, timeout: TRANSACTION_TIMEOUT_MS });
      } catch (error) {
        if (attempt === MAX_ATTEMPTS || !isDeadlock(error)) throw error;
      }
    }
  }

  /** A connection of one's own, to be released. */
  connect(): Promise<pg.PoolClient> {
    return this.pool.connect();
  }

  async ping(): Promise<void> {
    await this.pool.query('SELECT 1');
  }

  async close(): Promise<void> {
    await this.db.$disconnect();
    await this.pool.close();
  }
}

/** Prisma passes on its adapter's error as it is, or within one of its own. */
function isDeadlock(error: unknown): boolean {
  type AdapterError = { cause?: { originalCode?: string } };
  const { meta } = error as { meta?: { driverAdapterError?: AdapterError } };
  return (meta?.driverAdapterError ?? (error as AdapterError)).cause?.originalCode === '40P01';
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
