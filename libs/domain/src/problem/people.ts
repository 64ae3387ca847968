import type { Person, Problem } from './problem.ts';

/** Who makes a problem's trips. A trip that is in nobody's ways stands alone. */
export class People {
  private readonly owners = new Map<string, Person>();
  private readonly drivers: ReadonlySet<string>;
  private readonly avoided = new Map<Person, ReadonlySet<string>>();

  constructor(private readonly problem: Problem) {
    this.drivers = new Set(problem.people && problem.drivers.map(({ id }) => id));
    for (const person of this.all) {
      for (const trip of person.ways.flat()) this.owners.set(trip, person);
      if (person.avoids) this.avoided.set(person, new Set(person.avoids));
    }
  }

  get all(): readonly Person[] {
    return this.problem.people ?? [];
  }

  of(trip: string): Person | undefined {
    return this.owners.get(trip);
  }

  /** The trips that are made together with this one, itself among them. */
  wayOf(trip: string): readonly string[] {
    return this.of(trip)?.ways.find((way) => way.includes(trip)) ?? [trip];
  }

  drivingWay({ ways }: Person): readonly string[] | undefined {
    return ways.find(([first]) => this.drivers.has(first));
  }

  ridingWays({ ways }: Person): (readonly string[])[] {
    return ways.filter(([first]) => !this.drivers.has(first));
  }

  /** Whether two trips may be in one car. */
  mayShare(trip: string, other: string): boolean {
    const [a, b] = [this.of(trip), this.of(other)];
    return !a || !b || (a !== b && !this.avoided.get(a)?.has(b.id) && !this.avoided.get(b)?.has(a.id));
  }

  /** The ways that have a trip among those in a plan's routes. More than one breaks a rule. */
  waysInUse({ ways }: Person, routed: ReadonlySet<string>): (readonly string[])[] {
    return ways.filter((way) => way.some((trip) => routed.has(trip)));
  }

  /** The trips of the ways that a plan does not take. Somebody in no route takes their driving way, or else their first. */
  unusedTrips(routed: ReadonlySet<string>): Set<string> {
    return new Set(
      this.all.flatMap((person) => {
        const inUse = this.waysInUse(person, routed);
        const taken = inUse.length > 0 ? inUse : [this.drivingWay(person) ?? person.ways[0]];
        return person.ways.filter((way) => !taken.includes(way)).flat();
      }),
    );
  }
}
