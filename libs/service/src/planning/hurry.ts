import { type AssignmentRow, countOutdatedRides, type Db, NO_OUTCOMES, placeOf, type RideRow } from '@samkjor/store';
import { stillSuits } from './fixed-rides.ts';
import type { Standing } from './late-changes.ts';

/** News of a journey that starts within this long cannot wait for a slow mend. */
const URGENT_MS = 3_600_000;
const PATIENCE_MS = 2000;
const WATCH_MS = 500;

/**
 * Runs the slow part of a mend with a signal that tells it to make do with what it has. That comes after a moment if it
 * has urgent news for somebody, and at once if the driver of an urgent ride cancels or changes meanwhile.
 */
export async function withHurry<T>(db: Db, standing: Standing, work: (hurry: AbortSignal) => Promise<T>): Promise<T> {
  const { day, now, trips } = standing.facts;
  const hurry = new AbortController();
  const until = new Date(now.getTime() + URGENT_MS);
  const isDraft = standing.plan.state === 'draft';
  const { rides, assignments } = isDraft ? NO_OUTCOMES : standing.outcomes;
  const isOutdated = (ride: RideRow): boolean => trips.get(ride.tripId)?.revision !== ride.tripRevision;
  const known = isDraft
    ? await countOutdatedRides(db, day.date, until)
    : rides.filter((ride) => ride.departure < until && isOutdated(ride)).length;
  const look = (): Promise<void> =>
    countOutdatedRides(db, day.date, until).then(
      (count) => void (count > known && hurry.abort()),
      () => {},
    );
  const hasNews = [...rides, ...assignments].some((row) => row.departure < until && isOff(row, standing));
  const timers = [setInterval(look, WATCH_MS), hasNews ? setTimeout(() => hurry.abort(), PATIENCE_MS) : undefined];
  return work(hurry.signal).finally(() => timers.forEach(clearTimeout));
}

/** Only what a hurried mend puts right counts, so that the next one has time for the rest. */
function isOff(row: RideRow | AssignmentRow, { facts: { trips, day, now, meetingPoints } }: Standing): boolean {
  const trip = trips.get(row.tripId);
  const hasLeft = !trip || trip.cancelledAt !== null || !stillSuits(trip, row, day);
  if (!('rideId' in row)) return hasLeft && !row.isCancelled && row.arrival > now;
  const isAtOutdatedPlace = (['pickup', 'dropoff'] as const).some((end) => meetingPoints.isOutdated(placeOf(row, end)));
  return row.pickupTime > now && (hasLeft || isAtOutdatedPlace);
}
