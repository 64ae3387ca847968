import type { IsoDate } from '@samkjor/domain';
import type { Db } from '../database/database.ts';
import type { PlanRow } from '../database/rows.ts';
import { planById } from './plans.ts';

/** `tripIds` are the drivers'. */
export async function markKept(tx: Db, lineageId: string, tripIds: readonly string[]): Promise<void> {
  await tx.$executeRaw`
    INSERT INTO kept_cars (lineage_id, trip_id) SELECT ${lineageId}::uuid, unnest(${tripIds}::uuid[])
    ON CONFLICT (lineage_id, trip_id) DO UPDATE SET kept_at = now()`;
}

/** In every lineage, so that an older one does not bring it back. */
export async function unmarkKept(tx: Db, tripId: string): Promise<void> {
  await tx.keptCar.deleteMany({ where: { tripId } });
}

export function keptCarsIn(db: Db, lineageIds: readonly string[]): Promise<{ lineageId: string; tripId: string }[]> {
  return db.keptCar.findMany({ where: { lineageId: { in: [...lineageIds] } } });
}

/** A date's drafts and its published plan, by when a car was last kept in each, newest first. An erasure may have ended a draft. */
export async function plansWithKeptCars(db: Db, date: IsoDate): Promise<PlanRow[]> {
  const rows = await db.$queryRaw<{ id: string }[]>`
    SELECT p.id FROM plans p JOIN kept_cars k ON k.lineage_id = coalesce(p.lineage_id, p.id)
    WHERE date = ${date}::date AND (state IN ('draft', 'published') OR (state = 'cancelled' AND failure IS NOT NULL))
    GROUP BY p.id ORDER BY max(kept_at) DESC`;
  return Promise.all(rows.map(async ({ id }) => (await planById(db, id))!));
}
