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

/** Of a date's drafts and its published plan, the one in which a car was last kept. */
export async function planWithKeptCars(db: Db, date: IsoDate): Promise<PlanRow | undefined> {
  const [latest] = await db.$queryRaw<{ id: string }[]>`
    SELECT p.id FROM plans p JOIN kept_cars k ON k.lineage_id = coalesce(p.lineage_id, p.id)
    WHERE date = ${date}::date AND state IN ('draft', 'published') ORDER BY kept_at DESC LIMIT 1`;
  return latest && planById(db, latest.id);
}
