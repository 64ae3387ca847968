import { type Db, idFilter } from '../database/database.ts';
import { listing, type Listing } from '../database/paging.ts';
import type { InvitationRow } from '../database/rows.ts';

/** Returns those that are new. */
export function insertInvitations(tx: Db, emails: readonly string[], now: Date): Promise<InvitationRow[]> {
  return tx.invitation.createManyAndReturn({
    data: emails.map((email) => ({ email, createdAt: now })),
    skipDuplicates: true,
  });
}

export async function isInvited(db: Db, email: string): Promise<boolean> {
  return (await db.invitation.count({ where: { email } })) > 0;
}

export function invitationsById(db: Db, ids: readonly string[]): Promise<InvitationRow[]> {
  return db.invitation.findMany({ where: { id: { in: [...ids] } } });
}

export function listInvitations(db: Db): Listing<InvitationRow> {
  return listing<InvitationRow>(db.invitation, {}, { email: 'text', id: 'id' });
}

/** Returns whether there was one. */
export async function deleteInvitation(db: Db, which: { id: string } | { email: string }): Promise<boolean> {
  return (await db.invitation.deleteMany({ where: 'id' in which ? { id: idFilter(which.id) } : which })).count > 0;
}

export async function dropInvitations(db: Db, before: Date): Promise<void> {
  await db.invitation.deleteMany({ where: { createdAt: { lt: before } } });
}
