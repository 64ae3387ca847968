import { setTimeout as sleep } from 'node:timers/promises';
import { fault, FaultError, RunError, wholeFault } from '@samkjor/domain';
import {
  beat,
  claimPlan,
  finishPlan,
  fromDate,
  handBack,
  insertOutcomes,
  isOutage,
  lockDate,
  markKept,
  moveState,
  type PlanRow,
  publishedPlan,
  queueJob,
  recordEvents,
  saveProblem,
} from '@samkjor/store';
import { forgetErasedAmong } from '../privacy/erase.ts';
import type { Service } from '../service.ts';
import { planEvent } from './events.ts';
import { standsAsItIs } from './last-checks.ts';
import { publishDraft } from './mending.ts';
import type { Planner } from './planner.ts';
import { makePublished } from './publication.ts';
import { type PlanRun, solveDay, type SolvedDay } from './solve-day.ts';

const HEARTBEAT_MS = 500;
/** A plan that keeps killing its worker is not tried for ever. */
const MAX_ATTEMPTS = 4;
const OUTAGE_POLL_MS = 1000;

/** The job behind `planDay`. If `shutdown` aborts or the database is lost, the plan is queued again. */
export async function runPlan(
  planner: Planner,
  planId: string,
  shutdown: AbortSignal,
  threads = planner.service.config.SAMKJOR_SOLVER_THREADS,
): Promise<void> {
  const { service } = planner;
  const plan = await claimPlan(service.db, planId);
  if (!plan) return;
  const unwanted = new AbortController();
  const run: PlanRun = {
    plan,
    threads,
    progress: { stage: 'travel-times', share: 0 },
    signal: AbortSignal.any([shutdown, unwanted.signal]),
  };
  const heartbeat = setInterval(
    () =>
      beat(service.db, plan, run.progress).then(
        (isWanted) => isWanted || unwanted.abort(),
        () => {},
      ),
    HEARTBEAT_MS,
  );
  try {
    if (plan.attempts - plan.handedBack > MAX_ATTEMPTS)
      throw new RunError(fault('RUN_CUT_SHORT', { times: MAX_ATTEMPTS }));
    const saved = await saveSolvedDay(planner, run, await solveDay(service, run));
    service.log[plan.isDemo ? 'debug' : 'info'](
      { planId, date: fromDate(plan.date), state: saved?.state, served: saved?.served },
      'planned',
    );
    if (saved?.state === 'draft' && plan.publishes) await publishDraft(planner, planId, plan.replaces);
  } catch (error) {
    // Only an outage silences a run for so long that another takes over.
    const isOutsideCause = isOutage(error) || shutdown.aborted || unwanted.signal.aborted;
    await (isOutsideCause ? requeue(service, plan, shutdown) : fail(service, run, error));
  } finally {
    clearInterval(heartbeat);
  }
}

/** As a draft, which is published at once if it may be and needs no mending. Nothing if the run is no longer wanted. */
async function saveSolvedDay(
  planner: Planner,
  { plan, progress }: PlanRun,
  solved: SolvedDay,
): Promise<PlanRow | undefined> {
  const date = fromDate(plan.date);
  const saved = await planner.service.database.transaction(async (tx) => {
    await lockDate(tx, date);
    if (!(await beat(tx, plan, progress))) return undefined;
    await insertOutcomes(tx, solved.outcomes);
    await markKept(tx, plan.id, solved.kept);
    const problemId = await saveProblem(tx, date, solved.problem, solved.blocks);
    const draft = await finishPlan(tx, plan.id, { ...solved.result, problemId });
    await forgetErasedAmong(tx, date, { inProblem: solved.trips, inRows: [] }, plan.publishes);
    const mayPublish = plan.publishes && (plan.replaces || !(await publishedPlan(tx, date)));
    return mayPublish && (await standsAsItIs(planner.service, tx, draft))
      ? makePublished(planner.service, tx, draft)
      : draft;
  });
  if (saved) planner.keep(date, { id: saved.problemId!, problem: solved.problem });
  return saved;
}

/** Hands the plan back to the queue as soon as the database answers. If that is never, the schedule finds it. */
async function requeue(service: Service, plan: PlanRow, shutdown: AbortSignal): Promise<void> {
  for (;;) {
    try {
      return await service.database.transaction(async (tx) => {
        if (await handBack(tx, plan)) await queueJob(tx, 'plan-day', { planId: plan.id });
      });
    } catch (error) {
      if (!isOutage(error) || shutdown.aborted) throw error;
      await sleep(OUTAGE_POLL_MS);
    }
  }
}

async function fail(service: Service, { plan, progress }: PlanRun, error: unknown): Promise<void> {
  // Only the message of a foreseen error is safe to log and to show.
  const foreseen = error instanceof FaultError ? new RunError(wholeFault(error)) : undefined;
  service.log.error({ planId: plan.id, error: foreseen ?? error }, 'planning failed');
  const failure = foreseen?.fault ?? fault('RUN_CRASHED');
  await service.database.transaction(async (tx) => {
    if (!(await beat(tx, plan, progress))) return;
    const failed = await moveState(tx, plan.id, ['running'], 'failed', failure);
    await recordEvents(tx, [planEvent('plan.failed', failed!)]);
  });
}
