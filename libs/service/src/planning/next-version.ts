import {
  planningSettings,
  type PlanningSettings,
  planTotals,
  type Problem,
  type Route,
  Rules,
  RunError,
} from '@samkjor/domain';
import { mend } from '@samkjor/solver';
import {
  activeMeetingPoints,
  closeOutcomes,
  type Db,
  finishPlan,
  fromDate,
  insertOutcomes,
  insertPlan,
  isWithheld,
  lineageOf,
  type Outcomes,
  outcomesOf,
  packBlocks,
  type PlanRow,
  PostgresLegCache,
  revisionChecksum,
  saveProblem,
  type StoredProblem,
  tripOf,
  type TripRow,
  tripsById,
  tripsOfDate,
} from '@samkjor/store';
import { buildProblem, type BuiltProblem, type LegRow, withoutUnusedLocations } from '@samkjor/travel';
import { forgetErasedAmong } from '../privacy/erase.ts';
import { readSettings } from '../settings.ts';
import { changesSince, knownRevisions, turnover } from './late-changes.ts';
import { OutcomeRows, pathsOf, routesOf, withRejected } from './outcome-rows.ts';
import type { Planner } from './planner.ts';

/** A mended version that has been worked out and can be saved. */
export interface NextVersion {
  /** The trips in its rides, as they were when it was worked out. */
  readonly riders: readonly TripRow[];
  /** Saves it as a draft. Needs the date's lock. */
  save(tx: Db): Promise<{ draft: PlanRow; closed: Outcomes; added: Outcomes; stored: StoredProblem }>;
}

/** No checksum is this, so the schedule tries again. */
const BEHIND = -1;
const LONG_AGO = -1e9;

/** Works out how a plan takes in the changes to its date's trips. Where none bears on it, returns only their checksum. */
export async function nextVersion(planner: Planner, parent: PlanRow): Promise<NextVersion | number> {
  const { service } = planner;
  const { db } = service;
  const date = fromDate(parent.date);
  const day = service.day(date);
  const [rows, outcomes] = [await tripsOfDate(db, date), await outcomesOf(db, parent)];
  const rideOf = routesOf(day, outcomes);
  // Nobody has been told of a draft, so none of its rides has set off.
  const now = parent.state === 'published' ? day.clockOf(service.now()) : LONG_AGO;
  const { gone, fresh, hasLeaversOnTheRoad } = changesSince(
    outcomes,
    [...rideOf.keys()].filter((route) => route.departure <= now),
    rows,
  );
  const sheds = parent.problemId !== null && !hasLeaversOnTheRoad && (await isWithheld(db, parent.problemId));
  let tripRevisions = revisionChecksum(rows);
  const base =
    gone.size + fresh.size > 0 || sheds ? parent.problemId && (await planner.take(date, parent.problemId)) : undefined;
  if (!base) return tripRevisions;

  const [current, meetingPoints] = [await readSettings(db), await activeMeetingPoints(db)];
  const settings: PlanningSettings = planningSettings.parse(parent.settings);
  const extend = (): Promise<BuiltProblem> =>
    buildProblem({
      day,
      trips: [...fresh.values()].map(tripOf),
      meetingPoints,
      settings,
      travel: service.travel,
      base: without(base.problem, (id) => gone.has(id) || fresh.has(id)),
      cache: new PostgresLegCache(db, current.legCacheDays),
    });
  const built = await extend().catch((error: unknown) => {
    // Neither a cancellation nor the day's first publication may wait for travel times. The other changes are tried again.
    if (!(error instanceof RunError) || (gone.size === 0 && parent.state === 'published')) throw error;
    if (parent.state !== 'published') for (const id of fresh.keys()) gone.add(id);
    fresh.clear();
    tripRevisions = BEHIND;
    return extend();
  });

  const seatOf = new Map(
    outcomes.assignments.filter((seat) => !fresh.has(seat.tripId)).map((seat) => [seat.tripId, seat]),
  );
  const { plan, bridges, stayed, ...mended } = mend({
    problem: built.problem,
    routes: [...rideOf.keys()],
    fresh: new Set(fresh.keys()),
    now,
    maxShiftSeconds: 60 * current.maxPickupShiftMinutes,
    pickupTimes: new Map([...seatOf].map(([id, seat]) => [id, day.clockOf(seat.promisedPickupTime)])),
  });
  const rules = new Rules(mended.problem);
  const bridgeLegs = bridges.map(({ from, to, seconds, metres }): LegRow => ({
    from: rules.legs.positionOf(from),
    to: Int32Array.of(rules.legs.positionOf(to)),
    seconds: Int32Array.of(seconds),
    metres: Int32Array.of(metres),
  }));
  const { problem, legs } = sheds
    ? withoutUnusedLocations(mended.problem)
    : { problem: mended.problem, legs: [...built.legs, ...bridgeLegs] };
  const blocks = await packBlocks(legs);

  const { closed, opened } = turnover(
    outcomes,
    rideOf,
    { ...plan, rejected: built.rejected },
    (id) => gone.has(id) || fresh.has(id),
  );
  // A trip whose change must wait is still described as the plan knew it.
  const known = knownRevisions(outcomes);
  const moved = await tripsById(
    db,
    [...known.keys()].filter((id) => !gone.has(id) && tripRevisions === BEHIND),
  );
  const trips = new Map(
    [...rows, ...moved].map((row) => [
      row.id,
      fresh.has(row.id) ? row : { ...row, revision: known.get(row.id) ?? row.revision },
    ]),
  );
  const context = {
    day,
    rules,
    trips,
    meetingPoints,
    paths: await pathsOf(rules, tripRevisions === BEHIND ? [] : opened.routes, built.source),
    promised: (passenger: string) => (stayed.has(passenger) ? seatOf.get(passenger)?.promisedPickupTime : undefined),
  };
  const stillRejected = outcomes.unserved
    .filter((row) => row.detail !== null && !closed.unserved.includes(row))
    .map((row) => ({ trip: row.tripId }));
  const totals = withRejected(planTotals(rules, plan), [...stillRejected, ...built.rejected], trips);
  const inRides = (routes: readonly Route[]): TripRow[] =>
    routes
      .flatMap((route) => [route.driver, ...route.stops.map((stop) => stop.passenger)])
      .flatMap((id) => trips.get(id) ?? []);

  return {
    riders: inRides(plan.routes),
    async save(tx) {
      const row = await insertPlan(tx, date, { lineageId: lineageOf(parent), isDemo: parent.isDemo });
      const added = new OutcomeRows(context, lineageOf(parent), row.version).of(opened);
      await closeOutcomes(tx, closed, row.version);
      await insertOutcomes(tx, added);
      const problemId = await saveProblem(tx, date, problem, blocks, sheds ? undefined : base);
      const result = {
        served: plan.served,
        driverSeconds: plan.driverSeconds,
        totals,
        warnings: [...built.warnings],
        travelSource: parent.travelSource!,
        settings,
        tripRevisions,
        problemId,
      };
      const draft = await finishPlan(tx, row.id, result);
      await forgetErasedAmong(
        tx,
        date,
        [...problem.drivers, ...problem.passengers, ...fresh.values()].flatMap(({ id }) => trips.get(id) ?? []),
        true,
      );
      return { draft, closed, added, stored: { id: problemId, problem } };
    },
  };
}

function without(problem: Problem, isOut: (id: string) => boolean): Problem {
  return {
    ...problem,
    drivers: problem.drivers.filter(({ id }) => !isOut(id)),
    passengers: problem.passengers.filter(({ id }) => !isOut(id)),
  };
}
