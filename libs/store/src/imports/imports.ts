import { chunks } from '@samkjor/domain';
import { type Db, idFilter } from '../database/database.ts';
import { listing, type Listing } from '../database/paging.ts';
import type { ImportRow } from '../database/rows.ts';

export interface ImportChange<Before = unknown> {
  readonly kind: 'trip' | 'commute' | 'person';
  readonly targetId: string;
  readonly participantId: string;
  readonly before?: Before | null;
  readonly after: string;
}

const BATCH_ROWS = 10_000;

export async function insertImport(
  tx: Db,
  data: Pick<ImportRow, 'sender' | 'created' | 'updated' | 'cancelled' | 'createdAt'>,
  changes: readonly ImportChange[],
): Promise<string> {
  const { id } = await tx.import.create({ data });
  for (const batch of chunks(changes, BATCH_ROWS))
    await tx.$executeRaw`
      INSERT INTO import_changes (import_id, target_id, kind, participant_id, before, after)
      SELECT ${id}::uuid, c.* FROM json_to_recordset(${JSON.stringify(batch)}::json)
        AS c("targetId" uuid, kind text, "participantId" uuid, before jsonb, after text)`;
  return id;
}

export function importById(db: Db, id: string): Promise<ImportRow | null> {
  return db.import.findUnique({ where: { id: idFilter(id) } });
}

/** Newest first. */
export function listImports(db: Db, sender?: string): Listing<ImportRow> {
  return listing<ImportRow>(db.import, { sender }, { number: 'number' }, 'desc');
}

export async function importChanges(
  db: Db,
  where: { importId: string } | { participantId: string },
): Promise<ImportChange[]> {
  return (await db.importChange.findMany({ where })) as ImportChange[];
}

export async function markUndone(tx: Db, id: string, undoneAt: Date): Promise<void> {
  await tx.import.update({ where: { id }, data: { undoneAt, changes: { deleteMany: {} } } });
}

export async function dropImports(db: Db, before: Date): Promise<void> {
  await db.import.deleteMany({ where: { createdAt: { lt: before } } });
}
