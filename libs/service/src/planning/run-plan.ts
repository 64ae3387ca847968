import { InputError, planningSettings, planTotals, Rules, RunError } from '@samkjor/domain';
import { solve } from '@samkjor/solver';
import {
  activeMeetingPoints,
  beat,
  claimPlan,
  finishPlan,
  fromDate,
  insertOutcomes,
  isOutage,
  lockDate,
  moveState,
  packBlocks,
  type PlanProgress,
  type PlanRow,
  PostgresLegCache,
  publishedPlan,
  queueJob,
  recordEvents,
  revisionChecksum,
  saveProblem,
  tripOf,
  tripsOfDate,
} from '@samkjor/store';
import { buildProblem, describeSource } from '@samkjor/travel';
import { forgetErasedAmong } from '../privacy/erase.ts';
import type { Service } from '../service.ts';
import { readSettings } from '../settings.ts';
import { fillCommutes } from '../trips/commute-trips.ts';
import { planEvent } from './events.ts';
import { publishDraft } from './mending.ts';
import { OutcomeRows, pathsOf, withRejected } from './outcome-rows.ts';
import type { Planner } from './planner.ts';
import { makePublished } from './publication.ts';
import { isUpToDate } from './requests.ts';

const HEARTBEAT_MS = 500;
/** A plan that keeps killing its worker is not tried for ever. */
const MAX_ATTEMPTS = 4;

/** The job behind `planDay`. If `shutdown` aborts, the plan is queued again for another worker. */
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
  const run: Run = {
    plan,
    threads,
    progress: { stage: 'travel-times', share: 0 },
    signal: AbortSignal.any([shutdown, unwanted.signal]),
  };
  const heart = setInterval(
    () =>
      beat(service.db, plan, run.progress).then(
        (isWanted) => isWanted || unwanted.abort(),
        () => {},
      ),
    HEARTBEAT_MS,
  );
  try {
    if (plan.attempts > MAX_ATTEMPTS)
      throw new RunError(`The run was cut short ${MAX_ATTEMPTS} times. Its worker may be short of memory.`);
    const saved = await planAndSave(planner, run);
    service.log[plan.isDemo ? 'debug' : 'info'](
      { planId, date: fromDate(plan.date), state: saved?.state, served: saved?.served },
      'planned',
    );
    if (saved?.state === 'draft' && plan.publishes) await publishDraft(planner, planId, plan.replaces);
  } catch (error) {
    // After an outage the run has gone silent, and the schedule queues it again.
    if (isOutage(error)) throw error;
    if (!unwanted.signal.aborted) await giveUp(service, run, shutdown.aborted ? undefined : error);
  } finally {
    clearInterval(heart);
  }
}

interface Run {
  readonly plan: PlanRow;
  readonly threads?: number;
  readonly signal: AbortSignal;
  progress: PlanProgress;
}

async function planAndSave(planner: Planner, run: Run): Promise<PlanRow | undefined> {
  const { service } = planner;
  const { plan, signal } = run;
  const date = fromDate(plan.date);
  const day = service.day(date);
  await fillCommutes(service, date, signal);
  const [settings, meetingPoints, rows] = [
    await readSettings(service.db),
    await activeMeetingPoints(service.db),
    await tripsOfDate(service.db, date),
  ];
  const trips = new Map(rows.filter((row) => !row.cancelledAt).map((row) => [row.id, row]));
  const {
    problem,
    rejected,
    source,
    legs,
    warnings: tripWarnings,
  } = await buildProblem({
    day,
    trips: [...trips.values()].map(tripOf),
    meetingPoints,
    settings,
    travel: service.travel,
    signal,
    cache: new PostgresLegCache(service.db, settings.legCacheDays),
    onProgress: (done, total) => (run.progress = { stage: 'travel-times', share: done / total }),
  });
  const blocks = await packBlocks(legs);
  const { plan: solved } = await solve(problem, {
    timeLimitSeconds: plan.timeLimitSeconds ?? settings.timeLimitSeconds,
    threads: run.threads,
    signal,
    onProgress: ({ elapsedSeconds, timeLimitSeconds, ...now }) =>
      (run.progress = { stage: 'solving', share: Math.min(1, elapsedSeconds / timeLimitSeconds), ...now }),
  });
  signal.throwIfAborted();
  run.progress = { ...run.progress, stage: 'saving', share: 0 };
  const rules = new Rules(problem);
  const paths = await pathsOf(rules, solved.routes, source);
  const warnings = [
    ...tripWarnings,
    ...solved.warnings,
    ...(paths.size < solved.routes.length
      ? ['The lines of some rides could not be fetched, and are drawn straight.']
      : []),
  ];
  const outcomes = new OutcomeRows({ day, rules, trips, meetingPoints, paths }, plan.id, plan.version).of({
    ...solved,
    rejected,
  });

  const saved = await service.database.transaction(async (tx) => {
    await lockDate(tx, date);
    if (!(await beat(tx, plan, run.progress))) return undefined;
    await insertOutcomes(tx, outcomes);
    const draft = await finishPlan(tx, plan.id, {
      served: solved.served,
      driverSeconds: solved.driverSeconds,
      bound: solved.bound,
      warnings,
      travelSource: describeSource(source),
      totals: withRejected(planTotals(rules, solved), rejected, trips),
      settings: planningSettings.parse(settings),
      tripRevisions: revisionChecksum(rows),
      problemId: await saveProblem(tx, date, problem, blocks),
    });
    await forgetErasedAmong(tx, date, [...trips.values()], plan.publishes);
    const mayPublish = plan.publishes && (plan.replaces || !(await publishedPlan(tx, date)));
    return mayPublish && (await isUpToDate(tx, draft)) ? makePublished(tx, draft) : draft;
  });
  if (saved) planner.keep(date, { id: saved.problemId!, problem });
  return saved;
}

/** Fails the plan with `error`, or without one hands it back to the queue. */
async function giveUp(service: Service, { plan, progress }: Run, error: unknown): Promise<void> {
  if (error)
    service.log.error(
      { planId: plan.id, error: error instanceof InputError ? new RunError(error.message) : error },
      'planning failed',
    );
  await service.database.transaction(async (tx) => {
    if (!(await beat(tx, plan, progress))) return;
    if (error) {
      const failure =
        error instanceof RunError || error instanceof InputError
          ? error.message
          : "An internal error stopped the run. The worker's log has more.";
      await recordEvents(tx, [
        planEvent('plan.failed', (await moveState(tx, plan.id, ['running'], 'failed', failure))!),
      ]);
    } else {
      await moveState(tx, plan.id, ['running'], 'queued');
      await queueJob(tx, 'plan-day', { planId: plan.id });
    }
  });
}
