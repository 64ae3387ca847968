import { type Db, idFilter, isUuid } from './database.ts';
import { type Listing, listing } from './paging.ts';
import type { ParticipantRow } from './rows.ts';

export type Profile = Partial<Pick<ParticipantRow, 'name' | 'phone' | 'carDescription' | 'sharesPhone' | 'listsRides'>>;

/** The participant who signs in as `subject`, made if this is their first time. */
export async function participantOfSubject(db: Db, subject: string, name?: string): Promise<ParticipantRow> {
  const find = (): Promise<ParticipantRow | null> => db.participant.findFirst({ where: { sender: '', subject } });
  return (
    (await find()) ??
    (await db.participant.createManyAndReturn({ data: [{ subject, name }], skipDuplicates: true }))[0] ??
    (await find())
  );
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

/** Makes changes to one person's trips take turns. False if there is no such person, or they have been erased. */
export async function lockParticipant(tx: Db, id: string): Promise<boolean> {
  return (
    isUuid(id) &&
    (await tx.$executeRaw`SELECT FROM participants WHERE id = ${id}::uuid AND erased_at IS NULL FOR NO KEY UPDATE`) ===
      1
  );
}

export function participantsById(db: Db, ids: readonly string[]): Promise<ParticipantRow[]> {
  return db.participant.findMany({ where: { id: { in: ids.filter(isUuid) } } });
}

export function saveProfile(db: Db, id: string, profile: Profile): Promise<ParticipantRow> {
  return db.participant.update({ where: { id, erasedAt: null }, data: profile });
}

export function participantSearch(text: string): object {
  const pattern = text.replace(/[\\%_]/g, '\\$&');
  return {
    OR: [
      { name: { contains: pattern, mode: 'insensitive' } },
      { subject: text },
      { phone: text },
      { id: idFilter(text) },
    ],
  };
}

export function listParticipants(db: Db, search?: string): Listing<ParticipantRow> {
  return listing<ParticipantRow>(
    db.participant,
    { erasedAt: null, ...(search ? participantSearch(search) : {}) },
    { id: 'id' },
  );
}
