import { type Problem, tripsIn } from '@samkjor/domain';
import type { Mended } from '@samkjor/solver';
import type { AssignmentRow, Outcomes } from '@samkjor/store';
import { apartTrips, type Commitments, putOffSeconds } from './commitments.ts';
import type { DateFacts } from './date-facts.ts';
import { canBeTold, type Resorts, type Standing } from './late-changes.ts';
import { rowsOf, wholeRides } from './whole-rides.ts';

/** Where somebody has come to avoid another in their car, the one of them who is a passenger leaves it, or else the first. */
export function firstResorts(facts: DateFacts, published: Outcomes): Resorts {
  const apart = apartTrips(facts);
  const rides = apart.length > 0 ? wholeRides(published) : [];
  const rideOf = new Map(rides.flatMap((whole) => rowsOf(whole).map((row) => [row.tripId, whole.ride])));
  const together = apart.filter(([trip, other]) => rideOf.has(trip) && rideOf.get(trip) === rideOf.get(other));
  return {
    unseated: new Set(together.map(([trip, other]) => (rideOf.get(trip)!.tripId === trip ? other : trip))),
    putOff: new Set(),
  };
}

/**
 * What is left to try for those whom a mend would fail, if anything. Of those who would be stranded, whoever can still be
 * told to stay at home loses the ride out too, and the others are tried later than they asked.
 */
export function lastResorts(
  { facts, outcomes, inherited, resorts }: Standing,
  commitments: Commitments,
  mended: Mended,
): Resorts | undefined {
  const { trips, settings, day, soonest } = facts;
  const seated = new Set(mended.plan.routes.flatMap(tripsIn));
  const seats = new Map(
    [...outcomes.assignments, ...inherited.flatMap((whole) => whole.seats)].map((seat) => [seat.tripId, seat]),
  );
  const left = new Set(mended.problem.passengers.map(({ id }) => id).filter((id) => !seated.has(id)));
  const unseated = new Set([
    ...resorts.unseated,
    ...leftWithRideHomeOnly(facts, commitments, left, seats),
    ...freedToDrive(facts, commitments, left, mended.problem),
  ]);
  const putOff = new Set<string>();
  for (const [id, seconds] of putOffSeconds(mended.problem, commitments, facts)) {
    if (!left.has(id)) continue;
    const { outboundId, latestDeparture, latestArrival } = trips.get(id)!;
    const end = day.clockOfWall(latestDeparture ?? latestArrival) + 60 * settings.maxLaterMinutes;
    const out = seats.get(outboundId!);
    if (out && canBeTold(out, facts) && !out.isUrgent) for (const trip of [id, out.tripId]) unseated.add(trip);
    else if (seconds === 0 && settings.maxLaterMinutes > 0 && end >= day.clockOf(soonest)) putOff.add(id);
  }
  return unseated.size > resorts.unseated.size || putOff.size > 0 ? { unseated, putOff } : undefined;
}

/** Both trips of those who have no ride out, while their ride home is outside the problem. */
function leftWithRideHomeOnly(
  facts: DateFacts,
  { roles, urgent }: Commitments,
  left: ReadonlySet<string>,
  seats: ReadonlyMap<string, AssignmentRow>,
): string[] {
  return [...facts.trips.values()]
    .filter(
      ({ outboundId: out, bothWaysOnly }) => bothWaysOnly && left.has(out!) && roles.has(out!) && !urgent.has(out!),
    )
    .filter(({ id }) => seats.has(id) && canBeTold(seats.get(id)!, facts))
    .flatMap(({ id, outboundId }) => [outboundId!, id]);
}

/** The trips without a ride whose driving was ruled out of the problem for the sake of a ride that is now off. */
function freedToDrive(
  { trips }: DateFacts,
  { roles }: Commitments,
  left: ReadonlySet<string>,
  problem: Problem,
): string[] {
  const drivers = new Set(problem.drivers.map(({ id }) => id));
  return [...left].filter((id) => trips.get(id)!.role === 'either' && !drivers.has(id) && !roles.has(id));
}
