import { type IsoDate, snakeCase } from '@samkjor/domain';
import { type Db, isUuid, toDate } from '../database/database.ts';
import { listing, type Listing } from '../database/paging.ts';
import { quickStatement } from '../database/quick-rows.ts';
import { ASSIGNMENTS, RIDES, UNSERVED } from '../database/quick-tables.ts';
import type { AssignmentRow, PlanRow, RideRow, TripRow, UnservedRow } from '../database/rows.ts';
import type { Prisma } from '../generated/client.ts';

/** What a plan says of its trips: each has exactly one row among these. */
export interface Outcomes {
  readonly rides: readonly RideRow[];
  readonly assignments: readonly AssignmentRow[];
  readonly unserved: readonly UnservedRow[];
}

export const NO_OUTCOMES: Outcomes = { rides: [], assignments: [], unserved: [] };

export function allRows({ rides, assignments, unserved }: Outcomes): (RideRow | AssignmentRow | UnservedRow)[] {
  return [...rides, ...assignments, ...unserved];
}

type Version = Pick<PlanRow, 'id' | 'lineageId' | 'version'>;

export function lineageOf(plan: Version): string {
  return plan.lineageId ?? plan.id;
}

function inVersion(plan: Version): Prisma.RideWhereInput & Prisma.AssignmentWhereInput & Prisma.UnservedTripWhereInput {
  return {
    lineageId: lineageOf(plan),
    fromVersion: { lte: plan.version },
    OR: [{ untilVersion: null }, { untilVersion: { gt: plan.version } }],
  };
}

/** Gives the function that reads all three tables by one condition, in one statement. */
function outcomesWhere(condition: string): (db: Db, ...values: unknown[]) => Promise<Outcomes> {
  const selects = [RIDES, ASSIGNMENTS, UNSERVED].map(
    (table, i) => `SELECT ${i} AS list, json FROM (${table.select(condition)}) AS own`,
  );
  const run = quickStatement<{ list: number; json: string }>(selects.join(' UNION ALL '));
  return async (db, ...values) => {
    const rows = await run(db, ...values);
    const [rides, assignments, unserved] = [0, 1, 2].map((i) => rows.filter(({ list }) => list === i));
    return {
      rides: rides.map(RIDES.rowOf),
      assignments: assignments.map(ASSIGNMENTS.rowOf),
      unserved: unserved.map(UNSERVED.rowOf),
    };
  };
}

const IN_VERSION =
  'lineage_id = $1::uuid AND from_version <= $2::int AND (until_version IS NULL OR until_version > $2::int)';
const ofVersion = outcomesWhere(IN_VERSION);
const ofTripsInVersion = outcomesWhere(`${IN_VERSION} AND trip_id = ANY ($3::uuid[])`);
const ofTripsInHistory = outcomesWhere('trip_id = ANY ($1::uuid[]) AND in_history');

export function outcomesOf(db: Db, plan: Version): Promise<Outcomes> {
  return ofVersion(db, lineageOf(plan), plan.version);
}

export function outcomesOfTrips(db: Db, plan: Version, tripIds: readonly string[]): Promise<Outcomes> {
  return ofTripsInVersion(db, lineageOf(plan), plan.version, tripIds);
}

/** What the published plans say of some trips. */
export function publishedOutcomes(db: Db, tripIds: readonly string[]): Promise<Outcomes> {
  return ofTripsInHistory(db, tripIds);
}

export async function insertOutcomes(tx: Db, { rides, assignments, unserved }: Outcomes): Promise<void> {
  // One JSON parameter for each table: a statement takes too few parameters for a morning's rows.
  const json = (rows: readonly object[]): string =>
    JSON.stringify(
      rows.map((row) => Object.fromEntries(Object.entries(row).map(([name, value]) => [snakeCase(name), value]))),
    );
  await tx.$executeRaw`INSERT INTO rides SELECT * FROM json_populate_recordset(NULL::rides, ${json(rides)}::json)`;
  await tx.$executeRaw`INSERT INTO assignments SELECT * FROM json_populate_recordset(NULL::assignments, ${json(assignments)}::json)`;
  await tx.$executeRaw`INSERT INTO unserved_trips SELECT * FROM json_populate_recordset(NULL::unserved_trips, ${json(unserved)}::json)`;
}

/** From `version` on, these rows are no longer part of their lineage. */
export async function closeOutcomes(
  tx: Db,
  { rides, assignments, unserved }: Outcomes,
  version: number,
): Promise<void> {
  const change = (
    rows: readonly { id: string }[],
  ): { where: { id: { in: string[] } }; data: { untilVersion: number } } => ({
    where: { id: { in: rows.map(({ id }) => id) } },
    data: { untilVersion: version },
  });
  await tx.ride.updateMany(change(rides));
  await tx.assignment.updateMany(change(assignments));
  await tx.unservedTrip.updateMany(change(unserved));
}

/** Makes the latest version of a lineage the one that history reads for its date. Only rows that change are written. */
export async function moveHistory(tx: Db, date: IsoDate, lineageId: string): Promise<void> {
  const leaving = {
    where: {
      date: toDate(date),
      inHistory: true,
      OR: [{ lineageId: { not: lineageId } }, { untilVersion: { not: null } }],
    },
    data: { inHistory: false },
  };
  const entering = { where: { lineageId, untilVersion: null, inHistory: false }, data: { inHistory: true } };
  for (const change of [leaving, entering] as { where: ReturnType<typeof inVersion>; data: { inHistory: boolean } }[]) {
    await tx.ride.updateMany(change);
    await tx.assignment.updateMany(change);
    await tx.unservedTrip.updateMany(change);
  }
}

/** When somebody is on their way by a published plan. */
export type JourneyRow = Pick<RideRow, 'id' | 'participantId' | 'departure' | 'arrival'> &
  Pick<TripRow, 'originLat' | 'originLon' | 'destinationLat' | 'destinationLon'>;

/** Those of the dates before and after a date that reach into a period. The driver of a cancelled ride has none. */
export function journeysBeside(db: Db, date: IsoDate, from: Date, until: Date): Promise<JourneyRow[]> {
  return db.$queryRaw`
    SELECT o.id, t.participant_id AS "participantId", departure, arrival, t.origin_lat AS "originLat", t.origin_lon AS "originLon",
      t.destination_lat AS "destinationLat", t.destination_lon AS "destinationLon"
    FROM (SELECT id, trip_id, date, in_history, departure, arrival FROM rides WHERE NOT is_cancelled
      UNION ALL SELECT id, trip_id, date, in_history, departure, arrival FROM assignments) AS o JOIN trips t ON t.id = trip_id
    WHERE in_history AND o.date IN (${date}::date - 1, ${date}::date + 1) AND arrival > ${from} AND departure < ${until}`;
}

/** Those of these trips that the published plan of another date still has, with that date. */
export async function heldOnOtherDates(
  db: Db,
  date: IsoDate,
  tripIds: readonly string[],
): Promise<Map<string, IsoDate>> {
  if (tripIds.length === 0) return new Map();
  const rows = await db.$queryRaw<{ id: string; date: string }[]>`
    SELECT trip_id AS id, date::text FROM (
      SELECT trip_id, date, in_history FROM rides UNION ALL SELECT trip_id, date, in_history FROM assignments
      UNION ALL SELECT trip_id, date, in_history FROM unserved_trips) AS o
    WHERE in_history AND trip_id = ANY (${tripIds}::uuid[]) AND date <> ${date}::date`;
  return new Map(rows.map((row) => [row.id, row.date]));
}

/** How many of a date's published rides that leave before an instant have a driver whose trip has changed since. */
export async function countOutdatedRides(db: Db, date: IsoDate, until: Date): Promise<number> {
  const [{ count }] = await db.$queryRaw<{ count: number }[]>`
    SELECT count(*)::int FROM rides r JOIN trips t ON t.id = trip_id WHERE in_history AND r.date = ${date}::date AND departure < ${until} AND trip_revision <> revision`;
  return count;
}

const ridesWithIds = RIDES.where('id = ANY ($1::uuid[])');

export function ridesById(db: Db, ids: readonly string[]): Promise<RideRow[]> {
  return ridesWithIds(db, ids.filter(isUuid));
}

const seatsInRides = ASSIGNMENTS.where('ride_id = ANY ($1::uuid[]) ORDER BY pickup_order');

export function assignmentsInRides(db: Db, rideIds: readonly string[]): Promise<AssignmentRow[]> {
  return seatsInRides(db, rideIds);
}

export function listPlanRides(db: Db, plan: Version): Listing<RideRow> {
  return listing<RideRow>(db.ride, inVersion(plan), { id: 'id' });
}

export function listPlanUnserved(db: Db, plan: Version, only: { isStranded?: true } = {}): Listing<UnservedRow> {
  return listing<UnservedRow>(db.unservedTrip, { ...inVersion(plan), ...only }, { id: 'id' });
}

/** Those of a date's published plan that have room and have yet to leave. */
export function ridesWithFreeSeats(db: Db, date: IsoDate, now: Date): Promise<Omit<RideRow, 'path'>[]> {
  return db.ride.findMany({
    where: { date: toDate(date), inHistory: true, freeSeats: { gt: 0 }, departure: { gt: now } },
    omit: { path: true },
  });
}

/** Those of a plan that have room and leave from an instant on. */
export function ridesWithRoom(db: Db, plan: Version, from: Date): Promise<Omit<RideRow, 'path'>[]> {
  return db.ride.findMany({
    where: { ...inVersion(plan), freeSeats: { gt: 0 }, departure: { gte: from } },
    omit: { path: true },
  });
}
