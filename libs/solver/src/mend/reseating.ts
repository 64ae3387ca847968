import { type Day, type Passenger, pickupsOf, type Route, type Stop } from '@samkjor/domain';
import type { Cars } from './cars.ts';
import { hasSeat, isPlain, isWaiting, waysStillOpen } from './day-states.ts';
import { secondsOf, withPassenger } from './seating.ts';

/** Work that pauses after each passenger, so that a long stretch of it need not block its thread. */
export type Steps<Result = void> = Generator<void, Result>;

/** Who has what claim to a seat. */
export interface Claims {
  /** By trip. */
  readonly dayOf: ReadonlyMap<string, Day>;
  /** The routes in which all who were waiting have been tried already. */
  readonly tried: ReadonlySet<Route>;
  /** Those who must be tried in every route all the same, since their other trips may have moved. */
  readonly unsettled: ReadonlySet<string>;
  /** Those who still have the seat that they were promised. */
  readonly stayed: ReadonlySet<string>;
  readonly formerDriver: ReadonlyMap<string, string>;
  /** Those who lost their seat through no choice of their own. */
  readonly displaced: ReadonlySet<string>;
  /** The trips that are late or changed, in the order in which they were asked for. */
  readonly fresh: ReadonlySet<string>;
}

/** How many moves are tried, in all, to make room for somebody. It keeps a mend quick. */
const MAX_MOVES = 5000;

/** Finds seats for the people who have none, a whole day at a time, in the order of their claims. */
export class Reseating {
  /** Those who have a seat that they have not been told of, and so can still be moved. */
  private readonly seated: Set<string>;
  private readonly days: readonly Day[];
  private readonly openness = new WeakMap<Route, boolean>();
  private movesLeft = MAX_MOVES;

  constructor(
    readonly cars: Cars,
    private readonly claims: Claims,
  ) {
    const passengers = cars.routes.flatMap(pickupsOf).map((stop) => stop.passenger);
    this.seated = new Set(passengers.filter((id) => !claims.stayed.has(id)));
    this.days = [...new Set(claims.dayOf.values())];
  }

  /**
   * Those who are away from home without a ride. Then those who lost their car, and last those who changed their own trip.
   * Among each, whoever cannot drive and is hardest to place comes first.
   */
  *seatFormerPassengers(): Steps {
    const { displaced, formerDriver } = this.claims;
    const { urgent } = this.cars.terms;
    const routes = this.openRoutes();
    const groupOf = ({ trips, driving }: Day): number => {
      if (urgent.has(trips[0])) return urgent.get(trips[0]) ? 1 : 0;
      if (trips.some((id) => displaced.has(id))) return driving ? 3 : 2;
      return trips.some((id) => formerDriver.has(id)) ? 4 : Infinity;
    };
    const choicesOf = (day: Day): number => Math.min(routes.length, this.seatsFor(this.missing(day)[0], routes).length);
    const former = this.waiting().filter((day) => groupOf(day) < Infinity);
    for (const day of yield* inOrderOf(former, (each) => groupOf(each) * (routes.length + 1) + choicesOf(each)))
      yield void this.seatDay(day, this.openRoutes());
  }

  /** Those who are away from home take the seats of some who have not been told of theirs. That may leave a day broken. */
  *makeRoomForUrgent(): Steps {
    const { cars } = this;
    const { urgent } = cars.terms;
    const yields = ({ passenger }: Stop): boolean => this.seated.has(passenger) && !urgent.has(passenger);
    for (const [[trip]] of this.waiting().map(({ riding }) => riding)) {
      if (!urgent.has(trip.id)) continue;
      const emptied = cars.routes
        .filter((route) => route.stops.some(yields) && cars.isOpen(route))
        .map((route) => ({ ...route, stops: route.stops.filter((stop) => !yields(stop)) }));
      const [best] = this.seatsFor(trip, emptied);
      if (best) this.replace(best.route);
      yield;
    }
  }

  /** Those who cannot drive, and then those who can. It ends when nobody can be added to any car. */
  *seatOthers(): Steps {
    let before = new Set(this.cars.routes);
    for (const mayDrive of [false, true])
      yield* this.seatInTurn(this.waiting().filter(({ driving }) => Boolean(driving) === mayDrive));
    // A new passenger can make a car fit somebody whom it did not fit before.
    while (this.openRoutes(before).length > 0) {
      const known = before;
      before = new Set(this.cars.routes);
      for (const day of this.waiting()) yield void this.seatDay(day, this.openRoutes(known), false);
    }
  }

  waiting(): Day[] {
    return this.days.filter((day) => isWaiting(this.cars, day));
  }

  /** Those who were waiting, the cheapest first, and then the latecomers. */
  private *seatInTurn(days: readonly Day[]): Steps {
    const { fresh, tried, unsettled, dayOf } = this.claims;
    const untried = ({ trips }: Day): Route[] =>
      this.openRoutes(trips.some((id) => unsettled.has(id)) ? undefined : tried);
    const cost = (day: Day): number =>
      Math.min(...this.missing(day).map((trip) => this.seatsFor(trip, untried(day))[0]?.cost ?? Infinity));
    const earlier = days.filter(({ trips }) => !trips.some((id) => fresh.has(id)));
    for (const day of yield* inOrderOf(earlier, cost)) yield void this.seatDay(day, untried(day));
    const own = new Set(days);
    for (const day of new Set([...fresh].map((id) => dayOf.get(id)!)))
      if (own.has(day)) yield void this.seatDay(day, this.openRoutes());
    for (const day of earlier.filter(isPlain)) yield void this.seatDay(day, []);
  }

  /** The trips of a day that have no seat, with the candidates of all its ways. */
  private missing({ trips }: Day): Passenger[] {
    return trips.filter((id) => !hasSeat(this.cars, id)).map((id) => this.cars.rules.passengers.get(id)!);
  }

  /** All of one way or nothing. It is tried only if one of its trips fits into one of these routes. */
  private seatDay(day: Day, routes: readonly Route[], mayMoveOthers = true): void {
    const { cars } = this;
    if (!isWaiting(cars, day)) return;
    const seat = (trip: Passenger, among: readonly Route[]): boolean =>
      mayMoveOthers ? this.seat(trip, among) : this.takeFreeSeat(trip, among);
    if (isPlain(day)) return void seat(day.riding[0][0], routes);
    const others = routes.filter(({ driver }) => !day.trips.includes(driver));
    if (!this.missing(day).some((trip) => this.seatsFor(trip, others).length > 0)) return;
    waysStillOpen(cars, day).some((way) =>
      cars.attempt(() => {
        for (const { id } of day.driving ?? []) cars.delete(id);
        return way.every((trip) => hasSeat(cars, trip.id) || seat(trip, this.openRoutes()));
      }),
    );
  }

  /** In a free seat, or else in that of somebody who can be moved on: an augmenting path, as in a matching. */
  private seat(passenger: Passenger, routes: readonly Route[], moved = new Set<string>()): boolean {
    if (this.takeFreeSeat(passenger, routes)) return true;
    const { cars } = this;
    for (const other of this.seated) {
      if (!hasSeat(cars, other) || moved.has(other) || cars.terms.urgent.has(other)) continue;
      if (this.movesLeft-- <= 0) return false;
      const old = cars.routeOf(other)!;
      const stops = old.stops.filter((stop) => stop.passenger !== other);
      const route = withPassenger(cars, cars.rules.drivers.get(old.driver)!, stops, passenger);
      const trip = route && waysStillOpen(cars, this.claims.dayOf.get(other)!)[0]?.find(({ id }) => id === other);
      if (!route || !trip) continue;
      cars.set(route);
      if (this.seat(trip, this.openRoutes(), moved.add(other).add(passenger.id))) {
        this.seated.add(passenger.id);
        return true;
      }
      cars.set(old);
    }
    return false;
  }

  /** Whoever is not in a car's new route takes a free seat, if there is one. */
  private replace(route: Route): void {
    const { cars } = this;
    const before = pickupsOf(cars.routeOf(route.driver)!).map((stop) => stop.passenger);
    cars.set(route);
    for (const id of before.filter((passenger) => !hasSeat(cars, passenger))) {
      const trip = waysStillOpen(cars, this.claims.dayOf.get(id)!)[0]?.find((each) => each.id === id);
      if (trip) this.takeFreeSeat(trip, this.openRoutes());
    }
  }

  private takeFreeSeat(passenger: Passenger, routes: readonly Route[]): boolean {
    const [best] = this.seatsFor(passenger, routes);
    if (!best) return false;
    this.cars.set(best.route);
    this.seated.add(passenger.id);
    return true;
  }

  /** The least late first, for somebody who may be late. Then their former car, and then by the time added. */
  private seatsFor(passenger: Passenger, routes: readonly Route[]): { route: Route; cost: number }[] {
    const seats = routes.flatMap((old) => {
      const route = withPassenger(this.cars, this.cars.rules.drivers.get(old.driver)!, old.stops, passenger);
      if (!route) return [];
      const isFormerCar = route.driver === this.claims.formerDriver.get(passenger.id);
      const lateness = this.cars.lateness(route, passenger.id);
      return [{ route, lateness, cost: isFormerCar ? -Infinity : secondsOf(route) - secondsOf(old) }];
    });
    return seats.sort((a, b) => a.lateness - b.lateness || Number(a.cost > b.cost) - Number(a.cost < b.cost));
  }

  /** Those with a free seat that are not under way. */
  private openRoutes(except?: ReadonlySet<Route>): Route[] {
    return this.cars.routes.filter((route) => {
      if (except?.has(route)) return false;
      if (!this.openness.has(route)) {
        const hasRoom = pickupsOf(route).length < this.cars.rules.drivers.get(route.driver)!.seats;
        this.openness.set(route, hasRoom && this.cars.isOpen(route));
      }
      return this.openness.get(route);
    });
  }
}

/** Those whose rank is infinite are left out. */
function* inOrderOf(days: readonly Day[], rankOf: (day: Day) => number): Steps<Day[]> {
  const ranked = [];
  for (const day of days) yield void ranked.push({ day, rank: rankOf(day) });
  return ranked
    .filter(({ rank }) => rank < Infinity)
    .sort((a, b) => a.rank - b.rank)
    .map(({ day }) => day);
}
