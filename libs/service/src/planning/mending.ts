import { fault, FaultError, type IsoDate, RunError, wholeFault } from '@samkjor/domain';
import {
  allRows,
  type Db,
  dropWithheldProblems,
  fromDate,
  isRevisionComing,
  lockDate,
  markUpToDate,
  moveState,
  noteFailure,
  planById,
  publishedPlan,
  queueMends,
  type Seating,
  tripsById,
} from '@samkjor/store';
import { isStillTrue } from './last-checks.ts';
import type { Standing } from './late-changes.ts';
import { saveMended } from './mended-version.ts';
import { nextVersion } from './next-version.ts';
import type { Planner } from './planner.ts';
import { makePublished, requireRoomToPublish } from './publication.ts';

/** A mend takes no locks, so that nobody waits for it. It is redone if something makes it untrue meanwhile. */
export const MAX_TRIES = 20;

/** Publishes a new version of a date's plan, if anything that has happened calls for one. An admin's revision does that too. */
export function mendDay(planner: Planner, date: IsoDate): Promise<void> {
  return planner.inTurn(date, async () => {
    if (await isRevisionComing(planner.service.db, date)) return;
    for (let tries = 0; tries < MAX_TRIES; tries++) if (await tryToMend(planner, date)) return;
  });
}

/** False if it must be worked out again. */
export async function tryToMend(planner: Planner, date: IsoDate, seating?: Seating): Promise<boolean> {
  const { service } = planner;
  const { database, db, log } = service;
  const parent = await publishedPlan(db, date);
  if (!parent) return true;
  const next = await nextVersion(planner, parent, seating);
  if (next.isRefused) return true;
  const { mended } = next;
  await queueMends(db, [...next.standing.facts.held.values()]);
  if (!mended) {
    await markUpToDate(db, parent.id, next.revisions.tripRevisions, next.revisions.meetingPointRevisions);
    return true;
  }
  const saved = await database.transaction(async (tx) => {
    await lockDate(tx, date);
    if ((await publishedPlan(tx, date))?.id !== parent.id || !(await isStillTrue(service, tx, next))) return undefined;
    const version = await saveMended(tx, mended);
    const plan = await makePublished(service, tx, version.draft, version);
    // An erasure cancels no trip of a past date, so no further mend would rid the problem of one.
    if (date < service.today) await dropWithheldProblems(tx, date, false);
    return { ...version, plan };
  });
  if (!saved) return false;
  planner.keep(date, saved.stored);
  log.info({ date, version: saved.plan.version }, 'mended');
  await mendWhereTheyWent(db, next.standing);
  return true;
}

/** The trips that have moved to other dates have been waiting for this one to let go of them. */
async function mendWhereTheyWent(db: Db, { outcomes, facts }: Standing): Promise<void> {
  const moved = allRows(outcomes)
    .map((row) => row.tripId)
    .filter((id) => !facts.trips.has(id));
  if (moved.length > 0)
    await queueMends(
      db,
      (await tripsById(db, moved)).map((trip) => fromDate(trip.date)),
    );
}

/** Publishes a draft with the changes that came after it mended in. If that cannot be done, the draft says why. */
export async function publishDraft(planner: Planner, planId: string, replace: boolean): Promise<void> {
  const { db } = planner.service;
  const date = fromDate((await planById(db, planId))!.date);
  try {
    await planner.inTurn(date, async () => {
      for (let tries = 0; tries < MAX_TRIES; tries++) if (await tryToPublish(planner, planId, date, replace)) return;
      throw new RunError(fault('TRIPS_KEPT_CHANGING'));
    });
  } catch (error) {
    if (!(error instanceof FaultError)) throw error;
    await noteFailure(db, planId, wholeFault(error));
  }
}

/** False if it must be worked out again. */
async function tryToPublish(planner: Planner, planId: string, date: IsoDate, replace: boolean): Promise<boolean> {
  const { service } = planner;
  const { database, db } = service;
  const draft = (await planById(db, planId))!;
  if (draft.state !== 'draft') return true;
  await requireRoomToPublish(db, date, replace);
  const next = await nextVersion(planner, draft);
  return database.transaction(async (tx) => {
    await lockDate(tx, date);
    if ((await planById(tx, planId))!.state !== 'draft') return true;
    await requireRoomToPublish(tx, date, replace);
    if (!(await isStillTrue(service, tx, next))) return false;
    if (next.mended) {
      const version = await saveMended(tx, next.mended);
      await moveState(tx, planId, ['draft'], 'superseded');
      await makePublished(service, tx, version.draft);
      planner.keep(date, version.stored);
    } else {
      await markUpToDate(tx, planId, next.revisions.tripRevisions, next.revisions.meetingPointRevisions);
      await makePublished(service, tx, draft);
    }
    await queueMends(tx, [date]);
    return true;
  });
}
