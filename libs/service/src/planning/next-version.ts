import { Legs, planningSettings, type Problem, RunError } from '@samkjor/domain';
import { mend, type Mended } from '@samkjor/solver';
import {
  activeMeetingPoints,
  isWithheld,
  packBlocks,
  type PlanRow,
  PostgresLegCache,
  revisionChecksum,
  type StoredProblem,
  tripOf,
} from '@samkjor/store';
import {
  buildProblem,
  type BuiltProblem,
  type LegRow,
  type ProblemRequest,
  withoutUnusedLocations,
} from '@samkjor/travel';
import { Service } from '../service.ts';
import { readSettings } from '../settings.ts';
import { changedRows } from './changed-rows.ts';
import { hasChanged, type LateChanges, postponeFresh, readLateChanges } from './late-changes.ts';
import type { MendedVersion, PackedProblem } from './mended-version.ts';
import { Planner } from './planner.ts';

export interface NextVersion {
  /** The checksum of the trips' revisions that have been taken in. */
  readonly tripRevisions: number;
  /** Absent where no change bears on the plan. */
  readonly mended?: MendedVersion;
}

/** Differs from every real checksum, so the schedule asks for another mend. */
const OUT_OF_DATE = -1;

/** Works out how a plan takes in the changes to its date's trips. Nothing is saved. */
export async function nextVersion(planner: Planner, parent: PlanRow): Promise<NextVersion> {
  const { service } = planner;
  const found = await readLateChanges(service, parent);
  const dropsErased = await canDropErasedPlaces(service, parent, found);
  const isDue = found.gone.size > 0 || found.fresh.size > 0 || dropsErased;
  const base = isDue && parent.problemId ? await planner.take(found.day.date, parent.problemId) : undefined;
  if (!base) return { tripRevisions: revisionChecksum(found.trips) };

  const settings = await readSettings(service.db);
  const meetingPoints = await activeMeetingPoints(service.db);
  const { changes, built } = await updateProblem(parent, found, base.problem, {
    day: found.day,
    meetingPoints,
    settings: planningSettings.parse(parent.settings),
    travel: service.travel,
    cache: new PostgresLegCache(service.db, settings.legCacheDays),
  });
  const repair = mendRoutes(changes, built.problem, 60 * settings.maxPickupShiftMinutes);
  const rows = await changedRows(service, { changes, built, repair, meetingPoints });
  const problem = await problemToStore(built, repair, dropsErased ? undefined : base);
  return {
    tripRevisions: changes.arePostponed ? OUT_OF_DATE : revisionChecksum(changes.trips),
    mended: { parent, changes, built, plan: repair.plan, rows, problem },
  };
}

/** A problem is withheld while it holds an erased person's places. They can go once no ride on the road needs them. */
async function canDropErasedPlaces({ db }: Service, plan: PlanRow, changes: LateChanges): Promise<boolean> {
  return plan.problemId !== null && !changes.hasLeaversOnTheRoad && (await isWithheld(db, plan.problemId));
}

/** The plan's problem without the trips that are gone, and with the fresh ones. Returns the changes that it took in. */
async function updateProblem(
  parent: PlanRow,
  changes: LateChanges,
  problem: Problem,
  request: Omit<ProblemRequest, 'trips' | 'base'>,
): Promise<{ changes: LateChanges; built: BuiltProblem }> {
  const build = (taken: LateChanges): Promise<BuiltProblem> =>
    buildProblem({ ...request, trips: [...taken.fresh.values()].map(tripOf), base: withoutChanged(problem, taken) });
  try {
    return { changes, built: await build(changes) };
  } catch (error) {
    // Neither a cancellation nor the day's first publication may wait for travel times.
    const isUrgent = changes.gone.size > 0 || parent.state !== 'published';
    if (!(error instanceof RunError) || !isUrgent) throw error;
    const urgent = postponeFresh(changes, parent);
    return { changes: urgent, built: await build(urgent) };
  }
}

function withoutChanged(problem: Problem, changes: LateChanges): Problem {
  return {
    ...problem,
    drivers: problem.drivers.filter(({ id }) => !hasChanged(changes, id)),
    passengers: problem.passengers.filter(({ id }) => !hasChanged(changes, id)),
  };
}

function mendRoutes(
  { day, outcomes, rideOf, fresh, now }: LateChanges,
  problem: Problem,
  maxShiftSeconds: number,
): Mended {
  const promised = outcomes.assignments.filter((seat) => !fresh.has(seat.tripId));
  return mend({
    problem,
    routes: [...rideOf.keys()],
    fresh: new Set(fresh.keys()),
    now,
    maxShiftSeconds,
    pickupTimes: new Map(promised.map((seat) => [seat.tripId, day.clockOf(seat.promisedPickupTime)])),
  });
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
