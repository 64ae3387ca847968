import { randomUUID } from 'node:crypto';
import { addDays, type IsoDate, type TripWish, weekdayOf } from '@samkjor/domain';
import {
  type Commute,
  commutesById,
  type Db,
  fromDate,
  insertTrips,
  isAsWished,
  isSameWish,
  lockParticipants,
  markCancelled,
  type NewTrip,
  queueMends,
  rewriteTrip,
  saveCommute,
  tripsOfPeople,
  unfilledCommutes,
} from '@samkjor/store';
import type { Service } from '../service.ts';
import { readSettings } from '../settings.ts';
import { isPublicHoliday } from './holidays.ts';
import { overlapping, requireNoOverlap } from './wishes.ts';

/** A commute has its trips this far ahead. */
export const HORIZON_DAYS = 28;

export function datesBetween(first: IsoDate, last: IsoDate): IsoDate[] {
  const dates = [];
  for (let date = first; date <= last; date = addDays(date, 1)) dates.push(date);
  return dates;
}

export function latestOf(...dates: IsoDate[]): IsoDate {
  return dates.reduce((a, b) => (a > b ? a : b));
}

async function wishesOn(
  commute: Commute | undefined,
  date: IsoDate,
  country: string,
): Promise<(TripWish | undefined)[]> {
  if (!commute || commute.cancelledAt || date < commute.firstDate || date > (commute.lastDate ?? date)) return [];
  const runs =
    commute.weekdays.includes(weekdayOf(date)) &&
    !commute.skippedDates.includes(date) &&
    !(await isPublicHoliday(date, country));
  return runs ? [commute.wish, commute.homeWish] : [];
}

/**
 * Brings a commute's trips in line with it: on `dates`, and wherever it has some already. A trip that was cancelled or
 * changed on its own stays so, unless the commute has changed that trip since `before`. An overlap that the change
 * brings is refused; any other leaves that trip out.
 */
export async function syncTrips(
  service: Service,
  tx: Db,
  commute: Commute,
  before: Commute | undefined,
  dates: readonly IsoDate[],
): Promise<void> {
  const { id: commuteId, participantId } = commute;
  const { holidayCountry } = await readSettings(tx);
  const trips = await tripsOfPeople(tx, [participantId], { from: service.today });
  const [own, others] = [true, false].map((mine) => trips.filter((trip) => (trip.commuteId === commuteId) === mine));
  const [added, cancelled, touched]: [NewTrip[], string[], Set<IsoDate>] = [[], [], new Set()];
  for (const date of new Set([...dates, ...own.map((trip) => fromDate(trip.date))])) {
    const [wanted, formerly] = [
      await wishesOn(commute, date, holidayCountry),
      await wishesOn(before, date, holidayCountry),
    ];
    let outboundId: string | undefined;
    for (const leg of [0, 1]) {
      const wish = wanted[leg];
      const trip = own.find((row) => fromDate(row.date) === date && (row.outboundId !== null) === (leg === 1));
      const isOver = service.instantOf(date, (trip ?? wish)?.latestArrival ?? 0) < service.now();
      const isLeftAlone = trip && (isSameWish(wish, formerly[leg]) || (trip.cancelledAt && formerly[leg]));
      if (leg === 0) outboundId = trip?.id;
      if (isOver || isLeftAlone || (wish ? trip && isAsWished(trip, date, wish) : !trip)) continue;
      if (wish && !isSameWish(wish, formerly[leg])) requireNoOverlap(others, date, wish);
      touched.add(date);
      if (!wish) {
        cancelled.push(trip!.id);
      } else if (trip) {
        await rewriteTrip(tx, trip.id, { date, wish });
      } else if (!overlapping(others, date, wish) && (leg === 0 || outboundId)) {
        added.push({ id: randomUUID(), participantId, commuteId, date, wish, outboundId });
        outboundId ??= added[added.length - 1].id;
      }
    }
  }
  await insertTrips(tx, added);
  await markCancelled(tx, cancelled);
  await queueMends(tx, [...touched]);
}

/** Gives every commute its trips up to the horizon, or on one date. */
export async function fillCommutes(service: Service, onlyDate?: IsoDate, signal?: AbortSignal): Promise<void> {
  const until = onlyDate ?? addDays(service.today, HORIZON_DAYS);
  for (const { id, participantId } of await unfilledCommutes(service.db, until)) {
    if (signal?.aborted) return;
    await service.database.transaction(async (tx) => {
      const [commute] = (await lockParticipants(tx, [participantId])).size > 0 ? await commutesById(tx, [id]) : [];
      if (!commute) return;
      const first = latestOf(service.today, commute.filledUntil ?? service.today);
      await syncTrips(service, tx, commute, commute, onlyDate ? [onlyDate] : datesBetween(first, until));
      if (!onlyDate) await saveCommute(tx, { ...commute, filledUntil: until });
    });
  }
}
