import {
  candidateOf,
  departureRange,
  type DepartureRange,
  type Driver,
  pickupsOf,
  type Route,
  routeLeavingAt,
  routeOffsets,
  type RouteOffsets,
  type Rules,
  type Visit,
} from '@samkjor/domain';
import type { Neighbour, Span } from './diary.ts';

/** What a route's timing must respect beyond the problem's rules. All times are on the problem's clock. */
export interface Terms {
  /** Nobody is told to leave before this. */
  readonly soonest: number;
  /** By passenger: the pick-up time that they were first given in their present car. */
  readonly pickupTimes: ReadonlyMap<string, number>;
  readonly maxShiftSeconds: number;
  readonly neighbours: ReadonlyMap<string, readonly Neighbour[]>;
  /** By trip: some that may not be in its car. */
  readonly apart: ReadonlyMap<string, readonly string[]>;
  /** As in `Circumstances`. */
  readonly urgent: ReadonlyMap<string, number>;
  /** These two are as in `Mending`. */
  readonly closed?: ReadonlySet<string>;
  readonly wanted?: { readonly passenger: string; readonly driver: string };
}

/** The routes of a plan that is being mended, and the times at which a changed one may run. */
export class Cars {
  /** During an attempt: the routes as they were before it, by driver. */
  private undo?: Map<string, Route | undefined>;

  constructor(
    readonly rules: Rules,
    readonly terms: Terms,
    private readonly byDriver = new Map<string, Route>(),
    private readonly driverOf = new Map<string, string>(),
  ) {}

  get routes(): Route[] {
    return [...this.byDriver.values()];
  }

  copy(rules = this.rules, terms = this.terms): Cars {
    return new Cars(rules, terms, new Map(this.byDriver), new Map(this.driverOf));
  }

  /** The route that a trip is in, as driver or passenger. */
  routeOf(trip: string): Route | undefined {
    return this.byDriver.get(this.driverOf.get(trip) ?? trip);
  }

  set(route: Route): void {
    this.empty(route.driver);
    this.byDriver.set(route.driver, route);
    for (const { passenger } of route.stops) this.driverOf.set(passenger, route.driver);
  }

  delete(driver: string): void {
    this.empty(driver);
    this.byDriver.delete(driver);
  }

  /** Makes some changes, and takes them back unless they succeed. */
  attempt(change: () => boolean): boolean {
    const undo = (this.undo = new Map<string, Route | undefined>());
    const isDone = change();
    this.undo = undefined;
    for (const [driver, route] of isDone ? [] : undo) {
      if (route) this.set(route);
      else this.delete(driver);
    }
    return isDone;
  }

  /** How long after their own window a passenger whose window has been put off travels in this route. */
  lateness(route: Route, trip: string): number {
    const putOff = this.terms.urgent.get(trip);
    if (!putOff) return 0;
    const { latestDeparture = Infinity, latestArrival } = this.rules.passengers.get(trip)!;
    const { start, end } = spansIn(this.rules, route).get(trip)!;
    return Math.max(0, putOff + Math.max(start - latestDeparture, end - latestArrival));
  }

  /** Whether everybody in it can still be told of a change in time. */
  isOpen(route: Route): boolean {
    return [...spansIn(this.rules, route).values()].every(({ start }) => start >= this.terms.soonest);
  }

  /** From when and until when a trip's traveller is free of their other trips. An overlap that is there already may stay. */
  freeSpan(trip: string): Span {
    let [start, end] = [-Infinity, Infinity];
    for (const neighbour of this.terms.neighbours.get(trip) ?? []) {
      const other = this.spanOf(neighbour.trip);
      if (other && neighbour.isEarlier) start = Math.max(start, other.end + neighbour.gapSeconds);
      else if (other) end = Math.min(end, other.start - neighbour.gapSeconds);
    }
    const own = this.terms.neighbours.has(trip) ? this.spanOf(trip) : undefined;
    return { start: Math.min(start, own?.start ?? start), end: Math.max(end, own?.end ?? end) };
  }

  /** The departures at which everybody in a route has their notice, and is on no other trip. */
  freeDepartures(driver: Driver, visits: readonly Visit[], offsets: RouteOffsets): DepartureRange {
    const spans = spansIn(this.rules, routeLeavingAt(0, driver, visits, offsets));
    let [earliest, latest] = [-Infinity, Infinity];
    for (const [trip, { start, end }] of spans) {
      if (this.terms.neighbours.get(trip)?.some((other) => spans.has(other.trip as string))) latest = -Infinity;
      const free = this.freeSpan(trip);
      earliest = Math.max(earliest, Math.max(this.terms.soonest, free.start) - start);
      latest = Math.min(latest, free.end - end);
    }
    return { earliest, latest };
  }

  /** The route at the best departure that keeps every rule and every term, if there is one. */
  timed(
    driver: Driver,
    visits: readonly Visit[],
    offsets = routeOffsets(this.rules.legs, driver, visits),
  ): Route | undefined {
    const { pickupTimes, maxShiftSeconds, wanted } = this.terms;
    if (wanted && wanted.driver !== driver.id && visits.some(({ passenger }) => passenger === wanted.passenger))
      return undefined;
    const valid = departureRange(driver, visits, offsets, this.rules.passengers);
    if (!(valid.earliest <= valid.latest) || offsets.arrival > driver.maxTravelSeconds) return undefined;
    if (this.mustBeApart([driver.id, ...visits.map((visit) => visit.passenger)])) return undefined;
    const free = this.freeDepartures(driver, visits, offsets);
    const keeping = visits.flatMap(({ passenger, action }, i) =>
      action === 'pickup' && pickupTimes.has(passenger) ? [pickupTimes.get(passenger)! - offsets.stops[i]] : [],
    );
    const earliest = Math.max(valid.earliest, free.earliest, Math.max(...keeping) - maxShiftSeconds);
    const latest = Math.min(valid.latest, free.latest, Math.min(...keeping) + maxShiftSeconds);
    if (earliest > latest) return undefined;
    const wished =
      keeping.length > 0 ? middleOf(keeping) : (this.leaning(driver, visits) ?? middleOf([earliest, latest]));
    const usual = routeLeavingAt(Math.max(earliest, Math.min(latest, wished)), driver, visits, offsets);
    const late = Math.max(
      0,
      ...visits.map(({ passenger }) => (pickupTimes.has(passenger) ? 0 : this.lateness(usual, passenger))),
    );
    const route =
      late > 0 ? routeLeavingAt(Math.max(earliest, usual.departure - late), driver, visits, offsets) : usual;
    return this.rules.routeFaults(route).length === 0 ? route : undefined;
  }

  private mustBeApart(trips: readonly string[]): boolean {
    return trips.some((trip) => this.terms.apart.get(trip)?.some((other) => trips.includes(other)));
  }

  /** A ride goes as early or as late as it can where that leaves room for another trip of somebody in it. */
  private leaning(driver: Driver, visits: readonly Visit[]): number | undefined {
    const untimed = [driver.id, ...visits.map((visit) => visit.passenger)]
      .flatMap((trip) => this.terms.neighbours.get(trip) ?? [])
      .filter((neighbour) => !this.spanOf(neighbour.trip));
    if (untimed.length === 0) return undefined;
    return untimed.every((neighbour) => neighbour.isEarlier) ? Infinity : -Infinity;
  }

  private spanOf(trip: string | Span): Span | undefined {
    if (typeof trip !== 'string') return trip;
    const route = this.routeOf(trip);
    return route && spansIn(this.rules, route).get(trip);
  }

  private empty(driver: string): void {
    if (this.undo?.has(driver) === false) this.undo.set(driver, this.byDriver.get(driver));
    for (const { passenger } of this.byDriver.get(driver)?.stops ?? [])
      if (this.driverOf.get(passenger) === driver) this.driverOf.delete(passenger);
  }
}

/** By trip: when each of a route's travellers is on their way. */
export function spansIn({ passengers }: Rules, route: Route): Map<string, Span> {
  const spans = new Map([[route.driver, { start: route.departure, end: route.arrival }]]);
  for (const up of pickupsOf(route)) {
    const down = route.stops.findLast((stop) => stop.passenger === up.passenger)!;
    const [before, after] = [up, down].map((stop) => candidateOf(passengers.get(up.passenger)!, stop)!.accessSeconds);
    spans.set(up.passenger, { start: up.time - before, end: down.time + after });
  }
  return spans;
}

function middleOf(times: readonly number[]): number {
  return Math.floor((Math.min(...times) + Math.max(...times)) / 2);
}
