import {
  fault,
  type MeetingPoint,
  planningSettings,
  planTotals,
  type Problem,
  Rules,
  ServiceDay,
  warningsOf,
} from '@samkjor/domain';
import { solve, type Solved } from '@samkjor/solver';
import {
  activeMeetingPoints,
  fromDate,
  type Outcomes,
  packBlocks,
  type PlanProgress,
  type PlanResult,
  type PlanRow,
  PostgresLegCache,
  revisionChecksum,
  tripOf,
  type TripRow,
  tripsOfDate,
} from '@samkjor/store';
import { buildProblem, type BuiltProblem, describeSource } from '@samkjor/travel';
import { Service } from '../service.ts';
import { readSettings, type Settings } from '../settings.ts';
import { fillCommutes } from '../trips/commute-trips.ts';
import { OutcomeRows, pathsOf, withRejected } from './outcome-rows.ts';

/** One worker's attempt at a plan. Its steps keep `progress` up to date, and the heartbeat stores it. */
export interface PlanRun {
  readonly plan: PlanRow;
  readonly threads?: number;
  readonly signal: AbortSignal;
  progress: PlanProgress;
}

/** A date's plan, ready to be saved. */
export interface SolvedDay {
  readonly trips: readonly TripRow[];
  readonly problem: Problem;
  readonly blocks: readonly Buffer[];
  readonly outcomes: Outcomes;
  readonly result: Omit<PlanResult, 'problemId'>;
}

interface DayToPlan {
  readonly day: ServiceDay;
  readonly settings: Settings;
  readonly meetingPoints: readonly MeetingPoint[];
  /** Those in force, by id. */
  readonly trips: ReadonlyMap<string, TripRow>;
  readonly tripRevisions: number;
}

/** Plans a date from its trips as they are now. */
export async function solveDay(service: Service, run: PlanRun): Promise<SolvedDay> {
  const input = await readDay(service, run);
  const { day, settings, meetingPoints, trips, tripRevisions } = input;
  const built = await problemOf(service, input, run);
  const { problem, rejected, rejectionFaults, source } = built;
  const blocks = await packBlocks(built.legs);
  const { plan, warningFaults } = await search(problem, settings, run);

  run.progress = { ...run.progress, stage: 'saving', share: 0 };
  const rules = new Rules(problem);
  const paths = await pathsOf(rules, plan.routes, source);
  const warnings = [...built.warningFaults, ...warningFaults];
  if (paths.size < plan.routes.length) warnings.push(fault('LINES_MISSING'));
  const rows = new OutcomeRows(
    { day, rules, trips, meetingPoints, paths, rejectionFaults },
    run.plan.id,
    run.plan.version,
  );
  const result = {
    served: plan.served,
    driverSeconds: plan.driverSeconds,
    bound: plan.bound,
    ...warningsOf(warnings),
    travelSource: describeSource(source),
    totals: withRejected(planTotals(rules, plan), rejected, trips),
    settings: planningSettings.parse(settings),
    tripRevisions,
  };
  return { trips: [...trips.values()], problem, blocks, outcomes: rows.of({ ...plan, rejected }), result };
}

async function readDay(service: Service, { plan, signal }: PlanRun): Promise<DayToPlan> {
  const day = service.day(fromDate(plan.date));
  await fillCommutes(service, day.date, signal);
  const settings = await readSettings(service.db);
  const meetingPoints = await activeMeetingPoints(service.db);
  const rows = await tripsOfDate(service.db, day.date);
  const trips = new Map(rows.filter((row) => !row.cancelledAt).map((row) => [row.id, row]));
  return { day, settings, meetingPoints, trips, tripRevisions: revisionChecksum(rows) };
}

function problemOf(
  service: Service,
  { day, trips, meetingPoints, settings }: DayToPlan,
  run: PlanRun,
): Promise<BuiltProblem> {
  return buildProblem({
    day,
    trips: [...trips.values()].map(tripOf),
    meetingPoints,
    settings,
    travel: service.travel,
    signal: run.signal,
    cache: new PostgresLegCache(service.db, settings.legCacheDays),
    onProgress: (done, total) => (run.progress = { stage: 'travel-times', share: done / total }),
  });
}

async function search(problem: Problem, settings: Settings, run: PlanRun): Promise<Solved> {
  const solved = await solve(problem, {
    timeLimitSeconds: run.plan.timeLimitSeconds ?? settings.timeLimitSeconds,
    threads: run.threads,
    signal: run.signal,
    onProgress: ({ elapsedSeconds, timeLimitSeconds, ...now }) =>
      (run.progress = { stage: 'solving', share: Math.min(1, elapsedSeconds / timeLimitSeconds), ...now }),
  });
  run.signal.throwIfAborted();
  return solved;
}
