import type { IsoDate } from '@samkjor/domain';
import { type Db, idFilter } from '../database/database.ts';
import { type Listing, sqlListing } from '../database/paging.ts';
import type { MessageRow } from '../database/rows.ts';
import { Prisma } from '../generated/client.ts';

export interface MessageFilter {
  readonly date?: IsoDate;
  readonly participantId?: string;
  readonly isTroubled?: boolean;
}

export type MessageCounts = Record<'sent' | 'waiting' | 'troubled', number>;

/** It has been given up or is being tried again, and no later one on its topic has got through. */
const IS_TROUBLED = Prisma.sql`(state = 'failed' OR state = 'pending' AND last_fault IS NOT NULL) AND NOT EXISTS (
  SELECT FROM messages later
  WHERE later.recipient = messages.recipient AND later.topic = messages.topic AND later.id > messages.id AND later.state = 'sent')`;

/** Those to participants, without the ones that were dropped unsent. Newest first. */
export function listMessages(db: Db, { date, participantId, isTroubled }: MessageFilter): Listing<MessageRow> {
  return sqlListing<MessageRow>(db, {
    table: 'messages',
    fields: Prisma.MessageScalarFieldEnum,
    conditions: [
      Prisma.sql`participant_id IS NOT NULL AND state <> 'dropped'`,
      date && Prisma.sql`date = ${date}::date`,
      participantId !== undefined && Prisma.sql`participant_id = ${idFilter(participantId)}::uuid`,
      isTroubled !== undefined && Prisma.sql`(${IS_TROUBLED}) = ${isTroubled}`,
    ],
    keys: { id: 'number' },
    direction: 'desc',
  });
}

export async function countMessages(db: Db, date: IsoDate): Promise<MessageCounts> {
  const [counts] = await db.$queryRaw<MessageCounts[]>`
    SELECT count(*) FILTER (WHERE state = 'sent')::int AS sent, count(*) FILTER (WHERE state = 'pending' AND last_fault IS NULL)::int AS waiting,
      count(*) FILTER (WHERE ${IS_TROUBLED})::int AS troubled
    FROM messages WHERE date = ${date}::date AND participant_id IS NOT NULL`;
  return counts;
}

export async function lastMessageTo(db: Db, recipient: string): Promise<MessageRow | undefined> {
  return (await db.message.findFirst({ where: { recipient }, orderBy: { id: 'desc' } })) ?? undefined;
}
