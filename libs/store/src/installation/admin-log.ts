import { type Db, toJson } from '../database/database.ts';
import { listing, type Listing } from '../database/paging.ts';
import type { AdminLogRow } from '../database/rows.ts';

export async function appendAdminLog(db: Db, actor: string, action: string, details: object): Promise<void> {
  await db.adminLogEntry.create({ data: { actor, action, details: toJson(details) } });
}

/** Newest first. */
export function listAdminLog(db: Db): Listing<AdminLogRow> {
  return listing<AdminLogRow>(db.adminLogEntry, {}, { id: 'number' }, 'desc');
}
