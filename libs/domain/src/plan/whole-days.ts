import { groupBy } from '../lists.ts';
import { type Day, daysOf, type Ties } from '../problem/days.ts';
import type { Driver, Passenger, Person, Problem, Traveller } from '../problem/problem.ts';
import type { Plan, Route } from './plan.ts';
import { candidateOf } from './route-timing.ts';

/**
 * A date's trips and their ties as a problem with people, and the translation of routes between the two. A trip that can be
 * made in only one way keeps its id, and the others stand once for each way, as `t1:drives`, `t1:rides` and `t1:rides-2`.
 */
export class WholeDays {
  readonly problem: Problem;
  /** By the id in `problem`, where that is another. */
  private readonly trips = new Map<string, string>();
  /** By trip: what stands for it in `problem`. */
  private readonly drivers = new Map<string, Driver>();
  private readonly passengers = new Map<string, Passenger[]>();
  private readonly usedIds: Set<string>;

  constructor(trips: Problem, ties: Ties) {
    const days = daysOf(trips, ties);
    const apart = new Set(ties.apart.flat());
    this.usedIds = new Set(days.flatMap((day) => day.trips));
    const ways = new Map(days.map((day) => [day, this.addWays(day)]));
    const linked = days.filter((day) => ways.get(day)!.flat().length > 1 || apart.has(day.trips[0]));
    const avoids = avoidsOf(linked, ties);
    const people = linked.map((day): Person => ({ id: day.trips[0], ways: ways.get(day)!, ...avoids(day) }));
    const drivers = trips.drivers.flatMap(({ id }) => this.drivers.get(id) ?? []);
    const passengers = trips.passengers.flatMap(({ id }) => this.passengers.get(id) ?? []);
    this.problem = people.length > 0 ? { ...trips, drivers, passengers, people } : trips;
  }

  /** A route of trips as one of `problem`. The stops of a passenger tell which way they take. */
  routeOfWays(route: Route): Route {
    const wayTaken = (trip: string): string => {
      const stops = route.stops.filter(({ passenger }) => passenger === trip);
      return this.passengers.get(trip)?.find((way) => stops.every((stop) => candidateOf(way, stop)))?.id ?? trip;
    };
    return renamed(route, this.drivers.get(route.driver)?.id ?? route.driver, wayTaken);
  }

  /** A plan of `problem`, in terms of the trips. */
  planOfTrips(plan: Plan): Plan {
    const tripOf = (id: string): string => this.trips.get(id) ?? id;
    return {
      ...plan,
      routes: plan.routes.map((route) => renamed(route, tripOf(route.driver), tripOf)),
      unserved: plan.unserved.map((entry) => ({ ...entry, passenger: tripOf(entry.passenger) })),
      unrouted: plan.unrouted.map((entry) => ({ ...entry, driver: tripOf(entry.driver) })),
    };
  }

  private addWays({ driving, riding }: Day): string[][] {
    const hasChoice = riding.length + Number(driving !== undefined) > 1;
    const named = <T extends Traveller>(trip: T, way: string): T =>
      hasChoice ? { ...trip, id: this.newId(trip.id, way) } : trip;
    const drives = driving?.map((trip) => {
      const driver = named(trip, 'drives');
      this.drivers.set(trip.id, driver);
      return driver.id;
    });
    const rides = riding.map((way, i) =>
      way.map((trip) => {
        const passenger = named(trip, i === 0 ? 'rides' : `rides-${i + 1}`);
        this.passengers.set(trip.id, [...(this.passengers.get(trip.id) ?? []), passenger]);
        return passenger.id;
      }),
    );
    return drives ? [drives, ...rides] : rides;
  }

  private newId(trip: string, way: string): string {
    const id = unusedId(`${trip}:${way}`, this.usedIds);
    this.trips.set(id, trip);
    return id;
  }
}

/** The wished id, made longer if somebody has chosen just that for a trip of theirs. It is added to those in use. */
export function unusedId(wished: string, used: Set<string>): string {
  let id = wished;
  while (used.has(id)) id += '+';
  used.add(id);
  return id;
}

function avoidsOf(people: readonly Day[], { apart }: Ties): (day: Day) => Pick<Person, 'avoids'> {
  const personOf = new Map(people.flatMap(({ trips }) => trips.map((trip) => [trip, trips[0]])));
  const known = apart.filter((pair) => pair.every((trip) => personOf.has(trip)));
  const byPerson = groupBy(known, ([trip]) => personOf.get(trip));
  return ({ trips: [person] }) =>
    byPerson.has(person)
      ? { avoids: [...new Set(byPerson.get(person)!.map(([, other]) => personOf.get(other)!))] }
      : {};
}

function renamed(route: Route, driver: string, passengerFor: (id: string) => string): Route {
  const stops = route.stops.map((stop) => ({ ...stop, passenger: passengerFor(stop.passenger) }));
  const isSame = driver === route.driver && stops.every((stop, i) => stop.passenger === route.stops[i].passenger);
  return isSame ? route : { ...route, driver, stops };
}
