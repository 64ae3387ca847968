import { addDays, type Booking, type IsoDate, isPublicHoliday, mirrored, weekdayOf } from '@samkjor/domain';
import { type Commute, type CommuteTerms, fromDate, type TripRow, wishOf } from '@samkjor/store';
import { ADDED, CANCELLED, hasChosen, wishInForce, withOwnFields } from './own-choices.ts';
import { daysLater, homeDateOf, opensAfter } from './trip-home.ts';

/** One trip of one day of a commute: as it is stored, and as it is to be. Either may be missing. */
export interface Leg {
  readonly trip?: TripRow;
  readonly wanted?: Booking;
}

export function runsOn(commute: Commute, date: IsoDate): boolean {
  const { cancelledAt, firstDate, lastDate = date, weekdays, skippedDates } = commute;
  return (
    !cancelledAt &&
    date >= firstDate &&
    date <= lastDate &&
    weekdays.includes(weekdayOf(date)) &&
    !skippedDates.includes(date)
  );
}

/** What a commute's terms alone give on a date: the trip out, and the trip home if it has one. */
export function termsOn({ wish, homeWish }: CommuteTerms, date: IsoDate): Booking[] {
  const out = { date, wish };
  return homeWish ? [out, { date: homeDateOf(out, homeWish), wish: homeWish }] : [out];
}

/** The trip out and the trip home of one date, by the commute and the day's own choices. `trips` are the commute's. */
export async function legsOn(
  commute: Commute,
  date: IsoDate,
  trips: readonly TripRow[],
  country: string,
): Promise<[Leg, Leg]> {
  const out = trips.find((trip) => !trip.outboundId && fromDate(trip.date) === date);
  const home = out && trips.find((trip) => trip.outboundId === out.id);
  // A day that somebody has changed for themselves is not taken from them by becoming a holiday.
  const isChosen = [out, home].some((trip) => trip && !trip.cancelledAt && trip.ownChoices.length > 0);
  if (!runsOn(commute, date) || (!isChosen && (await isPublicHoliday(date, country))))
    return [{ trip: out }, { trip: home }];
  const wish = wishInForce(commute.wish, out);
  return [
    { trip: out, wanted: wish && { id: out?.id, date, wish } },
    { trip: home, wanted: homeOn(commute, date, out, home) },
  ];
}

function homeOn(commute: Commute, date: IsoDate, out?: TripRow, home?: TripRow): Booking | undefined {
  const times = commute.homeWish ?? (hasChosen(home, ADDED) ? wishOf(home!) : undefined);
  if (!times || (!home && hasChosen(out, CANCELLED))) return undefined;
  const outWish = withOwnFields(commute.wish, out);
  const wish = wishInForce(mirrored(outWish, withOwnFields(times, home)), home);
  if (!wish) return undefined;
  if (hasChosen(home, 'latestArrival')) return { id: home!.id, date: fromDate(home!.date), wish };
  const days = daysLater(commute.wish, wish);
  return opensAfter(outWish, wish, days) ? { id: home?.id, date: addDays(date, days), wish } : undefined;
}
