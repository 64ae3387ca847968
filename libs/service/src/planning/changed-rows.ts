import { Rules, tripsIn } from '@samkjor/domain';
import type { Outcomes, UnservedRow } from '@samkjor/store';
import type { LateChanges, Standing } from './late-changes.ts';
import type { MendAttempt } from './mend-attempt.ts';
import { copyOf, OutcomeRows, reasonsOf } from './outcome-rows.ts';
import { rowsOf } from './whole-rides.ts';

/** What a mend does to a plan's rows. */
export interface ChangedRows {
  /** Those that the mended plan shares with the version before. */
  readonly shared: Outcomes;
  readonly closed: Outcomes;
  readonly added: Outcomes;
}

export function changedRows(standing: Standing, { changes, built, repair, commitments }: MendAttempt): ChangedRows {
  const { plan, outcomes, facts } = standing;
  const { fixed, rideOf, revisions } = changes;
  const own = new Set(outcomes.rides);
  const copies = fixed.filter(({ ride }) => !own.has(ride)).map(copyOf);
  const keptRides = new Set([
    ...fixed.filter(({ ride }) => own.has(ride)).map(({ ride }) => ride.id),
    ...repair.plan.routes.map((route) => rideOf.get(route)?.ride.id),
  ]);
  const { urgent } = commitments;
  const reasons = reasonsOf(repair, built, facts);
  const riding = new Set([...fixed.flatMap(rowsOf).map((row) => row.tripId), ...repair.plan.routes.flatMap(tripsIn)]);
  const keptUnserved = new Set(
    outcomes.unserved
      .filter((row) => !reasons.has(row.tripId) || row.isStranded === urgent.has(row.tripId))
      .filter((row) => !riding.has(row.tripId) && stillHolds(row, standing, changes, reasons.get(row.tripId)))
      .map((row) => row.tripId),
  );
  const part = (isKept: boolean): Outcomes => ({
    rides: outcomes.rides.filter((ride) => keptRides.has(ride.id) === isKept),
    assignments: outcomes.assignments.filter((seat) => keptRides.has(seat.rideId) === isKept),
    unserved: outcomes.unserved.filter((row) => keptUnserved.has(row.tripId) === isKept),
  });
  const stayed =
    plan.state === 'published' ? outcomes.assignments.filter((seat) => repair.stayed.has(seat.tripId)) : [];
  const promisedPickups = new Map(stayed.map((seat) => [seat.tripId, seat.promisedPickupTime]));
  const { rejectionFaults } = built;
  const made = new OutcomeRows({
    facts,
    rules: new Rules(repair.problem),
    rejectionFaults,
    revisions,
    promisedPickups,
    urgent,
  }).of(
    repair.plan.routes.filter((route) => !rideOf.has(route)),
    [...reasons].filter(([id]) => !keptUnserved.has(id)),
  );
  const copied = {
    rides: copies.map(({ ride }) => ride),
    assignments: copies.flatMap(({ seats }) => seats),
    unserved: [],
  };
  return { shared: part(true), closed: part(false), added: joined(made, copied) };
}

export function joined(some: Outcomes, others: Outcomes): Outcomes {
  return {
    rides: [...some.rides, ...others.rides],
    assignments: [...some.assignments, ...others.assignments],
    unserved: [...some.unserved, ...others.unserved],
  };
}

/** The passing of time gives no new reason, and a cancellation after the trip's time does not undo that it had no ride. */
function stillHolds(
  row: UnservedRow,
  { facts }: Standing,
  { revisions }: LateChanges,
  reason: string | undefined,
): boolean {
  const { day, trips } = facts;
  const trip = trips.get(row.tripId);
  if (trip?.cancelledAt)
    return trip.revision <= row.tripRevision + 1 && day.clockOf(trip.cancelledAt) > day.clockOfWall(trip.latestArrival);
  return revisions.get(row.tripId) === row.tripRevision && [row.reason, 'too-late', undefined].includes(reason);
}
