import type { Db } from '../database/database.ts';
import type { ParticipantRow } from '../database/rows.ts';
import { Prisma } from '../generated/client.ts';

// One person may come by several roads: an e-mail address, identity providers, and employers' files.

export interface KnownAs {
  readonly sender: string;
  readonly subject: string;
}

/** A condition on `participants p`: no plan can know of them. */
export const IS_IDLE = Prisma.sql`NOT EXISTS (SELECT FROM trips WHERE participant_id = p.id)
  AND NOT EXISTS (SELECT FROM commutes WHERE participant_id = p.id)
  AND NOT EXISTS (SELECT FROM avoidances WHERE p.id IN (participant_id, avoided_id))`;

/** By subject: those who sign in with one of these. */
export async function participantsKnownAs(db: Db, subjects: readonly string[]): Promise<Map<string, ParticipantRow>> {
  const where = { sender: '', subject: { in: [...subjects] } };
  const own = await db.participant.findMany({ where });
  const others = own.length < subjects.length ? await db.alias.findMany({ where, include: { participant: true } }) : [];
  return new Map([
    ...own.map((person) => [person.subject!, person] as const),
    ...others.map(({ subject, participant }) => [subject, participant] as const),
  ]);
}

export async function insertAliases(db: Db, participantId: string, subjects: readonly string[]): Promise<void> {
  await db.alias.createMany({
    data: subjects.map((subject) => ({ sender: '', subject, participantId })),
    skipDuplicates: true,
  });
}

export function aliasesOf(db: Db, participantId: string): Promise<KnownAs[]> {
  return db.alias.findMany({ where: { participantId }, select: { sender: true, subject: true } });
}

/** Those who have no trip, commute or avoidance. */
export async function idleAmong(db: Db, ids: readonly string[]): Promise<Set<string>> {
  const rows = await db.$queryRaw<{ id: string }[]>`
    SELECT id FROM participants p WHERE id = ANY (${ids}::uuid[]) AND ${IS_IDLE}`;
  return new Set(rows.map(({ id }) => id));
}

/**
 * Makes each idle participant one with another, who is then also known as they were and gets their devices and places.
 * Where both have a detail, that of one who has joined comes first. Needs the locks of both.
 */
export async function absorb(
  tx: Db,
  pairs: readonly { readonly idle: string; readonly kept: string }[],
): Promise<void> {
  if (pairs.length === 0) return;
  const each = Prisma.sql`json_to_recordset(${JSON.stringify(pairs)}::json) AS pair (idle uuid, kept uuid)`;
  for (const table of ['aliases', 'sessions', 'push_devices', 'locations', 'messages'])
    await tx.$executeRaw`UPDATE ${Prisma.raw(table)} SET participant_id = kept FROM ${each} WHERE participant_id = idle`;
  await tx.$executeRaw`
    UPDATE announcements SET recipient_ids = ARRAY(SELECT DISTINCT coalesce(kept, id) FROM unnest(recipient_ids) AS id LEFT JOIN ${each} ON idle = id)
    WHERE recipient_ids && ${pairs.map(({ idle }) => idle)}::uuid[]`;
  const prefersIdle = 'gone.joined_at IS NOT NULL AND p.joined_at IS NULL';
  const details = ['name', 'phone', 'car_description', 'email', 'language', 'joined_at', 'employer_id'];
  const choices = ['shares_phone', 'lists_rides', 'mailed_kinds', 'pushed_kinds'];
  const columns = [...details, ...choices].map(
    (name) =>
      `${name} = CASE WHEN ${prefersIdle} THEN coalesce(gone.${name}, p.${name}) ELSE coalesce(p.${name}, gone.${name}) END`,
  );
  await tx.$executeRaw`
    WITH gone AS (DELETE FROM participants USING ${each} WHERE id = idle RETURNING participants.*, kept),
      named AS (INSERT INTO aliases (sender, subject, participant_id) SELECT sender, subject, kept FROM gone ON CONFLICT DO NOTHING)
    UPDATE participants p SET ${Prisma.raw(columns.join())} FROM gone WHERE p.id = gone.kept`;
}
