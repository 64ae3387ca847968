import type { Db } from '../database/database.ts';
import { SESSIONS } from '../database/quick-tables.ts';
import type { SessionRow } from '../database/rows.ts';

export async function insertSession(tx: Db, participantId: string, hash: string, now: Date): Promise<void> {
  await tx.session.create({ data: { participantId, hash, createdAt: now, usedAt: now } });
  await tx.participant.updateMany({ where: { id: participantId, joinedAt: null }, data: { joinedAt: now } });
}

const withHash = SESSIONS.where('hash = $1');

export async function sessionOfHash(db: Db, hash: string): Promise<SessionRow | undefined> {
  return (await withHash(db, hash))[0];
}

/** The one that was last used comes first. */
export function sessionsOf(db: Db, participantId: string): Promise<SessionRow[]> {
  return db.session.findMany({ where: { participantId }, orderBy: [{ usedAt: 'desc' }, { createdAt: 'desc' }] });
}

export async function markUsed(db: Db, id: string, now: Date): Promise<void> {
  await db.session.updateMany({ where: { id }, data: { usedAt: now } });
}

export async function deleteSessions(db: Db, ids: readonly string[]): Promise<void> {
  await db.session.deleteMany({ where: { id: { in: [...ids] } } });
}

/** Ends all that lets a device hear of somebody: their sessions, their Web Push and their calendar's address. */
export async function disconnectDevices(tx: Db, participantId: string): Promise<void> {
  await tx.session.deleteMany({ where: { participantId } });
  await tx.pushDevice.deleteMany({ where: { participantId } });
  await tx.participant.updateMany({ where: { id: participantId }, data: { calendarSalt: null } });
}

/** Somebody who is only ever told by Web Push is still using that device. */
export async function dropSessionsUnusedSince(db: Db, instant: Date): Promise<void> {
  await db.session.deleteMany({ where: { usedAt: { lt: instant }, pushDevices: { none: {} } } });
}
