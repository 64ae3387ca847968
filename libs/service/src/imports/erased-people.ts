import type { Point } from '@samkjor/domain';
import { firstNameKey, nameKey, phoneKey } from '@samkjor/exchange';
import { type Db, emailMark, erasedSubjects } from '@samkjor/store';
import type { FilePerson } from './identities.ts';

// The next file may have an erased person under another id, and somebody else under theirs. So somebody with a name leaves
// marks beside that of their subject. Each has a line break, which no subject has.

interface Named {
  readonly name?: string | null;
  readonly phone?: string | null;
}

const hadName = (id: string): string => `${id}\nnamed`;
const withFirstName = (id: string, name: string): string => `${id}\nfirst name\n${firstNameKey(name)}`;

function underAnyId({ name, phone }: Named, homes: readonly Point[]): string[] {
  const details = [phoneKey(phone), ...homes.map(({ lat, lon }) => `${lat.toFixed(4)},${lon.toFixed(4)}`)];
  return nameKey(name) ? [...new Set(details)].filter(Boolean).map((detail) => `${nameKey(name)}\n${detail}`) : [];
}

/** The marks for an imported person who is about to be erased. */
export function erasureAliases(person: Named & { readonly subject: string | null }, homes: readonly Point[]): string[] {
  const { subject, name } = person;
  return name ? [hadName(subject!), withFirstName(subject!, name), ...underAnyId(person, homes)] : [];
}

/** Tells which of a file's people have been erased. */
export class ErasedPeople {
  private constructor(
    private readonly sender: string,
    private readonly namedIds: Pick<Set<string>, 'has'>,
  ) {}

  static async of(db: Db, sender: string, people: readonly FilePerson[]): Promise<ErasedPeople> {
    const ids = people.flatMap((person) => (person.name ? [person.participant, ...formerIdsOf(person)] : []));
    return new ErasedPeople(sender, await erasedSubjects(db, sender, ids.map(hadName)));
  }

  /** Whether theirs is the number of a row, which somebody had who is known by more than that. */
  readonly sharesId = ({ participant, name, hasOwnNumber }: FilePerson): boolean =>
    Boolean(name) && !hasOwnNumber && this.namedIds.has(hadName(participant));

  async among<Person extends FilePerson & { readonly subject: string }>(
    db: Db,
    people: readonly Person[],
  ): Promise<Set<Person>> {
    const own = people.map((person) => [person.subject, ...this.marksOf(person)]);
    const marks = await erasedSubjects(db, this.sender, own.flat());
    const emails = await erasedSubjects(
      db,
      '',
      people.flatMap(({ email }) => (email ? emailMark(email) : [])),
    );
    const isErased = ({ email }: Person, i: number): boolean =>
      own[i].some((mark) => marks.has(mark)) || emails.has(emailMark(email ?? ''));
    return new Set(people.filter(isErased));
  }

  /** A namesake from the same meeting point is not held against somebody with an employee number. */
  private marksOf(person: FilePerson): string[] {
    const { participant, name, hasOwnNumber, rows } = person;
    const homes = rows.map(({ origin }) => origin).filter((origin) => !(hasOwnNumber && origin.meetingPointId));
    return [
      ...(name ? [withFirstName(participant, name)] : []),
      ...formerIdsOf(person).map((id) => (name && this.namedIds.has(hadName(id)) ? withFirstName(id, name) : id)),
      ...underAnyId(person, homes),
    ];
  }
}

function formerIdsOf({ rows }: FilePerson): string[] {
  return rows.flatMap(({ formerId }) => formerId ?? []);
}
