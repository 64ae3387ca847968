import { groupBy } from '@samkjor/domain';
import { type Db, fromDate, listPlans, outcomesOfTrips, ridesById, type TripRow } from '@samkjor/store';
import type { Outcome } from '../planning/differences.ts';

/** For each trip, what the latest draft of its date says of it. Nothing without a draft, or if that knows the trip as it was. */
export async function draftOutcomes(db: Db, trips: readonly TripRow[]): Promise<(Outcome | undefined)[]> {
  const found = new Map<string, Outcome>();
  for (const [date, own] of groupBy(trips, (trip) => fromDate(trip.date))) {
    const [draft] = await listPlans(db, { from: date, to: date, state: 'draft' }).page({ size: 1 });
    if (!draft) continue;
    const { rides, assignments, unserved } = await outcomesOfTrips(
      db,
      draft,
      own.map(({ id }) => id),
    );
    const cars = await ridesById(
      db,
      assignments.map(({ rideId }) => rideId),
    );
    const keyOf = (row: { tripId: string; tripRevision: number }): string => `${row.tripId} ${row.tripRevision}`;
    for (const ride of rides) found.set(keyOf(ride), { ride });
    for (const row of unserved) found.set(keyOf(row), { unserved: row });
    for (const assignment of assignments)
      found.set(keyOf(assignment), { assignment, ride: cars.find(({ id }) => id === assignment.rideId) });
  }
  return trips.map(({ id, revision }) => found.get(`${id} ${revision}`));
}
