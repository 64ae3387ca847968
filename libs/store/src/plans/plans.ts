import {
  type Bound,
  type Fault,
  type IsoDate,
  type Objectives,
  type PlanningSettings,
  type Score,
  SECONDS_PER_DAY,
  type StoredTotals,
} from '@samkjor/domain';
import { type Db, fromDate, idFilter, isUuid, lock, toDate, toJson } from '../database/database.ts';
import { type DateRange, listing, type Listing, within } from '../database/paging.ts';
import type { PlanRow, PlanState } from '../database/rows.ts';
import { failureColumns } from '../database/stored-faults.ts';
import { Prisma } from '../generated/client.ts';

export interface PlanProgress extends Partial<Objectives> {
  readonly stage: 'travel-times' | 'solving' | 'saving';
  /** Of that stage, from 0 to 1. */
  readonly share: number;
  readonly bound?: Bound;
}

/** How far a plan has taken in the changes to its date's trips and to the meeting points. */
export interface Revisions {
  readonly tripRevisions: number;
  readonly meetingPointRevisions?: number;
}

/** Differs from every real checksum of trips, so the schedule asks for another mend. */
export const OUT_OF_DATE = -1;

export interface PlanResult extends Objectives, Revisions {
  readonly bound?: Bound;
  readonly totals: StoredTotals;
  readonly warnings: readonly string[];
  readonly warningFaults?: readonly Fault[];
  readonly travelSource: string;
  readonly settings: PlanningSettings;
  readonly problemId: string;
}

/** A plan has none until it has been worked out. */
export function scoreOfRow({ totals, served, driverSeconds }: PlanRow): Score | undefined {
  if (!totals) return undefined;
  return { unserved: (totals as StoredTotals).passengers - served!, served: served!, driverSeconds: driverSeconds! };
}

export function boundOfRow({ boundUnserved, boundServed, boundDriverSeconds }: PlanRow): Bound | undefined {
  if (boundServed === null) return undefined;
  return { unserved: boundUnserved ?? undefined, served: boundServed, driverSeconds: boundDriverSeconds! };
}

type Request = Partial<
  Pick<PlanRow, 'timeLimitSeconds' | 'publishes' | 'replaces' | 'isScheduled' | 'isDemo' | 'lineageId'>
>;

/** Makes changes to the plans of one date take turns. */
export function lockDate(tx: Db, date: IsoDate): Promise<void> {
  return lock(tx, `plans ${date}`);
}

/** Adds the date's next version, as queued. Needs the date's lock. */
export async function insertPlan(tx: Db, date: IsoDate, request: Request): Promise<PlanRow> {
  const version = (await lastVersion(tx, toDate(date))) + 1;
  return tx.plan.create({ data: { ...request, date: toDate(date), version, state: 'queued' } });
}

/** Gives a draft a number above `floor`, unless it has one. Its rows stay its own. Needs the date's lock. */
export async function numberAbove(tx: Db, { id, date, version }: PlanRow, floor: number): Promise<void> {
  if (version <= floor)
    await tx.plan.update({ where: { id }, data: { version: Math.max(floor, await lastVersion(tx, date)) + 1 } });
}

async function lastVersion(db: Db, date: Date): Promise<number> {
  return (await db.plan.aggregate({ where: { date }, _max: { version: true } }))._max.version ?? 0;
}

export function plansById(db: Db, ids: readonly string[]): Promise<PlanRow[]> {
  return db.plan.findMany({ where: { id: { in: ids.filter(isUuid) } } });
}

export async function planById(db: Db, id: string): Promise<PlanRow | undefined> {
  return (await plansById(db, [id]))[0];
}

export async function publishedPlan(db: Db, date: IsoDate): Promise<PlanRow | undefined> {
  return (await db.plan.findFirst({ where: { date: toDate(date), state: 'published' } })) ?? undefined;
}

export async function scheduledPlan(db: Db, date: IsoDate): Promise<PlanRow | undefined> {
  return (await db.plan.findFirst({ where: { date: toDate(date), isScheduled: true } })) ?? undefined;
}

/** Lets the schedule try the date again. */
export async function unschedule(db: Db, id: string): Promise<void> {
  await db.plan.update({ where: { id }, data: { isScheduled: false } });
}

/** A draft that takes the place of the cut-off's own becomes that. */
export async function moveSchedule(tx: Db, fromId: string, toId: string): Promise<void> {
  const { count } = await tx.plan.updateMany({
    where: { id: fromId, isScheduled: true },
    data: { isScheduled: false },
  });
  if (count > 0) await tx.plan.update({ where: { id: toId }, data: { isScheduled: true } });
}

/** The last version that carries on a plan's rides, which may be the plan itself. */
export function latestOfLineage(db: Db, { id, date, lineageId }: PlanRow): Promise<PlanRow> {
  const first = lineageId ?? id;
  return db.plan.findFirstOrThrow({
    where: { date, OR: [{ id: first }, { lineageId: first }] },
    orderBy: { version: 'desc' },
  });
}

/** Newest first. */
export function listPlans(db: Db, filter: DateRange & { state?: PlanState }): Listing<PlanRow> {
  return listing<PlanRow>(
    db.plan,
    { date: within(filter), state: filter.state },
    { date: 'date', version: 'number' },
    'desc',
  );
}

export async function countPlansByState(db: Db): Promise<Map<PlanState, number>> {
  return new Map((await db.plan.groupBy({ by: ['state'], _count: true })).map((group) => [group.state, group._count]));
}

/** Returns the plan if it was in one of the states `from`. */
export async function moveState(
  db: Db,
  id: string,
  from: readonly PlanState[],
  state: PlanState,
  failure?: Fault | string,
): Promise<PlanRow | undefined> {
  const stamp =
    state === 'published' ? { publishedAt: new Date() } : from.includes('running') ? { finishedAt: new Date() } : {};
  return (
    await db.plan.updateManyAndReturn({
      where: { id: idFilter(id), state: { in: [...from] } },
      data: { state, ...(failure !== undefined && failureColumns(failure)), ...stamp },
    })
  )[0];
}

/** Marks a queued plan as running. Its new `attempts` tells this run from any earlier one that may still be alive. */
export async function claimPlan(db: Db, id: string): Promise<PlanRow | undefined> {
  const claimed =
    await db.$executeRaw`UPDATE plans SET state = 'running', attempts = attempts + 1, heartbeat_at = now() WHERE id = ${id}::uuid AND state = 'queued'`;
  return claimed === 1 ? planById(db, id) : undefined;
}

/** Records a run's heartbeat and progress. False if it is no longer wanted: it was cancelled, or another has taken over. */
export async function beat(db: Db, { id, attempts }: PlanRow, progress: PlanProgress): Promise<boolean> {
  const updated = await db.$executeRaw`
    UPDATE plans SET heartbeat_at = now(), progress = ${JSON.stringify(progress)}::jsonb WHERE id = ${id}::uuid AND attempts = ${attempts} AND state = 'running'`;
  return updated === 1;
}

/** Notes that a run has stopped for an outside cause. Returns whether the plan is queued, and no other has taken it on. */
export async function handBack(db: Db, { id, attempts }: PlanRow): Promise<boolean> {
  const [plan] = await db.$queryRaw<{ state: PlanState }[]>`
    UPDATE plans SET handed_back = least(attempts, handed_back + 1),
      state = CASE WHEN state = 'running' AND attempts = ${attempts} THEN 'queued' ELSE state END
    WHERE id = ${id}::uuid RETURNING state::text`;
  return plan?.state === 'queued';
}

/** Queues again the runs that have gone silent. Returns them, and those queued so long that their job may be lost. */
export async function reviveRuns(db: Db, silentSeconds: number): Promise<Pick<PlanRow, 'id' | 'attempts'>[]> {
  return db.$queryRaw`
    UPDATE plans SET state = 'queued', heartbeat_at = now() WHERE id IN (
      SELECT id FROM plans WHERE state IN ('queued', 'running') AND coalesce(heartbeat_at, created_at) < now() - make_interval(secs => ${silentSeconds})
      FOR UPDATE SKIP LOCKED)
    RETURNING id, attempts`;
}

export async function finishPlan(
  tx: Db,
  id: string,
  { bound, totals, settings, warnings, warningFaults, ...result }: PlanResult,
): Promise<PlanRow> {
  const data = {
    ...result,
    boundUnserved: bound?.unserved,
    boundServed: bound?.served,
    boundDriverSeconds: bound?.driverSeconds,
    totals: toJson(totals),
    settings: toJson(settings),
    warnings: [...warnings],
    warningFaults: warningFaults && toJson(warningFaults),
  };
  return tx.plan.update({ where: { id }, data: { ...data, state: 'draft', finishedAt: new Date() } });
}

/** Notes that the changes so far have no bearing on a plan. */
export async function markUpToDate(
  db: Db,
  id: string,
  tripRevisions: number,
  meetingPointRevisions?: number,
): Promise<void> {
  await db.plan.update({ where: { id }, data: { tripRevisions, meetingPointRevisions } });
}

/** Has the dates before and after mended, where one of these people is without a ride within some hours of this date. */
export async function markOutOfDateBeside(
  tx: Db,
  date: IsoDate,
  participantIds: readonly string[],
  seconds: number,
): Promise<void> {
  await tx.$executeRaw`
    UPDATE plans SET trip_revisions = ${OUT_OF_DATE} WHERE state = 'published' AND date IN (
      SELECT t.date FROM trips t JOIN unserved_trips u ON u.trip_id = t.id AND in_history
      WHERE t.participant_id = ANY (${participantIds}::uuid[])
        AND (t.date = ${date}::date + 1 AND latest_arrival < ${seconds} OR t.date = ${date}::date - 1 AND latest_arrival > ${SECONDS_PER_DAY - seconds}))`;
}

/** For a plan `p`: what `revisionChecksum` gives for its date's trips now. */
const TRIP_REVISIONS = Prisma.sql`(
  SELECT coalesce(sum(('x' || left(id::text, 7))::bit(28)::bigint * (revision + company_revision)), 0) % 2147483648 FROM trips WHERE date = p.date)`;

/** Whether no trip and no meeting point has changed since a plan took them in. */
export async function isPlanUpToDate(db: Db, id: string): Promise<boolean> {
  const rows = await db.$queryRaw<unknown[]>`
    SELECT 1 FROM plans p WHERE id = ${id}::uuid AND trip_revisions = ${TRIP_REVISIONS}
      AND meeting_point_revisions = (SELECT coalesce(sum(revision), 0) FROM meeting_points)`;
  return rows.length > 0;
}

/**
 * The dates whose published plan has missed a change, or has a problem with somebody erased in it. Those of some days
 * before today are among them, but for a meeting point only if a night shift has yet to go home.
 */
export async function datesToMend(db: Db, today: IsoDate, daysBack = 0): Promise<IsoDate[]> {
  const rows = await db.$queryRaw<{ date: Date }[]>`
    SELECT date FROM plans p WHERE state = 'published' AND date >= ${today}::date - ${daysBack}::int
      AND (meeting_point_revisions <> (SELECT coalesce(sum(revision), 0) FROM meeting_points)
          AND (date >= ${today}::date OR date = ${today}::date - 1 AND EXISTS (SELECT FROM trips WHERE date = p.date AND latest_arrival >= ${SECONDS_PER_DAY}))
        OR (SELECT is_withheld FROM problems WHERE id = p.problem_id)
        OR trip_revisions <> ${TRIP_REVISIONS})`;
  return rows.map((row) => fromDate(row.date));
}

/** Drafts that were to be published by a worker that did not get so far. */
export function draftsToPublish(db: Db, finishedBefore: Date): Promise<PlanRow[]> {
  return db.plan.findMany({
    where: { state: 'draft', publishes: true, failure: null, finishedAt: { lt: finishedBefore } },
  });
}

/** Why a draft could not be published, or null at a new attempt. */
export async function noteFailure(db: Db, id: string, failure: Fault | string | null): Promise<void> {
  await db.plan.updateMany({ where: { id, state: 'draft' }, data: failureColumns(failure) });
}
