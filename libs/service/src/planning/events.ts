import type { IsoDate, Place, PlannedRole, ServiceDay } from '@samkjor/domain';
import {
  type AssignmentRow,
  type Db,
  fromDate,
  type NewEvent,
  type Outcomes,
  placeOf,
  type PlanRow,
  publishedOutcomes,
  type TripRow,
  tripsById,
  tripsHome,
} from '@samkjor/store';
import { readSettings } from '../settings.ts';
import type { Difference, Outcome } from './differences.ts';
import { wholeRides } from './whole-rides.ts';

export const EVENT_TYPES = [
  'plan.published',
  'plan.failed',
  'ride.assigned',
  'ride.changed',
  'ride.withdrawn',
  'ride.unavailable',
  'ride.stranded',
] as const;
export type EventType = (typeof EVENT_TYPES)[number];

/** The types of notices begin so. A person's other events, `car.*`, only tell open apps to read again. */
export const NOTICE_TYPES = 'ride.';

/** The body of a `ride.*` event. It holds no place but the traveller's own. */
export interface RideEvent {
  readonly participantId: string;
  readonly tripId: string;
  readonly date: IsoDate;
  readonly planVersion: number;
  /** The one that it has been given, for a trip that may have either. */
  readonly role: PlannedRole;
  readonly rideId?: string;
  readonly leaveAt?: string;
  readonly arriveAt?: string;
  readonly passengers?: number;
  /** Present where the driver has cancelled after this passenger's pick-up. */
  readonly isRideCancelled?: true;
  readonly pickup?: { readonly time: string; readonly place: Place };
  readonly dropoff?: { readonly time: string; readonly place: Place };
  readonly reason?: string;
  /** Present where the ride is later than they asked, as there was no other. */
  readonly isLaterThanAsked?: true;
  /** Only in `ride.stranded`: what to do. */
  readonly advice?: string;
  readonly oneWayOnly: boolean;
}

export function planEvent(type: 'plan.published' | 'plan.failed', plan: PlanRow): NewEvent {
  const { id: planId, version, served, driverSeconds, failure } = plan;
  const date = fromDate(plan.date);
  return {
    type,
    date,
    data: {
      planId,
      date,
      version,
      ...(type === 'plan.failed' ? { failure } : { served, driverSeconds, isMended: plan.lineageId !== null }),
    },
  };
}

/** One event for each trip that a newly published plan treats differently, and one more for each that it strands. */
export async function rideEvents(
  tx: Db,
  day: ServiceDay,
  plan: PlanRow,
  changes: readonly Difference[],
  passengersIn: (rideId: string) => number,
): Promise<NewEvent[]> {
  const date = fromDate(plan.date);
  const trips = new Map(
    (
      await tripsById(
        tx,
        changes.map((change) => change.tripId),
      )
    ).map((trip) => [trip.id, trip]),
  );
  const oneWay = await oneWayTrips(tx, [...trips.values()]);
  const { strandedAdvice: advice } = await readSettings(tx);
  return changes.flatMap(({ tripId, participantId, kind, before, after }) => {
    const { ride, assignment, unserved } = after;
    const trip = trips.get(tripId)!;
    const stop = (action: 'pickup' | 'dropoff'): RideEvent['pickup'] =>
      assignment && { time: assignment[`${action}Time`].toISOString(), place: placeOf(assignment, action) };
    const data: RideEvent = {
      participantId,
      tripId,
      date,
      planVersion: plan.version,
      role: trip.role === 'either' ? (plannedRole(after) ?? plannedRole(before))! : trip.role,
      rideId: ride?.id,
      leaveAt: (assignment ?? ride)?.departure.toISOString(),
      arriveAt: (assignment ?? ride)?.arrival.toISOString(),
      passengers: ride && passengersIn(ride.id),
      isRideCancelled: ride?.isCancelled || undefined,
      pickup: stop('pickup'),
      dropoff: stop('dropoff'),
      reason: unserved?.reason,
      isLaterThanAsked: (assignment && isLaterThanAsked(assignment, trip, day)) || undefined,
      oneWayOnly: oneWay.has(tripId),
    };
    const event = { type: `ride.${kind}`, date, participantId, data };
    const isStranded = unserved?.isStranded && !before.unserved?.isStranded;
    return isStranded ? [event, { ...event, type: 'ride.stranded', data: { ...data, advice } }] : [event];
  });
}

/** One for each passenger who keeps a seat but has others beside them. */
export function companyEvents(date: IsoDate, before: Outcomes, after: Outcomes): NewEvent[] {
  const [was, is] = [before, after].map((outcomes) => {
    const cars = wholeRides(outcomes).map(({ seats }) => seats.map(({ tripId }) => tripId).sort());
    return new Map(cars.flatMap((car) => car.map((tripId) => [tripId, car.join()])));
  });
  return after.assignments
    .filter(({ tripId }) => was.has(tripId) && was.get(tripId) !== is.get(tripId))
    .map(({ participantId, tripId }) => ({ type: 'car.changed', date, participantId, data: { tripId } }));
}

export function plannedRole({ ride, assignment, unserved }: Outcome): PlannedRole | undefined {
  if (assignment) return 'passenger';
  return ride ? 'driver' : (unserved?.role as PlannedRole | undefined);
}

export function isLaterThanAsked(seat: AssignmentRow, trip: TripRow, day: ServiceDay): boolean {
  const isAfter = (instant: Date, wallSeconds: number | null): boolean =>
    wallSeconds !== null && day.clockOf(instant) > day.clockOfWall(wallSeconds);
  return (
    seat.isUrgent &&
    (isAfter(seat.departure, trip.latestDeparture) ||
      (!trip.isArrivalOpen && isAfter(seat.arrival, trip.latestArrival)))
  );
}

/** Of these trips, those of a passenger who asked for a ride both ways and has one just one way. */
export async function oneWayTrips(db: Db, trips: readonly TripRow[]): Promise<Set<string>> {
  const outboundIds = trips.filter((trip) => trip.role !== 'driver').map((trip) => trip.outboundId ?? trip.id);
  const homes = (await tripsHome(db, outboundIds)).filter((home) => !home.cancelledAt && home.role !== 'driver');
  if (homes.length === 0) return new Set();
  const { assignments, unserved } = await publishedOutcomes(
    db,
    homes.flatMap((home) => [home.id, home.outboundId!]),
  );
  const [seated, left] = [assignments, unserved].map((rows) => new Set(rows.map((row) => row.tripId)));
  const pairs = homes.map((home) => [home.id, home.outboundId!]);
  return new Set(pairs.filter((pair) => pair.some((id) => seated.has(id)) && pair.some((id) => left.has(id))).flat());
}
