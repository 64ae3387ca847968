import { MIN_GROUP_PEOPLE } from '@samkjor/store';

interface Group {
  readonly people: readonly string[];
}

export function peopleIn(groups: readonly Group[]): Set<string> {
  return new Set(groups.flatMap(({ people }) => people));
}

/**
 * Sets aside the groups with too few people to be shown by themselves. What they hold together follows from the total, so
 * the next smallest go with them until they are enough together, or none is left.
 */
export function withoutSmall<T extends Group>(groups: readonly T[]): { shown: T[]; hidden: T[] } {
  const hidden: T[] = [];
  for (const group of groups.toSorted((a, b) => a.people.length - b.people.length)) {
    const needsCover = hidden.length > 0 && peopleIn(hidden).size < MIN_GROUP_PEOPLE;
    if (group.people.length < MIN_GROUP_PEOPLE || needsCover) hidden.push(group);
  }
  return { shown: groups.filter((group) => !hidden.includes(group)), hidden };
}
