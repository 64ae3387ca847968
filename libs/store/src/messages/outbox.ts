import type { Fault, IsoDate } from '@samkjor/domain';
import { type Db, toDate } from '../database/database.ts';
import type { MessageRow, MessageState } from '../database/rows.ts';
import { Prisma } from '../generated/client.ts';

export type Channel = 'email' | 'push';

/** What somebody can choose to be told of, on each channel. */
export const MESSAGE_CHOICES = ['ride', 'change', 'lost', 'reminder'] as const;
export type MessageChoice = (typeof MESSAGE_CHOICES)[number];
export type MessageKind = MessageChoice | 'late' | 'set-off' | 'announcement' | MailKind;
/** Those to an address that need not be a participant's. */
export type MailKind = 'code' | 'invitation' | 'admin-invitation' | 'test';

export interface NewMessage {
  readonly participantId: string;
  readonly kind: MessageKind;
  /** It goes only by the channels on which they have chosen one of these. */
  readonly choices: readonly MessageChoice[];
  readonly topic: string;
  readonly date: IsoDate;
  readonly tripId?: string;
}

export interface LeasedMessage extends Pick<
  MessageRow,
  'id' | 'recipient' | 'participantId' | 'topic' | 'tripId' | 'attempts'
> {
  readonly kind: MessageKind;
  readonly date: IsoDate;
  /** Of the last that reached the same recipient on the same topic. */
  readonly lastDigest: string | null;
}

/** Queues each for its person's address and for each of their devices, in the transaction that causes it. */
export async function queueMessages(tx: Db, messages: readonly NewMessage[], sendsMail: boolean): Promise<void> {
  if (messages.length === 0) return;
  await tx.$executeRaw`
    INSERT INTO messages (channel, recipient, participant_id, kind, topic, date, trip_id)
    SELECT channel, recipient, p.id, kind, topic, date, "tripId"
    FROM json_to_recordset(${JSON.stringify(messages)}::json) AS m ("participantId" uuid, kind text, choices text[], topic text, date date, "tripId" uuid)
    JOIN participants p ON p.id = "participantId" AND erased_at IS NULL,
    ${channels(sendsMail)}
    ON CONFLICT DO NOTHING`;
}

/** How each of these messages, one a person, would go. The erased are left out, and so is an address whose last mail failed. */
export function channelsOf(
  db: Db,
  messages: readonly Pick<NewMessage, 'participantId' | 'choices'>[],
  sendsMail: boolean,
): Promise<{ id: string; byEmail: boolean; byPush: boolean }[]> {
  return db.$queryRaw`
    SELECT p.id, count(*) FILTER (WHERE channel = 'push') > 0 AS "byPush", count(*) FILTER (WHERE channel = 'email') > 0 AND (
      SELECT state FROM messages WHERE recipient = p.id AND state IN ('sent', 'failed') ORDER BY id DESC LIMIT 1) IS DISTINCT FROM 'failed' AS "byEmail"
    FROM json_to_recordset(${JSON.stringify(messages)}::json) AS m ("participantId" uuid, choices text[])
    JOIN participants p ON p.id = "participantId" AND erased_at IS NULL LEFT JOIN ${channels(sendsMail)} ON true
    GROUP BY p.id`;
}

/** For a participant `p` and some `choices`: a row for their address, and one for each device. */
function channels(sendsMail: boolean): Prisma.Sql {
  return Prisma.sql`LATERAL (
    SELECT 'email' AS channel, p.id AS recipient WHERE ${sendsMail} AND email IS NOT NULL AND choices && mailed_kinds
    UNION ALL SELECT 'push', id FROM push_devices WHERE participant_id = p.id AND choices && pushed_kinds) AS channels`;
}

/** Each id is of a code request, an invitation, an admin or a test. */
export async function queueMail(tx: Db, kind: MailKind, ids: readonly string[], date: IsoDate): Promise<void> {
  await tx.message.createMany({
    data: ids.map((recipient) => ({ channel: 'email', recipient, kind, topic: kind, date: toDate(date) })),
  });
}

export async function channelsWithDueMessages(db: Db): Promise<Channel[]> {
  const rows = await db.$queryRaw<{ channel: Channel }[]>`
    SELECT DISTINCT channel FROM messages WHERE state = 'pending' AND greatest(next_attempt_at, leased_until) <= now()`;
  return rows.map(({ channel }) => channel);
}

/** Drops those that a newer one has overtaken before they were sent. The news that a ride is lost passes on to it. */
export async function dropOvertaken(db: Db, channel: Channel): Promise<void> {
  await db.$executeRaw`
    WITH dropped AS (
      UPDATE messages m SET state = 'dropped' FROM (
        SELECT id, max(id) OVER (PARTITION BY recipient, topic) AS newest FROM messages WHERE state = 'pending' AND channel = ${channel}) AS queued
      WHERE m.id = queued.id AND queued.id < newest AND state = 'pending' AND (leased_until IS NULL OR leased_until <= now())
      RETURNING kind, newest)
    UPDATE messages SET kind = 'lost' WHERE id = ANY (ARRAY(SELECT newest FROM dropped WHERE kind = 'lost'))`;
}

/**
 * Takes due messages, the most urgent first, but only each recipient's oldest: so none is ever sent after a newer one. If
 * an outcome is never noted, the message falls due again when its lease ends.
 */
export function leaseMessages(db: Db, channel: Channel, count: number, leaseSeconds: number): Promise<LeasedMessage[]> {
  return db.$queryRaw`
    WITH leased AS (
      UPDATE messages m SET attempts = attempts + 1, leased_until = now() + make_interval(secs => ${leaseSeconds})
      WHERE state = 'pending' AND greatest(next_attempt_at, leased_until) <= now() AND id = ANY (ARRAY(
        SELECT id FROM (
          SELECT DISTINCT ON (recipient) id, greatest(next_attempt_at, leased_until) AS due,
            bool_and(kind IN ('ride', 'invitation', 'announcement')) OVER (PARTITION BY recipient) AS can_wait
          FROM messages WHERE state = 'pending' AND channel = ${channel} ORDER BY recipient, id) AS oldest
        WHERE due <= now() ORDER BY can_wait, id LIMIT ${count}))
      RETURNING *)
    SELECT id, recipient, participant_id AS "participantId", kind, topic, date::text, trip_id AS "tripId", attempts, (
      SELECT digest FROM messages WHERE recipient = leased.recipient AND topic = leased.topic AND state = 'sent' ORDER BY id DESC LIMIT 1) AS "lastDigest"
    FROM leased ORDER BY id`;
}

export interface MessageOutcome {
  readonly state: MessageState;
  readonly digest?: string;
  readonly fault?: Fault;
  readonly retrySeconds?: number;
}

/** Ends a lease, unless another worker has taken the message since. */
export async function noteMessage(
  db: Db,
  { id, attempts }: LeasedMessage,
  { state, digest, fault, retrySeconds = 0 }: MessageOutcome,
): Promise<void> {
  await db.$executeRaw`
    UPDATE messages SET state = ${state}::message_state, leased_until = NULL, digest = ${digest ?? null},
      last_fault = ${fault ? JSON.stringify(fault) : null}::jsonb, next_attempt_at = now() + make_interval(secs => ${retrySeconds}),
      sent_at = CASE WHEN ${state === 'sent'} THEN now() END
    WHERE id = ${id} AND attempts = ${attempts}`;
}

/** For people who are getting another address: what failed to reach the old one is sent again, unless its date is over. */
export async function resendFailedMail(tx: Db, participantIds: readonly string[]): Promise<void> {
  await tx.$executeRaw`
    UPDATE messages SET state = CASE WHEN date >= current_date - 1 THEN 'pending' ELSE 'dropped' END::message_state,
      attempts = 0, last_fault = NULL, next_attempt_at = now()
    WHERE recipient = ANY (${participantIds}::uuid[]) AND state = 'failed'`;
}

export function countPendingMessages(db: Db): Promise<number> {
  return db.message.count({ where: { state: 'pending' } });
}

export function messagesOf(db: Db, participantId: string): Promise<MessageRow[]> {
  return db.message.findMany({ where: { participantId }, orderBy: { id: 'asc' } });
}

export async function dropMessages(db: Db, before: IsoDate): Promise<void> {
  await db.message.deleteMany({ where: { date: { lt: toDate(before) } } });
}

/** Those who set out within a period by a published plan, in a car with somebody else. */
export function departuresBetween(
  db: Db,
  today: IsoDate,
  from: Date,
  until: Date,
): Promise<{ participantId: string; tripId: string; date: IsoDate; departure: Date }[]> {
  return db.$queryRaw`
    SELECT participant_id AS "participantId", trip_id AS "tripId", date::text, departure FROM (
      SELECT participant_id, trip_id, date, in_history, departure FROM assignments UNION ALL
      SELECT participant_id, trip_id, date, in_history, departure FROM rides r WHERE EXISTS (SELECT FROM assignments WHERE ride_id = r.id)) AS journeys
    WHERE in_history AND date BETWEEN ${today}::date - 1 AND ${today}::date + 1 AND departure > ${from} AND departure <= ${until}`;
}
