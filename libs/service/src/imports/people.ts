import { groupBy } from '@samkjor/domain';
import type { WishRow } from '@samkjor/exchange';
import {
  type Db,
  deleteParticipants,
  erasedSubjects,
  type ImportedPerson,
  importedPeople,
  type TripRow,
  upsertImported,
} from '@samkjor/store';
import { erasureAliases, type FilePerson, peopleIn, subjectsOf } from './identities.ts';
import type { RowNotes } from './row-notes.ts';

/** Somebody of a file, as they are now stored. */
export interface Person extends FilePerson {
  readonly id: string;
  readonly subject: string;
  /** Nothing if they are new. */
  readonly before?: ImportedPerson;
}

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
  const inFile = peopleIn(rows);
  const subjects = subjectsOf(asFormerlyKnown(inFile, bySubject, earlier), stored, notes);
  // Two of the file's ids may have turned out to be one stored person.
  const distinct = [...groupBy(subjects, ([, subject]) => subject)].map(([subject, [[{ name, phone }]]]) => ({
    subject,
    name,
    phone,
  }));
  const idOf = await upsertImported(tx, sender, distinct);
  const people = [...subjects].map(([person, subject]): Person => ({
    ...person,
    subject,
    id: idOf.get(subject)!,
    before: bySubject.get(subject),
  }));
  // The marks are read only now, since storing somebody waits for their erasure if that is going on.
  const marks = await erasedSubjects(tx, sender, people.flatMap(marksOf));
  const erased = new Set(people.filter((person) => marksOf(person).some((mark) => marks.has(mark))));
  await deleteParticipants(
    tx,
    [...erased].map(({ id }) => id),
  );
  for (const { rows: own } of erased) notes.add('ROWS_ERASED', own);
  return new Map(people.filter((person) => !erased.has(person)).map((person) => [person.rows[0].participant, person]));
}

/** Whoever is stored has not been erased. A name without a number is not held against somebody with an employee number. */
function marksOf(person: Person): string[] {
  const { id, before, subject, phone, rows } = person;
  if (before?.id === id) return [];
  const [{ participant, madeUp, id: tripId }] = rows;
  const hasOwnNumber = madeUp === 'trip' || (!madeUp && participant !== tripId);
  return [
    subject,
    ...rows.flatMap(({ formerId }) => formerId ?? []),
    ...(phone || !hasOwnNumber ? erasureAliases(person) : []),
  ];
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
