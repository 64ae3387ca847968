import {
  addDays,
  asksForWholeDay,
  type Booking,
  endsWholeDay,
  fault,
  formatLocalTime,
  type HomeRequest,
  InputError,
  type IsoDate,
  mirrored,
  parseTripWish,
  SECONDS_PER_DAY,
  type TripWish,
  wayHome,
} from '@samkjor/domain';
import { under } from '../errors.ts';
import { differingFields, withFieldsOf } from './own-choices.ts';

/** A time of day before the trip out's means the next date if that is within this long. Later, it is more likely a mistake. */
const MAX_OVERNIGHT_SECONDS = 18 * 3600;

/** 1 where the trip home has the next date, as one that is given by its arrival alone has after midnight, and else 0. */
export function daysLater(out: TripWish, home: TripWish): number {
  return Number(
    !endsWholeDay(home) && home.latestArrival + SECONDS_PER_DAY - out.latestArrival <= MAX_OVERNIGHT_SECONDS,
  );
}

export function homeDateOf(out: Booking, home: TripWish): IsoDate {
  return addDays(out.date, daysLater(out.wish, home));
}

export function homeWishOf(out: TripWish, request: HomeRequest): Promise<TripWish> {
  return under('home', () => {
    if (asksForWholeDay(out, request) || request.latestArrival === undefined) return wayHome(out, request);
    const { earliestArrival, latestArrival, latestDeparture, maxTravelMinutes = out.maxTravelMinutes } = request;
    const times = { earliestArrival, latestArrival, earliestDeparture: undefined, latestDeparture };
    const home = mirrored(out, parseTripWish({ ...out, ...times, maxTravelMinutes }));
    requireAfter(out, home, daysLater(out, home), earliestArrival === undefined ? 'latestArrival' : 'earliestArrival');
    return home;
  });
}

/** What would give this trip home again. */
export function requestOf(home: TripWish): HomeRequest {
  const { earliestDeparture, latestDeparture, isArrivalOpen, maxTravelMinutes, bothWaysOnly } = home;
  const arrival = { earliestArrival: home.earliestArrival, latestArrival: home.latestArrival % SECONDS_PER_DAY };
  return { earliestDeparture, latestDeparture, maxTravelMinutes, bothWaysOnly, ...(!isArrivalOpen && arrival) };
}

/** A trip home that stays as it was asked for, after another trip out. Moving that past it is not taken to mean the next day. */
export async function homeAfter(out: TripWish, home: TripWish): Promise<TripWish> {
  if (endsWholeDay(home)) await under('home', () => requireAfter(out, home, 0, 'earliestDeparture'));
  const request = requestOf(home);
  return endsWholeDay(home)
    ? under('home', () => wayHome(out, request))
    : homeWishOf(out, { ...request, earliestDeparture: undefined });
}

export function opensAfter(out: TripWish, home: TripWish, days: number): boolean {
  const atWork = out.latestArrival - days * SECONDS_PER_DAY;
  if (endsWholeDay(home) && home.earliestDeparture !== undefined) return home.earliestDeparture >= atWork;
  return home.earliestArrival > atWork;
}

function requireAfter(out: TripWish, home: TripWish, days: number, field: string): void {
  if (!opensAfter(out, home, days))
    throw new InputError(fault('HOME_TOO_EARLY', { time: formatLocalTime(out.latestArrival) }), [field]);
}

/** A trip home takes over what has changed on the way out, and keeps the rest. */
export async function homeFollowing(home: Booking, before: Booking, after: Booking): Promise<Booking> {
  const isWholeDay = endsWholeDay(home.wish) || after.wish.role === 'either';
  const terms = isWholeDay ? await homeAfter(after.wish, home.wish) : home.wish;
  const [was, is] = [mirrored(before.wish, home.wish), mirrored(after.wish, terms)];
  const wish = withFieldsOf(
    home.wish,
    is,
    differingFields(was, is).filter((field) => field !== 'maxTravelMinutes'),
  );
  // Moving the trip out past the trip home's time is not taken to mean the next date.
  const days = Number(!isWholeDay && home.date > before.date && wish.latestArrival <= after.wish.latestArrival);
  if (after.wish.latestArrival !== before.wish.latestArrival)
    await under('home', () => requireAfter(after.wish, wish, days, 'earliestArrival'));
  return { ...home, date: addDays(after.date, days), wish };
}
