import { Legs, RunError } from '@samkjor/domain';
import type { Mended } from '@samkjor/solver';
import {
  allRows,
  fromDate,
  isWithheld,
  outcomesOf,
  packBlocks,
  type PlanRow,
  type Revisions,
  type StoredProblem,
} from '@samkjor/store';
import { type BuiltProblem, type LegRow, withoutUnusedLocations } from '@samkjor/travel';
import { Service } from '../service.ts';
import { changedRows } from './changed-rows.ts';
import { readDateFacts, revisionsOf } from './date-facts.ts';
import { withHurry } from './hurry.ts';
import { hasMissedAnything, type Standing } from './late-changes.ts';
import { mendRoutes } from './mend-routes.ts';
import type { MendedVersion, PackedProblem } from './mended-version.ts';
import { Planner } from './planner.ts';
import { withLines } from './ride-lines.ts';
import { updateProblem } from './updated-problem.ts';
import { ridesUnderWay } from './whole-rides.ts';

export interface NextVersion {
  /** What it was worked out from. */
  readonly standing: Standing;
  /** The changes that have been taken in. */
  readonly revisions: Revisions;
  /** Absent where no change bears on the plan. */
  readonly mended?: MendedVersion;
}

/** The news of a change does not wait long for its picture. */
const LINES_PATIENCE_MS = { least: 1500, eachRide: 100 };

/** Works out how a plan takes in what has happened since it was made. Nothing is saved. */
export async function nextVersion(planner: Planner, plan: PlanRow): Promise<NextVersion> {
  const { service } = planner;
  const standing = await readStanding(service, plan);
  const { facts } = standing;
  const holdsErased = plan.problemId !== null && (await isWithheld(service.db, plan.problemId));
  if (!holdsErased && !hasMissedAnything(standing)) return { standing, revisions: revisionsOf(facts) };

  const stored = plan.problemId ? await planner.take(facts.day.date, plan.problemId) : undefined;
  const { changes, built, travelSource, postponed, repair } = await withHurry(service.db, standing, async (signal) => {
    const updated = await updateProblem(service, standing, stored?.problem, signal);
    const options = { threads: service.config.SAMKJOR_SOLVER_THREADS, signal };
    return { ...updated, repair: await mendRoutes(standing, updated.changes, updated.built.problem, options) };
  });
  const revisions = revisionsOf(facts, !postponed);
  const rows = changedRows(standing, changes, built, repair);
  if (!holdsErased && changes.fresh.length + allRows(rows.closed).length + allRows(rows.added).length === 0) {
    if (stored) planner.keep(facts.day.date, stored);
    if (postponed instanceof RunError && plan.state === 'published') throw postponed;
    return { standing, revisions };
  }
  const patienceMs = LINES_PATIENCE_MS.least + LINES_PATIENCE_MS.eachRide * rows.added.rides.length;
  // A source that gives no travel times has no lines either.
  const added = await withLines(rows.added, built.source, postponed ? 0 : patienceMs);
  const problem = await problemToStore(built, repair, changes.base && !holdsErased ? stored : undefined);
  const { warningFaults } = built;
  return {
    standing,
    revisions,
    mended: { standing, revisions, rows: { ...rows, added }, problem, travelSource, warningFaults },
  };
}

async function readStanding(service: Service, plan: PlanRow): Promise<Standing> {
  const { db } = service;
  const facts = await readDateFacts(service, fromDate(plan.date));
  const inherited = plan.state === 'draft' ? await ridesUnderWay(db, facts.day.date, facts.soonest) : [];
  return { plan, facts, inherited, outcomes: await outcomesOf(db, plan) };
}

/** Packs the mended problem as its changes from `base`. With no base it is packed whole, less the places no longer used. */
async function problemToStore(built: BuiltProblem, repair: Mended, base?: StoredProblem): Promise<PackedProblem> {
  const { problem, legs } = base
    ? { problem: repair.problem, legs: [...built.legs, ...bridgeLegs(repair)] }
    : withoutUnusedLocations(repair.problem);
  return { problem, blocks: await packBlocks(legs), base };
}

function bridgeLegs({ problem, bridges }: Mended): LegRow[] {
  const legs = new Legs(problem);
  return bridges.map(({ from, to, seconds, metres }) => ({
    from: legs.positionOf(from),
    to: Int32Array.of(legs.positionOf(to)),
    seconds: Int32Array.of(seconds),
    metres: Int32Array.of(metres),
  }));
}
