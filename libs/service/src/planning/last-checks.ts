import type { IsoDate } from '@samkjor/domain';
import {
  allRows,
  type AssignmentRow,
  type Db,
  fromDate,
  heldOnOtherDates,
  holdRevisions,
  journeysBeside,
  lock,
  NO_OUTCOMES,
  type Outcomes,
  outcomesOf,
  type PlanRow,
  revisionChecksum,
  type RideRow,
  sumMeetingPointRevisions,
} from '@samkjor/store';
import { Service } from '../service.ts';
import { readSettings } from '../settings.ts';
import { joined } from './changed-rows.ts';
import { type DateFacts, REACH_SECONDS, readJourneysBeside } from './date-facts.ts';
import type { NextVersion } from './next-version.ts';
import { ridesUnderWay } from './whole-rides.ts';

// Plans are worked out without locks. These checks, made in the transaction that publishes, tell whether what has happened
// meanwhile has made one untrue. They need the date's lock.

/** What a draft may have lost of its notice while it was being saved. */
const NOTICE_SLACK_MS = 30_000;

/** Whether a draft needs no mending. Also makes changes to the date's trips wait until the transaction ends. */
export async function standsAsItIs(service: Service, tx: Db, draft: PlanRow): Promise<boolean> {
  const date = fromDate(draft.date);
  await takeTurnToPublish(tx);
  if (!(await isUpToDate(tx, date, draft))) return false;
  const [outcomes, { noticeMinutes }] = [await outcomesOf(tx, draft), await readSettings(tx)];
  const soonest = new Date(service.now().getTime() + noticeMinutes * 60_000);
  const journeys = [...outcomes.rides, ...outcomes.assignments];
  return (
    journeys.every(({ departure }) => departure.getTime() >= soonest.getTime() - NOTICE_SLACK_MS) &&
    (await ridesUnderWay(tx, date, soonest)).length === 0 &&
    !(await meetsJourneysBeside(tx, date, journeys)) &&
    !(await isAnyHeldElsewhere(tx, date, outcomes))
  );
}

/** Whether a next version can be published as it was worked out. */
export async function isStillTrue(service: Service, tx: Db, { standing, mended }: NextVersion): Promise<boolean> {
  const { plan, facts, outcomes, inherited } = standing;
  const { date } = facts.day;
  const { closed, added, shared } = mended?.rows ?? { closed: NO_OUTCOMES, added: NO_OUTCOMES, shared: outcomes };
  const news = plan.state === 'draft' ? joined(shared, added) : added;
  await takeTurnToPublish(tx);
  // Those in a ride that was under way already have been given no new time.
  const now = service.now();
  const isOvertaken = ({ departure }: RideRow | AssignmentRow): boolean =>
    departure >= facts.soonest && departure <= now;
  const idsOf = (rows: readonly { id: string }[]): string =>
    rows
      .map(({ id }) => id)
      .sort()
      .join();
  return (
    ![closed, news].some(({ rides, assignments }) => [...rides, ...assignments].some(isOvertaken)) &&
    (await sumMeetingPointRevisions(tx)) === facts.meetingPoints.revisions &&
    idsOf(await readJourneysBeside(tx, facts)) === idsOf(facts.beside) &&
    !(await isAnyHeldElsewhere(tx, date, news)) &&
    (plan.state !== 'draft' ||
      (idsOf((await ridesUnderWay(tx, date, facts.soonest)).map(({ ride }) => ride)) ===
        idsOf(inherited.map(({ ride }) => ride)) &&
        (await areRidersUnchanged(tx, facts, news))))
  );
}

/** A person's trips on two dates can clash, so publications of all dates take turns. */
function takeTurnToPublish(tx: Db): Promise<void> {
  return lock(tx, 'publishing');
}

async function isUpToDate(tx: Db, date: IsoDate, plan: PlanRow): Promise<boolean> {
  return (
    revisionChecksum(await holdRevisions(tx, date)) === plan.tripRevisions &&
    (await sumMeetingPointRevisions(tx)) === plan.meetingPointRevisions
  );
}

/** Nobody who has cancelled may be in a ride that is first published. Those who are merely late can wait for the next mend. */
async function areRidersUnchanged(
  tx: Db,
  { day, trips }: DateFacts,
  { rides, assignments }: Outcomes,
): Promise<boolean> {
  const revisions = new Map((await holdRevisions(tx, day.date)).map(({ id, revision }) => [id, revision]));
  return [...rides, ...assignments].every(({ tripId }) => revisions.get(tripId) === trips.get(tripId)!.revision);
}

async function isAnyHeldElsewhere(tx: Db, date: IsoDate, outcomes: Outcomes): Promise<boolean> {
  return (
    (
      await heldOnOtherDates(
        tx,
        date,
        allRows(outcomes).map((row) => row.tripId),
      )
    ).size > 0
  );
}

/** Whether somebody has a journey on another date so near to one of these that the two must be timed together. */
async function meetsJourneysBeside(
  tx: Db,
  date: IsoDate,
  journeys: readonly (RideRow | AssignmentRow)[],
): Promise<boolean> {
  if (journeys.length === 0) return false;
  const from = journeys.reduce((first, { departure }) => Math.min(first, departure.getTime()), Infinity);
  const until = journeys.reduce((last, { arrival }) => Math.max(last, arrival.getTime()), -Infinity);
  const beside = await journeysBeside(
    tx,
    date,
    new Date(from - 1000 * REACH_SECONDS),
    new Date(until + 1000 * REACH_SECONDS),
  );
  const people = new Set(journeys.map((journey) => journey.participantId));
  return beside.some((journey) => people.has(journey.participantId));
}
