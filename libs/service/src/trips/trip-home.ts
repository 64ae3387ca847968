import {
  addDays,
  fault,
  formatLocalTime,
  InputError,
  type IsoDate,
  parseTripWish,
  SECONDS_PER_DAY,
  type TripWish,
  type TripWishInput,
} from '@samkjor/domain';
import { under } from '../errors.ts';
import type { Booking } from './clashes.ts';
import { differingFields, withFieldsOf } from './own-choices.ts';

export type HomeRequest = Pick<TripWishInput, 'earliestArrival' | 'latestArrival' | 'maxTravelMinutes'>;

/** A time of day before the trip out's means the next date if that is within this long. Later, it is more likely a mistake. */
const MAX_OVERNIGHT_SECONDS = 18 * 3600;

/** The way back. Whoever can walk from a meeting point in the morning can walk to one later. */
export function mirrored(
  out: TripWish,
  { earliestArrival, latestArrival, maxTravelMinutes }: Pick<TripWish, keyof HomeRequest>,
): TripWish {
  return {
    ...out,
    origin: out.destination,
    destination: out.origin,
    earliestArrival,
    latestArrival,
    maxTravelMinutes,
    pickupAtOrigin: true,
    dropoffAtMeetingPoint: true,
  };
}

/** 1 where the trip home arrives after midnight, and else 0. */
export function daysLater(out: TripWish, home: TripWish): number {
  return Number(home.latestArrival + SECONDS_PER_DAY - out.latestArrival <= MAX_OVERNIGHT_SECONDS);
}

export function homeDateOf(out: Booking, home: TripWish): IsoDate {
  return addDays(out.date, daysLater(out.wish, home));
}

export function homeWishOf(out: TripWish, request: HomeRequest): Promise<TripWish> {
  return under('home', () => {
    const { earliestArrival, latestArrival, maxTravelMinutes = out.maxTravelMinutes } = request;
    const home = mirrored(out, parseTripWish({ ...out, earliestArrival, latestArrival, maxTravelMinutes }));
    requireAfter(out, home, daysLater(out, home), earliestArrival === undefined ? 'latestArrival' : 'earliestArrival');
    return home;
  });
}

export function opensAfter(out: TripWish, home: TripWish, days: number): boolean {
  return home.earliestArrival + days * SECONDS_PER_DAY > out.latestArrival;
}

function requireAfter(out: TripWish, home: TripWish, days: number, field: string): void {
  if (!opensAfter(out, home, days))
    throw new InputError(fault('HOME_TOO_EARLY', { time: formatLocalTime(out.latestArrival) }), [field]);
}

/** A trip home takes over what has changed on the way out, and keeps the rest. */
export async function homeFollowing(home: Booking, before: Booking, after: Booking): Promise<Booking> {
  const [was, is] = [before, after].map((out) => mirrored(out.wish, home.wish));
  const wish = withFieldsOf(home.wish, is, differingFields(was, is));
  // Moving the trip out past the trip home's time is not taken to mean the next date.
  const days = Number(home.date > before.date && wish.latestArrival <= after.wish.latestArrival);
  if (after.wish.latestArrival !== before.wish.latestArrival)
    await under('home', () => requireAfter(after.wish, wish, days, 'earliestArrival'));
  return { ...home, date: addDays(after.date, days), wish };
}
