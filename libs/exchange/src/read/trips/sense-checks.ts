import {
  addDays,
  canSwap,
  fault,
  medianOf,
  metresBetween,
  type Point,
  SECONDS_PER_DAY,
  swapped,
} from '@samkjor/domain';
import { sampleOf, zoneDoubt } from '../whereabouts.ts';
import type { Draft } from './draft.ts';
import type { EndReader } from './ends.ts';
import type { FileNotes } from './file-notes.ts';
import { isWayBack } from './two-rows.ts';

// Rows that can be read, but hardly mean what they say.

/** A trip is doubted if it is longer than this, and than so many times the usual one of its file. */
const LONG_TRIP = { metres: 100_000, times: 5, aloneMetres: 400_000 };
const SAME_POINT_METRES = 25;
const MAX_WORKING_SECONDS = 16 * 3600;
/** From the middle of the file's dates. A whole year's trips are within it. */
const FAR_DAYS = 300;
/** Hardly anybody goes further to a meeting point. */
const NEAR_METRES = 10_000;

/** Looks at the file as a whole. Where it can only be swapped, its rows are faults. */
export function checkWhereabouts(drafts: readonly Draft[], ends: EndReader, notes: FileNotes, timeZone?: string): void {
  const points = sampleOf(drafts).flatMap(({ out }) => [out.origin, out.destination]);
  if (points.length === 0) return;
  const [centre, turned] = [medianOf(points), points.filter(canSwap).map(swapped)];
  const doubt = ends.isInRegion(centre) ? undefined : zoneDoubt(centre, timeZone);
  if (doubt && canSwap(centre) && ends.isInRegion(swapped(centre))) {
    for (const { row } of drafts.filter((draft) => !ends.isInRegion(draft.out.origin) && canSwap(draft.out.origin)))
      row.fault(row.has('origin_lat') ? 'origin_lat' : 'origin', fault('FILE_SWAPPED'));
    return;
  }
  if (doubt) notes.assume(doubt);
  const isServed = (point: Point): boolean => ends.meetingPoints.nearest(point, NEAR_METRES) !== undefined;
  const isAnyServed = (): boolean => drafts.some(({ out }) => isServed(out.origin) || isServed(out.destination));
  if (ends.meetingPoints.items.length > 0 && !isAnyServed())
    notes.assume(fault('NO_POINT_NEAR', { km: NEAR_METRES / 1000, isSwapped: turned.some(isServed) ? 'yes' : 'no' }));
}

export function checkJourneys(drafts: readonly Draft[], notes: FileNotes): void {
  const lengths = Float64Array.from(drafts, ({ out }) => metresBetween(out.origin, out.destination));
  const usual = lengths.toSorted()[(lengths.length - 1) >> 1];
  const longest = Math.min(LONG_TRIP.aloneMetres, Math.max(LONG_TRIP.metres, LONG_TRIP.times * usual));
  const centre = medianOf(sampleOf(drafts).flatMap(({ out }) => [out.origin, out.destination]));
  drafts.forEach(({ row, out, home }, i) => {
    if (lengths[i] < SAME_POINT_METRES) notes.doubt(row.place, fault('ENDS_WHERE_IT_STARTS'));
    if (lengths[i] > longest) {
      const end =
        metresBetween(out.origin, centre) >= metresBetween(out.destination, centre) ? 'origin' : 'destination';
      const other = out[end === 'origin' ? 'destination' : 'origin'];
      const isSwapped = canSwap(out[end]) && metresBetween(swapped(out[end]), other) <= longest ? 'yes' : 'no';
      notes.doubt(row.place, fault('FAR_FROM_THE_REST', { end, km: Math.round(lengths[i] / 1000), isSwapped }));
    } else if (drafts.length > 2 && isSwappedWhole(out.origin, centre)) notes.doubt(row.place, fault('ROW_SWAPPED'));
    const seconds = (home?.earliestDeparture ?? 0) - out.latestArrival;
    if (seconds > MAX_WORKING_SECONDS) notes.doubt(row.place, fault('LONG_DAY', { hours: Math.floor(seconds / 3600) }));
  });
}

export function checkDays(drafts: readonly Draft[], notes: FileNotes): void {
  const dated = drafts.filter(({ weekdays }) => !weekdays);
  const dates = sampleOf(dated)
    .map(({ date }) => date!)
    .sort();
  if (dates.length === 0) return;
  const [first, last] = [-FAR_DAYS, FAR_DAYS].map((days) => addDays(dates[dates.length >> 1], days));
  for (const { row, date } of dated)
    if (date! < first || date! > last) notes.doubt(row.place, fault('FAR_DATE', { date: date! }));
  drafts.forEach((draft, i) => {
    if (i > 0 && isBackFirst(drafts[i - 1], draft)) notes.doubt(draft.row.place, fault('WAY_BACK_FIRST'));
  });
}

/** As where the row after one for 8:00 goes home at 4:30. */
function isBackFirst(there: Draft, back: Draft): boolean {
  const [out, home] = [there.out.latestArrival, back.out.latestArrival];
  return (
    home < out &&
    out < SECONDS_PER_DAY / 2 &&
    there.participant === back.participant &&
    there.date === back.date &&
    isWayBack(there, back)
  );
}

function isSwappedWhole(origin: Point, centre: Point): boolean {
  return (
    metresBetween(origin, centre) > LONG_TRIP.aloneMetres &&
    canSwap(origin) &&
    metresBetween(swapped(origin), centre) < LONG_TRIP.metres
  );
}
