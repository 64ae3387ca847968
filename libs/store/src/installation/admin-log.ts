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

/** Whether an admin has ever saved a setting, be it only as it was. */
export async function hasLoggedSetting(db: Db, name: string): Promise<boolean> {
  const rows = await db.$queryRaw<
    unknown[]
  >`SELECT 1 FROM admin_log WHERE action = 'updateSettings' AND details -> ${name} IS NOT NULL LIMIT 1`;
  return rows.length > 0;
}

/** Whether no admin has changed anything, and there is no trip. */
export async function isUntouched(db: Db): Promise<boolean> {
  return !(await db.adminLogEntry.findFirst()) && !(await db.trip.findFirst());
}
