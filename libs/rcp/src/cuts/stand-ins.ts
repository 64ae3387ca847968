import { type Column, type Links, NO_PERSON } from '@samkjor/routes';
import type { Cut } from './subset-row.ts';

/**
 * The first trips of all a person's ways exclude each other, as do the second. So for a cut they are one traveller, for
 * whom the trip of their first riding way stands in.
 */
export class StandIns {
  constructor(private readonly links: Links) {}

  /** The kinds that stand in for those in a column's car. */
  in({ driver, passengers }: Column): readonly number[] {
    const { people, ofDriver, ofPassenger } = this.links;
    if (people.length === 0) return passengers;
    const riders = passengers.map((kind) =>
      ofPassenger[kind] === NO_PERSON ? kind : people[ofPassenger[kind]].ways[0][this.placeOf(kind)],
    );
    const person = ofDriver[driver] === NO_PERSON ? undefined : people[ofDriver[driver]];
    const own = person?.ways[0]?.[person.drivers.indexOf(driver)];
    return own === undefined ? riders : [...riders, own];
  }

  /** The cut on all for whom these kinds stand in. */
  cutOn(standIns: readonly number[], maxPairs: number): Cut {
    const { people, ofPassenger } = this.links;
    const linked = standIns.filter((kind) => ofPassenger[kind] !== NO_PERSON);
    if (linked.length === 0) return { kinds: standIns, maxPairs };
    const others = linked.flatMap((kind) =>
      people[ofPassenger[kind]].ways.slice(1).map((way) => way[this.placeOf(kind)]),
    );
    const drivers = linked.flatMap((kind) => people[ofPassenger[kind]].drivers[this.placeOf(kind)] ?? []);
    return { kinds: [...standIns, ...others], drivers, maxPairs };
  }

  private placeOf(kind: number): number {
    const { people, ofPassenger } = this.links;
    return people[ofPassenger[kind]].ways.find((way) => way.includes(kind))!.indexOf(kind);
  }
}
