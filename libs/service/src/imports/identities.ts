import { groupBy, metresBetween, type Point, pointKey, swapped } from '@samkjor/domain';
import { firstNameKey, isSamePlace, madeUpId, mayBeOneName, nameKey, phoneKey, type WishRow } from '@samkjor/exchange';
import type { ImportedPerson } from '@samkjor/store';
import type { RowNotes } from './row-notes.ts';

// A survey numbers its answers from 1 each time, and so does the next employer. An id alone is therefore not who somebody is.

/** Somebody as a file has them. */
export interface FilePerson {
  readonly participant: string;
  readonly name?: string;
  readonly phone?: string;
  readonly email?: string;
  readonly hasOwnNumber: boolean;
  readonly rows: readonly WishRow[];
}

/** Somebody of a file, as they are now stored. They have only those details that the file may set. */
export interface Person extends FilePerson {
  readonly id: string;
  readonly subject: string;
  /** Nothing if they are new. */
  readonly before?: ImportedPerson;
}

/** Somebody who is not near any place that they were has moved, or is somebody else. */
const ELSEWHERE_METRES = 1000;

export function peopleIn(rows: readonly WishRow[]): FilePerson[] {
  return [...groupBy(rows, (row) => row.participant)].map(([participant, own]) => ({
    participant,
    name: own.find((row) => row.name)?.name,
    phone: own.find((row) => row.phone)?.phone,
    email: own.find((row) => row.email)?.email,
    hasOwnNumber: own.some((row) => row.hasOwnNumber),
    rows: own,
  }));
}

/** The subject that each is stored under: that of whoever they were in an earlier file, or else one that nobody has or had. */
export function subjectsOf(
  people: readonly FilePerson[],
  stored: readonly ImportedPerson[],
  isIdOfErased: (person: FilePerson) => boolean,
  notes: RowNotes,
): Map<FilePerson, string> {
  const bySubject = new Map(stored.map((person) => [person.subject, person]));
  const holders = holdersOf(people, bySubject, notes);
  const claimed = new Set(holders.values());
  const byName = groupBy(
    stored.filter((person) => person.name && !claimed.has(person)),
    (person) => nameKey(person.name),
  );
  return new Map(
    people.map((person) => {
      const { participant, name, phone, rows } = person;
      if (holders.has(person)) return [person, holders.get(person)!.subject];
      const isTaken = bySubject.has(participant);
      const known = byName
        .get(nameKey(name))
        ?.find((namesake) => !claimed.has(namesake) && isNamesakeOf(person, namesake));
      if (known) claimed.add(known);
      if (isTaken || (known && rows[0].madeUp !== 'person'))
        notes.add(isTaken ? 'ROWS_OTHER_PEOPLE' : 'ROWS_KNOWN_PEOPLE', rows);
      const mark = name || phone ? [nameKey(name), phoneKey(phone)] : [pointKey(rows[0].origin)];
      return [
        person,
        known?.subject ?? (isTaken || isIdOfErased(person) ? `${participant}~${madeUpId(...mark)}` : participant),
      ];
    }),
  );
}

/** The stored people who have a file person's id, and are that person. */
function holdersOf(
  people: readonly FilePerson[],
  bySubject: ReadonlyMap<string, ImportedPerson>,
  notes: RowNotes,
): Map<FilePerson, ImportedPerson> {
  const pairs = people.flatMap((person) => {
    const holder = bySubject.get(person.participant);
    return holder ? [{ person, holder, isSame: isSamePerson(person, holder) }] : [];
  });
  // Where nothing says who they are, one may have moved house and job. Most of a file cannot have.
  const unknown = pairs.filter(({ isSame }) => isSame === undefined);
  const strangers = new Set(unknown.filter(({ person, holder }) => endsLeft(person, holder) === 2));
  const areOthers = strangers.size > Math.max(1, unknown.length / 2);
  const kept = pairs.filter((pair) => pair.isSame ?? !(areOthers && strangers.has(pair)));
  for (const { person, holder, isSame } of kept)
    if (!isSame && endsLeft(person, holder, 1) > 0) notes.add('ROWS_MAYBE_OTHERS', person.rows);
  return new Map(kept.map(({ person, holder }) => [person, holder]));
}

/** Nothing where the two have nothing but the id to compare. A name may change, and so may a number. */
function isSamePerson(person: FilePerson, stored: ImportedPerson): boolean | undefined {
  const { name, hasOwnNumber, rows } = person;
  // In the app they may call themselves what they like.
  if (stored.ownsProfile && person.email && person.email === stored.email) return true;
  const isSamePhone = comparePhones(person, stored);
  const hasOtherEmail = Boolean(person.email && stored.email && person.email !== stored.email);
  // Whoever has an address can sign in as its person, so a doubt must not give them another's trips.
  if (hasOtherEmail && (!name || !stored.name)) return isSamePhone ?? (hasOwnNumber || sharesHouse(person, stored));
  if (!name || !stored.name) return isSamePhone === false ? livesThere(person, stored) : isSamePhone;
  if (nameKey(name) === nameKey(stored.name)) return rows[0].madeUp === 'person' && !person.phone ? undefined : true;
  if (mayBeOneName(name, stored.name))
    return isSamePhone || livesThere(person, stored) || (hasOwnNumber && isSamePhone !== false);
  // Members of a household share a surname and a home, and may give one phone number.
  return (
    (hasOwnNumber || firstNameKey(name) === firstNameKey(stored.name)) && (isSamePhone ?? sharesHouse(person, stored))
  );
}

/** For somebody with the same name under another id. Two employee numbers speak for two people. */
function isNamesakeOf(person: FilePerson, stored: ImportedPerson): boolean {
  const isSamePhone = comparePhones(person, stored);
  if (person.hasOwnNumber) return isSamePhone ?? sharesHouse(person, stored);
  return isSamePhone === false ? sharesHouse(person, stored) : (isSamePhone ?? livesThere(person, stored));
}

/** Nothing unless both have one. */
function comparePhones(person: FilePerson, stored: ImportedPerson): boolean | undefined {
  const [own, theirs] = [phoneKey(person.phone), phoneKey(stored.phone)];
  return own && theirs ? own === theirs : undefined;
}

function sharesHouse({ rows }: FilePerson, { ends: [home] }: ImportedPerson): boolean {
  return home !== undefined && rows.some(({ origin }) => !origin.meetingPointId && isSamePlace(origin, home));
}

/** Many set out from one meeting point, so that counts only with the same workplace. */
function livesThere(person: FilePerson, stored: ImportedPerson): boolean {
  const [home, work] = stored.ends;
  const isSameWay = ({ origin, destination }: WishRow): boolean =>
    isSamePlace(origin, home) && isSamePlace(destination, work);
  return sharesHouse(person, stored) || (home !== undefined && person.rows.some(isSameWay));
}

/** How many of the stored person's first ends none of the rows comes near. Coordinates that were swapped and are now right do. */
function endsLeft({ rows }: FilePerson, { ends }: ImportedPerson, count = 2): number {
  const isNear = (end: Point): boolean =>
    rows.some(({ origin, destination }) =>
      [origin, destination].some((point) => metresBetween(point, end) <= ELSEWHERE_METRES),
    );
  return ends.slice(0, count).filter((end) => !isNear(end) && !isNear(swapped(end))).length;
}
