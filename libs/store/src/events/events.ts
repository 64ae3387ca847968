import type { IsoDate } from '@samkjor/domain';
import { type Db, lock } from '../database/database.ts';
import { listing, type Listing, sqlListing } from '../database/paging.ts';
import type { EventRow } from '../database/rows.ts';
import { Prisma } from '../generated/client.ts';

export interface NewEvent {
  readonly type: string;
  readonly date: IsoDate;
  readonly participantId?: string;
  readonly data: object;
}

/** Queues events and their webhook deliveries in the transaction that causes them. Best done last, as others wait for it. */
export async function recordEvents(tx: Db, events: readonly NewEvent[]): Promise<void> {
  // Under the lock, numbers rise in the order of commit, so a reader that has seen one has seen all below it.
  await lock(tx, 'events');
  await tx.$executeRaw`
    WITH added AS (
      INSERT INTO events (type, date, participant_id, data)
      SELECT e.type, e.date, e."participantId", e.data
      FROM ROWS FROM (json_to_recordset(${JSON.stringify(events)}::json) AS (type text, date date, "participantId" uuid, data jsonb)) WITH ORDINALITY AS e
      WHERE NOT EXISTS (SELECT FROM participants WHERE id = e."participantId" AND erased_at IS NOT NULL) ORDER BY ordinality
      RETURNING id, number, type)
    INSERT INTO webhook_deliveries (endpoint_id, event_id)
    SELECT w.id, added.id FROM added JOIN webhook_endpoints w ON added.type = ANY (w.event_types) ORDER BY number`;
}

export async function lastEventNumber(db: Db): Promise<bigint> {
  return (await db.event.aggregate({ _max: { number: true } }))._max.number ?? 0n;
}

export function eventsBetween(
  db: Db,
  after: bigint,
  until: bigint,
  participantIds: readonly string[],
): Promise<EventRow[]> {
  return db.event.findMany({
    where: { number: { gt: after, lte: until }, participantId: { in: [...participantIds] } },
    orderBy: { number: 'asc' },
  });
}

export function eventsById(db: Db, ids: readonly string[]): Promise<EventRow[]> {
  return db.event.findMany({ where: { id: { in: [...ids] } } });
}

/** Those whose type begins so. Oldest first, so that an app that was offline goes on from its last cursor. */
export function listEventsOf(db: Db, participantId: string, typePrefix = ''): Listing<EventRow> {
  return listing<EventRow>(db.event, { participantId, type: { startsWith: typePrefix } }, { number: 'number' });
}

/** A date's events whose type begins so, since its first plan was published. Newest first. */
export function listEventsAfterPublishing(db: Db, date: IsoDate, typePrefix: string): Listing<EventRow> {
  const first = Prisma.sql`SELECT min(version) FROM plans WHERE date = ${date}::date AND published_at IS NOT NULL`;
  return sqlListing<EventRow>(db, {
    table: 'events',
    fields: Prisma.EventScalarFieldEnum,
    conditions: [
      Prisma.sql`date = ${date}::date AND starts_with(type, ${typePrefix}) AND (data ->> 'planVersion')::int > (${first})`,
    ],
    keys: { number: 'number' },
    direction: 'desc',
  });
}

/** The highest plan version in a notice about one of a date's trips while it was on another date. */
export async function highestVersionOnOtherDates(db: Db, date: IsoDate): Promise<number> {
  const [{ version }] = await db.$queryRaw<{ version: number | null }[]>`
    SELECT max((data ->> 'planVersion')::int) AS version FROM trips t JOIN events e USING (participant_id)
    WHERE t.date = ${date}::date AND revision > 1 AND (commute_id IS NULL OR outbound_id IS NOT NULL) AND sender IS NULL AND e.date <> t.date AND data ->> 'tripId' = t.id::text`;
  return version ?? 0;
}
