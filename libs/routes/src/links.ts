import type { People, Person, Traveller } from '@samkjor/domain';

export const NO_PERSON = -1;

/** Somebody whose trips cannot be planned one by one. Each of their trips is a kind of its own. */
export interface LinkedPerson {
  /** The cars that are parked if they ride. */
  readonly drivers: readonly number[];
  /** Their riding ways, as kinds of passenger. */
  readonly ways: readonly (readonly number[])[];
  /** If not, they are unserved unless they ride. */
  readonly mayDrive: boolean;
}

/** How a problem's people tie its kinds of trip together. */
export interface Links {
  readonly people: readonly LinkedPerson[];
  /** By kind: its place among `people`, or `NO_PERSON`. */
  readonly ofDriver: Int32Array;
  readonly ofPassenger: Int32Array;
  /** By kind of passenger: 1 if the trip is unserved unless it gets a ride. */
  readonly isCarless: Uint8Array;
  /** How many trips are unserved in a plan where nobody rides. */
  readonly carlessTotal: number;
}

/** Some trips, and the kind of each. */
export interface Numbered {
  readonly trips: readonly Traveller[];
  readonly of: ArrayLike<number>;
  readonly count: number;
}

export function isLinked(people: People, person: Person): boolean {
  const [first] = people.ridingWays(person);
  return first !== undefined && (person.ways.length > 1 || first.length > 1);
}

export function linksOf(people: People, drivers: Numbered, passengers: Numbered): Links {
  const [driverKinds, passengerKinds] = [drivers, passengers].map(
    ({ trips, of }) => new Map(trips.map(({ id }, trip) => [id, of[trip]])),
  );
  const linked = people.all
    .filter((person) => isLinked(people, person))
    .map((person) => ({
      drivers: (people.drivingWay(person) ?? []).flatMap((trip) => driverKinds.get(trip) ?? []),
      ways: people.ridingWays(person).map((way) => way.map((trip) => passengerKinds.get(trip)!)),
      mayDrive: people.drivingWay(person) !== undefined,
    }));
  const links = withoutLinks(drivers.count, passengers.count, passengers.trips.length);
  let { carlessTotal } = links;
  linked.forEach(({ drivers: own, ways, mayDrive }, person) => {
    for (const kind of own) links.ofDriver[kind] = person;
    for (const kind of ways.flat()) [links.ofPassenger[kind], links.isCarless[kind]] = [person, Number(!mayDrive)];
    carlessTotal -= (ways.length - Number(!mayDrive)) * ways[0].length;
  });
  return { ...links, people: linked, carlessTotal };
}

/** Where every trip stands alone. */
export function withoutLinks(driverKinds: number, passengerKinds: number, passengerTrips: number): Links {
  return {
    people: [],
    ofDriver: new Int32Array(driverKinds).fill(NO_PERSON),
    ofPassenger: new Int32Array(passengerKinds).fill(NO_PERSON),
    isCarless: new Uint8Array(passengerKinds).fill(1),
    carlessTotal: passengerTrips,
  };
}
