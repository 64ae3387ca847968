import { addDays, failsAs, fault, parseWith } from '@samkjor/domain';
import {
  type Announcement,
  announcementsTo,
  insertAnnouncement,
  MESSAGE_CHOICES,
  type MessageRow,
  recordEvents,
  toDate,
} from '@samkjor/store';
import { z } from 'zod';
import { logChange } from '../access/admin-log.ts';
import type { Viewer } from '../access/viewer.ts';
import { Refusal } from '../errors.ts';
import type { Service } from '../service.ts';
import { type Audience, audienceOf, type Recipients, recipientsOf } from './audience.ts';
import { tell } from './news.ts';

/** A notification has room for all of it. */
export const MAX_ANNOUNCEMENT_CHARACTERS = 600;

const TOPIC = 'announcement ';

const words = z
  .string()
  .transform((text) => text.replace(/\r\n?/g, '\n').replaceAll('\t', ' ').trim())
  .pipe(
    z
      .string()
      .min(1)
      .max(MAX_ANNOUNCEMENT_CHARACTERS)
      .regex(/^(\P{Cc}|\n)*$/u, failsAs('CONTROL_CHARACTERS')),
  );

/** Sends an admin's own words, by mail and Web Push and in the app. */
export function announce(service: Service, viewer: Viewer, to: Recipients, given: string): Promise<Audience> {
  const text = parseWith(words, given, ['text']);
  return service.database.transaction(async (tx) => {
    const { ids, date } = await recipientsOf(service, tx, to);
    if (ids.length === 0) throw new Refusal('CONFLICT', fault('NO_RECIPIENTS'));
    const { id } = await insertAnnouncement(tx, {
      text,
      date: toDate(date),
      recipientIds: ids,
      createdAt: service.now(),
    });
    const each = { kind: 'announcement', choices: MESSAGE_CHOICES, topic: TOPIC + id, date } as const;
    const messages = ids.map((participantId) => ({ ...each, participantId }));
    await tell(service, tx, messages);
    await logChange(tx, viewer, 'announce', { ...to, people: ids.length });
    const audience = await audienceOf(service, tx, messages);
    await recordEvents(
      tx,
      ids.map((participantId) => ({ type: 'announcement', date, participantId, data: {} })),
    );
    return audience;
  });
}

export function announcementIdOf({ topic }: Pick<MessageRow, 'topic'>): string | undefined {
  return topic.startsWith(TOPIC) ? topic.slice(TOPIC.length) : undefined;
}

/** The app shows one until its date is over, and in any case on the day after it was sent. */
export async function currentAnnouncements(service: Service, participantId: string): Promise<Announcement[]> {
  const yesterday = addDays(service.today, -1);
  const recent = await announcementsTo(service.db, participantId, yesterday);
  return recent.filter(
    ({ date, createdAt }) => date >= toDate(service.today) || createdAt >= service.instantOf(yesterday, 0),
  );
}
