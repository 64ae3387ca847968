import { metresBetween, type Point } from '../geography/geo.ts';
import type { IsoDate } from '../local-time.ts';
import type { TripWish } from './trip.ts';

/** A trip in somebody's diary, whether or not it has been stored yet. */
export interface Booking {
  /** Of one that is stored. */
  readonly id?: string;
  readonly date: IsoDate;
  readonly wish: TripWish;
}

/** As the crow flies. No real road is quicker. */
export const TOP_METRES_PER_SECOND = 25;

/** Windows that only touch do not overlap, unless one is a mere instant. */
export function windowsOverlap({ date, wish: a }: Booking, { date: otherDate, wish: b }: Booking): boolean {
  const shift = (Date.parse(otherDate) - Date.parse(date)) / 1000;
  const shared =
    Math.min(a.latestArrival, b.latestArrival + shift) - Math.max(a.earliestArrival, b.earliestArrival + shift);
  return shared > 0 || (shared === 0 && [a, b].some((window) => window.earliestArrival === window.latestArrival));
}

/**
 * What lies between arriving from the earlier of two trips as early as one may, and arriving from the later: the way by its
 * origin, that way's length as the crow flies, and the time there is for it.
 */
export function betweenTrips(
  both: readonly [Booking, Booking],
  instant = (date: IsoDate, wallSeconds: number): number => Date.parse(date) / 1000 + wallSeconds,
): { way: Point[]; metres: number; seconds: number } {
  const [earlier, later] = both.toSorted(
    (a, b) => instant(a.date, a.wish.latestArrival) - instant(b.date, b.wish.latestArrival),
  );
  const way = [earlier.wish.destination, later.wish.origin, later.wish.destination];
  return {
    way,
    metres: metresBetween(way[0], way[1]) + metresBetween(way[1], way[2]),
    seconds: instant(later.date, later.wish.latestArrival) - instant(earlier.date, earlier.wish.earliestArrival),
  };
}

/** False only where no road could do. */
export function mayMakeBoth(a: Booking, b: Booking): boolean {
  const { metres, seconds } = betweenTrips([a, b]);
  return metres / TOP_METRES_PER_SECOND <= seconds;
}
