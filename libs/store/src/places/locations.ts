import type { IsoDate, Place } from '@samkjor/domain';
import { type Db, idFilter, toDate } from '../database/database.ts';
import type { LocationRow } from '../database/rows.ts';

export function locationsOf(db: Db, participantId: string): Promise<LocationRow[]> {
  return db.location.findMany({ where: { participantId }, orderBy: [{ savedAt: 'desc' }, { id: 'asc' }] });
}

export async function locationById(db: Db, id: string): Promise<LocationRow | undefined> {
  return (await db.location.findFirst({ where: { id: idFilter(id) } })) ?? undefined;
}

export function placeOfLocation({ lat, lon, label, meetingPointId }: LocationRow): Place {
  return { lat, lon, label: label ?? undefined, meetingPointId: meetingPointId ?? undefined };
}

/** Without an id it is a new one. */
export function writeLocation(
  tx: Db,
  { id, ...fields }: Pick<LocationRow, 'participantId' | 'kind' | 'savedAt'> & { id?: string },
  { lat, lon, label, meetingPointId }: Place,
): Promise<LocationRow> {
  const data = { ...fields, lat, lon, label: label ?? null, meetingPointId: meetingPointId ?? null };
  return id ? tx.location.update({ where: { id }, data }) : tx.location.create({ data });
}

export async function removeLocation(db: Db, id: string): Promise<void> {
  await db.location.deleteMany({ where: { id } });
}

/** Those that were saved before a date by people who have had no trip since. */
export async function dropUnusedLocations(db: Db, before: IsoDate): Promise<void> {
  const date = toDate(before);
  await db.location.deleteMany({
    where: { savedAt: { lt: date }, participant: { trips: { none: { date: { gte: date }, cancelledAt: null } } } },
  });
}
