import type { TripWish } from '@samkjor/domain';
import type { Changes } from '../trips/changed-wish.ts';

/** A small change to a trip that may get it a seat. */
export interface Adjustment {
  readonly tripId: string;
  readonly kind: 'earlier' | 'later' | 'other-stop' | 'longer' | 'one-way' | 'drive';
  /** By which its window is widened; or the longest way to a meeting point, or the longest travel time, to allow. */
  readonly minutes?: number;
}

/** As `updateTrip` takes them. A window is widened and not moved, so no seat that fitted before is lost. */
export function changesFor(wish: TripWish, { kind, minutes = 0 }: Omit<Adjustment, 'tripId'>): Changes<TripWish> {
  const by = (sign: number, time: number | undefined): number | undefined =>
    time === undefined ? undefined : time + sign * 60 * minutes;
  const { earliestDeparture, latestDeparture, isArrivalOpen } = wish;
  const [earliestArrival, latestArrival] = isArrivalOpen ? [] : [wish.earliestArrival, wish.latestArrival];
  switch (kind) {
    case 'earlier':
      return {
        earliestDeparture: by(-1, earliestDeparture),
        latestDeparture,
        earliestArrival: by(-1, earliestArrival),
      };
    case 'later':
      return { latestDeparture: by(1, latestDeparture), earliestArrival, latestArrival: by(1, latestArrival) };
    case 'other-stop':
      return { maxAccessMinutes: minutes, dropoffAtMeetingPoint: wish.accessMode === 'walk' || undefined };
    case 'longer':
      return { maxTravelMinutes: minutes };
    case 'one-way':
      return { bothWaysOnly: false };
    case 'drive':
      return { role: 'either' };
  }
}
