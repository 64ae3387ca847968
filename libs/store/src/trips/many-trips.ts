import { randomUUID } from 'node:crypto';
import { chunks, snakeCase } from '@samkjor/domain';
import type { Db } from '../database/database.ts';
import { TRIPS } from '../database/quick-tables.ts';
import type { TripRow } from '../database/rows.ts';
import { Prisma } from '../generated/client.ts';
import { type NewTrip, rewrittenColumns, wishColumns } from './trips.ts';

// Prisma's own bulk insert is slow, and it has no bulk update.

const BATCH_ROWS = 5000;

export interface Rewrite extends Pick<NewTrip, 'date' | 'wish'> {
  readonly trip: TripRow;
}

export async function insertTrips(db: Db, trips: readonly NewTrip[]): Promise<TripRow[]> {
  if (trips.length === 0) return [];
  const rows = await db.$queryRaw<{ json: string }[]>`
    WITH added AS (${insertionOf(trips)} RETURNING ${Prisma.raw(TRIPS.columns)}) SELECT row_to_json(added)::text AS json FROM added`;
  return rows.map(TRIPS.rowOf);
}

function insertionOf(trips: readonly NewTrip[]): Prisma.Sql {
  const now = new Date().toISOString();
  const { columns, rows } = recordsOf(
    trips.map(
      ({
        id = randomUUID(),
        participantId,
        clientId,
        sender,
        senderTripId,
        commuteId,
        outboundId,
        ownChoices = [],
        date,
        wish,
      }) =>
        Object.assign(wishColumns(wish), {
          id,
          participantId,
          clientId,
          sender,
          senderTripId,
          commuteId,
          outboundId,
          ownChoices,
          date,
          createdAt: now,
          changedAt: now,
        }),
    ),
  );
  return Prisma.sql`INSERT INTO trips (${columns('')}) SELECT ${columns('')} FROM ${rows}`;
}

/** As `insertTrips`, without reading them back. A trip home must come after its trip out. */
export async function insertManyTrips(db: Db, trips: readonly NewTrip[]): Promise<void> {
  for (const batch of chunks(trips, BATCH_ROWS)) await db.$executeRaw(insertionOf(batch));
}

/** As `rewriteTrip` for each. */
export async function rewriteManyTrips(db: Db, rewrites: readonly Rewrite[]): Promise<void> {
  const changedAt = new Date();
  for (const batch of chunks(rewrites, BATCH_ROWS)) {
    const { columns, rows } = recordsOf(
      batch.map(({ trip, date, wish }) =>
        Object.assign(rewrittenColumns(trip, wish), { id: trip.id, date, changedAt }),
      ),
    );
    await db.$executeRaw`UPDATE trips SET (${columns('')}) = (${columns('given.')}) FROM ${rows} AS given WHERE trips.id = given.id`;
  }
}

/** Records with the same fields, as rows of the type of the table `trips`. */
function recordsOf(records: readonly object[]): { columns: (prefix: string) => Prisma.Sql; rows: Prisma.Sql } {
  const names = Object.keys(records[0]).map(snakeCase);
  const rows = records.map((record) => Object.fromEntries(Object.values(record).map((value, i) => [names[i], value])));
  return {
    columns: (prefix) => Prisma.raw(names.map((name) => prefix + name).join(', ')),
    rows: Prisma.sql`json_populate_recordset(NULL::trips, ${JSON.stringify(rows)}::json)`,
  };
}
