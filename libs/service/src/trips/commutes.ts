import { addDays, fault, InputError, type IsoDate, type TripWish } from '@samkjor/domain';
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
import { datesBetween, HORIZON_DAYS, latestOf, syncTrips } from './commute-trips.ts';
import { changedWish, type Changes } from './trips.ts';
import {
  type HomeRequest,
  homeWishOf,
  parseClientId,
  PERSON_LIMITS,
  requireOpenDate,
  requireRoomForTrips,
  resolveWish,
  windowsOverlap,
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
    return saveWithTrips(service, tx, await insertCommute(tx, participantId, clientId, terms), undefined);
  });
}

export function updateCommute(
  service: Service,
  actor: Actor,
  id: string,
  changes: Changes<Omit<CommuteRequest, 'clientId'>>,
): Promise<Commute> {
  return changeCommute(service, actor, id, 'updateCommute', async (commute, tx) => {
    if (commute.cancelledAt) throw new Refusal('CONFLICT', fault('COMMUTE_CANCELLED'));
    if (changes.firstDate && changes.firstDate !== commute.firstDate)
      requireOpenDate(service, changes.firstDate, 'firstDate');
    const wish = await resolveWish(service, tx, changedWish(commute.wish, changes));
    const home = changes.home === undefined ? commute.homeWish : changes.home;
    return checkedTerms({
      ...commute,
      weekdays: changes.weekdays ?? commute.weekdays,
      firstDate: changes.firstDate ?? commute.firstDate,
      lastDate: changes.lastDate === undefined ? commute.lastDate : (changes.lastDate ?? undefined),
      wish,
      homeWish: home ? await homeWishOf(wish, home) : undefined,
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
  return changeCommute(service, actor, id, 'skipCommute', (commute) => {
    const rest = commute.skippedDates.filter((date) => !dates.includes(date));
    return { ...commute, skippedDates: [...new Set([...rest, ...(skipped ? dates : [])])].sort() };
  });
}

export function cancelCommute(service: Service, actor: Actor, id: string): Promise<Commute> {
  return changeCommute(service, actor, id, 'cancelCommute', (commute) => ({
    ...commute,
    cancelledAt: commute.cancelledAt ?? service.now(),
  }));
}

async function changeCommute(
  service: Service,
  actor: Actor,
  id: string,
  action: string,
  change: (commute: Commute, tx: Db) => Commute | Promise<Commute>,
): Promise<Commute> {
  const { participantId } = ownedBy(actor, (await commutesById(service.db, [id]))[0], 'commute');
  return changeFor(service, actor, participantId, action, async (tx) => {
    const [before] = await commutesById(tx, [id]);
    return saveWithTrips(service, tx, await change(before, tx), before);
  });
}

async function saveWithTrips(
  service: Service,
  tx: Db,
  commute: Commute,
  before: Commute | undefined,
): Promise<Commute> {
  const others = (await commutesOf(tx, [commute.participantId])).filter(
    (other) => other.id !== commute.id && isInForce(service, other),
  );
  if (!commute.cancelledAt && others.some((other) => commutesOverlap(commute, other))) {
    throw new Refusal('CONFLICT', fault('COMMUTES_OVERLAP'));
  }
  const first = latestOf(service.today, commute.firstDate);
  const filled = { ...commute, filledUntil: addDays(first, HORIZON_DAYS) };
  await saveCommute(tx, filled);
  await syncTrips(service, tx, filled, before, datesBetween(first, filled.filledUntil));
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

function isInForce(service: Service, { cancelledAt, lastDate }: Commute): boolean {
  return !cancelledAt && (lastDate ?? service.today) >= service.today;
}

function commutesOverlap(a: Commute, b: Commute): boolean {
  const wishesOf = ({ wish, homeWish }: Commute): TripWish[] => (homeWish ? [wish, homeWish] : [wish]);
  const sharesDates = a.firstDate <= (b.lastDate ?? a.firstDate) && b.firstDate <= (a.lastDate ?? b.firstDate);
  return (
    sharesDates &&
    a.weekdays.some((day) => b.weekdays.includes(day)) &&
    wishesOf(a).some((x) => wishesOf(b).some((y) => windowsOverlap(x, y)))
  );
}
