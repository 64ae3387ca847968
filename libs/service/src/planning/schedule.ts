import { addDays, type IsoDate } from '@samkjor/domain';
import {
  countTrips,
  datesToMend,
  draftsToPublish,
  insertPlan,
  lockDate,
  publishedPlan,
  queueJob,
  queueMends,
  reviveRuns,
  scheduledPlan,
  unschedule,
} from '@samkjor/store';
import type { Service } from '../service.ts';
import { readSettings, type Settings } from '../settings.ts';

/** A run without a heartbeat for this long has lost its worker. */
const SILENT_SECONDS = 30;
/** A change that no worker took in before its date ended still belongs in history. */
const CATCH_UP_DAYS = 7;
const RETRY_FAILED_MS = 5 * 60_000;

export function cutOffOf(service: Service, { cutOff }: Settings, date: IsoDate): Date {
  return service.instantOf(addDays(date, -1), cutOff);
}

/**
 * Queues whatever is due: the plan of a date whose cut-off has passed, however long ago, and the work of jobs that
 * were lost. It reads that from the tables, so any number of workers may call it at any time.
 */
export async function queueDueWork(service: Service): Promise<void> {
  const { db, today } = service;
  const settings = await readSettings(db);
  for (const date of [today, addDays(today, 1)])
    if (cutOffOf(service, settings, date) <= service.now()) await scheduleDate(service, settings, date);
  for (const { id } of await reviveRuns(db, SILENT_SECONDS)) await queueJob(db, 'plan-day', { planId: id });
  for (const { id, replaces } of await draftsToPublish(db, new Date(Date.now() - SILENT_SECONDS * 1000)))
    await queueJob(db, 'publish-plan', { planId: id, replace: replaces });
  await queueMends(db, await datesToMend(db, today, CATCH_UP_DAYS));
}

/** A date that an admin has published already keeps its promises, and one without trips waits for its first. */
async function scheduleDate(service: Service, settings: Settings, date: IsoDate): Promise<void> {
  if (await publishedPlan(service.db, date)) return;
  await service.database.transaction(async (tx) => {
    await lockDate(tx, date);
    const earlier = await scheduledPlan(tx, date);
    // One that an admin has stopped has no failure, and is left at that.
    const isDueAgain =
      earlier?.failure &&
      (earlier.state === 'cancelled' || earlier.finishedAt!.getTime() < Date.now() - RETRY_FAILED_MS);
    if ((earlier && !isDueAgain) || (await publishedPlan(tx, date)) || (await countTrips(tx, date)) === 0) return;
    if (earlier) await unschedule(tx, earlier.id);
    const plan = await insertPlan(tx, date, { isScheduled: true, publishes: !settings.reviewBeforePublishing });
    await queueJob(tx, 'plan-day', { planId: plan.id });
  });
}
