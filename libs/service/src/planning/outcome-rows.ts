import { randomUUID } from 'node:crypto';
import {
  candidateOf,
  driverTotals,
  type Fault,
  groupBy,
  type MeetingPoint,
  NO_TOTALS,
  type Place,
  type Plan,
  type Point,
  PointIndex,
  type RejectedTrip,
  type Route,
  type Rules,
  servedTotals,
  type ServiceDay,
  type Totals,
  unservedTotals,
  waypointsOf,
} from '@samkjor/domain';
import {
  type AssignmentRow,
  isUuid,
  type Outcomes,
  placeColumns,
  placeOf,
  type RideRow,
  toDate,
  type TripRow,
  type UnservedRow,
} from '@samkjor/store';
import { meetingPointIdOf } from '@samkjor/travel';

export interface RowContext {
  readonly day: ServiceDay;
  readonly rules: Rules;
  readonly trips: ReadonlyMap<string, TripRow>;
  readonly meetingPoints: readonly MeetingPoint[];
  readonly paths: ReadonlyMap<Route, readonly Point[]>;
  readonly rejectionFaults: ReadonlyMap<string, Fault>;
  /** By passenger who has kept their seat: the pick-up time that they were first given. */
  readonly promisedPickups?: ReadonlyMap<string, Date>;
}

type Common = Omit<UnservedRow, 'role' | 'reason' | 'detail' | 'detailFault'>;

/** Turns parts of a plan into rows. They copy what they show, so history does not move when a trip or a meeting point is edited. */
export class OutcomeRows {
  private readonly zones: PointIndex<MeetingPoint>;

  constructor(
    private readonly context: RowContext,
    private readonly lineageId: string,
    private readonly version: number,
  ) {
    this.zones = new PointIndex(context.meetingPoints.filter((point) => point.zone));
  }

  of(plan: Pick<Plan, 'routes' | 'unserved' | 'unrouted' | 'rejected'>): Outcomes {
    const rides = plan.routes.map((route) => this.ride(route));
    const left = (id: string, reason: string, totals: Totals, detail: string | null = null): UnservedRow => ({
      ...this.common(id, totals),
      role: this.trip(id).role,
      reason,
      detail,
      detailFault: (this.context.rejectionFaults.get(id) ?? null) as UnservedRow['detailFault'],
    });
    return {
      rides,
      assignments: plan.routes.flatMap((route, i) =>
        route.stops.slice(0, route.stops.length / 2).map((_, seat) => this.assignment(route, seat, rides[i])),
      ),
      unserved: [
        ...plan.unserved.map(({ passenger, reason }) =>
          left(passenger, reason, unservedTotals(this.context.rules, passenger)),
        ),
        ...plan.unrouted.map(({ driver, reason }) => left(driver, reason, NO_TOTALS)),
        ...plan.rejected.map(({ trip, reason, detail }) => left(trip, reason, NO_TOTALS, detail)),
      ],
    };
  }

  private ride(route: Route): RideRow {
    const { day, rules, paths } = this.context;
    const driver = rules.drivers.get(route.driver)!;
    const totals = driverTotals(rules, route);
    return {
      ...this.common(route.driver, totals),
      ...placeColumns('origin', this.place(driver.origin, route.driver, 'origin')),
      ...placeColumns('destination', this.place(driver.destination, route.driver, 'destination')),
      extraSeconds: totals.driverExtraSeconds,
      freeSeats: driver.seats - route.stops.length / 2,
      departure: day.instantOf(route.departure),
      arrival: day.instantOf(route.arrival),
      path: paths.get(route)?.map(({ lat, lon }) => [lon, lat]) ?? null,
    };
  }

  private assignment(route: Route, pickupOrder: number, ride: RideRow): AssignmentRow {
    const { day, rules, promisedPickups } = this.context;
    const id = route.stops[pickupOrder].passenger;
    const dropoffOrder = route.stops.findLastIndex((stop) => stop.passenger === id);
    const [up, down] = [route.stops[pickupOrder], route.stops[dropoffOrder]];
    const [before, after] = [up, down].map((stop) => candidateOf(rules.passengers.get(id)!, stop)!.accessSeconds);
    const totals = servedTotals(rules, route, id);
    return {
      ...this.common(id, totals),
      rideId: ride.id,
      driverId: ride.participantId,
      extraSeconds: totals.passengerExtraSeconds,
      accessSeconds: totals.meetingPointUsers > 0 ? totals.accessSeconds : null,
      departure: day.instantOf(up.time - before),
      arrival: day.instantOf(down.time + after),
      promisedPickupTime: promisedPickups?.get(id) ?? day.instantOf(up.time),
      pickupOrder,
      pickupTime: day.instantOf(up.time),
      pickupLocation: up.location,
      ...placeColumns('pickup', this.place(up.location, id, 'origin')),
      dropoffOrder,
      dropoffTime: day.instantOf(down.time),
      dropoffLocation: down.location,
      ...placeColumns('dropoff', this.place(down.location, id, 'destination')),
    };
  }

  private common(id: string, { aloneMetres, drivenMetres }: Totals): Common {
    const trip = this.trip(id);
    return {
      id: randomUUID(),
      date: toDate(this.context.day.date),
      lineageId: this.lineageId,
      fromVersion: this.version,
      untilVersion: null,
      inHistory: false,
      tripId: id,
      tripRevision: trip.revision,
      participantId: trip.participantId,
      aloneMetres,
      drivenMetres,
      zone: this.zones.nearest(placeOf(trip, 'origin'))?.item.zone ?? null,
      arrivalHour: Math.floor(trip.latestArrival / 3600),
    };
  }

  /** A private place has the label that this trip gave it, and never that of a neighbour's. */
  private place(locationId: string, tripId: string, end: 'origin' | 'destination'): Place {
    const location = this.context.rules.legs.location(locationId);
    const [own, id] = [placeOf(this.trip(tripId), end), meetingPointIdOf(location)];
    return {
      lat: location.lat,
      lon: location.lon,
      label: location.name ?? own.label,
      meetingPointId: id && isUuid(id) ? id : undefined,
    };
  }

  private trip(id: string): TripRow {
    return this.context.trips.get(id)!;
  }
}

/** A passenger who was left out of the problem still asked for a ride. */
export function withRejected(
  totals: Totals,
  rejected: readonly Pick<RejectedTrip, 'trip'>[],
  trips: ReadonlyMap<string, TripRow>,
): Totals {
  return {
    ...totals,
    passengers: totals.passengers + rejected.filter(({ trip }) => trips.get(trip)?.role === 'passenger').length,
  };
}

/** Stored rides as the routes of their problem. */
export function routesOf(day: ServiceDay, { rides, assignments }: Outcomes): Map<Route, RideRow> {
  const seats = groupBy(assignments, (assignment) => assignment.rideId);
  return new Map(
    rides.map((ride) => {
      const stops: Route['stops'][number][] = [];
      for (const seat of seats.get(ride.id) ?? []) {
        for (const action of ['pickup', 'dropoff'] as const) {
          stops[seat[`${action}Order`]] = {
            passenger: seat.tripId,
            action,
            location: seat[`${action}Location`],
            time: day.clockOf(seat[`${action}Time`]),
          };
        }
      }
      return [
        { driver: ride.tripId, departure: day.clockOf(ride.departure), arrival: day.clockOf(ride.arrival), stops },
        ride,
      ];
    }),
  );
}

/** The lines to draw. They are only a picture, so a plan does without them if the source fails. */
export async function pathsOf(
  rules: Rules,
  routes: readonly Route[],
  source: { path(points: readonly Point[]): Promise<Point[]> },
): Promise<Map<Route, Point[]>> {
  const paths = new Map<Route, Point[]>();
  const queue = [...routes];
  const draw = async (): Promise<void> => {
    for (let route; (route = queue.pop());) paths.set(route, await source.path(waypointsOf(rules, route)));
  };
  await Promise.all(Array.from({ length: 4 }, () => draw().catch(() => queue.splice(0))));
  return paths;
}
