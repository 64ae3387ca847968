import { metresBetween, ServiceDay } from '@samkjor/domain';
import { type AssignmentRow, fromDate, placeColumns, placeOf, type RideRow, type TripRow } from '@samkjor/store';
import type { DateFacts } from './date-facts.ts';
import type { WholeRide } from './whole-rides.ts';

// A fixed ride is one whose times can no longer change, above all because it is under way. It passed the rule check
// when it was promised, and is now outside the problem: it can lose people, but nobody's time moves and nobody joins.

/** A meeting point that is moved no farther than this is still reached at the same time. */
const SAME_STOP_METRES = 200;

/** What is left of a fixed ride after its trips and meeting points have changed. If none has, it is the same object. */
export function remainderOf(whole: WholeRide, facts: DateFacts): WholeRide | undefined {
  const { ride } = whole;
  const trip = facts.trips.get(ride.tripId);
  if (!trip) return undefined;
  const calledOff = trip.cancelledAt && trip.cancelledAt < ride.arrival ? trip.cancelledAt : undefined;
  const seats = whole.seats
    .filter((seat) => !calledOff || seat.pickupTime <= calledOff)
    .flatMap((seat) => seatNow(seat, facts) ?? []);
  if (!stillSuits(trip, ride, facts.day, seats.length) || (calledOff && seats.length === 0)) return undefined;
  const tripRevision = trip.cancelledAt && !calledOff ? ride.tripRevision : trip.revision;
  const isSame = seats.length === whole.seats.length && seats.every((seat, i) => seat === whole.seats[i]);
  if (isSame && tripRevision === ride.tripRevision) return whole;
  const freeSeats = calledOff ? 0 : trip.seats - seats.length;
  return { ride: { ...ride, tripRevision, freeSeats, isCancelled: calledOff !== undefined }, seats: renumbered(seats) };
}

/** Whether a trip, as it is now, could have been given this ride or seat. Its being cancelled is not considered. */
export function stillSuits(trip: TripRow, row: RideRow | AssignmentRow, day: ServiceDay, load = 0): boolean {
  if (trip.revision === row.tripRevision + (trip.cancelledAt ? 1 : 0) || trip.revision === row.tripRevision)
    return true;
  const [departure, arrival] = [day.clockOf(row.departure), day.clockOf(row.arrival)];
  return (
    fromDate(trip.date) === day.date &&
    trip.placesRevision <= row.tripRevision &&
    trip.role === ('rideId' in row ? 'passenger' : 'driver') &&
    trip.seats >= load &&
    arrival >= day.clockOfWall(trip.earliestArrival) &&
    arrival <= day.clockOfWall(trip.latestArrival) &&
    arrival - departure <= 60 * (trip.maxTravelMinutes ?? Infinity)
  );
}

/** Nothing if its passenger has left it, or can no longer be served where they were promised. */
function seatNow(seat: AssignmentRow, { trips, day, now, meetingPoints }: DateFacts): AssignmentRow | undefined {
  const trip = trips.get(seat.tripId);
  if (!trip || !stillSuits(trip, seat, day)) return undefined;
  if (trip.cancelledAt) return trip.cancelledAt >= seat.dropoffTime ? seat : undefined;
  let kept = trip.revision === seat.tripRevision ? seat : { ...seat, tripRevision: trip.revision };
  for (const action of ['pickup', 'dropoff'] as const) {
    const place = placeOf(seat, action);
    if (seat[`${action}Time`] <= now || !meetingPoints.isOutdated(place)) continue;
    const current = meetingPoints.current(place);
    const isNear = current !== place && metresBetween(place, current) <= SAME_STOP_METRES;
    if (isNear) kept = { ...kept, ...placeColumns(action, current) };
    else if (seat.pickupTime > now) return undefined;
  }
  return kept;
}

/** With no gaps in the order of their stops. */
function renumbered(seats: readonly AssignmentRow[]): AssignmentRow[] {
  const orders = seats.flatMap((seat) => [seat.pickupOrder, seat.dropoffOrder]).sort((a, b) => a - b);
  return seats.map((seat) => ({
    ...seat,
    pickupOrder: orders.indexOf(seat.pickupOrder),
    dropoffOrder: orders.indexOf(seat.dropoffOrder),
  }));
}
