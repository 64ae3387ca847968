import { setTimeout as sleep } from 'node:timers/promises';
import { fault, type IsoDate, parseWith } from '@samkjor/domain';
import {
  failureOf,
  fromDate,
  insertPlan,
  latestOfLineage,
  lockDate,
  moveState,
  noteFailure,
  outcomesOf,
  planById,
  type PlanRow,
  queueJob,
} from '@samkjor/store';
import { z } from 'zod';
import { logChange } from '../access/admin-log.ts';
import type { Viewer } from '../access/viewer.ts';
import { found, Refusal } from '../errors.ts';
import type { Service } from '../service.ts';
import { MAX_PLAN_SECONDS } from '../settings.ts';
import { requireOpenDate } from '../trips/wishes.ts';
import { type Difference, differences } from './differences.ts';
import { standsAsItIs } from './last-checks.ts';
import { makePublished, requireRoomToPublish } from './publication.ts';

export interface PlanRequest {
  readonly date: IsoDate;
  readonly timeLimitSeconds?: number;
  readonly publish?: boolean;
  readonly replace?: boolean;
}

const PUBLISH_WAIT_MS = 60_000;
const POLL_MS = 100;

/** Queues the work and returns at once. */
export function planDay(
  service: Service,
  viewer: Viewer,
  { date, timeLimitSeconds, publish = false, replace = false }: PlanRequest,
): Promise<PlanRow> {
  requireOpenDate(service, date);
  parseWith(z.int().min(1).max(MAX_PLAN_SECONDS).optional(), timeLimitSeconds, ['timeLimitSeconds']);
  return service.database.transaction(async (tx) => {
    await lockDate(tx, date);
    if (publish) await requireRoomToPublish(tx, date, replace);
    const plan = await insertPlan(tx, date, { timeLimitSeconds, publishes: publish, replaces: replace });
    await queueJob(tx, 'plan-day', { planId: plan.id });
    await logChange(tx, viewer, 'planDay', { id: plan.id, date, publish, replace });
    return plan;
  });
}

/** Stops a run, or discards a draft. */
export async function cancelPlan(service: Service, viewer: Viewer, id: string): Promise<PlanRow> {
  const { date } = found(await planById(service.db, id), 'plan');
  return service.database.transaction(async (tx) => {
    await lockDate(tx, fromDate(date));
    const plan = (await moveState(tx, id, ['queued', 'running', 'draft'], 'cancelled')) ?? (await planById(tx, id))!;
    if (plan.state !== 'cancelled') throw new Refusal('CONFLICT', fault('PLAN_NOT_CANCELLABLE', { state: plan.state }));
    await logChange(tx, viewer, 'cancelPlan', { id });
    return plan;
  });
}

/** Returns the published plan: the draft itself or, if it no longer stands as it is, a version that a worker has mended. */
export async function publishPlan(service: Service, viewer: Viewer, id: string, replace: boolean): Promise<PlanRow> {
  const date = fromDate(found(await planById(service.db, id), 'plan').date);
  const published = await service.database.transaction(async (tx) => {
    await lockDate(tx, date);
    const draft = (await planById(tx, id))!;
    if (draft.state !== 'draft') throw new Refusal('CONFLICT', fault('PLAN_NOT_A_DRAFT', { state: draft.state }));
    if (date < service.today) throw new Refusal('CONFLICT', fault('PLAN_IN_PAST', { date }));
    await requireRoomToPublish(tx, date, replace);
    await logChange(tx, viewer, 'publishPlan', { id, date, replace });
    if (await standsAsItIs(service, tx, draft)) return makePublished(service, tx, draft);
    await noteFailure(tx, id, null);
    await queueJob(tx, 'publish-plan', { planId: id, replace });
    return undefined;
  });
  return published ?? awaitPublication(service, id);
}

async function awaitPublication({ db }: Service, id: string): Promise<PlanRow> {
  for (let waited = 0; waited < PUBLISH_WAIT_MS; waited += POLL_MS) {
    await sleep(POLL_MS);
    const draft = (await planById(db, id))!;
    if (draft.publishedAt) return draft;
    const latest = draft.state === 'superseded' ? await latestOfLineage(db, draft) : undefined;
    if (latest?.publishedAt) return latest;
    if (draft.failure || draft.state !== 'draft')
      throw new Refusal('CONFLICT', failureOf(draft) ?? fault('PLAN_STATE_CHANGED', { state: draft.state }));
  }
  throw new Refusal('SERVICE_UNAVAILABLE', fault('NOT_YET_MENDED'));
}

export async function comparePlans({ db }: Service, before: PlanRow, after: PlanRow): Promise<Difference[]> {
  return differences(await outcomesOf(db, before), await outcomesOf(db, after));
}
