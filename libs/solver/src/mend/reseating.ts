import { type Passenger, pickupsOf, type Route, Rules } from '@samkjor/domain';
import { type Promises, withPassenger } from './seating.ts';

type RouteFilter = (route: Route) => boolean;

/** Finds seats for the passengers who have none, in the order of their claims. It changes `routes`, which is by driver. */
export class Reseating {
  private readonly published: ReadonlySet<Route>;
  private readonly formerDriver: ReadonlyMap<string, string>;

  constructor(
    private readonly rules: Rules,
    private readonly routes: Map<string, Route>,
    published: readonly Route[],
    private readonly promises: Promises,
  ) {
    this.published = new Set(published);
    this.formerDriver = new Map(
      published.flatMap((route) => pickupsOf(route).map(({ passenger }) => [passenger, route.driver])),
    );
  }

  seatAll(waiting: readonly Passenger[], fresh: ReadonlySet<string>): void {
    const displaced = waiting.filter(({ id }) => this.formerDriver.has(id));
    const others = new Map(waiting.filter(({ id }) => !this.formerDriver.has(id)).map((each) => [each.id, each]));
    this.seatDisplaced(displaced, fresh);
    this.seatUnserved([...others.values()].filter(({ id }) => !fresh.has(id)));
    for (const id of fresh) if (others.has(id)) this.seat(others.get(id)!, this.isOpen);
  }

  /** Those who lost their car: the hardest to place first, and before anybody who changed their own trip. */
  private seatDisplaced(passengers: readonly Passenger[], fresh: ReadonlySet<string>): void {
    const rank = (passenger: Passenger): number =>
      this.seatsFor(passenger, this.isOpen).length + (fresh.has(passenger.id) ? this.routes.size : 0);
    for (const passenger of inOrderOf(passengers, rank)) this.seat(passenger, this.isOpen);
  }

  /** Those who had no ride, the cheapest first. They have been tried before in every car that has not changed. */
  private seatUnserved(passengers: readonly Passenger[]): void {
    const rank = (passenger: Passenger): number => this.seatsFor(passenger, this.isChanged)[0]?.cost ?? Infinity;
    for (const passenger of inOrderOf(passengers, rank)) this.seat(passenger, this.isChanged);
  }

  private readonly isChanged: RouteFilter = (route) => !this.published.has(route);
  private readonly isOpen: RouteFilter = (route) => this.isChanged(route) || route.departure > this.promises.now;

  private seat(passenger: Passenger, mayUse: RouteFilter): void {
    const [best] = this.seatsFor(passenger, mayUse);
    if (best) this.routes.set(best.route.driver, best.route);
  }

  /** Their former car first, and then by the time added. */
  private seatsFor(passenger: Passenger, mayUse: RouteFilter): { route: Route; cost: number }[] {
    const seats = [...this.routes.values()].filter(mayUse).flatMap((old) => {
      const route = withPassenger(this.rules, old, passenger, this.promises);
      if (!route) return [];
      const isFormerCar = route.driver === this.formerDriver.get(passenger.id);
      return [{ route, cost: isFormerCar ? -Infinity : secondsOf(route) - secondsOf(old) }];
    });
    return seats.sort((a, b) => Number(a.cost > b.cost) - Number(a.cost < b.cost));
  }
}

/** Those whose rank is infinite are left out. */
function inOrderOf(passengers: readonly Passenger[], rankOf: (passenger: Passenger) => number): Passenger[] {
  return passengers
    .map((passenger) => ({ passenger, rank: rankOf(passenger) }))
    .filter(({ rank }) => rank < Infinity)
    .sort((a, b) => a.rank - b.rank)
    .map(({ passenger }) => passenger);
}

function secondsOf(route: Route): number {
  return route.arrival - route.departure;
}
