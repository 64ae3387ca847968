import { emailAddress, fault, parseWith } from '@samkjor/domain';
import {
  type Db,
  deleteInvitation,
  insertInvitations,
  isInvited,
  participantsByEmail,
  queueMail,
} from '@samkjor/store';
import { z } from 'zod';
import { sendsMail } from '../config.ts';
import { notFound, Refusal } from '../errors.ts';
import type { Service } from '../service.ts';
import { readSettings } from '../settings.ts';
import { logChange, logged } from './admin-log.ts';
import type { Viewer } from './viewer.ts';

export const MAX_INVITED_AT_ONCE = 1000;

/** Whether a newcomer may become a participant, with an address that is known to be theirs or with none. */
export async function mayJoin(db: Db, email: string | undefined): Promise<boolean> {
  const { joining, joiningDomains } = await readSettings(db);
  if (joining === 'anybody' || !email) return joining === 'anybody';
  return (joining === 'domains' && joiningDomains.includes(email.split('@')[1])) || isInvited(db, email);
}

export async function requireMayJoin(db: Db, email: string | undefined): Promise<void> {
  if (!(await mayJoin(db, email))) throw new Refusal('FORBIDDEN', fault('MAY_NOT_JOIN'));
}

/** Lets some addresses join, and mails those that are new. Returns how many that is. */
export function invite(service: Service, viewer: Viewer, addresses: readonly string[]): Promise<number> {
  const emails = parseWith(z.array(emailAddress).max(MAX_INVITED_AT_ONCE), addresses, ['emails']);
  return service.database.transaction(async (tx) => {
    const members = new Set((await participantsByEmail(tx, emails)).map(({ email }) => email));
    const added = await insertInvitations(
      tx,
      emails.filter((email) => !members.has(email)),
      service.now(),
    );
    if (sendsMail(service.config))
      await queueMail(
        tx,
        'invitation',
        added.map(({ id }) => id),
        service.today,
      );
    await logChange(tx, viewer, 'invite', { invited: added.length });
    return added.length;
  });
}

export async function withdrawInvitation(service: Service, viewer: Viewer, id: string): Promise<void> {
  await logged(service, viewer, 'withdrawInvitation', async (tx) => {
    if (!(await deleteInvitation(tx, { id }))) throw notFound('invitation');
    return { id };
  });
}
