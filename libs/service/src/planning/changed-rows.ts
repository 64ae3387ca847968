import { type MeetingPoint, type Plan, planTotals, Rules, type Totals } from '@samkjor/domain';
import type { Mended } from '@samkjor/solver';
import { type Outcomes, type TripRow, tripsById, type UnservedRow } from '@samkjor/store';
import type { BuiltProblem } from '@samkjor/travel';
import { Service } from '../service.ts';
import { hasChanged, knownRevisions, type LateChanges } from './late-changes.ts';
import { pathsOf, type RowContext, withRejected } from './outcome-rows.ts';

/** What a mend does to a plan's rows. All others are shared with the version before. */
export interface ChangedRows {
  /** The rows that the mended plan no longer has. */
  readonly closed: Outcomes;
  /** The parts of it that have no rows yet, and what it takes to write those. */
  readonly opened: Plan;
  readonly context: RowContext;
  /** Of the whole mended plan. */
  readonly totals: Totals;
}

interface Mend {
  readonly changes: LateChanges;
  readonly built: BuiltProblem;
  readonly repair: Mended;
  readonly meetingPoints: readonly MeetingPoint[];
}

export async function changedRows(
  service: Service,
  { changes, built, repair, meetingPoints }: Mend,
): Promise<ChangedRows> {
  const { day, outcomes } = changes;
  const rules = new Rules(repair.problem);
  const { closed, opened } = closedAndOpened(changes, { ...repair.plan, rejected: built.rejected });
  const trips = await tripsAsPlanned(service, changes);
  // Changes are postponed when the source of travel times is down, and then it has no lines either.
  const paths = await pathsOf(rules, changes.arePostponed ? [] : opened.routes, built.source);
  const promisedPickups = new Map(
    outcomes.assignments
      .filter((seat) => repair.stayed.has(seat.tripId))
      .map((seat) => [seat.tripId, seat.promisedPickupTime]),
  );
  const stillRejected = outcomes.unserved
    .filter((row) => wasRejected(row) && !closed.unserved.includes(row))
    .map((row) => ({ trip: row.tripId }));
  return {
    closed,
    opened,
    context: { day, rules, trips, meetingPoints, paths, rejectionFaults: built.rejectionFaults, promisedPickups },
    totals: withRejected(planTotals(rules, repair.plan), [...stillRejected, ...built.rejected], trips),
  };
}

function closedAndOpened(changes: LateChanges, plan: Plan): Pick<ChangedRows, 'closed' | 'opened'> {
  const { outcomes, rideOf } = changes;
  const keptRides = new Set(plan.routes.map((route) => rideOf.get(route)?.id));
  const reasons = new Map<string, string>([
    ...plan.unserved.map(({ passenger, reason }) => [passenger, reason] as const),
    ...plan.unrouted.map(({ driver, reason }) => [driver, reason] as const),
  ]);
  const keptUnserved = new Set(
    outcomes.unserved
      .filter((row) => !hasChanged(changes, row.tripId) && (wasRejected(row) || reasons.get(row.tripId) === row.reason))
      .map((row) => row.tripId),
  );
  return {
    closed: {
      rides: outcomes.rides.filter((ride) => !keptRides.has(ride.id)),
      assignments: outcomes.assignments.filter((seat) => !keptRides.has(seat.rideId)),
      unserved: outcomes.unserved.filter((row) => !keptUnserved.has(row.tripId)),
    },
    opened: {
      ...plan,
      routes: plan.routes.filter((route) => !rideOf.has(route)),
      unserved: plan.unserved.filter(({ passenger }) => !keptUnserved.has(passenger)),
      unrouted: plan.unrouted.filter(({ driver }) => !keptUnserved.has(driver)),
    },
  };
}

/** Only a trip that was left out of the problem, for its coordinates, has a detail. */
function wasRejected(row: UnservedRow): boolean {
  return row.detail !== null;
}

/** By id. A trip whose change has not been taken in keeps the revision that the plan knew, so that a later mend sees it. */
async function tripsAsPlanned({ db }: Service, changes: LateChanges): Promise<Map<string, TripRow>> {
  const { trips, gone, fresh, arePostponed } = changes;
  const known = knownRevisions(changes.outcomes);
  // One of them may have moved to another date.
  const postponed = arePostponed
    ? await tripsById(
        db,
        [...known.keys()].filter((id) => !gone.has(id)),
      )
    : [];
  return new Map(
    [...trips, ...postponed].map((trip) => [
      trip.id,
      fresh.has(trip.id) ? trip : { ...trip, revision: known.get(trip.id) ?? trip.revision },
    ]),
  );
}
