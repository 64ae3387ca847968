import { type Passenger, pickupsOf, type Route } from '@samkjor/domain';
import type { Cars } from './cars.ts';
import { secondsOf, withPassenger } from './seating.ts';

/** Work that pauses after each passenger, so that a long stretch of it need not block its thread. */
export type Steps = Generator<void, void>;

/** Who has what claim to a seat. */
export interface Claims {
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

/** Finds seats for the passengers who have none, in the order of their claims. */
export class Reseating {
  /** Those who have a seat that they have not been told of, and so can still be moved. */
  private readonly seated: Set<string>;
  private readonly openness = new WeakMap<Route, boolean>();
  private movesLeft = MAX_MOVES;

  constructor(
    readonly cars: Cars,
    private readonly claims: Claims,
  ) {
    const passengers = cars.routes.flatMap(pickupsOf).map((stop) => stop.passenger);
    this.seated = new Set(passengers.filter((id) => !claims.stayed.has(id)));
  }

  /** Those who lost their car: the hardest to place first, and before anybody who changed their own trip. */
  *seatFormerPassengers(): Steps {
    const { displaced, formerDriver } = this.claims;
    const routes = this.openRoutes();
    const former = this.waiting().filter(({ id }) => displaced.has(id) || formerDriver.has(id));
    const rank = (passenger: Passenger): number =>
      this.seatsFor(passenger, routes).length + (displaced.has(passenger.id) ? 0 : routes.length + 1);
    for (const passenger of yield* inOrderOf(former, rank)) yield void this.seat(passenger, this.openRoutes());
  }

  /** Those who were waiting, the cheapest first, and then the latecomers. It ends when nobody can be added to any car. */
  *seatOthers(): Steps {
    const { fresh, tried, unsettled } = this.claims;
    let before = new Set(this.cars.routes);
    const untried = ({ id }: Passenger): Route[] => this.openRoutes(unsettled.has(id) ? undefined : tried);
    const cost = (passenger: Passenger): number => this.seatsFor(passenger, untried(passenger))[0]?.cost ?? Infinity;
    const earlier = this.waiting().filter(({ id }) => !fresh.has(id));
    for (const passenger of yield* inOrderOf(earlier, cost)) yield void this.seat(passenger, untried(passenger));
    for (const id of fresh) {
      const passenger = this.cars.rules.passengers.get(id);
      if (passenger && !this.cars.routeOf(id)) yield void this.seat(passenger, this.openRoutes());
    }
    for (const passenger of earlier) if (!this.cars.routeOf(passenger.id)) yield void this.seat(passenger, []);
    // A new passenger can make a car fit somebody whom it did not fit before.
    while (this.openRoutes(before).length > 0) {
      const known = before;
      before = new Set(this.cars.routes);
      for (const passenger of this.waiting()) yield void this.takeFreeSeat(passenger, this.openRoutes(known));
    }
  }

  waiting(): Passenger[] {
    return this.cars.rules.problem.passengers.filter(({ id }) => !this.cars.routeOf(id));
  }

  /** In a free seat, or else in that of somebody who can be moved on: an augmenting path, as in a matching. */
  private seat(passenger: Passenger, routes: readonly Route[], moved = new Set<string>()): boolean {
    if (this.takeFreeSeat(passenger, routes)) return true;
    const { drivers, passengers } = this.cars.rules;
    for (const other of this.seated) {
      const old = this.cars.routeOf(other);
      if (!old || moved.has(other)) continue;
      if (this.movesLeft-- <= 0) return false;
      const stops = old.stops.filter((stop) => stop.passenger !== other);
      const route = withPassenger(this.cars, drivers.get(old.driver)!, stops, passenger);
      if (!route) continue;
      this.cars.set(route);
      if (this.seat(passengers.get(other)!, this.openRoutes(), moved.add(other).add(passenger.id))) {
        this.seated.add(passenger.id);
        return true;
      }
      this.cars.set(old);
    }
    return false;
  }

  private takeFreeSeat(passenger: Passenger, routes: readonly Route[]): boolean {
    const [best] = this.seatsFor(passenger, routes);
    if (!best) return false;
    this.cars.set(best.route);
    this.seated.add(passenger.id);
    return true;
  }

  /** Their former car first, and then by the time added. */
  private seatsFor(passenger: Passenger, routes: readonly Route[]): { route: Route; cost: number }[] {
    const seats = routes.flatMap((old) => {
      const route = withPassenger(this.cars, this.cars.rules.drivers.get(old.driver)!, old.stops, passenger);
      if (!route) return [];
      const isFormerCar = route.driver === this.claims.formerDriver.get(passenger.id);
      return [{ route, cost: isFormerCar ? -Infinity : secondsOf(route) - secondsOf(old) }];
    });
    return seats.sort((a, b) => Number(a.cost > b.cost) - Number(a.cost < b.cost));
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
function* inOrderOf(
  passengers: readonly Passenger[],
  rankOf: (passenger: Passenger) => number,
): Generator<void, Passenger[]> {
  const ranked = [];
  for (const passenger of passengers) yield void ranked.push({ passenger, rank: rankOf(passenger) });
  return ranked
    .filter(({ rank }) => rank < Infinity)
    .sort((a, b) => a.rank - b.rank)
    .map(({ passenger }) => passenger);
}
