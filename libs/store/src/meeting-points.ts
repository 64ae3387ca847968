import type { MeetingPoint } from '@samkjor/domain';
import { type Db, isUuid } from './database.ts';
import { type Listing, listing } from './paging.ts';
import type { MeetingPointRow } from './rows.ts';

export type MeetingPointFields = Pick<MeetingPointRow, 'name' | 'lat' | 'lon' | 'zone'>;

export async function activeMeetingPoints(db: Db): Promise<(MeetingPoint & { code?: string })[]> {
  const rows = await db.meetingPoint.findMany({
    where: { retiredAt: null },
    orderBy: [{ code: 'asc' }, { id: 'asc' }],
  });
  return rows.map(({ id, code, name, zone, lat, lon }) => ({
    id,
    code: code ?? undefined,
    name,
    zone: zone ?? undefined,
    lat,
    lon,
  }));
}

export function meetingPointsById(db: Db, ids: readonly string[]): Promise<MeetingPointRow[]> {
  return db.meetingPoint.findMany({ where: { id: { in: ids.filter(isUuid) } } });
}

/** Those in use, nearest first. */
export function meetingPointsNear(db: Db, lat: number, lon: number, count: number): Promise<MeetingPointRow[]> {
  return db.$queryRaw`
    SELECT id, code, name, zone, lat, lon, retired_at AS "retiredAt" FROM meeting_points WHERE retired_at IS NULL
    ORDER BY (lat - ${lat}::float8) ^ 2 + ((lon - ${lon}::float8) * cos(radians(${lat}::float8))) ^ 2, id LIMIT ${count}`;
}

export function listMeetingPoints(db: Db, includeRetired: boolean): Listing<MeetingPointRow> {
  return listing<MeetingPointRow>(db.meetingPoint, includeRetired ? {} : { retiredAt: null }, {
    name: 'text',
    id: 'id',
  });
}

export function insertMeetingPoint(db: Db, fields: MeetingPointFields): Promise<MeetingPointRow> {
  return db.meetingPoint.create({ data: fields });
}

export async function changeMeetingPoint(
  db: Db,
  id: string,
  data: Partial<MeetingPointFields & { retiredAt: Date | null }>,
): Promise<MeetingPointRow | undefined> {
  return isUuid(id) ? (await db.meetingPoint.updateManyAndReturn({ where: { id }, data }))[0] : undefined;
}

/** Matches by the file's ids. A retired point stays retired, and one that the file gives no zone keeps its own. */
export async function upsertMeetingPoints(
  db: Db,
  points: readonly MeetingPoint[],
): Promise<{ created: number; updated: number }> {
  const rows = await db.$queryRaw<{ isNew: boolean }[]>`
    INSERT INTO meeting_points AS m (code, name, zone, lat, lon)
    SELECT * FROM json_to_recordset(${JSON.stringify(points)}::json) AS p(id text, name text, zone text, lat float8, lon float8) ORDER BY id
    ON CONFLICT (code) DO UPDATE SET name = excluded.name, zone = coalesce(excluded.zone, m.zone), lat = excluded.lat, lon = excluded.lon
    WHERE (m.name, m.zone, m.lat, m.lon) IS DISTINCT FROM (excluded.name, coalesce(excluded.zone, m.zone), excluded.lat, excluded.lon)
    RETURNING xmax = 0 AS "isNew"`;
  const created = rows.filter((row) => row.isNew).length;
  return { created, updated: rows.length - created };
}
