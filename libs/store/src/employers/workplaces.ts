import { type Db, isUuid } from '../database/database.ts';
import type { WorkplaceRow } from '../database/rows.ts';

/** One employer's, or everybody's. By name. */
export function workplacesInUse(db: Db, employerId?: string): Promise<WorkplaceRow[]> {
  return db.workplace.findMany({ where: { employerId, removedAt: null }, orderBy: [{ name: 'asc' }, { id: 'asc' }] });
}

/** Those that have been removed too. */
export function workplacesById(db: Db, ids: readonly string[]): Promise<WorkplaceRow[]> {
  return db.workplace.findMany({ where: { id: { in: ids.filter(isUuid) } } });
}

/** Without an id it is a new one. */
export function writeWorkplace(
  tx: Db,
  { id, ...data }: Omit<WorkplaceRow, 'id' | 'removedAt'> & { id?: string },
): Promise<WorkplaceRow> {
  return id ? tx.workplace.update({ where: { id }, data }) : tx.workplace.create({ data });
}

export function markWorkplaceRemoved(tx: Db, id: string, removedAt: Date): Promise<WorkplaceRow> {
  return tx.workplace.update({ where: { id }, data: { removedAt } });
}
