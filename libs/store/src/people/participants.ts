import type { Point } from '@samkjor/domain';
import { inAnyCase } from '../database/any-case.ts';
import { type Db, idFilter, isUuid } from '../database/database.ts';
import { type Listing, sqlListing } from '../database/paging.ts';
import { PARTICIPANTS } from '../database/quick-tables.ts';
import type { ParticipantRow } from '../database/rows.ts';
import { Prisma } from '../generated/client.ts';
import { resendFailedMail } from '../messages/outbox.ts';

const withSubjects = PARTICIPANTS.where(`sender = '' AND subject = ANY ($1::text[])`);
const withIds = PARTICIPANTS.where('id = ANY ($1::uuid[])');

export type Profile = Partial<
  Omit<ParticipantRow, 'id' | 'sender' | 'subject' | 'joinedAt' | 'createdAt' | 'erasedAt'>
>;

/** The participant who signs in as `subject`, made if this is their first time. */
export async function participantOfSubject(db: Db, subject: string, name?: string): Promise<ParticipantRow> {
  const find = (): Promise<ParticipantRow | null> => db.participant.findFirst({ where: { sender: '', subject } });
  return (
    (await find()) ??
    (await db.participant.createManyAndReturn({ data: [{ subject, name }], skipDuplicates: true }))[0] ??
    (await find())
  );
}

/** Does nothing where the id, the subject or the address is taken. */
export async function insertParticipant(tx: Db, person: Profile & { id?: string; subject: string }): Promise<void> {
  await tx.participant.createMany({ data: [person], skipDuplicates: true });
}

export function participantsBySubject(db: Db, subjects: readonly string[]): Promise<ParticipantRow[]> {
  return withSubjects(db, subjects);
}

export function participantsByEmail(db: Db, emails: readonly string[]): Promise<ParticipantRow[]> {
  return db.participant.findMany({ where: { email: { in: [...emails] } } });
}

/** Whoever has one of the addresses now gives it up, so two people can exchange theirs. */
export async function saveEmails(tx: Db, people: readonly { id: string; email: string }[]): Promise<void> {
  if (people.length === 0) return;
  const each = Prisma.sql`json_to_recordset(${JSON.stringify(people)}::json) AS given (id uuid, email text)`;
  await tx.$executeRaw`UPDATE participants p SET email = NULL FROM ${each} WHERE p.email = given.email`;
  await tx.$executeRaw`UPDATE participants p SET email = given.email FROM ${each} WHERE p.id = given.id`;
  await resendFailedMail(
    tx,
    people.map(({ id }) => id),
  );
}

export interface ImportedPerson extends Pick<ParticipantRow, 'id' | 'name' | 'phone' | 'email'> {
  readonly subject: string;
  /** Whether the subject is an alias of somebody who came another way. */
  readonly isAlias: boolean;
  /** Whether their details are not the sender's to change: they came another way, or have signed in. */
  readonly ownsProfile: boolean;
  /** The origin and the destination of the trip out that was last written for them, if any. */
  readonly ends: readonly Point[];
}

/** Trips home are sorted last and not left out, or Postgres would scan their index for each person after a large import. */
export function importedPeople(db: Db, sender: string): Promise<ImportedPerson[]> {
  return db.$queryRaw`
    SELECT id, subject, name, phone, email, is_alias AS "isAlias", is_alias OR joined_at IS NOT NULL AS "ownsProfile", coalesce((
      SELECT json_build_array(json_build_object('lat', origin_lat, 'lon', origin_lon), json_build_object('lat', destination_lat, 'lon', destination_lon))
      FROM trips WHERE participant_id = p.id AND NOT is_anonymised ORDER BY outbound_id IS NOT NULL, changed_at DESC, latest_arrival LIMIT 1), '[]') AS ends
    FROM (
      SELECT id, subject, name, phone, email, joined_at, created_at, false AS is_alias FROM participants WHERE sender = ${sender} UNION ALL
      SELECT id, a.subject, name, phone, email, joined_at, created_at, true FROM aliases a JOIN participants ON id = participant_id WHERE a.sender = ${sender}) AS p
    ORDER BY created_at, subject`;
}

/** Adds or updates the people of an import, and locks them. Returns their ids by the sender's own. */
export async function upsertImported(
  tx: Db,
  sender: string,
  people: readonly { subject: string; name?: string; phone?: string }[],
): Promise<Map<string, string>> {
  const rows = await tx.$queryRaw<{ id: string; subject: string }[]>`
    INSERT INTO participants (sender, subject, name, phone)
    SELECT ${sender}, p.* FROM json_to_recordset(${JSON.stringify(people)}::json) AS p(subject text, name text, phone text) ORDER BY subject
    ON CONFLICT (sender, subject) DO UPDATE SET name = coalesce(excluded.name, participants.name), phone = coalesce(excluded.phone, participants.phone)
    RETURNING id, subject`;
  return new Map(rows.map(({ id, subject }) => [subject, id]));
}

/** For those who have nothing stored but themselves. */
export async function deleteParticipants(tx: Db, ids: readonly string[]): Promise<void> {
  if (ids.length > 0) await tx.participant.deleteMany({ where: { id: { in: [...ids] } } });
}

/** Makes changes to each person's trips take turns. Returns those who exist and have not been erased. */
export async function lockParticipants(tx: Db, ids: readonly string[]): Promise<Set<string>> {
  const rows = await tx.$queryRaw<{ id: string }[]>`
    SELECT id FROM participants WHERE id = ANY (${ids.filter(isUuid)}::uuid[]) AND erased_at IS NULL ORDER BY id FOR NO KEY UPDATE`;
  return new Set(rows.map(({ id }) => id));
}

export function participantsById(db: Db, ids: readonly string[]): Promise<ParticipantRow[]> {
  return withIds(db, ids.filter(isUuid));
}

export function saveProfile(db: Db, id: string, profile: Profile): Promise<ParticipantRow> {
  return db.participant.update({ where: { id, erasedAt: null }, data: profile });
}

/** No name is longer, and Postgres is slow to compile a long pattern. */
const MAX_NAME_CHARACTERS = 255;

/** A condition on `participants`: part of the name in any case, or the whole subject, phone number, e-mail address or id. */
export function participantSearch(text: string): Prisma.Sql {
  const named = text.length <= MAX_NAME_CHARACTERS ? Prisma.sql`name ~ ${inAnyCase(text)}` : Prisma.sql`false`;
  const samePhone = Prisma.sql`translate(phone, ' ()-', '') = ${text.replace(/[\s()-]/g, '')}`;
  return Prisma.sql`(${named} OR subject = ${text} OR ${samePhone} OR email = ${text.toLowerCase()} OR id = ${idFilter(text)}::uuid)`;
}

export function listParticipants(db: Db, search?: string): Listing<ParticipantRow> {
  return sqlListing<ParticipantRow>(db, {
    table: 'participants',
    fields: Prisma.ParticipantScalarFieldEnum,
    conditions: [Prisma.sql`erased_at IS NULL`, search && participantSearch(search)],
    keys: { id: 'id' },
  });
}
