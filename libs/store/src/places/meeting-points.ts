import type { IsoDate, MeetingPoint, Point } from '@samkjor/domain';
import { inAnyCase } from '../database/any-case.ts';
import { type Db, isUuid } from '../database/database.ts';
import { listing, type Listing } from '../database/paging.ts';
import type { MeetingPointRow } from '../database/rows.ts';
import { Prisma } from '../generated/client.ts';

export type MeetingPointFields = Pick<MeetingPointRow, 'name' | 'lat' | 'lon' | 'zone'>;

type CodedPoint = MeetingPoint & { code?: string };

export function activeMeetingPoints(db: Db): Promise<CodedPoint[]> {
  return meetingPointsWhere(db, { retiredAt: null });
}

export function retiredMeetingPoints(db: Db): Promise<CodedPoint[]> {
  return meetingPointsWhere(db, { retiredAt: { not: null } });
}

async function meetingPointsWhere(db: Db, where: Prisma.MeetingPointWhereInput): Promise<CodedPoint[]> {
  const rows = await db.meetingPoint.findMany({ where, orderBy: [{ code: 'asc' }, { id: 'asc' }] });
  return rows.map(({ id, code, aliases, name, zone, lat, lon }) => ({
    id,
    aliases,
    code: code ?? undefined,
    name,
    zone: zone ?? undefined,
    lat,
    lon,
  }));
}

/** Differs after any of them has been moved, retired or restored. */
export async function sumMeetingPointRevisions(db: Db): Promise<number> {
  return (await db.meetingPoint.aggregate({ _sum: { revision: true } }))._sum.revision ?? 0;
}

export function meetingPointsById(db: Db, ids: readonly string[]): Promise<MeetingPointRow[]> {
  return db.meetingPoint.findMany({ where: { id: { in: ids.filter(isUuid) } } });
}

/** Those in use, nearest first. */
export function meetingPointsNear(db: Db, lat: number, lon: number, count: number): Promise<MeetingPointRow[]> {
  return db.$queryRaw`
    SELECT id, code, aliases, name, zone, lat, lon, revision, retired_at AS "retiredAt" FROM meeting_points WHERE retired_at IS NULL
    ORDER BY (lat - ${lat}::float8) ^ 2 + ((lon - ${lon}::float8) * cos(radians(${lat}::float8))) ^ 2, id LIMIT ${count}`;
}

/** Those in use whose name has words that begin with all of these, which must be letters and digits only. */
export function meetingPointsNamed(
  db: Db,
  words: readonly string[],
  count: number,
  near?: Point,
): Promise<MeetingPoint[]> {
  const patterns = words.map((word) => `(^|[ (/,.-])${inAnyCase(word)}`);
  return db.$queryRaw`
    SELECT id, name, lat, lon FROM meeting_points WHERE retired_at IS NULL AND name ~ ALL (${patterns}::text[])
    ORDER BY (lat - ${near?.lat ?? null}::float8) ^ 2 + ((lon - ${near?.lon ?? null}::float8) * cos(radians(lat))) ^ 2, length(name), name, id
    LIMIT ${count}`;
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
  const [before] = await meetingPointsById(db, [id]);
  if (!before) return undefined;
  const { lat = before.lat, lon = before.lon, retiredAt = before.retiredAt } = data;
  const isElsewhere = lat !== before.lat || lon !== before.lon || !retiredAt !== !before.retiredAt;
  return db.meetingPoint.update({ where: { id }, data: { ...data, revision: { increment: Number(isElsewhere) } } });
}

/** Matches by the file's ids. A retired point stays retired, and one that the file gives no zone keeps its own. */
export async function upsertMeetingPoints(
  db: Db,
  points: readonly MeetingPoint[],
): Promise<{ created: number; updated: number }> {
  const rows = await db.$queryRaw<{ isNew: boolean }[]>`
    INSERT INTO meeting_points AS m (code, name, zone, lat, lon, aliases)
    SELECT id, name, zone, lat, lon, coalesce(aliases, '{}')
    FROM json_to_recordset(${JSON.stringify(points)}::json) AS p(id text, name text, zone text, lat float8, lon float8, aliases text[]) ORDER BY id
    ON CONFLICT (code) DO UPDATE SET name = excluded.name, zone = coalesce(excluded.zone, m.zone), lat = excluded.lat, lon = excluded.lon, aliases = excluded.aliases,
      revision = m.revision + ((m.lat, m.lon) <> (excluded.lat, excluded.lon))::int
    WHERE (m.name, m.zone, m.lat, m.lon, m.aliases) IS DISTINCT FROM (excluded.name, coalesce(excluded.zone, m.zone), excluded.lat, excluded.lon, excluded.aliases)
    RETURNING xmax = 0 AS "isNew"`;
  const created = rows.filter((row) => row.isNew).length;
  return { created, updated: rows.length - created };
}

/**
 * Where a station's platforms were imported one by one, the first of them takes the station's code, so that it becomes
 * the station. Returns how many other platforms are still in use.
 */
export async function adoptPlatforms(db: Db, points: readonly MeetingPoint[]): Promise<number> {
  const stations = JSON.stringify(points.filter((point) => point.aliases));
  await db.$executeRaw`
    UPDATE meeting_points m SET code = first.station FROM (
      SELECT DISTINCT ON (s.id) s.id AS station, p.id FROM json_to_recordset(${stations}::json) AS s(id text, aliases text[])
      CROSS JOIN unnest(s.aliases) AS alias JOIN meeting_points p ON p.code = alias
      WHERE NOT EXISTS (SELECT FROM meeting_points WHERE code = s.id) ORDER BY s.id, p.retired_at DESC, p.code) AS first
    WHERE m.id = first.id`;
  const [{ count }] = await db.$queryRaw<{ count: number }[]>`
    SELECT count(*)::int FROM json_to_recordset(${stations}::json) AS s(id text, aliases text[])
    CROSS JOIN unnest(s.aliases) AS alias JOIN meeting_points p ON p.code = alias WHERE p.retired_at IS NULL`;
  return count;
}

/** A point whose file had no id that was read has its name as its code. It takes the id once there is one, if it lies within about 200 m. */
export async function adoptNamesakes(db: Db, points: readonly MeetingPoint[]): Promise<void> {
  await db.$executeRaw`
    WITH file AS (SELECT * FROM json_to_recordset(${JSON.stringify(points)}::json) AS p(id text, name text, lat float8, lon float8))
    UPDATE meeting_points m SET code = p.id FROM file p
    WHERE m.code = p.name AND abs(m.lat - p.lat) < 0.002 AND abs(m.lon - p.lon) < 0.004
      AND NOT EXISTS (SELECT FROM meeting_points WHERE code = p.id) AND m.code NOT IN (SELECT id FROM file)`;
}

/** Moves the ends of trips from a date on, and of commutes, to where their meeting points now are. */
export async function followMeetingPoints(tx: Db, from: IsoDate): Promise<void> {
  for (const end of ['origin', 'destination']) {
    const [lat, lon, id] = ['lat', 'lon', 'meeting_point_id'].map((column) => Prisma.raw(`${end}_${column}`));
    await tx.$executeRaw`
      UPDATE trips t SET ${lat} = m.lat, ${lon} = m.lon FROM meeting_points m
      WHERE m.id = ${id} AND date >= ${from}::date AND NOT is_anonymised AND (${lat}, ${lon}) <> (m.lat, m.lon)`;
    for (const wish of ['wish', 'home_wish'].map((column) => Prisma.raw(column))) {
      const place = Prisma.sql`(${wish} -> ${end}::text)`;
      await tx.$executeRaw`
        UPDATE commutes SET ${wish} = jsonb_set(${wish}, ARRAY[${end}::text], ${place} || jsonb_build_object('lat', m.lat, 'lon', m.lon))
        FROM meeting_points m WHERE m.id::text = ${place} ->> 'meetingPointId' AND NOT ${place} @> jsonb_build_object('lat', m.lat, 'lon', m.lon)`;
    }
  }
}
