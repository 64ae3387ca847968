import type { IsoDate } from '@samkjor/domain';
import { type Db, idFilter } from '../database/database.ts';
import { Prisma } from '../generated/client.ts';

export interface ReportFilter {
  readonly from: IsoDate;
  readonly to: IsoDate;
  readonly employerId?: string;
  readonly workplaceId?: string;
  readonly zone?: string;
}

export const REPORT_SUMS = [
  'drivers',
  'passengers',
  'served',
  'carsSaved',
  'metresSaved',
  'confirmed',
  'denied',
] as const;

/** Some trips, with the ids of their people, and of those among them who got a ride. */
export interface Tally extends Record<(typeof REPORT_SUMS)[number], number> {
  readonly people: readonly string[];
  readonly riders: readonly string[];
}

export interface UnmetTally {
  readonly zone: string | null;
  /** Null for the zone's whole day. */
  readonly hour: number | null;
  /** The commonest. */
  readonly reason: string;
  readonly trips: number;
  readonly people: readonly string[];
}

const KEYS = { employer: 'employer_id::text', workplace: 'workplace_id::text', zone: 'zone' } as const;

export type ReportKey = keyof typeof KEYS;
export type ReportStep = 'day' | 'week' | 'month';

/** Rows from before they had a zone of the home have only that of their origin. */
const COUNTED_UNDER = Prisma.sql`o.employer_id, o.workplace_id, coalesce(o.home_zone, o.zone) AS zone`;

function inPeriod({ from, to }: ReportFilter): Prisma.Sql {
  return Prisma.sql`o.in_history AND o.date BETWEEN ${from}::date AND ${to}::date`;
}

function matching({ employerId, workplaceId, zone }: ReportFilter): Prisma.Sql {
  const conditions = [
    employerId !== undefined && Prisma.sql`employer_id = ${idFilter(employerId)}::uuid`,
    workplaceId !== undefined && Prisma.sql`workplace_id = ${idFilter(workplaceId)}::uuid`,
    zone !== undefined && Prisma.sql`zone = ${zone}`,
  ];
  return Prisma.join([Prisma.sql`true`, ...conditions.filter((condition) => condition !== false)], ' AND ');
}

/** The published trips by a key, and by the first date of their step. A person's car counts once a date, as in the impact. */
export async function reportTallies(
  db: Db,
  filter: ReportFilter,
  by: ReportKey,
  step: ReportStep,
): Promise<Record<'groups' | 'periods', (Tally & { readonly key: string | null })[]>> {
  const sums = Prisma.raw(REPORT_SUMS.map((name) => `sum("${name}")::float8 AS "${name}"`).join());
  const rows = await db.$queryRaw<(Tally & { key: string | null; isPeriod: boolean })[]>`
    WITH journeys AS (
      SELECT o.participant_id, o.date, ${COUNTED_UNDER}, o.alone_metres - o.driven_metres AS saved, 1 AS drives, 0 AS rides, NULL::boolean AS took_place
      FROM rides o WHERE ${inPeriod(filter)}
      UNION ALL
      SELECT o.participant_id, o.date, ${COUNTED_UNDER}, o.alone_metres - o.driven_metres, 0, 1, coalesce(own.took_place, drivers.took_place)
      FROM assignments o LEFT JOIN trip_reports own USING (trip_id)
        LEFT JOIN (SELECT r.id, took_place FROM trip_reports JOIN rides r USING (trip_id)) AS drivers ON drivers.id = ride_id
      WHERE ${inPeriod(filter)}
      UNION ALL
      SELECT o.participant_id, o.date, ${COUNTED_UNDER}, o.alone_metres - o.driven_metres, 0, 0, NULL
      FROM unserved_trips o WHERE ${inPeriod(filter)} AND role = 'passenger'),
    days AS (
      SELECT participant_id, date, employer_id, workplace_id, zone, sum(drives) AS drivers, sum(1 - drives) AS passengers, sum(rides) AS served,
        (row_number() OVER day = 1 AND bool_and(min(rides) = 1) OVER day)::int AS "carsSaved", sum(saved) AS "metresSaved",
        count(*) FILTER (WHERE took_place) AS confirmed, count(*) FILTER (WHERE NOT took_place) AS denied
      FROM journeys GROUP BY 1, 2, 3, 4, 5 WINDOW day AS (PARTITION BY participant_id, date)),
    people AS (
      SELECT participant_id, coalesce(grouped, period) AS key, grouping(period) = 0 AS "isPeriod", ${sums}
      FROM (SELECT *, ${Prisma.raw(KEYS[by])} AS grouped, date_trunc(${step}, date)::date::text AS period FROM days WHERE ${matching(filter)}) AS keyed
      GROUP BY participant_id, GROUPING SETS (grouped, period))
    SELECT key, "isPeriod", ${sums}, array_agg(participant_id::text) AS people,
      coalesce(array_agg(participant_id::text) FILTER (WHERE served > 0), '{}') AS riders
    FROM people GROUP BY 1, 2 ORDER BY 1`;
  return { groups: rows.filter((row) => !row.isPeriod), periods: rows.filter((row) => row.isPeriod) };
}

/** The passengers' trips without a ride, by where their people live: for each hour at which they were due, and for all hours. */
export function unmetTallies(db: Db, filter: ReportFilter): Promise<UnmetTally[]> {
  return db.$queryRaw`
    SELECT zone, arrival_hour::int AS hour, mode() WITHIN GROUP (ORDER BY reason) AS reason, count(*)::int AS trips,
      array_agg(DISTINCT participant_id::text) AS people
    FROM (SELECT participant_id, arrival_hour, reason, ${COUNTED_UNDER} FROM unserved_trips o WHERE ${inPeriod(filter)} AND role = 'passenger') AS unmet
    WHERE ${matching(filter)} GROUP BY zone, ROLLUP (arrival_hour) ORDER BY trips DESC, 1, 2`;
}
