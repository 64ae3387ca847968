import { randomInt } from 'node:crypto';
import { type IsoDate, type Point, pointKey, pointOfKey } from '@samkjor/domain';
import { type CachedLeg, type CachedPoint, type LegCache, type LegRow, packLegs, unpackLegs } from '@samkjor/travel';
import type { Db } from '../database/database.ts';

/** A point expires with all the legs from and to it: its number is never used again. */
export class PostgresLegCache implements LegCache {
  constructor(
    private readonly db: Db,
    private readonly keptDays: number,
  ) {}

  async points(source: string, points: readonly Point[]): Promise<CachedPoint[]> {
    const keys = points.map(pointKey);
    await dropExpiredLegs(this.db);
    await this.db.$executeRaw`
      INSERT INTO cached_points (source, key, expires_at)
      SELECT ${source}, wanted, now() + make_interval(days => ${this.keptDays}) FROM unnest(${keys}::text[]) AS wanted
      WHERE NOT EXISTS (SELECT FROM cached_points WHERE key = wanted AND source = ${source}) ORDER BY wanted ON CONFLICT DO NOTHING`;
    const rows = await this.db.$queryRaw<{ id: number; key: string; snap_metres: number | null }[]>`
      SELECT id, key, snap_metres FROM cached_points WHERE source = ${source} AND key = ANY (${keys}::text[])`;
    const byKey = new Map(rows.map((row) => [row.key, { id: row.id, snapMetres: row.snap_metres ?? undefined }]));
    // A point that was deleted between the insert and the select gets a negative id, which matches no cached leg.
    return keys.map((key, i) => byKey.get(key) ?? { id: -1 - i });
  }

  async saveSnaps(points: readonly Required<CachedPoint>[]): Promise<void> {
    if (points.length === 0) return;
    await this.db.$executeRaw`
      UPDATE cached_points c SET snap_metres = p."snapMetres" FROM json_to_recordset(${JSON.stringify(points)}::json) AS p(id int, "snapMetres" float8) WHERE c.id = p.id`;
  }

  async rowsFrom(ids: readonly number[]): Promise<LegRow[]> {
    const rows = await this.db.cachedLegs.findMany({ where: { pointId: { in: [...ids] } } });
    return (await Promise.all(rows.map(({ block }) => unpackLegs(block)))).flat();
  }

  async saveRows(rows: readonly LegRow[]): Promise<void> {
    if (rows.length === 0) return;
    const blocks = await Promise.all(
      rows.map(async (row) =>
        (await packLegs([{ ...row, to: row.to.map((id) => Math.max(0, id)) }])).toString('base64'),
      ),
    );
    await this.db.$executeRaw`
      INSERT INTO cached_legs (point_id, block)
      SELECT id, decode(block, 'base64') FROM unnest(${rows.map((row) => row.from)}::int[], ${blocks}::text[]) AS legs (id, block) JOIN cached_points USING (id)`;
  }

  async sample(source: string, count: number): Promise<CachedLeg[]> {
    const drawn = await this.db.$queryRaw<{ key: string; block: Uint8Array }[]>`
      SELECT key, block FROM cached_legs JOIN (
        SELECT l.id, key FROM cached_legs l JOIN cached_points p ON p.id = point_id
        WHERE source = ${source} AND expires_at >= now() ORDER BY random() LIMIT ${count}) AS drawn USING (id)`;
    const legs = await Promise.all(
      drawn.map(async ({ key, block }) => {
        const [{ to, seconds, metres }] = await unpackLegs(block);
        const cell = randomInt(to.length);
        return { from: pointOfKey(key), toId: to[cell], seconds: seconds[cell], metres: metres[cell] };
      }),
    );
    const ends = await this.db.cachedPoint.findMany({ where: { id: { in: legs.map(({ toId }) => toId) } } });
    return legs.flatMap(({ toId, ...leg }) =>
      ends.filter(({ id }) => id === toId).map(({ key }) => ({ ...leg, to: pointOfKey(key) })),
    );
  }

  async clear(source: string): Promise<void> {
    await this.db.cachedPoint.deleteMany({ where: { source } });
  }
}

/** Returns how many points had something cached. */
export async function dropAllLegs(db: Db): Promise<number> {
  return (await db.cachedPoint.deleteMany()).count;
}

export async function dropExpiredLegs(db: Db): Promise<void> {
  await db.$executeRaw`DELETE FROM cached_points WHERE expires_at < now()`;
}

/**
 * Keeps only the meeting points, and the ends of trips from a date on. The cache does not know whose a point is, so this is
 * the one way to be rid of an address that a trip once had.
 */
export async function dropUnusedPoints(db: Db, tripsFrom: IsoDate): Promise<void> {
  if (!(await db.cachedPoint.findFirst({ select: { id: true } }))) return;
  const used = await db.$queryRaw<Point[]>`
    SELECT DISTINCT lat, lon FROM trips, LATERAL (VALUES (origin_lat, origin_lon), (destination_lat, destination_lon)) AS ends (lat, lon)
    WHERE NOT is_anonymised AND date >= ${tripsFrom}::date UNION SELECT lat, lon FROM meeting_points`;
  await db.$executeRaw`DELETE FROM cached_points WHERE key IN (SELECT key FROM cached_points EXCEPT SELECT unnest(${used.map(pointKey)}::text[]))`;
}
