import { InputError } from '../faults/errors.ts';
import { fault, type Fault } from '../faults/fault.ts';
import { formatLocalTime, SECONDS_PER_DAY } from '../local-time.ts';

// People give times of day. These place them on a trip's clock, where a window may reach over midnight.

export const DEFAULT_WINDOW_SECONDS = 30 * 60;
/** The longest window that may reach over midnight; a longer one is more likely reversed by mistake. */
const OVERNIGHT_WINDOW_SECONDS = 3 * 3600;

/** The first time from `from` on at which the clock shows this. */
export function firstFrom(from: number, timeOfDay: number): number {
  return timeOfDay + SECONDS_PER_DAY * Math.ceil((from - timeOfDay) / SECONDS_PER_DAY);
}

/** A time that must not be after the latest arrival, and so may be on the evening before. */
export function beforeArrival(timeOfDay: number, latestArrival: number, field: string): number {
  const time = timeOfDay + SECONDS_PER_DAY * Math.floor((latestArrival - timeOfDay) / SECONDS_PER_DAY);
  if (isReversed(time, latestArrival))
    throw refusal(time, fault('WINDOW_REVERSED', { latest: formatLocalTime(latestArrival) }), field);
  return time;
}

/** A time that must not be before the earliest departure, and so may be after midnight. */
export function afterDeparture(timeOfDay: number, earliestDeparture: number, field: string): number {
  const time = firstFrom(earliestDeparture, timeOfDay);
  if (isReversed(earliestDeparture, time))
    throw refusal(time, fault('BEFORE_DEPARTURE', { earliest: formatLocalTime(earliestDeparture) }), field);
  return time;
}

function isReversed(start: number, end: number): boolean {
  const isOvernight = Math.floor(start / SECONDS_PER_DAY) < Math.floor(end / SECONDS_PER_DAY);
  return isOvernight && end - start > OVERNIGHT_WINDOW_SECONDS;
}

function refusal(time: number, cause: Fault, field: string): InputError {
  return new InputError(fault('ABOUT_VALUE', { value: formatLocalTime(time), fault: cause }), [field]);
}
