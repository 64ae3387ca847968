import { type Db, idFilter } from '../database/database.ts';
import type { AdminRow } from '../database/rows.ts';

/** Inviting somebody again gives the row that they have. */
export function upsertAdmin(tx: Db, email: string, invitedAt: Date): Promise<AdminRow> {
  return tx.admin.upsert({ where: { email }, create: { email, invitedAt }, update: { invitedAt } });
}

export function allAdmins(db: Db): Promise<AdminRow[]> {
  return db.admin.findMany({ orderBy: { email: 'asc' } });
}

export async function findAdmin(db: Db, which: { id: string } | { email: string }): Promise<AdminRow | undefined> {
  return (await db.admin.findFirst({ where: 'id' in which ? { id: idFilter(which.id) } : which })) ?? undefined;
}

/** Their sessions go with them. */
export async function deleteAdmin(tx: Db, id: string): Promise<void> {
  await tx.admin.delete({ where: { id } });
}

export async function insertAdminSession(tx: Db, adminId: string, hash: string, expiresAt: Date): Promise<void> {
  await tx.adminSession.create({ data: { adminId, hash, expiresAt } });
}

export async function adminOfSession(db: Db, hash: string, now: Date): Promise<AdminRow | undefined> {
  return (await db.admin.findFirst({ where: { sessions: { some: { hash, expiresAt: { gt: now } } } } })) ?? undefined;
}

export async function markAdminSignedIn(db: Db, id: string, signedInAt: Date): Promise<void> {
  await db.admin.updateMany({ where: { id }, data: { signedInAt } });
}

export async function deleteAdminSession(db: Db, hash: string): Promise<void> {
  await db.adminSession.deleteMany({ where: { hash } });
}

export async function deleteSessionsOfAdmin(tx: Db, adminId: string, exceptHash = ''): Promise<void> {
  await tx.adminSession.deleteMany({ where: { adminId, hash: { not: exceptHash } } });
}

export async function dropAdminSessions(db: Db, expiredBy: Date): Promise<void> {
  await db.adminSession.deleteMany({ where: { expiresAt: { lte: expiredBy } } });
}
