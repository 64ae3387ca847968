import { canSwap, fault, type Fault, type Point, standardOffsetHours, swapped } from '@samkjor/domain';

/** Spain keeps its clocks 24 degrees from the sun, and hardly anywhere is further off. */
const MAX_DEGREES_OFF = 30;
/** The Canaries' latitude. */
const SOUTH_OF_EUROPE = 27;
const SAMPLE_SIZE = 500;

/** What to say of places whose middle can hardly be where that time zone is used. */
export function zoneDoubt(centre: Point, timeZone: string | undefined): Fault | undefined {
  if (!timeZone || !isFarFromZone(centre, timeZone)) return undefined;
  const isSwapped = canSwap(centre) && !isFarFromZone(swapped(centre), timeZone);
  return fault('FAR_FROM_ZONE', { timeZone, isSwapped: isSwapped ? 'yes' : 'no' });
}

function isFarFromZone({ lat, lon }: Point, timeZone: string): boolean {
  const apart = Math.abs(lon - 15 * standardOffsetHours(timeZone)) % 360;
  return Math.min(apart, 360 - apart) > MAX_DEGREES_OFF || (timeZone.startsWith('Europe/') && lat < SOUTH_OF_EUROPE);
}

/** Some hundreds, evenly spread. */
export function sampleOf<T>(items: readonly T[]): T[] {
  const step = Math.ceil(items.length / SAMPLE_SIZE);
  return items.filter((_, i) => i % step === 0);
}
