import {
  type Candidate,
  groupBy,
  Legs,
  type Passenger,
  type Place,
  type PlannedRole,
  pointKey,
  type Problem,
  tiedPairs,
  type Ties,
} from '@samkjor/domain';
import { type AssignmentRow, type Outcomes, placeOf, tripOf, type TripRow, type UnservedRow } from '@samkjor/store';
import type { DateFacts } from './date-facts.ts';
import { placeOfLocation } from './meeting-points-now.ts';
import type { WholeRide } from './whole-rides.ts';

/** What can no longer be chosen of a date's days, since people have set out or are about to. */
export interface Commitments {
  /** The pairs that can still be planned whole, and the trips that are kept apart. */
  readonly ties: Ties;
  /** By trip, where it is settled. */
  readonly roles: ReadonlyMap<string, PlannedRole>;
  /** By trip home: where its car or bicycle is, which is at home if that is undefined. */
  readonly vehicles: ReadonlyMap<string, Place | undefined>;
  /** The trips of those who have gone by a ride and were promised both ways. Without a seat they are stranded. */
  readonly urgent: ReadonlySet<string>;
}

/** `fixed` are the rides that are under way or outside the problem, and `outcomes` all that people have been told. */
export function commitmentsOf(facts: DateFacts, fixed: readonly WholeRide[], outcomes: Outcomes): Commitments {
  const { trips } = facts;
  const driving = new Set(fixed.map(({ ride }) => ride.tripId));
  const riding = new Map(fixed.flatMap(({ seats }) => seats).map((seat) => [seat.tripId, seat]));
  const away = new Map<string, AssignmentRow | undefined>([
    ...outcomes.unserved
      .filter((row) => row.isStranded && isTripOut(row, facts))
      .map((row) => [row.tripId, undefined] as const),
    ...outcomes.assignments.filter((seat) => hasLeftFor(seat, facts)).map((seat) => [seat.tripId, seat] as const),
    ...riding,
  ]);
  const roleOf = (id: string): PlannedRole | undefined =>
    driving.has(id) ? 'driver' : away.has(id) ? 'passenger' : undefined;
  const pairs: [string, string][] = [];
  const roles = new Map([...away.keys()].map((id) => [id, roleOf(id)!]));
  const [vehicles, urgent] = [new Map<string, Place | undefined>(), new Set<string>()];
  const homeOnly = ridingHomeOnly(facts, outcomes);
  for (const [out, home] of tiedPairs([...trips.values()].map(tripOf))) {
    const isOff = trips.get(out)!.cancelledAt !== null;
    // Whoever has called off the way out may get there otherwise, but not with their car.
    const role = roleOf(out) ?? roleOf(home) ?? (isOff || homeOnly.has(home) ? 'passenger' : undefined);
    if (!role) pairs.push([out, home]);
    else for (const id of [out, home]) roles.set(id, role);
    const seat = away.get(out);
    if (role === 'passenger' && trips.get(out)!.accessMode !== 'walk' && (seat || isOff))
      vehicles.set(home, seat && placeOf(seat, 'pickup'));
    if (away.has(out) && trips.get(home)!.bothWaysOnly) for (const id of [out, home]) urgent.add(id);
  }
  return { ties: { pairs, apart: apartTrips(facts) }, roles, vehicles, urgent };
}

/** The trips home with a seat, whose way out has none. That is how it stays for somebody who lost it after setting out. */
function ridingHomeOnly({ trips }: DateFacts, { assignments, unserved }: Outcomes): Set<string> {
  const unchangedTrips = (rows: readonly (AssignmentRow | UnservedRow)[]): TripRow[] =>
    rows.flatMap(({ tripId, tripRevision }) =>
      trips.get(tripId)?.revision === tripRevision ? trips.get(tripId)! : [],
    );
  const withoutSeat = new Set<string | null>(unchangedTrips(unserved).map(({ id }) => id));
  return new Set(
    unchangedTrips(assignments)
      .filter(({ outboundId, bothWaysOnly }) => withoutSeat.has(outboundId) && !bothWaysOnly)
      .map(({ id }) => id),
  );
}

/** Whether its passenger is away from home on account of this seat or an earlier one, and has not called the trip off. */
function hasLeftFor(seat: AssignmentRow, facts: DateFacts): boolean {
  const hasLeft = seat.departure <= facts.now || (seat.isUrgent && isTripOut(seat, facts));
  return hasLeft && facts.trips.get(seat.tripId)?.cancelledAt === null;
}

/** The row of a trip home does not show that its passenger has left: it is urgent as soon as their car to work is under way. */
function isTripOut({ tripId }: { readonly tripId: string }, { trips }: DateFacts): boolean {
  return trips.get(tripId)?.outboundId === null;
}

/** Each trip of somebody with each of one whom they avoid. */
export function apartTrips({ trips, avoidances }: DateFacts): [string, string][] {
  const byPerson = groupBy(avoidances.length > 0 ? trips.values() : [], (trip) => trip.participantId);
  const idsOf = (person: string): string[] => (byPerson.get(person) ?? []).map(({ id }) => id);
  return avoidances.flatMap(({ participantId, avoidedId }) =>
    idsOf(participantId).flatMap((trip) => idsOf(avoidedId).map((other): [string, string] => [trip, other])),
  );
}

/**
 * The problem without the roles that are ruled out, and with people picked up and let off only where their vehicle is. A
 * drop-off that has been promised stands. Trips that lose nothing are the same objects.
 */
export function narrowedTo(
  problem: Problem,
  { roles, vehicles }: Commitments,
  facts: DateFacts,
  seats: readonly AssignmentRow[],
): Problem {
  const isRuledOut = (id: string, role: PlannedRole): boolean =>
    facts.trips.get(id)?.role === 'either' && (roles.get(id) ?? role) !== role;
  const legs = new Legs(problem);
  const promised = new Map(seats.map((seat) => [seat.tripId, seat.dropoffLocation]));
  const homewards = (passenger: Passenger): Passenger => {
    const { id, dropoffs, destination } = passenger;
    const isAtVehicle = ({ location }: Candidate): boolean =>
      isSamePlace(placeOfLocation(legs.location(location)), vehicles.get(id));
    const isWanted = dropoffs.some(isAtVehicle)
      ? isAtVehicle
      : ({ location }: Candidate): boolean => location === destination;
    const kept = dropoffs.filter((dropoff) => isWanted(dropoff) || dropoff.location === promised.get(id));
    return kept.length < dropoffs.length ? { ...passenger, dropoffs: kept } : passenger;
  };
  const parked = new Map([...vehicles].map(([home, place]) => [facts.trips.get(home)!.outboundId, place]));
  const outwards = (passenger: Passenger): Passenger => {
    const { id, pickups } = passenger;
    const kept = pickups.filter(({ location }) =>
      isSamePlace(placeOfLocation(legs.location(location)), parked.get(id)),
    );
    return kept.length > 0 && kept.length < pickups.length ? { ...passenger, pickups: kept } : passenger;
  };
  const narrowed = (passenger: Passenger): Passenger =>
    vehicles.has(passenger.id) ? homewards(passenger) : parked.has(passenger.id) ? outwards(passenger) : passenger;
  return {
    ...problem,
    drivers: problem.drivers.filter(({ id }) => !isRuledOut(id, 'driver')),
    passengers: problem.passengers.filter(({ id }) => !isRuledOut(id, 'passenger')).map(narrowed),
  };
}

function isSamePlace(place: Place, other: Place | undefined): boolean {
  if (!other) return false;
  return other.meetingPointId ? place.meetingPointId === other.meetingPointId : pointKey(place) === pointKey(other);
}

/** By urgent trip of the problem: the seconds by which its window there ends after its own. */
export function putOffSeconds(
  { passengers }: Problem,
  { urgent }: Commitments,
  { trips, day }: DateFacts,
): Map<string, number> {
  const ownEnd = ({ latestDeparture, latestArrival }: TripRow): number =>
    day.clockOfWall(latestDeparture ?? latestArrival);
  return new Map(
    passengers
      .filter(({ id }) => urgent.has(id))
      .map(({ id, latestDeparture, latestArrival }) => [
        id,
        Math.max(0, (latestDeparture ?? latestArrival) - ownEnd(trips.get(id)!)),
      ]),
  );
}
