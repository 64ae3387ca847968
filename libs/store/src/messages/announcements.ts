import type { IsoDate } from '@samkjor/domain';
import { type Db, isUuid, toDate } from '../database/database.ts';
import type { AnnouncementRow } from '../database/rows.ts';

export type Announcement = Omit<AnnouncementRow, 'recipientIds'>;

const omit = { recipientIds: true } as const;

export function insertAnnouncement(tx: Db, data: Omit<AnnouncementRow, 'id'>): Promise<Announcement> {
  return tx.announcement.create({ data, omit });
}

export function announcementsById(db: Db, ids: readonly string[]): Promise<Announcement[]> {
  return db.announcement.findMany({ where: { id: { in: ids.filter(isUuid) } }, omit });
}

/** Somebody's that are about a date from `from` on, newest first. */
export function announcementsTo(db: Db, participantId: string, from?: IsoDate): Promise<Announcement[]> {
  return db.announcement.findMany({
    where: { date: from ? { gte: toDate(from) } : undefined, recipientIds: { has: participantId } },
    orderBy: { createdAt: 'desc' },
    omit,
  });
}

/** One that was for them alone goes too, as its words may be about them. */
export async function forgetRecipient(tx: Db, participantId: string): Promise<void> {
  await tx.announcement.deleteMany({ where: { recipientIds: { equals: [participantId] } } });
  await tx.$executeRaw`UPDATE announcements SET recipient_ids = array_remove(recipient_ids, ${participantId}::uuid) WHERE ${participantId}::uuid = ANY (recipient_ids)`;
}

export async function dropAnnouncements(db: Db, before: IsoDate): Promise<void> {
  await db.announcement.deleteMany({ where: { date: { lt: toDate(before) } } });
}
