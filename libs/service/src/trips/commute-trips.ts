import { randomUUID } from 'node:crypto';
import { addDays, type IsoDate } from '@samkjor/domain';
import {
  type Commute,
  commutesById,
  type Db,
  fromDate,
  insertTrips,
  isAsWished,
  lockParticipants,
  markCancelled,
  type NewTrip,
  queueMends,
  rewriteTrip,
  saveCommute,
  type TripRow,
  tripsOfPeople,
  unfilledCommutes,
} from '@samkjor/store';
import type { Service } from '../service.ts';
import { readSettings } from '../settings.ts';
import { bookingOf, inForce, isSameJourney, requireNoClash, windowsOverlap } from './clashes.ts';
import { type Leg, legsOn, runsOn, termsOn } from './commute-days.ts';
import { begunAmong, hasPassed } from './under-way.ts';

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

/** Picks the days to bring in line, given those on which the commute has trips already. */
export type DayChoice = (stored: readonly IsoDate[], commute: Commute) => readonly IsoDate[];

/**
 * Brings some days of a commute in line with it. A trip that has begun can still be cancelled, but is not rewritten. A
 * clash that the commute did not have `before` is refused; any other overlap leaves that trip as it is, or out.
 */
export async function syncTrips(
  service: Service,
  tx: Db,
  commute: Commute,
  before: Commute | undefined,
  choose: DayChoice,
): Promise<void> {
  const { holidayCountry } = await readSettings(tx);
  const trips = await tripsOfPeople(tx, [commute.participantId], { from: addDays(service.today, -1) });
  const own = trips.filter((trip) => trip.commuteId === commute.id);
  const begun = await begunAmong(service, tx, own);
  const isDue = ({ trip, wanted }: Leg): boolean => {
    if (!wanted) return trip !== undefined && !trip.cancelledAt && !hasPassed(service, bookingOf(trip));
    return trip ? !begun.has(trip.id) && !isAsWished(trip, wanted.date, wanted.wish) : !hasPassed(service, wanted);
  };
  const days: Day[] = [];
  for (const date of new Set(
    choose(
      own.filter((trip) => !trip.outboundId).map((trip) => fromDate(trip.date)),
      commute,
    ),
  )) {
    const legs = await legsOn(commute, date, own, holidayCountry);
    days.push({
      outboundId: legs[0].trip?.id,
      due: legs.map((leg) => (isDue(leg) ? leg : undefined)),
      isNews: isNews(commute, before, date),
    });
  }
  await dropClashes(service, tx, days, trips);
  await saveDays(service, tx, commute, days);
}

interface Day {
  readonly outboundId?: string;
  /** The trip out and the trip home, each if it is to be changed. */
  readonly due: (Leg | undefined)[];
  /** For each of the two, whether the change to the commute gives it other times or places. */
  readonly isNews: readonly boolean[];
}

function isNews(commute: Commute, before: Commute | undefined, date: IsoDate): boolean[] {
  const formerly = before && runsOn(before, date) ? termsOn(before, date) : [];
  return termsOn(commute, date).map((trip, leg) => !formerly[leg] || !isSameJourney(trip, formerly[leg]));
}

async function dropClashes(service: Service, tx: Db, days: readonly Day[], trips: readonly TripRow[]): Promise<void> {
  const legs = days.flatMap(({ due }) => due.flatMap((leg) => leg ?? []));
  const changing = new Set(legs.map(({ trip }) => trip));
  const diary = new Set([
    ...inForce(trips.filter((trip) => !changing.has(trip))),
    ...legs.flatMap(({ wanted }) => wanted ?? []),
  ]);
  for (const { due, isNews } of days) {
    for (const [i, leg] of due.entries()) {
      const { trip, wanted } = leg ?? {};
      const stored = trip && !trip.cancelledAt ? bookingOf(trip) : undefined;
      if (!wanted || (stored && isSameJourney(stored, wanted))) continue;
      const others = [...diary].filter((other) => other !== wanted);
      if (isNews[i]) await requireNoClash(service, tx, wanted, others);
      if (!others.some((other) => windowsOverlap(wanted, other))) continue;
      due[i] = undefined;
      diary.delete(wanted);
      if (stored) diary.add(stored);
    }
  }
}

async function saveDays(
  service: Service,
  tx: Db,
  { id: commuteId, participantId }: Commute,
  days: readonly Day[],
): Promise<void> {
  const added: NewTrip[] = [];
  for (const {
    due: [out, home],
    outboundId = out?.wanted && randomUUID(),
  } of days) {
    if (out?.wanted && !out.trip) added.push({ ...out.wanted, id: outboundId, participantId, commuteId });
    if (home?.wanted && !home.trip && outboundId) added.push({ ...home.wanted, outboundId, participantId, commuteId });
  }
  await insertTrips(tx, added);
  const stored = days.flatMap(({ due }) =>
    due.flatMap((leg) => (leg?.trip ? [{ trip: leg.trip, wanted: leg.wanted }] : [])),
  );
  for (const { trip, wanted } of stored) if (wanted) await rewriteTrip(tx, trip, wanted);
  await markCancelled(
    tx,
    stored.filter(({ wanted }) => !wanted).map(({ trip }) => trip.id),
    service.now(),
  );
  const touched = [...added, ...stored.flatMap(({ trip, wanted }) => [bookingOf(trip), ...(wanted ? [wanted] : [])])];
  await queueMends(
    tx,
    touched.map(({ date }) => date),
  );
}

/** The days that have yet to be made, up to a date, and those beyond that were made ahead of time. */
export function unfilledDays(service: Service, { filledUntil, firstDate }: Commute, until: IsoDate): DayChoice {
  const first = latestOf(service.today, filledUntil ? addDays(filledUntil, 1) : service.today);
  return (stored) => [...datesBetween(latestOf(first, firstDate), until), ...stored.filter((date) => date >= first)];
}

/** Gives every commute its trips up to the horizon, or on one date. */
export async function fillCommutes(service: Service, onlyDate?: IsoDate, signal?: AbortSignal): Promise<void> {
  const until = onlyDate ?? addDays(service.today, HORIZON_DAYS);
  for (const { id, participantId } of await unfilledCommutes(service.db, until)) {
    if (signal?.aborted) return;
    await service.database.transaction(async (tx) => {
      const [commute] = (await lockParticipants(tx, [participantId])).size > 0 ? await commutesById(tx, [id]) : [];
      if (!commute) return;
      const unfilled = unfilledDays(service, commute, until);
      // A date's trips home may belong to the day before.
      await syncTrips(
        service,
        tx,
        commute,
        commute,
        onlyDate
          ? (stored) => unfilled(stored, commute).filter((date) => date <= until && date >= addDays(until, -1))
          : unfilled,
      );
      if (!onlyDate) await saveCommute(tx, { ...commute, filledUntil: until });
    });
  }
}
