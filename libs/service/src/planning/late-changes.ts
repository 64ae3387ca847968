import {
  type Candidate,
  groupBy,
  Legs,
  type Passenger,
  type Problem,
  type Route,
  tiedPairs,
  type Traveller,
} from '@samkjor/domain';
import {
  allRows,
  type AssignmentRow,
  OUT_OF_DATE,
  type Outcomes,
  placeOf,
  type PlanRow,
  type RideRow,
  type Seating,
  tripOf,
  type TripRow,
  type UnservedRow,
} from '@samkjor/store';
import { type DateFacts, tripsToPlan } from './date-facts.ts';
import { remainderOf, stillSuits } from './fixed-rides.ts';
import { MeetingPointsNow, placeOfLocation } from './meeting-points-now.ts';
import { isUnderWay, routeOf, rowsOf, type WholeRide, wholeRides } from './whole-rides.ts';

/** A stored plan, and how things stand now. */
export interface Standing {
  readonly plan: PlanRow;
  readonly outcomes: Outcomes;
  readonly facts: DateFacts;
  /** For a draft: the published plan's rides that are under way, which it must take over. */
  readonly inherited: readonly WholeRide[];
  readonly resorts: Resorts;
  /** For a draft: the drivers whose rides an admin has chosen to keep. */
  readonly kept: ReadonlySet<string>;
  /** What an admin asks for. That passenger is among the unseated. */
  readonly seating?: Seating;
}

/** What a mend does to trips that nobody has changed. */
export interface Resorts {
  /** They give up their seats and are planned anew, unless they have left. Their rides count as changed in any case. */
  readonly unseated: ReadonlySet<string>;
  /** They are planned anew, with a window that ends later. */
  readonly putOff: ReadonlySet<string>;
}

/** A plan's rows and its date's trips, sorted by what a mend must do with each. */
export interface LateChanges {
  /** The rides that are outside the problem from now on, as they are to be. */
  readonly fixed: readonly WholeRide[];
  /** The other rides, by their routes. */
  readonly rideOf: ReadonlyMap<Route, WholeRide>;
  /** Promised rides that have been timed again on other travel times. */
  readonly retimed: readonly Route[];
  /** The problem with only the trips that it still has right. */
  readonly base?: Problem;
  /** The trips that are to be added to it. */
  readonly fresh: readonly TripRow[];
  /** The seats that are lost through no choice of their passengers', where the routes do not show it. */
  readonly lostSeats: readonly AssignmentRow[];
  /** By trip: the revision that the mended problem has. */
  readonly revisions: ReadonlyMap<string, number>;
}

/** Whether anything has happened that could bear on a plan. It takes no problem to tell. */
export function hasMissedAnything({ plan, outcomes, facts, resorts, seating }: Standing): boolean {
  const known = rowsByTrip(outcomes);
  return (
    plan.state === 'draft' ||
    seating !== undefined ||
    outcomes.assignments.some((seat) => resorts.unseated.has(seat.tripId) && canBeTold(seat, facts)) ||
    plan.tripRevisions === OUT_OF_DATE ||
    plan.meetingPointRevisions !== facts.meetingPoints.revisions ||
    tripsToPlan(facts).some(({ id }) => !known.has(id)) ||
    [...known].some(([id, row]) => facts.trips.get(id)?.revision !== row.tripRevision)
  );
}

/**
 * Without a problem, every shared ride is fixed and all other trips are fresh; `rebuild` goes on from there. Without
 * `canBuild`, which is for when travel times cannot be waited for, nothing is fresh: a changed trip keeps a ride that still
 * suits it, and otherwise has no row until a later mend.
 */
export function lateChanges(standing: Standing, problem: Problem | undefined, canBuild = true): LateChanges {
  const { plan, facts, resorts } = standing;
  const { settled, open } = sortRides(standing, problem);
  const leaves = (seat: AssignmentRow): boolean => resorts.unseated.has(seat.tripId) && canBeTold(seat, facts);
  const fixed = settled.flatMap((whole) => remainderOf(whole, facts, leaves) ?? []);
  const inFixed = new Set(fixed.flatMap(rowsOf).map((row) => row.tripId));
  const free = tripsToPlan(facts).filter(({ id }) => !inFixed.has(id));
  const known = rowsByTrip(standing.outcomes);
  const isAsKnown = knownTripTest(standing, problem, canBuild);
  const kept = new Set(
    free.filter((trip) => known.has(trip.id) && isAsKnown(trip, known.get(trip.id)!)).map(({ id }) => id),
  );
  const fresh = canBuild ? free.filter(({ id }) => !kept.has(id)) : [];
  const lost = [
    ...settled.flatMap(({ seats }) => seats).filter(({ tripId }) => !inFixed.has(tripId)),
    ...(plan.state === 'published' ? open : []).flatMap(({ seats }) => seats).filter(({ tripId }) => !kept.has(tripId)),
  ];
  return {
    fixed,
    rideOf: new Map(open.map((whole) => [routeOf(facts.day, whole), whole])),
    retimed: [],
    base: problem && withOnly(problem, kept, facts.meetingPoints),
    fresh,
    lostSeats: lost.filter(({ tripId, tripRevision }) => facts.trips.get(tripId)?.revision === tripRevision),
    revisions: new Map([
      ...[...kept].map((id) => [id, known.get(id)!.tripRevision] as const),
      ...fresh.map(({ id, revision }) => [id, revision] as const),
    ]),
  };
}

/** Whether its passenger has the notice time before they are to leave. */
export function canBeTold(seat: AssignmentRow, { soonest }: DateFacts): boolean {
  return seat.departure >= soonest;
}

type Row = RideRow | AssignmentRow | UnservedRow;

function rowsByTrip(outcomes: Outcomes): Map<string, Row> {
  return new Map(allRows(outcomes).map((row) => [row.tripId, row]));
}

/** Tells the rides whose times stand from those that the solver may work on. One that is under way stays in the problem until it is touched. */
function sortRides(
  { plan, outcomes, facts, inherited, resorts }: Standing,
  problem: Problem | undefined,
): Record<'settled' | 'open', readonly WholeRide[]> {
  const rides = wholeRides(outcomes);
  if (plan.state === 'draft') return { settled: inherited, open: problem ? rides : [] };
  const { trips, soonest, meetingPoints } = facts;
  if (!problem)
    return { settled: rides.filter((whole) => whole.seats.length > 0 || isUnderWay(whole, soonest)), open: [] };
  const drivers = new Set(problem.drivers.map(({ id }) => id));
  const isTouched = (whole: WholeRide): boolean =>
    rowsOf(whole).some(
      (row) =>
        trips.get(row.tripId)?.revision !== row.tripRevision ||
        resorts.unseated.has(row.tripId) ||
        isAtOutdatedPlace(row, meetingPoints),
    );
  const groups = groupBy(
    rides,
    (whole) => !drivers.has(whole.ride.tripId) || (isUnderWay(whole, soonest) && isTouched(whole)),
  );
  return { settled: groups.get(true) ?? [], open: groups.get(false) ?? [] };
}

function isAtOutdatedPlace(row: RideRow | AssignmentRow, meetingPoints: MeetingPointsNow): boolean {
  return 'rideId' in row
    ? meetingPoints.isOutdated(placeOf(row, 'pickup')) || meetingPoints.isOutdated(placeOf(row, 'dropoff'))
    : meetingPoints.hasMoved(placeOf(row, 'origin')) || meetingPoints.hasMoved(placeOf(row, 'destination'));
}

/** Gives the test of whether a trip can stay as the plan knows it, and so need not be built again. */
function knownTripTest(
  { plan, facts, outcomes, resorts }: Standing,
  problem: Problem | undefined,
  canBuild: boolean,
): (trip: TripRow, row: Row) => boolean {
  const { day, meetingPoints, soonest } = facts;
  const legs = problem && new Legs(problem);
  const travellers = new Map(
    [...(problem?.drivers ?? []), ...(problem?.passengers ?? [])].map((trip) => [trip.id, trip]),
  );
  const hasMovedEnd = ({ origin, destination }: Traveller): boolean =>
    [origin, destination].some((id) => meetingPoints.hasMoved(placeOfLocation(legs!.location(id))));
  const deservesAnotherTry = !problem || (canBuild && plan.meetingPointRevisions !== meetingPoints.revisions);
  const rides = plan.state === 'published' ? wholeRides(outcomes) : [];
  const underWay = new Set(rides.filter((whole) => isUnderWay(whole, soonest)).flatMap(rowsOf));
  const loads = groupBy(outcomes.assignments, (seat) => seat.rideId);
  const stillTied = new Set(problem ? [] : tiedToComingTrips(facts));
  return (trip, row) => {
    const [traveller, isSame] = [travellers.get(trip.id), trip.revision === row.tripRevision];
    if (resorts.unseated.has(trip.id) || (canBuild && resorts.putOff.has(trip.id))) return false;
    if ('reason' in row) {
      const isSettled = isOver(trip, facts) && !stillTied.has(trip.id);
      return isSame && (isSettled || (!deservesAnotherTry && !(traveller && hasMovedEnd(traveller))));
    }
    if (!traveller || isAtOutdatedPlace(row, meetingPoints)) return false;
    if (underWay.has(row)) return isSame;
    return !hasMovedEnd(traveller) && (isSame || (!canBuild && stillSuits(trip, row, day, loads.get(row.id)?.length)));
  };
}

function isOver({ latestArrival }: TripRow, { day, now }: DateFacts): boolean {
  return day.clockOfWall(latestArrival) < day.clockOf(now);
}

/** The trips out that a new problem must have even when they are over, or their trips home would be planned alone. */
function tiedToComingTrips(facts: DateFacts): string[] {
  return tiedPairs([...facts.trips.values()].map(tripOf))
    .filter(([, home]) => !isOver(facts.trips.get(home)!, facts))
    .map(([out]) => out);
}

/** The problem with only some of its trips, and without the candidates that have been retired or moved. */
export function withOnly(problem: Problem, trips: ReadonlySet<string>, meetingPoints: MeetingPointsNow): Problem {
  const outdated = new Set(
    problem.locations.filter((location) => meetingPoints.isOutdated(placeOfLocation(location))).map(({ id }) => id),
  );
  const isCurrent = ({ location }: Candidate): boolean => !outdated.has(location);
  const pruned = (passenger: Passenger): Passenger => {
    const { pickups, dropoffs } = passenger;
    return [...pickups, ...dropoffs].every(isCurrent)
      ? passenger
      : { ...passenger, pickups: pickups.filter(isCurrent), dropoffs: dropoffs.filter(isCurrent) };
  };
  return {
    ...problem,
    drivers: problem.drivers.filter(({ id }) => trips.has(id)),
    passengers: problem.passengers.filter(({ id }) => trips.has(id)).map(pruned),
  };
}
