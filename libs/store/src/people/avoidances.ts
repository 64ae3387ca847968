import type { IsoDate } from '@samkjor/domain';
import { type Db, fromDate, toDate } from '../database/database.ts';
import type { ParticipantRow } from '../database/rows.ts';

/** Somebody who never shares a car with another. */
export interface Avoidance {
  readonly participantId: string;
  readonly avoidedId: string;
}

/** Returns whether it is new. */
export async function insertAvoidance(tx: Db, avoidance: Avoidance): Promise<boolean> {
  return (await tx.avoidance.createMany({ data: [avoidance], skipDuplicates: true })).count > 0;
}

/** Returns whether there was one. */
export async function deleteAvoidance(tx: Db, avoidance: Avoidance): Promise<boolean> {
  return (await tx.avoidance.deleteMany({ where: avoidance })).count > 0;
}

/** Makes the plans of a person's trips from a date on out of date, though the trips are as they were. Returns their dates. */
export async function raiseCompanyRevisions(tx: Db, participantId: string, from: IsoDate): Promise<IsoDate[]> {
  const trips = await tx.trip.updateManyAndReturn({
    where: { participantId, date: { gte: toDate(from) }, cancelledAt: null },
    data: { companyRevision: { increment: 1 } },
    select: { date: true },
  });
  return trips.map(({ date }) => fromDate(date));
}

/** Has the trips without a ride of some people planned anew, from a date on. Returns their dates. */
export async function raiseUnservedRevisions(
  tx: Db,
  participantIds: readonly string[],
  from: IsoDate,
): Promise<IsoDate[]> {
  const rows = await tx.$queryRaw<{ date: Date }[]>`
    UPDATE trips t SET revision = revision + 1
    WHERE participant_id = ANY (${participantIds}::uuid[]) AND date >= ${from}::date AND cancelled_at IS NULL
      AND EXISTS (SELECT FROM unserved_trips WHERE trip_id = t.id AND in_history)
    RETURNING date`;
  return rows.map(({ date }) => fromDate(date));
}

/** Those between people who both travel on a date. */
export function avoidancesOn(db: Db, date: IsoDate): Promise<Avoidance[]> {
  const travels = { trips: { some: { date: toDate(date) } } };
  return db.avoidance.findMany({ where: { participant: travels, avoided: travels } });
}

/** Those whom somebody avoids. */
export function peopleAvoidedBy(db: Db, participantId: string): Promise<ParticipantRow[]> {
  return db.participant.findMany({ where: { avoidedBy: { some: { participantId } } }, orderBy: { id: 'asc' } });
}

/** The ids of those who never share a car with somebody, whichever of the two has chosen it. Nobody may be shown these. */
export async function peopleKeptApartFrom(db: Db, participantId: string): Promise<string[]> {
  const pairs = await db.avoidance.findMany({ where: { OR: [{ participantId }, { avoidedId: participantId }] } });
  return pairs.map((pair) => (pair.participantId === participantId ? pair.avoidedId : pair.participantId));
}

/** The ids of all who have been in one car with somebody by a published plan. */
export async function peopleMatchedWith(db: Db, participantId: string): Promise<string[]> {
  const rows = await db.$queryRaw<{ id: string }[]>`
    WITH own AS (SELECT id FROM trips WHERE participant_id = ${participantId}::uuid)
    SELECT DISTINCT unnest(ARRAY[a.participant_id, a.driver_id]) AS id FROM assignments a
    WHERE ride_id IN (SELECT r.id FROM own JOIN rides r ON trip_id = own.id UNION SELECT ride_id FROM own JOIN assignments ON trip_id = own.id)
      AND EXISTS (
        SELECT FROM plans p WHERE p.date = a.date AND coalesce(p.lineage_id, p.id) = a.lineage_id AND published_at IS NOT NULL
          AND version >= a.from_version AND (a.until_version IS NULL OR version < a.until_version))`;
  return rows.map(({ id }) => id).filter((id) => id !== participantId);
}
