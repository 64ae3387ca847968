import { groupBy, type IsoDate, type Point, type Route, ServiceDay } from '@samkjor/domain';
import {
  type AssignmentRow,
  type Db,
  type Outcomes,
  outcomesOf,
  placeOf,
  publishedPlan,
  type RideRow,
} from '@samkjor/store';

/** A stored ride with its seats. */
export interface WholeRide {
  readonly ride: RideRow;
  readonly seats: readonly AssignmentRow[];
}

export function wholeRides({ rides, assignments }: Outcomes): WholeRide[] {
  const seats = groupBy(assignments, (assignment) => assignment.rideId);
  return rides.map((ride) => ({ ride, seats: seats.get(ride.id) ?? [] }));
}

/** One for each trip in it. */
export function rowsOf({ ride, seats }: WholeRide): (RideRow | AssignmentRow)[] {
  return [ride, ...seats];
}

/** Whether somebody in it has left, or leaves too soon to be told of other times. */
export function isUnderWay(whole: WholeRide, soonest: Date): boolean {
  return rowsOf(whole).some((row) => row.departure < soonest);
}

/** The rides of a date's published plan that are under way or over. */
export async function ridesUnderWay(db: Db, date: IsoDate, soonest: Date): Promise<WholeRide[]> {
  const published = await publishedPlan(db, date);
  return published ? wholeRides(await outcomesOf(db, published)).filter((whole) => isUnderWay(whole, soonest)) : [];
}

/** As a route of its problem. */
export function routeOf(day: ServiceDay, { ride, seats }: WholeRide): Route {
  return {
    driver: ride.tripId,
    departure: day.clockOf(ride.departure),
    arrival: day.clockOf(ride.arrival),
    stops: stopsOf(seats).map(({ seat, action }) => ({
      passenger: seat.tripId,
      action,
      location: seat[`${action}Location`],
      time: day.clockOf(seat[`${action}Time`]),
    })),
  };
}

/** A ride's stops in driving order. */
export function stopsOf(seats: readonly AssignmentRow[]): { seat: AssignmentRow; action: 'pickup' | 'dropoff' }[] {
  const stops = seats.flatMap((seat) => (['pickup', 'dropoff'] as const).map((action) => ({ seat, action })));
  return stops.sort((a, b) => a.seat[`${a.action}Order`] - b.seat[`${b.action}Order`]);
}

/** The stored line of a ride or, where there is none, straight lines between its stops. */
export function lineOf(ride: RideRow, seats: readonly AssignmentRow[]): Point[] {
  const stored = (ride.path as [number, number][] | null)?.map(([lon, lat]) => ({ lat, lon }));
  return (
    stored ?? [
      placeOf(ride, 'origin'),
      ...stopsOf(seats).map(({ seat, action }) => placeOf(seat, action)),
      placeOf(ride, 'destination'),
    ]
  );
}
