import { isDeepStrictEqual } from 'node:util';
import { Legs, type Passenger, pointKey, type Problem, type Route, SECONDS_PER_DAY } from '@samkjor/domain';
import { type Mended, type Mending, mendWithSearch, type SolveOptions } from '@samkjor/solver';
import { type AssignmentRow, placeOf, type TripRow } from '@samkjor/store';
import { type Commitments, putOffSeconds } from './commitments.ts';
import { circumstancesOf, type DateFacts, NEAR_MIDNIGHT_SECONDS } from './date-facts.ts';
import { asPromised } from './kept-cars.ts';
import type { LateChanges, Standing } from './late-changes.ts';
import { rowsOf, type WholeRide } from './whole-rides.ts';

/** Has the solver mend a plan's routes. A draft's are only proposals, since nobody has been told of them. */
export function mendRoutes(
  standing: Standing,
  changes: LateChanges,
  { problem, commitments }: { readonly problem: Problem; readonly commitments: Commitments },
  options: SolveOptions,
): Promise<Mended> {
  const routes = [...changes.rideOf.keys(), ...changes.retimed];
  const { seating } = standing;
  const mending: Mending = {
    ...termsOfMend(standing, changes.fixed),
    ...(standing.plan.state === 'published'
      ? { routes }
      : ofDraft(standing, changes, { problem, commitments }, routes)),
    problem: fromWhereTheyAre(problem, changes.lostSeats, standing.facts),
    fresh: new Set(changes.fresh.map(({ id }) => id)),
    displaced: new Set([...changes.lostSeats, ...(seating ? [seating] : [])].map(({ tripId }) => tripId)),
    wanted: seating && { passenger: seating.tripId, driver: seating.driverTripId },
    freed: freedTrips(standing, changes),
    ties: commitments.ties,
    urgent: putOffSeconds(problem, commitments, standing.facts),
  };
  return mendWithSearch(mending, options);
}

/** Only a kept ride stands as if it were promised, and only while it is just as the rules would have it. */
function ofDraft(
  { facts, kept }: Standing,
  { rideOf, fixed, fresh }: LateChanges,
  { problem, commitments: { ties } }: { readonly problem: Problem; readonly commitments: Commitments },
  routes: readonly Route[],
): Pick<Mending, 'routes' | 'proposals'> {
  const changed = new Set(fresh.map(({ id }) => id));
  const untouched = [...rideOf.values()].filter(
    (whole) => kept.has(whole.ride.tripId) && !rowsOf(whole).some(({ tripId }) => changed.has(tripId)),
  );
  const allowed = asPromised(problem, { ...circumstancesOf(facts, fixed), ties }, untouched, facts);
  const stands = (route: Route): boolean => allowed.some((each) => isDeepStrictEqual(each, route));
  return { routes: routes.filter(stands), proposals: routes.filter((route) => !stands(route)) };
}

/** The clock, the people and their promises. `fixed` are the rides outside the problem. */
export function termsOfMend(
  { outcomes, facts }: Standing,
  fixed: readonly WholeRide[],
): Omit<Mending, 'problem' | 'routes' | 'fresh'> {
  const { day, settings } = facts;
  return {
    ...circumstancesOf(facts, fixed),
    maxShiftSeconds: 60 * settings.maxPickupShiftMinutes,
    pickupTimes: new Map(outcomes.assignments.map((seat) => [seat.tripId, day.clockOf(seat.promisedPickupTime)])),
  };
}

/** Those of people who have changed a journey or lost a seat, and those that another date may have freed. */
function freedTrips({ outcomes, facts: { trips } }: Standing, { lostSeats }: LateChanges): Set<string> {
  const changed = [...outcomes.rides, ...outcomes.assignments].filter(
    (row) => trips.get(row.tripId)?.revision !== row.tripRevision,
  );
  // The other trip of a day may have been all that kept one from a seat.
  const others = outcomes.unserved.filter((row) => trips.get(row.tripId)?.revision !== row.tripRevision);
  const people = new Set([...changed, ...others, ...lostSeats].map((row) => row.participantId));
  const isFreed = ({ participantId, latestArrival }: TripRow): boolean =>
    people.has(participantId) || Math.min(latestArrival, SECONDS_PER_DAY - latestArrival) < NEAR_MIDNIGHT_SECONDS;
  return new Set([...trips.values()].filter(isFreed).map(({ id }) => id));
}

/**
 * Somebody who has left for a pick-up that is off can be fetched only there, and as soon as they have reached it. If it is
 * no longer in use, they must first go back the way that they came.
 */
function fromWhereTheyAre(problem: Problem, lostSeats: readonly AssignmentRow[], { day, now }: DateFacts): Problem {
  const seats = new Map(lostSeats.filter((seat) => seat.departure <= now).map((seat) => [seat.tripId, seat]));
  if (seats.size === 0) return problem;
  const legs = new Legs(problem);
  const pickupsOf = ({ pickups }: Passenger, seat: AssignmentRow): Passenger['pickups'] => {
    const [left, due, clock] = [seat.departure, seat.pickupTime, now].map((instant) => day.clockOf(instant));
    const there = pickups.find(
      ({ location }) => pointKey(legs.location(location)) === pointKey(placeOf(seat, 'pickup')),
    );
    return there
      ? [{ ...there, accessSeconds: Math.max(0, due - clock) }]
      : pickups.map((pickup) => ({ ...pickup, accessSeconds: pickup.accessSeconds + Math.min(due, clock) - left }));
  };
  const passengers = problem.passengers.map((passenger) =>
    seats.has(passenger.id) ? { ...passenger, pickups: pickupsOf(passenger, seats.get(passenger.id)!) } : passenger,
  );
  return { ...problem, passengers };
}
