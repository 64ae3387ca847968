import { fault, FaultError, type IsoDate, RunError, wholeFault } from '@samkjor/domain';
import {
  dropWithheldProblems,
  fromDate,
  holdRevisions,
  lockDate,
  markUpToDate,
  moveState,
  noteFailure,
  planById,
  publishedPlan,
  queueMends,
} from '@samkjor/store';
import { saveMended, tripsInRides } from './mended-version.ts';
import { nextVersion } from './next-version.ts';
import type { Planner } from './planner.ts';
import { makePublished, requireRoomToPublish } from './publication.ts';
import { isUpToDate } from './requests.ts';

/** A mend takes no locks, so that nobody waits for it. It is redone if the trips or the published plan change meanwhile. */
const MAX_TRIES = 20;

/** Publishes a new version of a date's plan, if any change to its trips calls for one. */
export function mendDay(planner: Planner, date: IsoDate): Promise<void> {
  const { database, db, log } = planner.service;
  return planner.inTurn(date, async () => {
    for (let tries = 0; tries < MAX_TRIES; tries++) {
      const parent = await publishedPlan(db, date);
      if (!parent) return;
      const { tripRevisions, mended } = await nextVersion(planner, parent);
      if (!mended) return markUpToDate(db, parent.id, tripRevisions);
      const saved = await database.transaction(async (tx) => {
        await lockDate(tx, date);
        if ((await publishedPlan(tx, date))?.id !== parent.id) return undefined;
        const version = await saveMended(tx, mended, tripRevisions);
        await makePublished(tx, version.draft, version);
        await dropWithheldProblems(tx, date, true);
        return version;
      });
      if (!saved) continue;
      planner.keep(date, saved.stored);
      return log.info({ date, version: saved.draft.version }, 'mended');
    }
  });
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

/** False if trips changed meanwhile, so that it must be worked out again. */
async function tryToPublish(planner: Planner, planId: string, date: IsoDate, replace: boolean): Promise<boolean> {
  const { database, db } = planner.service;
  const draft = (await planById(db, planId))!;
  if (draft.state !== 'draft') return true;
  await requireRoomToPublish(db, date, replace);
  const { tripRevisions, mended } = await nextVersion(planner, draft);
  return database.transaction(async (tx) => {
    await lockDate(tx, date);
    if ((await planById(tx, planId))!.state !== 'draft') return true;
    await requireRoomToPublish(tx, date, replace);
    if (!mended) {
      if (!(await isUpToDate(tx, { ...draft, tripRevisions }))) return false;
      await markUpToDate(tx, planId, tripRevisions);
      await makePublished(tx, draft);
      return true;
    }
    // Nobody who has cancelled may be in a ride that is published. Those who are merely late can wait for the next mend.
    const revisions = new Map((await holdRevisions(tx, date)).map(({ id, revision }) => [id, revision]));
    if (tripsInRides(mended).some((trip) => revisions.get(trip.id) !== trip.revision)) return false;
    const version = await saveMended(tx, mended, tripRevisions);
    await moveState(tx, planId, ['draft'], 'superseded');
    await makePublished(tx, version.draft);
    await dropWithheldProblems(tx, date, true);
    await queueMends(tx, [date]);
    planner.keep(date, version.stored);
    return true;
  });
}
