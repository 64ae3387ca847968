import {
  fromDate,
  latestOfLineage,
  lockDate,
  markUpToDate,
  moveSchedule,
  moveState,
  planById,
  type PlanRow,
  type Seating,
} from '@samkjor/store';
import { saveMended } from './mended-version.ts';
import { MAX_TRIES, tryToMend } from './mending.ts';
import { nextVersion } from './next-version.ts';
import type { Planner } from './planner.ts';

/**
 * The job behind an admin's changes to a plan. It makes the next version of the plan's lineage, which is a draft after a
 * draft. With a seating that the rules do not allow, it makes none.
 */
export async function revisePlan(planner: Planner, planId: string, seating?: Seating): Promise<void> {
  const { db } = planner.service;
  const plan = (await planById(db, planId))!;
  const date = fromDate(plan.date);
  const tryOnce = async (): Promise<boolean> => {
    const latest = await latestOfLineage(db, plan);
    if (latest.state === 'draft') return tryToUpdateDraft(planner, latest, seating);
    return latest.state !== 'published' || tryToMend(planner, date, seating);
  };
  await planner.inTurn(date, async () => {
    for (let tries = 0; tries < MAX_TRIES; tries++) if (await tryOnce()) return;
  });
}

/** False if it must be worked out again. What happens meanwhile is left for its publication to take in. */
async function tryToUpdateDraft(planner: Planner, draft: PlanRow, seating?: Seating): Promise<boolean> {
  const { database, db } = planner.service;
  const date = fromDate(draft.date);
  const { mended, revisions, isRefused } = await nextVersion(planner, draft, seating);
  if (!mended) {
    if (!isRefused) await markUpToDate(db, draft.id, revisions.tripRevisions, revisions.meetingPointRevisions);
    return true;
  }
  const saved = await database.transaction(async (tx) => {
    await lockDate(tx, date);
    if (!(await moveState(tx, draft.id, ['draft'], 'superseded'))) return undefined;
    const version = await saveMended(tx, mended);
    await moveSchedule(tx, draft.id, version.draft.id);
    return version;
  });
  if (saved) planner.keep(date, saved.stored);
  return saved !== undefined;
}
