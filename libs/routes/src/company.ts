import type { People } from '@samkjor/domain';
import { NO_PERSON, type Numbered } from './links.ts';

/** Who may be in one car: nobody with themselves, or with somebody whom they avoid or who avoids them. */
export class Company {
  /** By kind: its place among the problem's people, or `NO_PERSON` if it may share a car with any other. */
  private readonly ofDriver: Int32Array;
  private readonly ofPassenger: Int32Array;
  /** By person. */
  private readonly apart: (Set<number> | undefined)[] = [];

  /** A trip that `isSingular` is the only one of its kind. */
  constructor(people: People, drivers: Numbered, passengers: Numbered, isSingular: (trip: string) => boolean) {
    const places = new Map(people.all.map(({ id }, place) => [id, place]));
    [this.ofDriver, this.ofPassenger] = [drivers, passengers].map(({ trips, of, count }) => {
      const owners = new Int32Array(count).fill(NO_PERSON);
      trips.forEach(({ id }, trip) => isSingular(id) && (owners[of[trip]] = places.get(people.of(id)!.id)!));
      return owners;
    });
    people.all.forEach(({ avoids = [] }, person) => {
      for (const other of avoids.map((id) => places.get(id)!)) {
        (this.apart[person] ??= new Set()).add(other);
        (this.apart[other] ??= new Set()).add(person);
      }
    });
  }

  /** Whether a kind of passenger may join a driver who has the first `count` of these. */
  mayJoin(driver: number, aboard: ArrayLike<number>, count: number, kind: number): boolean {
    const person = this.ofPassenger[kind];
    if (person === NO_PERSON) return true;
    if (this.areApart(person, this.ofDriver[driver])) return false;
    for (let seat = 0; seat < count; seat++) if (this.areApart(person, this.ofPassenger[aboard[seat]])) return false;
    return true;
  }

  private areApart(person: number, other: number): boolean {
    return person === other || (person < this.apart.length && this.apart[person]?.has(other) === true);
  }
}
