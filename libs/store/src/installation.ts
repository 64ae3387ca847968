import { type Db, idFilter, toJson } from './database.ts';
import { type Listing, listing } from './paging.ts';
import type { AdminLogRow, ApiKeyRow } from './rows.ts';

type ValueName = 'settings' | 'token-key' | 'demo';

export async function readValue(db: Db, name: ValueName): Promise<unknown> {
  return (await db.installationValue.findUnique({ where: { name } }))?.value;
}

export async function writeValue(db: Db, name: ValueName, value: object): Promise<void> {
  await db.installationValue.upsert({
    where: { name },
    create: { name, value: toJson(value) },
    update: { value: toJson(value) },
  });
}

/** Returns the value that stands afterwards: this one, or that of whoever came first. */
export async function initValue(db: Db, name: ValueName, value: object): Promise<unknown> {
  await db.installationValue.createMany({ data: [{ name, value: toJson(value) }], skipDuplicates: true });
  return readValue(db, name);
}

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

export async function appendAdminLog(db: Db, actor: string, action: string, details: object): Promise<void> {
  await db.adminLogEntry.create({ data: { actor, action, details: toJson(details) } });
}

/** Newest first. */
export function listAdminLog(db: Db): Listing<AdminLogRow> {
  return listing<AdminLogRow>(db.adminLogEntry, {}, { id: 'number' }, 'desc');
}
