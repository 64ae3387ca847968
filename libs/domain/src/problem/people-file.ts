import { type FieldPath, formatPath, InputError } from '../faults/errors.ts';
import { quote } from '../faults/parse.ts';
import type { Person, Problem } from './problem.ts';

type Role = 'driver' | 'passenger';

/** Refuses a malformed way, or somebody who avoids a stranger, by the field. */
export function checkPeople({ people = [], drivers, passengers }: Omit<Problem, 'travel'>): void {
  const ids = { driver: new Set(drivers.map(({ id }) => id)), passenger: new Set(passengers.map(({ id }) => id)) };
  const firstUse = new Map<string, FieldPath>();
  const roleOf = (trip: string, path: FieldPath): Role => {
    const [drives, rides] = [ids.driver.has(trip), ids.passenger.has(trip)];
    if (!drives && !rides) throw new InputError(`unknown trip ${quote(trip)}`, path);
    if (drives && rides) throw new InputError(`${quote(trip)} is the id of both a driver and a passenger`, path);
    const earlier = firstUse.get(trip);
    if (earlier) throw new InputError(`${quote(trip)} is repeated from ${formatPath(earlier)}`, path);
    firstUse.set(trip, path);
    return drives ? 'driver' : 'passenger';
  };
  const known = new Set(people.map(({ id }) => id));
  people.forEach((person, i) => {
    checkWays(person, roleOf, ['people', i, 'ways']);
    const stranger = (person.avoids ?? []).findIndex((id) => !known.has(id));
    if (stranger >= 0)
      throw new InputError(`unknown person ${quote(person.avoids![stranger])}`, ['people', i, 'avoids', stranger]);
  });
}

function checkWays({ ways }: Person, roleOf: (trip: string, path: FieldPath) => Role, path: FieldPath): void {
  const first: Partial<Record<Role, number>> = {};
  ways.forEach((way, i) => {
    const roles = way.map((trip, j) => roleOf(trip, [...path, i, j]));
    const [role] = roles;
    const odd = roles.findIndex((other) => other !== role);
    if (odd >= 0)
      throw new InputError(`${quote(way[odd])} is a ${roles[odd]}'s trip, in a way that begins with a ${role}'s`, [
        ...path,
        i,
        odd,
      ]);
    const earlier = (first[role] ??= i);
    const other = formatPath([...path, earlier]);
    if (role === 'driver' && earlier !== i)
      throw new InputError(`is a second driving way, after ${other}; a person has at most one`, [...path, i]);
    if (way.length !== ways[earlier].length)
      throw new InputError(`must have as many trips as ${other}, ${ways[earlier].length}, not ${way.length}`, [
        ...path,
        i,
      ]);
  });
}
