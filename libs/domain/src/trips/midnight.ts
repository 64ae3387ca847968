import { type IsoDate, SECONDS_PER_DAY } from '../local-time.ts';
import type { TripWish } from './trip.ts';

// Each date is planned by itself, so two trips may be on the road together and yet belong to different plans.

/** For a trip that states no longest travel time. */
const USUAL_TRAVEL_MINUTES = 60;

export interface DatedWindow extends Pick<TripWish, 'earliestArrival' | 'latestArrival'> {
  readonly date: IsoDate;
  readonly maxTravelMinutes?: number | null;
}

/** When a trip may be on the road, in wall-clock seconds that count on from one date to the next. */
export function spanOf(trip: DatedWindow): { start: number; end: number } {
  const midnight = Date.parse(trip.date) / 1000;
  const seconds = 60 * (trip.maxTravelMinutes ?? USUAL_TRAVEL_MINUTES);
  return { start: midnight + trip.earliestArrival - seconds, end: midnight + trip.latestArrival };
}

export function mayMeet(a: DatedWindow, b: DatedWindow): boolean {
  const [one, other] = [spanOf(a), spanOf(b)];
  return one.start <= other.end && other.start <= one.end;
}

/** Trips that arrive this near to midnight are those that may meet another date's. */
export const NIGHT = { ends: 4 * 3600, begins: SECONDS_PER_DAY - 4 * 3600 } as const;
