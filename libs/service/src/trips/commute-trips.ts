import { randomUUID } from 'node:crypto';
import { addDays, type IsoDate, windowsOverlap } from '@samkjor/domain';
import {
  type Commute,
  commutesById,
  type Db,
  fromDate,
  insertManyTrips,
  isAsWished,
  lockParticipants,
  markCancelled,
  type NewTrip,
  queueMends,
  rewriteManyTrips,
  saveCommute,
  type TripRow,
  tripsOfPeople,
  unfilledCommutes,
} from '@samkjor/store';
import type { Service } from '../service.ts';
import { readSettings } from '../settings.ts';
import { bookingOf, inForce, isSameJourney, requireNoClash } from './clashes.ts';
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
  const storedDays = own.filter((trip) => !trip.outboundId).map((trip) => fromDate(trip.date));
  const changes: Change[] = [];
  for (const date of new Set(choose(storedDays, commute))) {
    const [out, home] = await legsOn(commute, date, own, holidayCountry);
    const [isOutNews, isHomeNews] = isNews(commute, before, date);
    const id = out.trip?.id ?? randomUUID();
    if (isDue(out)) changes.push({ ...out, isNews: isOutNews, links: { id } });
    if (isDue(home)) changes.push({ ...home, isNews: isHomeNews, links: { outboundId: id } });
  }
  await saveChanges(service, tx, commute, await withoutClashes(service, tx, changes, trips), own);
}

/** A trip that is to be made, rewritten or cancelled. */
interface Change extends Leg {
  /** Whether the change to the commute gives it other times or places. */
  readonly isNews: boolean;
  /** What ties a day's two trips together, if it is to be made. */
  readonly links: Pick<NewTrip, 'id' | 'outboundId'>;
}

/** For the trip out, and the trip home if there is one. */
function isNews(commute: Commute, before: Commute | undefined, date: IsoDate): boolean[] {
  const formerly = before && runsOn(before, date) ? termsOn(before, date) : [];
  return termsOn(commute, date).map((trip, leg) => !formerly[leg] || !isSameJourney(trip, formerly[leg]));
}

/** `trips` are all the person's. */
async function withoutClashes(
  service: Service,
  tx: Db,
  changes: readonly Change[],
  trips: readonly TripRow[],
): Promise<Change[]> {
  const changing = new Set(changes.map(({ trip }) => trip));
  const diary = new Set([
    ...inForce(trips.filter((trip) => !changing.has(trip))),
    ...changes.flatMap(({ wanted }) => wanted ?? []),
  ]);
  const kept = new Set(changes);
  for (const change of changes) {
    const { trip, wanted } = change;
    const stored = trip && !trip.cancelledAt ? bookingOf(trip) : undefined;
    if (!wanted || (stored && isSameJourney(stored, wanted))) continue;
    const others = [...diary].filter((other) => other !== wanted);
    if (change.isNews) await requireNoClash(service, tx, wanted, others);
    if (!others.some((other) => windowsOverlap(wanted, other))) continue;
    kept.delete(change);
    diary.delete(wanted);
    if (stored) diary.add(stored);
  }
  return [...kept];
}

/** A trip home is made only where its trip out is among the commute's `stored` ones, or is made too. */
async function saveChanges(
  service: Service,
  tx: Db,
  { id: commuteId, participantId }: Commute,
  changes: readonly Change[],
  stored: readonly TripRow[],
): Promise<void> {
  const made = changes
    .filter(({ trip }) => !trip)
    .map(({ wanted, links }) => ({ ...wanted!, ...links, participantId, commuteId }));
  const ids = new Set([...stored, ...made].map(({ id }) => id));
  await insertManyTrips(
    tx,
    made.filter(({ outboundId }) => !outboundId || ids.has(outboundId)),
  );
  await rewriteManyTrips(
    tx,
    changes.flatMap(({ trip, wanted }) => (trip && wanted ? { trip, ...wanted } : [])),
  );
  const unwanted = changes.filter(({ wanted }) => !wanted).map(({ trip }) => trip!.id);
  await markCancelled(tx, unwanted, service.now());
  const dates = changes.flatMap(({ trip, wanted }) => [trip && fromDate(trip.date), wanted?.date]);
  await queueMends(
    tx,
    dates.filter((date) => date !== undefined),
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
  for (const commute of await unfilledCommutes(service.db, until)) {
    if (signal?.aborted) return;
    await fillCommute(service, commute, onlyDate);
  }
}

export function fillCommute(
  service: Service,
  { id, participantId }: Pick<Commute, 'id' | 'participantId'>,
  onlyDate?: IsoDate,
): Promise<void> {
  const until = onlyDate ?? addDays(service.today, HORIZON_DAYS);
  return service.database.transaction(async (tx) => {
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
