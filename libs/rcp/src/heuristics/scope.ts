import { type Column, type LinkedPerson, NO_PERSON } from '@samkjor/routes';
import type { MasterRows } from '../master/master-rows.ts';

/** The part of a plan that is to be planned anew. */
export interface Scope {
  /** Their places in the plan. */
  readonly cars: readonly number[];
  /** By kind: how many passengers these cars may take. */
  readonly available: Int32Array;
  /** Those who may take another way, as they are in no other car. */
  readonly people: readonly LinkedPerson[];
}

/**
 * That of some cars. Linked people who are also in other cars keep their way, so the trips of their other ways are not to
 * be had. The parked cars in it are those of the people who may change. `carsOfKind` are the places of each kind of driver.
 */
export function scopeOf(
  plan: readonly Column[],
  chosen: readonly number[],
  { passengerCounts, links }: MasterRows,
  carsOfKind: readonly (readonly number[])[],
): Scope {
  const inside = new Set(chosen.filter((car) => !plan[car].isParked));
  const available = passengerCounts.slice();
  const isHeld = new Uint8Array(links.people.length);
  const hold = (person: number): void => void (person !== NO_PERSON && (isHeld[person] = 1));
  plan.forEach(({ driver, passengers, isParked }, car) => {
    if (isParked || inside.has(car)) return;
    hold(links.ofDriver[driver]);
    for (const kind of passengers) {
      available[kind]--;
      hold(links.ofPassenger[kind]);
    }
  });
  for (const kind of links.people.flatMap(({ ways }, person) => (isHeld[person] ? ways.flat() : [])))
    available[kind] = 0;
  for (const car of inside) for (const kind of plan[car].passengers) available[kind] ||= 1;
  const people = links.people.filter(({ ways }, person) => !isHeld[person] && ways.length > 0);
  const own = people.flatMap(({ drivers }) => drivers.map((driver) => carsOfKind[driver][0]));
  return { cars: [...new Set([...inside, ...own])], available, people };
}
