import { type Candidate, type Driver, type Legs, NO_ROAD, type Passenger, type Traveller } from '@samkjor/domain';

/** Trips that no rule can tell apart form one kind, so that a route is worked out once for all of them. */
class Kinds<T extends Traveller> {
  readonly count: number;
  /** The kind of each trip. */
  readonly of: Int32Array;
  /** The trips of each kind. */
  readonly members: number[][] = [];
  /** How many trips each kind has. */
  readonly sizes: Int32Array;
  readonly earliestArrival: Int32Array;
  readonly latestArrival: Int32Array;
  /** Where a trip has none, further off than any real time. */
  readonly earliestDeparture: Int32Array;
  readonly latestDeparture: Int32Array;
  readonly maxTravelSeconds: Int32Array;
  protected readonly samples: readonly T[];

  constructor(
    readonly trips: readonly T[],
    mayMerge: (trip: string) => boolean,
    keyOf: (trip: T) => string,
  ) {
    const known = new Map<string | number, number>();
    this.of = Int32Array.from(trips, (trip, index) => {
      const times = [trip.earliestArrival, trip.latestArrival, trip.earliestDeparture, trip.latestDeparture];
      const key = mayMerge(trip.id) ? `${times.join()} ${trip.maxTravelSeconds} ${keyOf(trip)}` : index;
      if (!known.has(key)) known.set(key, this.members.push([]) - 1);
      const kind = known.get(key)!;
      this.members[kind].push(index);
      return kind;
    });
    this.count = this.members.length;
    this.sizes = Int32Array.from(this.members, (trips) => trips.length);
    this.samples = this.members.map(([first]) => trips[first]);
    this.earliestArrival = this.field((trip) => trip.earliestArrival);
    this.latestArrival = this.field((trip) => trip.latestArrival);
    this.earliestDeparture = this.field((trip) => trip.earliestDeparture ?? -NO_ROAD);
    this.latestDeparture = this.field((trip) => trip.latestDeparture ?? NO_ROAD);
    this.maxTravelSeconds = this.field((trip) => trip.maxTravelSeconds);
  }

  protected field(read: (trip: T) => number): Int32Array {
    return Int32Array.from(this.samples, read);
  }
}

export class DriverKinds extends Kinds<Driver> {
  readonly origin: Int32Array;
  readonly destination: Int32Array;
  readonly seats: Int32Array;
  readonly directSeconds: Int32Array;
  readonly mostSeats: number;

  constructor(drivers: readonly Driver[], legs: Legs, mayMerge: (trip: string) => boolean) {
    super(drivers, mayMerge, (d) => `${legs.positionOf(d.origin)} ${legs.positionOf(d.destination)} ${d.seats}`);
    this.origin = this.field((driver) => legs.positionOf(driver.origin));
    this.destination = this.field((driver) => legs.positionOf(driver.destination));
    this.seats = this.field((driver) => driver.seats);
    this.mostSeats = this.seats.reduce((most, seats) => Math.max(most, seats), 0);
    this.directSeconds = this.field((driver) => legs.seconds(driver.origin, driver.destination));
  }
}

/** The candidates of kind `k` are entries `start[k]` up to `start[k + 1]`. */
export class CandidateTable {
  readonly start: Int32Array;
  readonly location: Int32Array;
  readonly accessSeconds: Int32Array;
  /** The most candidates that any kind has. */
  readonly longest: number;

  constructor(lists: readonly (readonly Candidate[])[], legs: Legs) {
    const all = lists.flat();
    this.longest = lists.reduce((most, list) => Math.max(most, list.length), 0);
    this.start = new Int32Array(lists.length + 1);
    lists.forEach((list, kind) => (this.start[kind + 1] = this.start[kind] + list.length));
    this.location = Int32Array.from(all, (candidate) => legs.positionOf(candidate.location));
    this.accessSeconds = Int32Array.from(all, (candidate) => candidate.accessSeconds);
  }

  locationsOf(kind: number): Int32Array {
    return this.location.subarray(this.start[kind], this.start[kind + 1]);
  }
}

export class PassengerKinds extends Kinds<Passenger> {
  readonly pickups: CandidateTable;
  readonly dropoffs: CandidateTable;

  constructor(passengers: readonly Passenger[], legs: Legs, mayMerge: (trip: string) => boolean) {
    const keyOf = (list: readonly Candidate[]): string =>
      list.map((c) => `${legs.positionOf(c.location)}+${c.accessSeconds}`).join();
    super(passengers, mayMerge, (p) => `${keyOf(p.pickups)} ${keyOf(p.dropoffs)}`);
    this.pickups = new CandidateTable(
      this.samples.map((p) => p.pickups),
      legs,
    );
    this.dropoffs = new CandidateTable(
      this.samples.map((p) => p.dropoffs),
      legs,
    );
  }

  /** How many of a kind are not among the first `size` of a set. */
  copiesLeft(kind: number, set: Int32Array, size: number): number {
    let left = this.sizes[kind];
    for (let seat = 0; seat < size; seat++) if (set[seat] === kind) left--;
    return left;
  }
}
