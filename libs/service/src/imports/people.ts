import { groupBy } from '@samkjor/domain';
import type { WishRow } from '@samkjor/exchange';
import {
  type Db,
  deleteParticipants,
  type ImportedPerson,
  importedPeople,
  lockParticipants,
  type TripRow,
  upsertImported,
} from '@samkjor/store';
import { storeEmails, withOwnEmails } from './emails.ts';
import { ErasedPeople } from './erased-people.ts';
import { type FilePerson, peopleIn, type Person, subjectsOf } from './identities.ts';
import type { RowNotes } from './row-notes.ts';

/** Adds or updates a file's people, and returns them by the file's ids. Those who have been erased are not among them. */
export async function storePeople(
  tx: Db,
  sender: string,
  rows: readonly WishRow[],
  earlier: readonly TripRow[],
  notes: RowNotes,
): Promise<Map<string, Person>> {
  const stored = await importedPeople(tx, sender);
  const bySubject = new Map(stored.map((person) => [person.subject, person]));
  const inFile = withOwnEmails(peopleIn(rows), notes);
  const gone = await ErasedPeople.of(tx, sender, inFile);
  const subjects = subjectsOf(asFormerlyKnown(inFile, bySubject, earlier), stored, gone.sharesId, notes);
  const given = [...subjects].map(([person, subject]) =>
    asAllowed({ ...person, subject, before: bySubject.get(subject) }, notes),
  );
  const idOf = await lockOrAdd(tx, sender, given);
  const people = given.map((person): Person => ({ ...person, id: idOf.get(person.subject)! }));
  // The marks are read only now, since storing somebody waits for their erasure if that is going on.
  const erased = await gone.among(
    tx,
    people.filter(({ id, before }) => before?.id !== id),
  );
  await deleteParticipants(
    tx,
    [...erased].map(({ id }) => id),
  );
  for (const { rows: own } of erased) notes.add('ROWS_ERASED', own);
  const kept = await storeEmails(
    tx,
    people.filter((person) => !erased.has(person)),
    notes,
  );
  return new Map(kept.map((person) => [person.rows[0].participant, person]));
}

type Given = Omit<Person, 'id'>;

/** Somebody whose profile is their own keeps it. They get only an address, and only if they have none. */
function asAllowed(person: Given, notes: RowNotes): Given {
  const { before, email, rows } = person;
  if (!before?.ownsProfile) return person;
  if (email && before.email && email !== before.email) notes.add('ROWS_EMAIL_KEPT', rows);
  return { ...person, name: undefined, phone: undefined, email: before.email ? undefined : email };
}

/** Returns their ids by subject. Somebody under an alias who has just been erased is added anew, like any other. */
async function lockOrAdd(tx: Db, sender: string, people: readonly Given[]): Promise<Map<string, string>> {
  const aliased = people.flatMap(({ before }) => (before?.isAlias ? before : []));
  const locked = await lockParticipants(
    tx,
    aliased.map(({ id }) => id),
  );
  const idOf = new Map(aliased.flatMap(({ id, subject }) => (locked.has(id) ? [[subject, id]] : [])));
  // Two of the file's ids may have turned out to be one stored person.
  const distinct = [...groupBy(people, ({ subject }) => subject)].flatMap(([subject, [{ name, phone }]]) =>
    idOf.has(subject) ? [] : { subject, name, phone },
  );
  return new Map([...idOf, ...(await upsertImported(tx, sender, distinct))]);
}

/** Somebody whose trip was stored under its row's id, before employee numbers were read, is still that person. */
function asFormerlyKnown(
  people: readonly FilePerson[],
  bySubject: ReadonlyMap<string, ImportedPerson>,
  earlier: readonly TripRow[],
): FilePerson[] {
  const owned = new Set(earlier.map(({ participantId, senderTripId }) => `${participantId} ${senderTripId}`));
  return people.map((person) => {
    const former = person.rows.find(
      ({ formerId }) => formerId && owned.has(`${bySubject.get(formerId)?.id} ${formerId}`),
    );
    return former && !bySubject.has(person.participant) ? { ...person, participant: former.formerId! } : person;
  });
}
