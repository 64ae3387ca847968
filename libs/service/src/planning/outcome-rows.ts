import { randomUUID } from 'node:crypto';
import {
  candidateOf,
  driverTotals,
  type Fault,
  inEnglish,
  mayMeet,
  type MeetingPoint,
  metresDriven,
  NO_TOTALS,
  type Objectives,
  peopleTotals,
  pickupsOf,
  type Place,
  type Plan,
  PointIndex,
  type Route,
  type Rules,
  servedTotals,
  sumTotals,
  type Totals,
  UNSERVED_REASONS,
  unservedTotals,
} from '@samkjor/domain';
import type { Mended } from '@samkjor/solver';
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
import { meetingPointIdOf, type Rejections } from '@samkjor/travel';
import type { DateFacts } from './date-facts.ts';
import type { WholeRide } from './whole-rides.ts';

export interface RowContext {
  readonly facts: DateFacts;
  readonly rules: Rules;
  readonly rejectionFaults: ReadonlyMap<string, Fault>;
  /** By trip: the revision that the problem has, where that may be an older one. */
  readonly revisions?: ReadonlyMap<string, number>;
  /** By passenger who has kept their seat: the pick-up time that they were first given. */
  readonly promisedPickups?: ReadonlyMap<string, Date>;
  /** As in `Commitments`. */
  readonly urgent: ReadonlySet<string>;
}

/** A driver is on the road at that time, but is planned with another date. */
const ACROSS_MIDNIGHT = 'across-midnight';

/** By trip: why it has no ride. */
export function reasonsOf({ plan, hindered }: Mended, { rejected }: Rejections, facts: DateFacts): Map<string, string> {
  const isAcrossMidnight = ({ passenger, reason }: Plan['unserved'][number]): boolean =>
    reason === 'no-driver-at-that-time' &&
    facts.nightDrivers.some((driver) => mayMeet(driver, { ...facts.trips.get(passenger)!, date: facts.day.date }));
  return new Map<string, string>([
    ...plan.unserved.map((each) => [each.passenger, isAcrossMidnight(each) ? ACROSS_MIDNIGHT : each.reason] as const),
    ...plan.unrouted.map(({ driver, reason }) => [driver, reason] as const),
    ...rejected.map(({ trip, reason }) => [trip, reason] as const),
    ...hindered,
  ]);
}

type Common = Omit<UnservedRow, 'role' | 'reason' | 'isStranded' | 'detail' | 'detailFault'>;

/** Turns parts of a plan into rows. They copy what they show, so history does not move when a trip or a meeting point is edited. */
export class OutcomeRows {
  private readonly zones: PointIndex<MeetingPoint>;

  constructor(private readonly context: RowContext) {
    this.zones = new PointIndex(context.facts.meetingPoints.active.filter((point) => point.zone));
  }

  /** The rides have no lines yet, and no row has a version. */
  of(routes: readonly Route[], reasons: Iterable<readonly [trip: string, reason: string]>): Outcomes {
    const rides = routes.map((route) => this.ride(route));
    return {
      rides,
      assignments: routes.flatMap((route, i) =>
        pickupsOf(route).map((_, seat) => this.assignment(route, seat, rides[i])),
      ),
      unserved: Array.from(reasons, ([id, reason]) => this.unserved(id, reason)),
    };
  }

  private unserved(id: string, reason: string): UnservedRow {
    const { rules, rejectionFaults, urgent } = this.context;
    const cause = rejectionFaults.get(id);
    const asked = this.trip(id).role;
    // Somebody who may do either is without a ride only where driving is ruled out.
    const wouldRide =
      rules.passengers.has(id) && (!rules.drivers.has(id) || [...UNSERVED_REASONS, ACROSS_MIDNIGHT].includes(reason));
    const role = asked !== 'either' ? asked : wouldRide ? 'passenger' : 'driver';
    return {
      ...this.common(id, wouldRide ? unservedTotals(rules, id) : NO_TOTALS),
      role,
      reason,
      isStranded: role === 'passenger' && urgent.has(id),
      detail: cause ? inEnglish(cause) : null,
      detailFault: (cause ?? null) as UnservedRow['detailFault'],
    };
  }

  private ride(route: Route): RideRow {
    const {
      facts: { day },
      rules,
    } = this.context;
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
      isCancelled: false,
      path: null,
    };
  }

  private assignment(route: Route, pickupOrder: number, ride: RideRow): AssignmentRow {
    const {
      facts: { day },
      rules,
      promisedPickups,
      urgent,
    } = this.context;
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
      isUrgent: urgent.has(id),
      pickupOrder,
      pickupTime: day.instantOf(up.time),
      pickupLocation: up.location,
      ...placeColumns('pickup', this.place(up.location, id, 'origin')),
      dropoffOrder,
      dropoffTime: day.instantOf(down.time),
      dropoffLocation: down.location,
      ...placeColumns('dropoff', this.place(down.location, id, 'destination')),
      pickupMetres: metresDriven(rules, route, pickupOrder + 1),
      dropoffMetres: metresDriven(rules, route, dropoffOrder + 1),
    };
  }

  private common(id: string, { aloneMetres, drivenMetres }: Totals): Common {
    const trip = this.trip(id);
    return {
      id: randomUUID(),
      date: toDate(this.context.facts.day.date),
      lineageId: '',
      fromVersion: 0,
      untilVersion: null,
      inHistory: false,
      tripId: id,
      tripRevision: this.context.revisions?.get(id) ?? trip.revision,
      participantId: trip.participantId,
      aloneMetres,
      drivenMetres,
      zone: this.zoneAt(placeOf(trip, 'origin')),
      ...this.countedUnder(trip),
      arrivalHour: Math.floor(trip.latestArrival / 3600) % 24,
    };
  }

  /** A trip that ends at no workplace but starts at one is a way home, though it is linked to no trip out. */
  private countedUnder(trip: TripRow): Pick<Common, 'homeZone' | 'employerId' | 'workplaceId'> {
    const { employers, workplaces } = this.context.facts;
    const employerId = employers.get(trip.participantId);
    const ends = [placeOf(trip, 'origin'), placeOf(trip, 'destination')];
    const [home, work] = trip.outboundId ? ends.reverse() : ends;
    const atWork = workplaces.at(work, employerId);
    const workplace = atWork ?? workplaces.at(home, employerId);
    return {
      homeZone: this.zoneAt(workplace && !atWork ? work : home),
      employerId: employerId ?? workplace?.employerId ?? null,
      workplaceId: workplace?.id ?? null,
    };
  }

  private zoneAt(place: Place): string | null {
    return this.zones.nearest(place)?.item.zone ?? null;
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
    return this.context.facts.trips.get(id)!;
  }
}

/** A copy of a ride and its seats, for another version. */
export function copyOf({ ride, seats }: WholeRide): WholeRide {
  const id = randomUUID();
  return { ride: { ...ride, id }, seats: seats.map((seat) => ({ ...seat, id: randomUUID(), rideId: id })) };
}

/** The rows as part of a lineage, from one of its versions on. */
export function inVersion(
  { rides, assignments, unserved }: Outcomes,
  lineageId: string,
  fromVersion: number,
): Outcomes {
  const stamp = <Row>(rows: readonly Row[]): Row[] =>
    rows.map((row) => ({ ...row, lineageId, fromVersion, untilVersion: null, inHistory: false }));
  return { rides: stamp(rides), assignments: stamp(assignments), unserved: stamp(unserved) };
}

/** A plan's figures, as history would sum them. */
export function figuresOf({ rides, assignments, unserved }: Outcomes): Objectives & { totals: Totals } {
  const part = (
    { aloneMetres, drivenMetres }: Pick<Totals, 'aloneMetres' | 'drivenMetres'>,
    more: Partial<Totals>,
  ): Totals => ({ ...NO_TOTALS, aloneMetres, drivenMetres, ...more });
  const left = unserved.filter((row) => row.role === 'passenger');
  const peopleIn = (rows: readonly { participantId: string }[]): string[] => rows.map((row) => row.participantId);
  return {
    served: assignments.length,
    driverSeconds: rides.reduce((sum, ride) => sum + (ride.arrival.getTime() - ride.departure.getTime()) / 1000, 0),
    totals: sumTotals([
      peopleTotals(peopleIn(assignments), peopleIn([...rides, ...left])),
      ...rides.map((ride) =>
        part(ride, { drivers: 1, driverMetres: ride.drivenMetres, driverExtraSeconds: ride.extraSeconds }),
      ),
      ...assignments.map((seat) =>
        part(seat, {
          passengers: 1,
          served: 1,
          meetingPointUsers: seat.accessSeconds === null ? 0 : 1,
          accessSeconds: seat.accessSeconds ?? 0,
          passengerExtraSeconds: seat.extraSeconds,
        }),
      ),
      ...left.map((row) => part(row, { passengers: 1 })),
    ]),
  };
}
