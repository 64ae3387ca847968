import { groupBy } from '@samkjor/domain';
import type { WishRow } from '@samkjor/exchange';
import {
  type Db,
  deleteParticipants,
  type ImportedPerson,
  importedPeople,
  type TripRow,
  upsertImported,
} from '@samkjor/store';
import { ErasedPeople } from './erased-people.ts';
import { type FilePerson, peopleIn, subjectsOf } from './identities.ts';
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
  const gone = await ErasedPeople.of(tx, sender, inFile);
  const subjects = subjectsOf(asFormerlyKnown(inFile, bySubject, earlier), stored, gone.sharesId, notes);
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
  const erased = await gone.among(
    tx,
    people.filter(({ id, before }) => before?.id !== id),
  );
  await deleteParticipants(
    tx,
    [...erased].map(({ id }) => id),
  );
  for (const { rows: own } of erased) notes.add('ROWS_ERASED', own);
  return new Map(people.filter((person) => !erased.has(person)).map((person) => [person.rows[0].participant, person]));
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
