import { PrismaPg } from '@prisma/adapter-pg';
import type { IsoDate } from '@samkjor/domain';
import type pg from 'pg';
import { type Prisma, PrismaClient } from '../generated/client.ts';
import { Pool } from './pool.ts';

/** The database, or a transaction in it. */
export type Db = Prisma.TransactionClient;

const TRANSACTION_TIMEOUT_MS = 300_000;

export class Database {
  readonly pool: Pool;
  readonly db: PrismaClient;

  constructor(url: string, poolSize = 10) {
    this.pool = new Pool(url, poolSize);
    this.db = new PrismaClient({ adapter: new PrismaPg(this.pool), errorFormat: 'minimal' });
  }

  /** The pool gives up on a start long before Prisma would, and says why. */
  transaction<T>(work: (tx: Db) => Promise<T>): Promise<T> {
    return this.db.$transaction(work, { maxWait: TRANSACTION_TIMEOUT_MS, timeout: TRANSACTION_TIMEOUT_MS });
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
