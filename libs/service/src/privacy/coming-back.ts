import { fault, parseWith, plainText } from '@samkjor/domain';
import {
  BLANK_PROFILE,
  type Db,
  erasedSubjects,
  insertParticipant,
  participantOfSubject,
  type ParticipantRow,
  participantsKnownAs,
  removeErasureMark,
} from '@samkjor/store';
import { storedSubject } from '../access/subjects.ts';
import { type Person, subjectsOf } from '../access/viewer.ts';
import { Refusal } from '../errors.ts';
import { Service } from '../service.ts';

// Somebody who has been erased comes back only by making a change of their own. An app that goes on reading with their
// token, or a system that goes on sending their trips, does not bring them back.

/** The participant who signs in as this person, made if this is their first time. One who is erased gets a blank that is not stored. */
export async function participantSigningIn(db: Db, person: Person): Promise<ParticipantRow> {
  const marks = await erasedSubjects(db, '', subjectsOf(person));
  const id = marks.get(person.subject) ?? marks.get(person.formerSubject!);
  if (!id) return participantOfSubject(db, person.subject, person.name);
  return { ...BLANK_PROFILE, id, createdAt: new Date(), erasedAt: new Date() };
}

/** Stores the blank of somebody erased as a new participant, in the transaction of their change. */
export async function comeBack(tx: Db, id: string, { subject, name }: Person): Promise<void> {
  await removeErasureMark(tx, id);
  await insertParticipant(tx, { id, subject, name: name ?? null });
}

/** The id of the person who signs in, or will, as `subject`. */
export async function participantOnBehalf(service: Service, text: string): Promise<string> {
  const { db } = service;
  const subject = await storedSubject(service, parseWith(plainText(255).min(1), text, ['onBehalfOf']));
  const known = (await participantsKnownAs(db, [subject])).get(subject);
  const { id, erasedAt } = known ?? (await participantSigningIn(db, { role: 'participant', subject }));
  if (erasedAt) throw new Refusal('CONFLICT', fault('PERSON_ERASED'));
  return id;
}
