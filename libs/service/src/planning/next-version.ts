import { RunError } from '@samkjor/domain';
import {
  allRows,
  fromDate,
  isWithheld,
  NO_OUTCOMES,
  type Outcomes,
  outcomesOf,
  packBlocks,
  type PlanRow,
  type Revisions,
  type Seating,
  type StoredProblem,
} from '@samkjor/store';
import { withoutUnusedLocations } from '@samkjor/travel';
import { Service } from '../service.ts';
import { changedRows } from './changed-rows.ts';
import { type DateFacts, readDateFacts, revisionsOf } from './date-facts.ts';
import { withHurry } from './hurry.ts';
import { keptDrivers } from './kept-cars.ts';
import { firstResorts } from './last-resorts.ts';
import { hasMissedAnything, type Standing } from './late-changes.ts';
import { attemptMend, type MendAttempt } from './mend-attempt.ts';
import type { MendedVersion, PackedProblem } from './mended-version.ts';
import { Planner } from './planner.ts';
import { withLines } from './ride-lines.ts';
import { ridesUnderWay } from './whole-rides.ts';

export interface NextVersion {
  /** What it was worked out from. */
  readonly standing: Standing;
  /** The changes that have been taken in. */
  readonly revisions: Revisions;
  /** Absent where no change bears on the plan. */
  readonly mended?: MendedVersion;
  /** The seating cannot be had, so nothing has been taken in. */
  readonly isRefused?: boolean;
}

/** The news of a change does not wait long for its picture. */
const LINES_PATIENCE_MS = { least: 1500, eachRide: 100 };

/** Works out how a plan takes in what has happened since it was made. Nothing is saved. */
export async function nextVersion(planner: Planner, plan: PlanRow, seating?: Seating): Promise<NextVersion> {
  const { service } = planner;
  const standing = await readStanding(service, plan, seating);
  const { facts } = standing;
  const holdsErased = plan.problemId !== null && (await isWithheld(service.db, plan.problemId));
  if (!holdsErased && !hasMissedAnything(standing)) return { standing, revisions: revisionsOf(facts) };

  const stored = plan.problemId ? await planner.take(facts.day.date, plan.problemId) : undefined;
  const attempt = await withHurry(service.db, standing, (hurry) =>
    attemptMend(service, standing, stored?.problem, hurry),
  );
  const { changes, built, travelSource, postponed } = attempt;
  const revisions = revisionsOf(facts, !postponed);
  if (standing.seating && !hasSeating(attempt, standing.seating)) return { standing, revisions, isRefused: true };
  const rows = changedRows(standing, attempt);
  if (!holdsErased && changes.fresh.length + allRows(rows.closed).length + allRows(rows.added).length === 0) {
    if (stored) planner.keep(facts.day.date, stored);
    if (postponed instanceof RunError && plan.state === 'published') throw postponed;
    return { standing, revisions };
  }
  const patienceMs = LINES_PATIENCE_MS.least + LINES_PATIENCE_MS.eachRide * rows.added.rides.length;
  // A source that gives no travel times has no lines either.
  const added = await withLines(rows.added, built.source, postponed ? 0 : patienceMs);
  const problem = await problemToStore(attempt, changes.base && !holdsErased ? stored : undefined);
  const { warningFaults } = built;
  return {
    standing,
    revisions,
    mended: { standing, revisions, rows: { ...rows, added }, problem, travelSource, warningFaults },
  };
}

async function readStanding(service: Service, plan: PlanRow, wanted?: Seating): Promise<Standing> {
  const { db } = service;
  const isDraft = plan.state === 'draft';
  const facts = await readDateFacts(service, fromDate(plan.date));
  const inherited = isDraft ? await ridesUnderWay(db, facts.day.date, facts.soonest) : [];
  const outcomes = await outcomesOf(db, plan);
  const seating = wanted && !isSeatedAsItIs(outcomes, facts, wanted) ? wanted : undefined;
  const resorts = firstResorts(facts, isDraft ? NO_OUTCOMES : outcomes);
  return {
    plan,
    facts,
    inherited,
    outcomes,
    seating,
    resorts: seating ? { ...resorts, unseated: new Set([...resorts.unseated, seating.tripId]) } : resorts,
    kept: isDraft ? await keptDrivers(db, plan) : new Set(),
  };
}

function isSeatedAsItIs({ rides, assignments }: Outcomes, { trips }: DateFacts, seating: Seating): boolean {
  const ride = rides.find(({ tripId }) => tripId === seating.driverTripId);
  const seat = assignments.find(({ tripId }) => tripId === seating.tripId);
  return seat !== undefined && seat.rideId === ride?.id && seat.tripRevision === trips.get(seat.tripId)?.revision;
}

function hasSeating({ repair }: MendAttempt, { tripId, driverTripId }: Seating): boolean {
  return repair.plan.routes.some(
    ({ driver, stops }) => driver === driverTripId && stops.some(({ passenger }) => passenger === tripId),
  );
}

/** Packs the mended problem as its changes from `base`. With no base it is packed whole, less the places no longer used. */
async function problemToStore({ repair, newLegs }: MendAttempt, base?: StoredProblem): Promise<PackedProblem> {
  const { problem, legs } = base ? { problem: repair.problem, legs: newLegs } : withoutUnusedLocations(repair.problem);
  return { problem, blocks: await packBlocks(legs), base };
}
