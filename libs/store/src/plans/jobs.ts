import type { IsoDate } from '@samkjor/domain';
import type { Db } from '../database/database.ts';
import { Prisma } from '../generated/client.ts';

/** A passenger's trip, and that of the driver whom they are to ride with. */
export interface Seating {
  readonly tripId: string;
  readonly driverTripId: string;
}

/** What each job is given. Every job may be run twice, or never: the schedule finds work that is still undone. */
export interface Jobs {
  'plan-day': { readonly planId: string };
  'publish-plan': { readonly planId: string; readonly replace: boolean };
  'mend-day': { readonly date: IsoDate };
  /** A request waits for this one, and says so if it is lost. Its id begins with the date. */
  'revise-plan': { readonly requestId: string; readonly planId: string; readonly seating?: Seating };
  'fill-commutes': { readonly after: IsoDate };
}

/** Queues a job in graphile-worker, as part of the transaction. Returns its key. One that waits under the same is replaced. */
export async function queueJob<Name extends keyof Jobs>(db: Db, name: Name, payload: Jobs[Name]): Promise<string> {
  const key = `${name} ${Object.values(payload)[0]}`;
  await db.$executeRaw`SELECT graphile_worker.add_job(${name}, ${JSON.stringify(payload)}::json, max_attempts => 1, job_key => ${key}, job_key_mode => 'preserve_run_at')`;
  return key;
}

/** For this long an announced revision waits to be hastened, and ordinary mends leave its date to it. */
const REVISION_HOLDS = Prisma.sql`interval '5 seconds'`;

/** Queues a revision that is not due yet. Returns its key. */
export async function announceRevision(db: Db, job: Jobs['revise-plan']): Promise<string> {
  const key = `revise-plan ${job.requestId}`;
  await db.$executeRaw`SELECT graphile_worker.add_job('revise-plan', ${JSON.stringify(job)}::json, max_attempts => 1, job_key => ${key}, run_at => now() + ${REVISION_HOLDS})`;
  return key;
}

export async function isRevisionComing(db: Db, date: IsoDate): Promise<boolean> {
  const jobs = await db.$queryRaw<unknown[]>`
    SELECT 1 FROM graphile_worker.jobs WHERE starts_with(key, ${`revise-plan ${date}`}) AND created_at > now() - ${REVISION_HOLDS}`;
  return jobs.length > 0;
}

/** Makes it due now, and wakes the workers. */
export async function hastenJob(db: Db, key: string): Promise<void> {
  await db.$executeRaw`SELECT graphile_worker.reschedule_jobs(ARRAY(SELECT id FROM graphile_worker.jobs WHERE key = ${key}), run_at => now())`;
  await db.$executeRaw`SELECT pg_notify('jobs:insert', '{"count":1}')`;
}

/** Whether it waits or is being run. */
export async function isJobOpen(db: Db, key: string): Promise<boolean> {
  return (await db.$queryRaw<unknown[]>`SELECT 1 FROM graphile_worker.jobs WHERE key = ${key}`).length > 0;
}

export async function withdrawJob(db: Db, key: string): Promise<void> {
  await db.$executeRaw`SELECT graphile_worker.remove_job(${key})`;
}

/** Queues a mend of each of these dates that has a published plan, once any publication under way has ended. */
export async function queueMends(db: Db, dates: readonly IsoDate[]): Promise<void> {
  if (dates.length === 0) return;
  await db.$executeRaw`SELECT pg_advisory_xact_lock_shared(hashtextextended('trips ' || day, 0)) FROM unnest(${[...new Set(dates)].sort()}::text[]) AS day`;
  await db.$executeRaw`
    SELECT graphile_worker.add_job('mend-day', json_build_object('date', date), max_attempts => 1, job_key => 'mend-day ' || to_char(date, 'YYYY-MM-DD'), job_key_mode => 'preserve_run_at')
    FROM (SELECT date FROM plans WHERE state = 'published' AND date = ANY (${dates}::date[]) ORDER BY date) AS published`;
}

/** Jobs whose worker died stay locked, and are never run again. */
export async function dropDeadJobs(db: Db): Promise<void> {
  await db.$executeRaw`SELECT graphile_worker.complete_jobs(ARRAY(SELECT id FROM graphile_worker.jobs WHERE attempts >= max_attempts AND updated_at < now() - interval '2 days'))`;
}
