import { groupBy } from '@samkjor/domain';
import { firstNameKey, mayBeOneName } from '@samkjor/exchange';
import {
  absorb,
  type Db,
  idleAmong,
  lockParticipants,
  type ParticipantRow,
  participantsByEmail,
  saveEmails,
} from '@samkjor/store';
import type { FilePerson, Person } from './identities.ts';
import type { RowNotes } from './row-notes.ts';

// Whoever reads the mail of an address can sign in as its person and see where they live. So an address is stored only
// where it is one person's.

/** Without the addresses that a file gives to several people, such as a manager's. */
export function withOwnEmails(people: readonly FilePerson[], notes: RowNotes): FilePerson[] {
  const sharers = groupBy(people, ({ email }) => email);
  return people.map((person) => {
    const { email, rows } = person;
    const isShared =
      email &&
      sharers
        .get(email)!
        .some((other) => (!other.name || !person.name ? other !== person : !mayBeOneName(other.name, person.name)));
    if (isShared) notes.add('ROWS_SHARED_EMAIL', rows);
    return isShared ? { ...person, email: undefined } : person;
  });
}

/** Stores the addresses of a file's people. Somebody whose address a participant has already is made one with them. */
export async function storeEmails(tx: Db, people: readonly Person[], notes: RowNotes): Promise<Person[]> {
  const given = people.filter(({ email, before }) => email && email !== before?.email);
  if (given.length === 0) return [...people];
  const moving = new Set(given.map(({ id }) => id));
  const holders = (
    await participantsByEmail(
      tx,
      given.map(({ email }) => email!),
    )
  ).filter(({ id }) => !moving.has(id));
  const locked = await lockParticipants(
    tx,
    holders.map(({ id }) => id),
  );
  const holderOf = new Map(holders.filter(({ id }) => locked.has(id)).map((holder) => [holder.email!, holder]));
  const idle = await idleAmong(tx, [...moving, ...locked]);
  const [stored, pairs] = [new Map<Person, Person>(), new Map<string, string>()];
  for (const [email, [person, ...rest]] of groupBy(given, (each) => each.email!)) {
    const holder = holderOf.get(email);
    const canUnite = holder && mayBeOne(person, holder) && (idle.has(person.id) || idle.has(holder.id));
    const refused = holder && !canUnite ? [person, ...rest] : rest.filter(({ id }) => id !== person.id);
    for (const each of refused) stored.set(each, { ...each, email: undefined });
    notes.add(
      'ROWS_EMAIL_TAKEN',
      refused.flatMap(({ rows }) => rows),
    );
    if (!canUnite) continue;
    if (idle.has(person.id)) stored.set(person, asHolder(person, holder));
    if (idle.has(person.id)) pairs.set(person.id, holder.id);
    else pairs.set(holder.id, person.id);
  }
  await absorb(
    tx,
    [...pairs].map(([gone, kept]) => ({ idle: gone, kept })),
  );
  await saveEmails(
    tx,
    given.filter((person) => !stored.has(person)).map(({ id, email }) => ({ id, email: email! })),
  );
  return people.map((person) => stored.get(person) ?? { ...person, id: pairs.get(person.id) ?? person.id });
}

/** A household may share an address too. */
function mayBeOne({ name }: Person, holder: ParticipantRow): boolean {
  return !name || !holder.name || mayBeOneName(name, holder.name) || firstNameKey(name) === firstNameKey(holder.name);
}

/** The file changes none of their details. */
function asHolder(person: Person, { id, name, phone, email }: ParticipantRow): Person {
  const before = { id, name, phone, email, subject: person.subject, isAlias: true, ownsProfile: true, ends: [] };
  return { ...person, id, before, name: undefined, phone: undefined, email: undefined };
}
