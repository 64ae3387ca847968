import type { Db } from '../database/database.ts';
import { IS_IDLE } from '../people/aliases.ts';

// Takes back what an import has made. What a plan may know of stays, as cancelled.

/** Needs the locks of their dates, so that no plan is begun meanwhile. Those that stay give up their ids in the file. */
export async function removeTrips(tx: Db, ids: readonly string[], now: Date): Promise<void> {
  await tx.$executeRaw`DELETE FROM trips t WHERE id = ANY (${ids}::uuid[]) AND NOT EXISTS (SELECT FROM plans WHERE date BETWEEN t.date - 1 AND t.date + 1)`;
  await tx.$executeRaw`
    UPDATE trips SET sender = NULL, sender_trip_id = NULL, changed_at = now(), revision = revision + (cancelled_at IS NULL)::int,
      cancelled_at = coalesce(cancelled_at, ${now}) WHERE id = ANY (${ids}::uuid[])`;
}

/** Makes days of a commute into trips that stand alone. */
export async function detachTrips(tx: Db, ids: readonly string[]): Promise<void> {
  await tx.$executeRaw`UPDATE trips SET commute_id = NULL WHERE id = ANY (${ids}::uuid[])`;
}

export async function removeCommutes(tx: Db, ids: readonly string[], now: Date): Promise<void> {
  await tx.$executeRaw`DELETE FROM commutes c WHERE id = ANY (${ids}::uuid[]) AND NOT EXISTS (SELECT FROM trips WHERE commute_id = c.id)`;
  await tx.$executeRaw`UPDATE commutes SET client_id = NULL, cancelled_at = ${now} WHERE id = ANY (${ids}::uuid[])`;
}

/** Those among them who have nothing stored but themselves, and have never signed in. */
export async function removeIdleParticipants(tx: Db, ids: readonly string[]): Promise<void> {
  await tx.$executeRaw`
    DELETE FROM participants p WHERE id = ANY (${ids}::uuid[]) AND joined_at IS NULL AND ${IS_IDLE}
      AND NOT EXISTS (SELECT FROM aliases WHERE participant_id = p.id)`;
}
