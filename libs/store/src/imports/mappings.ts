import { type Db, toJson } from '../database/database.ts';

const KEPT_FOR_SENDER = 20;

/** Newest first. */
export function savedMappings(
  db: Db,
  sender: string,
): Promise<{ id: bigint; headers: string[]; mapping: unknown; savedAt: Date }[]> {
  return db.importMapping.findMany({ where: { sender }, orderBy: { id: 'desc' } });
}

/** It replaces the one for the same headers. */
export async function saveMapping(
  tx: Db,
  sender: string,
  saved: { headers: readonly string[]; mapping: object },
  savedAt: Date,
): Promise<void> {
  const headers = [...saved.headers];
  await tx.importMapping.deleteMany({ where: { sender, headers: { equals: headers } } });
  await tx.importMapping.create({ data: { sender, headers, mapping: toJson(saved.mapping), savedAt } });
  const oldest = (await savedMappings(tx, sender)).slice(KEPT_FOR_SENDER);
  await tx.importMapping.deleteMany({ where: { id: { in: oldest.map(({ id }) => id) } } });
}
