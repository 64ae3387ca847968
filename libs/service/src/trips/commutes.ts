import {
  addDays,
  type Booking,
  fault,
  type HomeRequest,
  InputError,
  type IsoDate,
  windowsOverlap,
} from '@samkjor/domain';
import {
  type Commute,
  commutesById,
  commutesOf,
  type CommuteTerms,
  countComingTrips,
  type Db,
  insertCommute,
  saveCommute,
} from '@samkjor/store';
import { Refusal } from '../errors.ts';
import type { Service } from '../service.ts';
import { type Actor, changeFor, ownedBy } from './actor.ts';
import { changedWish, type Changes } from './changed-wish.ts';
import { clashFault, clashOf, isSameJourney } from './clashes.ts';
import { runsOn, termsOn } from './commute-days.ts';
import { datesBetween, type DayChoice, HORIZON_DAYS, latestOf, syncTrips, unfilledDays } from './commute-trips.ts';
import { homeAfter, homeWishOf } from './trip-home.ts';
import {
  parseClientId,
  PERSON_LIMITS,
  requireOpenDate,
  requireRoomForTrips,
  resolveWish,
  type WishRequest,
} from './wishes.ts';

export interface CommuteRequest extends WishRequest {
  readonly clientId?: string;
  readonly weekdays: readonly number[];
  readonly firstDate: IsoDate;
  readonly lastDate?: IsoDate;
  readonly home?: HomeRequest;
}

export function registerCommute(
  service: Service,
  actor: Actor,
  participantId: string,
  request: CommuteRequest,
): Promise<Commute> {
  const clientId = parseClientId(request.clientId);
  return changeFor(service, actor, participantId, 'registerCommute', async (tx) => {
    const others = await commutesOf(tx, [participantId]);
    const repeated = others.find((commute) => commute.clientId === clientId);
    if (repeated) return repeated;
    requireOpenDate(service, request.firstDate, 'firstDate');
    if (others.filter((other) => isInForce(service, other)).length >= PERSON_LIMITS.commutes) {
      throw new InputError(fault('TOO_MANY_COMMUTES', { limit: PERSON_LIMITS.commutes }));
    }
    const wish = await resolveWish(service, tx, request);
    const terms = checkedTerms({
      ...request,
      skippedDates: [],
      wish,
      homeWish: request.home && (await homeWishOf(wish, request.home)),
    });
    return saveWithTrips(service, tx, await insertCommute(tx, participantId, clientId, terms), undefined, () => []);
  });
}

/** The days after today are made again. Today's trips stay as they are, if it has any. */
export function updateCommute(
  service: Service,
  actor: Actor,
  id: string,
  changes: Changes<Omit<CommuteRequest, 'clientId'>>,
): Promise<Commute> {
  const days: DayChoice = (stored) => (stored.includes(service.today) ? [] : [service.today]);
  return changeCommute(service, actor, id, 'updateCommute', days, async (commute, tx) => {
    if (commute.cancelledAt) throw new Refusal('CONFLICT', fault('COMMUTE_CANCELLED'));
    if (changes.firstDate && changes.firstDate !== commute.firstDate)
      requireOpenDate(service, changes.firstDate, 'firstDate');
    const wish = await resolveWish(service, tx, changedWish(commute.wish, changes), commute.wish);
    const kept = changes.home === undefined ? commute.homeWish : undefined;
    return checkedTerms({
      ...commute,
      filledUntil: service.today,
      weekdays: changes.weekdays ?? commute.weekdays,
      firstDate: changes.firstDate ?? commute.firstDate,
      lastDate: changes.lastDate === undefined ? commute.lastDate : (changes.lastDate ?? undefined),
      wish,
      homeWish: changes.home ? await homeWishOf(wish, changes.home) : kept && (await homeAfter(wish, kept)),
    });
  });
}

export function skipCommute(
  service: Service,
  actor: Actor,
  id: string,
  dates: readonly IsoDate[],
  skipped: boolean,
): Promise<Commute> {
  for (const date of dates) requireOpenDate(service, date, 'dates');
  const days: DayChoice = (stored, { filledUntil }) =>
    dates.filter((date) => date <= filledUntil! || stored.includes(date));
  return changeCommute(service, actor, id, 'skipCommute', days, (commute) => {
    const rest = commute.skippedDates.filter((date) => !dates.includes(date));
    return { ...commute, skippedDates: [...new Set([...rest, ...(skipped ? dates : [])])].sort() };
  });
}

export function cancelCommute(service: Service, actor: Actor, id: string): Promise<Commute> {
  return changeCommute(
    service,
    actor,
    id,
    'cancelCommute',
    (stored) => stored,
    (commute) => ({ ...commute, cancelledAt: commute.cancelledAt ?? service.now() }),
  );
}

async function changeCommute(
  service: Service,
  actor: Actor,
  id: string,
  action: string,
  days: DayChoice,
  change: (commute: Commute, tx: Db) => Commute | Promise<Commute>,
): Promise<Commute> {
  const { participantId } = ownedBy(actor, (await commutesById(service.db, [id]))[0], 'commute');
  return changeFor(service, actor, participantId, action, async (tx) => {
    const [before] = await commutesById(tx, [id]);
    return saveWithTrips(service, tx, await change(before, tx), before, days);
  });
}

/** Brings the chosen days in line, and makes those that are missing up to the horizon. */
async function saveWithTrips(
  service: Service,
  tx: Db,
  commute: Commute,
  before: Commute | undefined,
  days: DayChoice,
): Promise<Commute> {
  if (!commute.cancelledAt && !(before && hasSameJourneys(commute, before)))
    await requireNoClashingCommute(service, tx, commute);
  const filled = { ...commute, filledUntil: addDays(latestOf(service.today, commute.firstDate), HORIZON_DAYS) };
  await saveCommute(tx, filled);
  const unfilled = unfilledDays(service, commute, filled.filledUntil);
  await syncTrips(service, tx, filled, before, (stored) => [...days(stored, filled), ...unfilled(stored, filled)]);
  if (!before)
    requireRoomForTrips(
      (await countComingTrips(tx, [commute.participantId], service.today)).get(commute.participantId),
    );
  return filled;
}

function checkedTerms<T extends CommuteTerms>(terms: T): T {
  if (terms.weekdays.length === 0) throw new InputError(fault('NO_WEEKDAYS'), ['weekdays']);
  if (terms.lastDate && terms.lastDate < terms.firstDate)
    throw new InputError(fault('BEFORE_FIRST_DATE', { date: terms.firstDate }), ['lastDate']);
  return { ...terms, weekdays: [...new Set(terms.weekdays)].sort() };
}

export function isInForce(service: Service, { cancelledAt, lastDate }: Commute): boolean {
  return !cancelledAt && (lastDate ?? service.today) >= service.today;
}

function hasSameJourneys(a: Commute, b: Commute): boolean {
  const [these, those] = [a, b].map((commute) => termsOn(commute, commute.firstDate));
  const isSameCalendar = a.weekdays.join() === b.weekdays.join() && a.lastDate === b.lastDate;
  return isSameCalendar && these.length === those.length && these.every((trip, leg) => isSameJourney(trip, those[leg]));
}

async function requireNoClashingCommute(service: Service, tx: Db, commute: Commute): Promise<void> {
  for (const other of await commutesOf(tx, [commute.participantId])) {
    if (other.id === commute.id || !isInForce(service, other)) continue;
    const clash = await clashOfCommutes(service, tx, commute, other);
    if (clash)
      throw new Refusal('CONFLICT', windowsOverlap(...clash) ? fault('COMMUTES_OVERLAP') : clashFault(...clash));
  }
}

/** A trip of each that one person cannot both make. Two commutes repeat each week, so the first week that they share shows any. */
export async function clashOfCommutes(
  service: Service,
  db: Db,
  commute: Commute,
  other: Commute,
): Promise<[Booking, Booking] | undefined> {
  const first = latestOf(service.today, commute.firstDate, other.firstDate);
  const [ours, theirs] = [commute, other].map((each) =>
    datesBetween(addDays(first, -1), addDays(first, 8))
      .filter((date) => runsOn({ ...each, skippedDates: [] }, date))
      .flatMap((date) => termsOn(each, date)),
  );
  for (const trip of ours) {
    const clash = await clashOf(service, db, trip, theirs);
    if (clash) return [trip, clash];
  }
  return undefined;
}
