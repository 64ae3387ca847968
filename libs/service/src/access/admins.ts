import { emailAddress, fault, parseWith } from '@samkjor/domain';
import {
  adminOfSession,
  type AdminRow,
  type Db,
  deleteAdmin,
  deleteSessionsOfAdmin,
  findAdmin,
  insertAdminSession,
  markAdminSignedIn,
  queueMail,
  upsertAdmin,
} from '@samkjor/store';
import { sendsMail } from '../config.ts';
import { found, Refusal } from '../errors.ts';
import type { Service } from '../service.ts';
import { logChange } from './admin-log.ts';
import { hashOf, newSecret } from './secrets.ts';
import type { Person } from './viewer.ts';

export const ADMIN_SESSION_PREFIX = 'admin_';
/** After a mailed code; and for a token that is handed over, where no mail is sent. */
export const ADMIN_SESSION_HOURS = { code: 12, handedOver: 7 * 24 } as const;

export interface AdminInvitation {
  readonly admin: AdminRow;
  /** Only where they cannot be sent a code. */
  readonly token?: string;
}

/** Lets whoever reads an address's mail sign in to the console, and tells them so. */
export function inviteAdmin(service: Service, viewer: Person, address: string): Promise<AdminInvitation> {
  const email = parseWith(emailAddress, address, ['email']);
  return service.database.transaction(async (tx) => {
    const admin = await upsertAdmin(tx, email, service.now());
    await logChange(tx, viewer, 'inviteAdmin', { email });
    if (!sendsMail(service.config)) {
      // The new token takes the place of theirs, so nobody can act in a colleague's name unnoticed.
      await deleteSessionsOfAdmin(tx, admin.id, viewer.adminSession);
      return { admin, token: await openAdminSession(service, tx, admin, ADMIN_SESSION_HOURS.handedOver) };
    }
    await queueMail(tx, 'admin-invitation', [admin.id], service.today);
    return { admin };
  });
}

/** They are signed out at once. Nobody can remove themselves, so one admin is always left. */
export function removeAdmin(service: Service, viewer: Person, id: string): Promise<void> {
  return service.database.transaction(async (tx) => {
    const { email } = found(await findAdmin(tx, { id }), 'admin');
    if (viewer.adminSession && viewer.subject === email) throw new Refusal('CONFLICT', fault('OWN_ADMIN'));
    await deleteAdmin(tx, id);
    await logChange(tx, viewer, 'removeAdmin', { email });
  });
}

/** Returns its token, which is not kept. */
export async function openAdminSession(service: Service, tx: Db, { id }: AdminRow, hours: number): Promise<string> {
  const token = newSecret(ADMIN_SESSION_PREFIX);
  await insertAdminSession(tx, id, hashOf(token), new Date(service.now().getTime() + hours * 3_600_000));
  return token;
}

export async function personOfAdminSession(service: Service, token: string): Promise<Person> {
  const hash = hashOf(token);
  const admin = await adminOfSession(service.db, hash, service.now());
  if (!admin) throw new Refusal('UNAUTHENTICATED', fault('SESSION_ENDED'));
  if (!admin.signedInAt) await markAdminSignedIn(service.db, admin.id, service.now());
  return { role: 'admin', subject: admin.email, adminSession: hash };
}
