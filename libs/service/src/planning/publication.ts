import { fault, groupBy, type IsoDate } from '@samkjor/domain';
import {
  type Db,
  dropWithheldProblems,
  fromDate,
  highestVersionOnOtherDates,
  lineageOf,
  markOutOfDateBeside,
  moveHistory,
  moveState,
  NO_OUTCOMES,
  numberAbove,
  type Outcomes,
  outcomesOf,
  type PlanRow,
  publishedPlan,
  recordEvents,
  refreshImpact,
} from '@samkjor/store';
import { Refusal } from '../errors.ts';
import { newsOfPlan, tell } from '../messages/news.ts';
import type { Service } from '../service.ts';
import { NEAR_MIDNIGHT_SECONDS } from './date-facts.ts';
import { differences } from './differences.ts';
import { companyEvents, planEvent, rideEvents } from './events.ts';

export async function requireRoomToPublish(db: Db, date: IsoDate, replace: boolean): Promise<void> {
  const published = replace ? undefined : await publishedPlan(db, date);
  if (published) {
    throw new Refusal('CONFLICT', fault('ALREADY_PUBLISHED', { version: published.version, date }));
  }
}

/**
 * Makes a draft the date's published plan, moves history to it, and tells those affected. Needs the date's lock.
 * A mend passes the rows that it has closed and added, since no others differ.
 */
export async function makePublished(
  service: Service,
  tx: Db,
  draft: PlanRow,
  mended?: { readonly closed: Outcomes; readonly added: Outcomes },
): Promise<PlanRow> {
  const date = fromDate(draft.date);
  const old = await publishedPlan(tx, date);
  const before = mended?.closed ?? (old ? await outcomesOf(tx, old) : NO_OUTCOMES);
  const after = mended?.added ?? (await outcomesOf(tx, draft));
  // Clients go by the highest version that they have heard of for a trip.
  await numberAbove(tx, draft, Math.max(old?.version ?? 0, await highestVersionOnOtherDates(tx, date)));
  if (old) await moveState(tx, old.id, ['published'], 'superseded');
  const plan = (await moveState(tx, draft.id, ['draft'], 'published'))!;
  await dropWithheldProblems(tx, date, true);
  await moveHistory(tx, date, lineageOf(plan));
  await refreshImpact(tx, date);
  const freed = [...before.rides, ...before.assignments].map((row) => row.participantId);
  if (freed.length > 0) await markOutOfDateBeside(tx, date, freed, NEAR_MIDNIGHT_SECONDS);
  const seats = groupBy(after.assignments, (assignment) => assignment.rideId);
  const changes = differences(before, after);
  const events = await rideEvents(tx, service.day(date), plan, changes, (rideId) => seats.get(rideId)?.length ?? 0);
  await recordEvents(tx, [planEvent('plan.published', plan), ...events, ...companyEvents(date, before, after)]);
  await tell(service, tx, newsOfPlan(date, changes));
  return plan;
}
