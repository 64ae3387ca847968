import { type IsoDate, snakeCase, TOTAL_NAMES, type Totals } from '@samkjor/domain';
import type { Db } from '../database/database.ts';
import type { DateRange } from '../database/paging.ts';
import { Prisma } from '../generated/client.ts';
import { countReports } from '../trips/reports.ts';

const DIMENSIONS = {
  day: 'date::text',
  week: `to_char(date, 'IYYY-"W"IW')`,
  month: `to_char(date, 'YYYY-MM')`,
  hour: 'arrival_hour',
  zone: 'zone',
  meetingPoint: 'meeting_point_id::text',
  reason: 'reason',
} as const;

export type Dimension = keyof typeof DIMENSIONS;

/** The statistics need to tell groups of fewer people than this from the rest. */
export const MIN_GROUP_PEOPLE = 5;

/** Of the passengers who were served: whose ride is reported to have taken place, and not to have. */
export interface Confirmations {
  readonly confirmed: number;
  readonly denied: number;
}

export interface ImpactGroup extends Partial<Record<Exclude<Dimension, 'hour'>, string | null>> {
  readonly hour?: number;
  readonly totals: Totals & Confirmations;
  readonly isSmall: boolean;
}

export interface ImpactQuery extends DateRange {
  readonly by: readonly Dimension[];
  readonly unservedOnly?: boolean;
  /** Whether `isSmall` is wanted, which takes longer. */
  readonly countsPeople: boolean;
}

/**
 * Sums a date's published plan anew. A passenger's meeting point is their pick-up, or else their drop-off. A person's car
 * counts with their first trip. In a plan whose totals know no cars, each trip has its own, as when it was made.
 */
export async function refreshImpact(tx: Db, date: IsoDate): Promise<void> {
  await tx.$executeRaw`DELETE FROM impact_cells WHERE date = ${date}::date`;
  await tx.$executeRaw`
    INSERT INTO impact_cells (date, arrival_hour, zone, meeting_point_id, reason, people, drivers, passengers, served, meeting_point_users,
      alone_metres, driven_metres, driver_metres, driver_extra_seconds, passenger_extra_seconds, access_seconds, cars, cars_saved)
    SELECT ${date}::date, arrival_hour, zone, meeting_point_id, reason, (array_agg(DISTINCT participant_id))[1:${MIN_GROUP_PEOPLE}::int],
      count(*) FILTER (WHERE drives), count(*) FILTER (WHERE NOT drives), count(*) FILTER (WHERE NOT drives AND reason IS NULL), count(access_seconds),
      sum(alone_metres), sum(driven_metres), sum(driven_metres * drives::int), sum(extra_seconds * drives::int), sum(extra_seconds * (NOT drives)::int),
      coalesce(sum(access_seconds), 0), count(*) FILTER (WHERE is_first), count(*) FILTER (WHERE is_first AND rides_all_day)
    FROM (
      SELECT *, row_number() OVER (PARTITION BY owner ORDER BY is_home, arrival_hour, id) = 1 AS is_first,
        bool_and(NOT drives AND reason IS NULL) OVER (PARTITION BY owner) AS rides_all_day
      FROM (
      SELECT id, trip_id, true AS drives, arrival_hour, zone, NULL::uuid AS meeting_point_id, NULL AS reason, participant_id, alone_metres, driven_metres, extra_seconds, NULL::int AS access_seconds
      FROM rides WHERE in_history AND date = ${date}::date
      UNION ALL
      SELECT id, trip_id, false, arrival_hour, zone, coalesce(pickup_meeting_point_id, dropoff_meeting_point_id), NULL, participant_id, alone_metres, driven_metres, extra_seconds, access_seconds
      FROM assignments WHERE in_history AND date = ${date}::date
      UNION ALL
      SELECT id, trip_id, false, arrival_hour, zone, NULL, reason, participant_id, alone_metres, driven_metres, 0, NULL
      FROM unserved_trips WHERE in_history AND date = ${date}::date AND role = 'passenger'
      ) AS trips, LATERAL (
        SELECT CASE WHEN (SELECT totals -> 'cars' IS NULL FROM plans WHERE date = ${date}::date AND state = 'published') THEN trips.id ELSE participant_id END AS owner,
          EXISTS (SELECT FROM trips own WHERE own.id = trip_id AND own.outbound_id IS NOT NULL) AS is_home
      ) AS owners
    ) AS trips
    GROUP BY arrival_hour, zone, meeting_point_id, reason`;
  await countReports(tx, date);
}

export async function impactGroups(
  db: Db,
  { by, from, to, unservedOnly = false, countsPeople }: ImpactQuery,
  maxGroups: number,
): Promise<ImpactGroup[]> {
  const keys = [...new Set(by)];
  const columns = [
    ...keys.map((key) => `${DIMENSIONS[key]} AS "${key}"`),
    ...[...TOTAL_NAMES, 'confirmed', 'denied'].map(
      (name) => `coalesce(sum(${snakeCase(name)}), 0)::float8 AS "${name}"`,
    ),
  ];
  // A group is not small if one of its cells has enough people alone. Only otherwise are its distinct people counted.
  const isSmall = `CASE WHEN max(cardinality(people)) >= ${MIN_GROUP_PEOPLE} THEN false ELSE (
    SELECT count(DISTINCT person) < ${MIN_GROUP_PEOPLE} FROM unnest(string_to_array(string_agg(array_to_string(people, ','), ','), ',')) AS person) END`;
  const positions = keys.map((_, i) => i + 1).join();
  const rows = await db.$queryRaw<(ImpactGroup['totals'] & Omit<ImpactGroup, 'totals'>)[]>`
    SELECT ${Prisma.raw(`${columns.join()}, ${countsPeople ? isSmall : 'false'} AS "isSmall"`)} FROM impact_cells
    WHERE date BETWEEN ${from ?? '-infinity'}::text::date AND ${to ?? 'infinity'}::text::date AND (reason IS NOT NULL OR NOT ${unservedOnly})
      AND (meeting_point_id IS NOT NULL OR NOT ${keys.includes('meetingPoint')})
    ${Prisma.raw(positions && `GROUP BY ${positions} ORDER BY ${positions}`)} LIMIT ${maxGroups}`;
  return rows.map((row) => ({ ...row, totals: row }));
}

/** How many passengers got on and off at each meeting point. */
export function meetingPointUse(
  db: Db,
  { from, to }: DateRange,
): Promise<{ id: string; pickups: number; dropoffs: number; people: number }[]> {
  return db.$queryRaw`
    SELECT id::text, sum(pickups)::int AS pickups, sum(dropoffs)::int AS dropoffs, count(*)::int AS people FROM (
      SELECT stop.id, participant_id, sum(stop.boards) AS pickups, sum(1 - stop.boards) AS dropoffs
      FROM assignments, LATERAL (VALUES (pickup_meeting_point_id, 1), (dropoff_meeting_point_id, 0)) AS stop (id, boards)
      WHERE in_history AND stop.id IS NOT NULL AND date BETWEEN ${from ?? '-infinity'}::text::date AND ${to ?? 'infinity'}::text::date
      GROUP BY stop.id, participant_id) AS uses
    GROUP BY id`;
}
