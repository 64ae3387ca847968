import {
  type Bound,
  fault,
  type Plan,
  planningSettings,
  type Problem,
  Rules,
  type Totals,
  warningsOf,
} from '@samkjor/domain';
import { type Circumstances, planFromNow, type SolveOptions } from '@samkjor/solver';
import {
  fromDate,
  NO_OUTCOMES,
  type Outcomes,
  packBlocks,
  type PlanProgress,
  type PlanResult,
  type PlanRow,
  type TripRow,
} from '@samkjor/store';
import { type BuiltProblem, describeSource } from '@samkjor/travel';
import { Service } from '../service.ts';
import type { Settings } from '../settings.ts';
import { fillCommutes } from '../trips/commute-trips.ts';
import { commitmentsOf, narrowedTo, putOffSeconds } from './commitments.ts';
import { circumstancesOf, type DateFacts, readDateFacts, revisionsOf, tripsToPlan } from './date-facts.ts';
import { buildDateProblem, sourcesFor } from './date-problem.ts';
import { countChanged, keptOn, readKeptRides } from './kept-cars.ts';
import { mostSeconds } from './most-seconds.ts';
import { figuresOf, inVersion, OutcomeRows, reasonsOf } from './outcome-rows.ts';
import { withLines } from './ride-lines.ts';
import { ridesUnderWay, rowsOf } from './whole-rides.ts';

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
  /** The drivers whose rides it has taken over from an earlier plan. */
  readonly kept: readonly string[];
  readonly result: Omit<PlanResult, 'problemId'>;
}

/** Plans a date from now, with its trips as they are. Rides that are under way are left out, and taken over on publishing. */
export async function solveDay(service: Service, run: PlanRun): Promise<SolvedDay> {
  const date = fromDate(run.plan.date);
  await fillCommutes(service, date, run.signal);
  const facts = await readDateFacts(service, date);
  const underWay = await ridesUnderWay(service.db, date, facts.soonest);
  const riding = new Set(underWay.flatMap(rowsOf).map((row) => row.tripId));
  const trips = tripsToPlan(facts).filter(({ id }) => !riding.has(id));
  const built = await problemOf(service, facts, trips, run);
  const { rejectionFaults, source } = built;
  const commitments = commitmentsOf(facts, underWay, NO_OUTCOMES);
  const { ties, urgent } = commitments;
  const blocks = await packBlocks(built.legs);
  const open = narrowedTo(built.problem, commitments, facts, []);
  const days = { ties, urgent: putOffSeconds(open, commitments, facts) };
  const circumstances = (): Circumstances & typeof days => ({
    ...circumstancesOf(facts, underWay, service.now()),
    ...days,
  });
  const keptRides = await readKeptRides(service.db, facts);
  const kept = keptOn(open, circumstances(), keptRides, facts);
  const solved = await planFromNow(open, circumstances, solveOptions(service, facts.settings, run), kept);
  run.progress = { ...run.progress, stage: 'saving', share: 0 };
  const { problem } = solved;
  const rows = new OutcomeRows({ facts, rules: new Rules(problem), rejectionFaults, urgent }).of(
    solved.plan.routes,
    reasonsOf(solved, built, facts),
  );
  const outcomes = inVersion(await withLines(rows, source), run.plan.id, run.plan.version);
  const missingLines = outcomes.rides.some((ride) => !ride.path) ? [fault('LINES_MISSING')] : [];
  const count = countChanged(keptRides, solved.plan.routes, facts);
  const notKept = count > 0 ? [fault('CARS_NOT_KEPT', { count })] : [];
  const figures = figuresOf(outcomes);
  const result = {
    ...figures,
    ...warningsOf([...built.warningFaults, ...solved.warningFaults, ...missingLines, ...notKept]),
    ...revisionsOf(facts, underWay.length === 0),
    bound: boundOfDate(solved.plan, figures.totals),
    travelSource: describeSource(source),
    settings: planningSettings.parse(facts.settings),
  };
  return { trips, problem, blocks, outcomes, result, kept: kept.whole.map(({ driver }) => driver) };
}

/** The trips that were left out of the problem are unserved in every plan. */
function boundOfDate({ bound, unserved }: Plan, { passengers, served }: Totals): Bound | undefined {
  return bound?.unserved === undefined
    ? bound
    : { ...bound, unserved: bound.unserved + passengers - served - unserved.length };
}

async function problemOf(
  service: Service,
  facts: DateFacts,
  trips: readonly TripRow[],
  run: PlanRun,
): Promise<BuiltProblem> {
  return buildDateProblem(service, facts, trips, {
    settings: facts.settings,
    sources: await sourcesFor(service, facts, facts.settings),
    signal: run.signal,
    onProgress: (done, total) => (run.progress = { stage: 'travel-times', share: done / total }),
  });
}

function solveOptions(service: Service, settings: Settings, run: PlanRun): SolveOptions {
  return {
    timeLimitSeconds: run.plan.timeLimitSeconds ?? settings.timeLimitSeconds,
    mostSeconds: mostSeconds(service, run.plan),
    gap: settings.gapPercent / 100,
    threads: run.threads,
    givesWay: true,
    signal: run.signal,
    onProgress: ({ elapsedSeconds, timeLimitSeconds, ...now }) =>
      (run.progress = { stage: 'solving', share: Math.min(1, elapsedSeconds / timeLimitSeconds), ...now }),
  };
}
