import { randomUUID } from 'node:crypto';
import { emailAddress, fault, InputError, parseWith, plainText } from '@samkjor/domain';
import {
  type Db,
  deleteInvitation,
  disconnectDevices,
  insertParticipant,
  lock,
  type ParticipantRow,
  participantsByEmail,
  participantsById,
  type Profile,
  resendFailedMail,
  saveProfile,
  searchPeople,
} from '@samkjor/store';
import { z } from 'zod';
import { logged } from '../access/admin-log.ts';
import type { Viewer } from '../access/viewer.ts';
import { employerWithId } from '../employers/employers.ts';
import type { Service } from '../service.ts';
import { type Actor, changeFor } from '../trips/actor.ts';
import { parseProfile } from '../trips/profile.ts';

// What only an admin can do for somebody: enter them, and say what their address and their employer are.

export const MAX_PEOPLE_FOUND = 50;

/** As a profile, in which null clears a field. */
export type Enrolment = Partial<Record<keyof Profile, unknown>>;

const adminsFields = z.object({ email: emailAddress.nullable(), employerId: z.string().nullable() }).partial();

export function findPeople({ db }: Service, text: string, first: number): Promise<ParticipantRow[]> {
  const count = parseWith(z.int().min(1).max(MAX_PEOPLE_FOUND), first, ['first']);
  return searchPeople(db, parseWith(plainText(200), text, ['text']), count);
}

/** For somebody who phones, and has neither the app nor a row in a file. */
export function createParticipant(service: Service, viewer: Viewer, input: Enrolment): Promise<ParticipantRow> {
  parseWith(plainText(200).min(1), input.name ?? undefined, ['name']);
  return logged(service, viewer, 'createParticipant', async (tx) => {
    const id = randomUUID();
    await insertParticipant(tx, { id, subject: randomUUID() });
    return enrol(tx, id, input);
  });
}

export function updateParticipant(
  service: Service,
  actor: Actor,
  id: string,
  input: Enrolment,
): Promise<ParticipantRow> {
  return changeFor(service, actor, id, 'updateParticipant', (tx) => enrol(tx, id, input));
}

/** Whoever signed in by an address that is taken away is signed out. */
async function enrol(tx: Db, id: string, input: Enrolment): Promise<ParticipantRow> {
  const changes = { ...parseProfile(input), ...parseWith(adminsFields, input) };
  const [{ email: before }] = await participantsById(tx, [id]);
  const { email = before, employerId } = changes;
  if (employerId) await employerWithId(tx, employerId);
  if (email && email !== before) {
    await lock(tx, `e-mail ${email}`);
    if ((await participantsByEmail(tx, [email])).length > 0) throw new InputError(fault('EMAIL_TAKEN'), ['email']);
    await deleteInvitation(tx, { email });
    await resendFailedMail(tx, [id]);
  }
  if (before && email !== before) await disconnectDevices(tx, id);
  return saveProfile(tx, id, changes);
}
