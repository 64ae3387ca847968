import { type Db, idFilter } from '../database/database.ts';
import { listing, type Listing } from '../database/paging.ts';
import type { ApiKeyRow } from '../database/rows.ts';

export function insertApiKey(db: Db, key: Pick<ApiKeyRow, 'name' | 'hash' | 'scopes'>): Promise<ApiKeyRow> {
  return db.apiKey.create({ data: key });
}

export async function activeApiKey(db: Db, hash: string): Promise<ApiKeyRow | undefined> {
  return (await db.apiKey.findUnique({ where: { hash, revokedAt: null } })) ?? undefined;
}

export async function markRevoked(db: Db, id: string): Promise<ApiKeyRow | undefined> {
  await db.apiKey.updateMany({ where: { id: idFilter(id), revokedAt: null }, data: { revokedAt: new Date() } });
  return (await db.apiKey.findFirst({ where: { id: idFilter(id) } })) ?? undefined;
}

export function listApiKeys(db: Db): Listing<ApiKeyRow> {
  return listing<ApiKeyRow>(db.apiKey, {}, { name: 'text', id: 'id' });
}
