import { metresBetween, ServiceDay } from '@samkjor/domain';
import {
  type AssignmentRow,
  fromDate,
  placeColumns,
  placeOf,
  type RideRow,
  tripOf,
  type TripRow,
} from '@samkjor/store';
import { windowsAsked } from '@samkjor/travel';
import type { DateFacts } from './date-facts.ts';
import type { WholeRide } from './whole-rides.ts';

// A fixed ride is one whose times can no longer change, above all because it is under way. It passed the rule check
// when it was promised, and is now outside the problem: it can lose people, but nobody's time moves and nobody joins.

/** A meeting point that is moved no farther than this is still reached at the same time. */
const SAME_STOP_METRES = 200;

/** What is left of a fixed ride after its trips and meeting points have changed, and some have to leave. If none has, it is the same object. */
export function remainderOf(
  whole: WholeRide,
  facts: DateFacts,
  leaves: (seat: AssignmentRow) => boolean,
): WholeRide | undefined {
  const { ride } = whole;
  const trip = facts.trips.get(ride.tripId);
  if (!trip) return undefined;
  const staying = whole.seats.flatMap((seat) => (leaves(seat) ? [] : (seatNow(seat, facts) ?? [])));
  // Once the last passenger is out, it is too late to call it off.
  const ends = staying.length > 0 ? staying.map((seat) => seat.dropoffTime) : [ride.arrival];
  const calledOff = trip.cancelledAt && ends.some((end) => trip.cancelledAt! < end) ? trip.cancelledAt : undefined;
  const seats = staying.filter((seat) => !calledOff || seat.pickupTime <= calledOff);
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
  const asked = windowsAsked(tripOf(trip), day);
  const isWithin = (time: number, first = -Infinity, last = Infinity): boolean => time >= first && time <= last;
  return (
    fromDate(trip.date) === day.date &&
    trip.placesRevision <= row.tripRevision &&
    trip.role !== ('rideId' in row ? 'driver' : 'passenger') &&
    trip.seats >= load &&
    isWithin(departure, asked.earliestDeparture, asked.latestDeparture) &&
    (trip.isArrivalOpen || isWithin(arrival, asked.earliestArrival, asked.latestArrival)) &&
    arrival - departure <= 60 * (trip.maxTravelMinutes ?? Infinity) &&
    (!('rideId' in row) || allowsStops(trip, row))
  );
}

function allowsStops(trip: TripRow, seat: AssignmentRow): boolean {
  const before = seat.pickupTime.getTime() - seat.departure.getTime();
  const after = seat.arrival.getTime() - seat.dropoffTime.getTime();
  return (
    Math.max(before, after) <= 60_000 * trip.maxAccessMinutes &&
    (trip.pickupAtOrigin || seat.pickupMeetingPointId !== null) &&
    (trip.dropoffAtDestination !== false || seat.dropoffMeetingPointId !== null) &&
    (trip.dropoffAtMeetingPoint || after === 0 || trip.destinationMeetingPointId !== null)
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
