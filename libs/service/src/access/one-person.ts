import { fault } from '@samkjor/domain';
import {
  absorb,
  type Db,
  deleteInvitation,
  emailMark,
  erasedSubjects,
  idleAmong,
  insertAliases,
  insertParticipant,
  lock,
  lockParticipants,
  type ParticipantRow,
  participantsByEmail,
  participantsById,
  participantsKnownAs,
  removeErasureMark,
  saveProfile,
} from '@samkjor/store';
import { randomUUID } from 'node:crypto';
import { found, Refusal } from '../errors.ts';
import { participantSigningIn } from '../privacy/coming-back.ts';
import type { Service } from '../service.ts';
import { requireMayJoin } from './joining.ts';
import { type Person, subjectsOf } from './viewer.ts';

// However somebody signs in, they are to find the same trips. Two participants who turn out to be one person are made
// one, unless both have trips.

/** The participant whom a token stands for, made if this is their first time and they may join. */
export async function participantOf(service: Service, person: Person): Promise<ParticipantRow> {
  const { db } = service;
  const { email } = person;
  const known = await knownParticipant(service, person);
  if (known) return known;
  const [holder] = email ? await participantsByEmail(db, [email]) : [];
  if (holder) return (await insertAliases(db, holder.id, subjectsOf(person)), holder);
  if (person.isFromProvider && person.role !== 'admin') await requireMayJoin(db, email);
  const made = await participantSigningIn(db, person);
  if (made.erasedAt) return made;
  if (person.formerSubject) await insertAliases(db, made.id, [person.formerSubject]);
  return email ? takeEmail(service, made.id, email) : made;
}

/** Where a token has two subjects, whoever has one of them gets the other too. */
async function knownParticipant(service: Service, person: Person): Promise<ParticipantRow | undefined> {
  const { db, database } = service;
  if (person.session) return (await participantsById(db, [person.session.participantId]))[0];
  const subjects = subjectsOf(person);
  const known = await participantsKnownAs(db, subjects);
  const [first, second] = subjects.flatMap((subject) => known.get(subject) ?? []);
  if (first && known.size < subjects.length)
    await insertAliases(
      db,
      first.id,
      subjects.filter((subject) => !known.has(subject)),
    );
  if (!second || second.id === first.id) return first;
  const id = await database.transaction((tx) => unite(tx, first.id, second.id));
  return id ? (await participantsById(db, [id]))[0] : first;
}

/** Returns the id of the one who is left, which is the first's unless only the second has trips. Nothing if both have. */
async function unite(tx: Db, first: string, second: string): Promise<string | undefined> {
  if ((await lockParticipants(tx, [first, second])).size < 2) return undefined;
  const idle = await idleAmong(tx, [first, second]);
  if (idle.size === 0) return undefined;
  const pair = idle.has(second) ? { idle: second, kept: first } : { idle: first, kept: second };
  await absorb(tx, [pair]);
  return pair.kept;
}

/** Gives a participant an address that they have shown to be theirs, and with it whatever was imported for it. */
export function takeEmail({ database }: Service, participantId: string, email: string): Promise<ParticipantRow> {
  return database.transaction(async (tx) => {
    const holder = await claimEmail(tx, email);
    const isAnother = holder && holder.id !== participantId;
    const id = isAnother ? await unite(tx, participantId, holder.id) : participantId;
    if (!id) throw new Refusal('CONFLICT', fault('EMAIL_IN_USE'));
    found([...(await lockParticipants(tx, [id]))][0], 'participant');
    return saveProfile(tx, id, { email });
  });
}

/** For somebody who was a participant before their provider vouched for an address. One that is in use is left alone. */
export async function takeVouchedEmail(service: Service, person: Person): Promise<void> {
  const known = person.email ? await knownParticipant(service, person) : undefined;
  if (!known || known.email) return;
  await takeEmail(service, known.id, person.email!).catch((error: unknown) => {
    if (!(error instanceof Refusal && error.code === 'CONFLICT')) throw error;
  });
}

/** Whoever has an address that has just been proved, made if there is nobody and they may join. They are locked. */
export async function participantOfEmail(tx: Db, email: string, language: string): Promise<ParticipantRow> {
  const [known] = await participantsByEmail(tx, [email]);
  const isKnown = known && (await lockParticipants(tx, [known.id])).size > 0;
  if (!isKnown) await requireMayJoin(tx, email);
  if (!(await claimEmail(tx, email))) await insertParticipant(tx, { subject: randomUUID(), email });
  const [person] = await participantsByEmail(tx, [email]);
  return saveProfile(tx, person.id, { language: person.language ?? language });
}

/** Its owner has come by themselves, so it is no longer invited, nor kept out after erasure. Returns whoever has it now. */
async function claimEmail(tx: Db, email: string): Promise<ParticipantRow | undefined> {
  await lock(tx, `e-mail ${email}`);
  await deleteInvitation(tx, { email });
  for (const nextId of (await erasedSubjects(tx, '', [emailMark(email)])).values()) await removeErasureMark(tx, nextId);
  return (await participantsByEmail(tx, [email]))[0];
}
