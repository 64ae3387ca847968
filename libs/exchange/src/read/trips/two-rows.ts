import type { Draft } from './draft.ts';
import { isSamePlace, mayBeOneName, nameKey, phoneKey } from './same-person.ts';

// What two rows of one file have in common.

export function isWayBack({ out: a }: Draft, { out: b }: Draft): boolean {
  return (
    isSamePlace(a.origin, b.destination) && isSamePlace(a.destination, b.origin) && a.latestArrival !== b.latestArrival
  );
}

export function hasSamePhone(a: Draft, b: Draft): boolean {
  return phoneKey(a.phone) !== '' && phoneKey(a.phone) === phoneKey(b.phone);
}

export function hasSameHome(a: Draft, b: Draft): boolean {
  return isSamePlace(a.out.origin, b.out.origin) || isWayBack(a, b);
}

/** For two rows with names. A name that is only much like the other needs something more in common. */
export function hasSameName(a: Draft, b: Draft): boolean {
  if (a.name === b.name || nameKey(a.name) === nameKey(b.name)) return true;
  return mayBeOneName(a.name!, b.name!) && (a.row.has('participant') || hasSamePhone(a, b) || hasSameHome(a, b));
}

/** For two rows with one date, or with weekdays both. */
export function sharesDay(a: Draft, b: Draft): boolean {
  const startsInTime = ({ date }: Draft, { lastDate }: Draft): boolean => !date || !lastDate || date <= lastDate;
  return (
    !a.weekdays || (a.weekdays.some((day) => b.weekdays!.includes(day)) && startsInTime(a, b) && startsInTime(b, a))
  );
}
