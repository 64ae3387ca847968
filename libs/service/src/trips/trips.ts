import {
  type Booking,
  endsWholeDay,
  fault,
  type HomeRequest,
  InputError,
  type IsoDate,
  type TripWish,
} from '@samkjor/domain';
import {
  type Db,
  fromDate,
  insertTrips,
  isAsWished,
  lastDateOf,
  publishedOutcomes,
  queueMends,
  rewriteTrip,
  type TripRow,
  tripsAround,
  tripsById,
  tripsHome,
  wishOf,
} from '@samkjor/store';
import { Refusal } from '../errors.ts';
import type { Service } from '../service.ts';
import { type Actor, changeFor, ownedBy } from './actor.ts';
import { changedWayHome, changedWish, type Changes } from './changed-wish.ts';
import { bookingOf, inForce, isSameJourney, requireNoClash } from './clashes.ts';
import { ADDED, choicesAfter, chooseToCancel } from './own-choices.ts';
import { homeDateOf, homeFollowing, homeWishOf } from './trip-home.ts';
import { requireNothingUndone } from './under-way.ts';
import { requireOpenDate, resolveWish, type WishRequest } from './wishes.ts';

export interface TripRequest extends WishRequest {
  readonly clientId?: string;
  readonly date: IsoDate;
  readonly home?: HomeRequest;
}

export function updateTrip(
  service: Service,
  actor: Actor,
  id: string,
  changes: Changes<Omit<TripRequest, 'clientId'>>,
): Promise<TripRow> {
  return changeTrip(service, actor, id, 'updateTrip', async (tx, trip) => {
    if (trip.cancelledAt) throw new Refusal('CONFLICT', fault('TRIP_CANCELLED'));
    if (changes.home && trip.outboundId) throw new InputError(fault('HOME_OF_HOME'), ['home']);
    const before = bookingOf(trip);
    const wish = await wishAfter(service, tx, trip, changes);
    const after = { id, wish, date: await dateAfter(service, tx, trip, changes.date ?? undefined, wish) };
    const [home] = await tripsHome(tx, [id]);
    const homeAfter = await tripHomeAfter(changes.home, home, before, after);
    const around = await tripsAround(tx, [trip.participantId], [after.date]);
    const others = inForce(around.filter((other) => other.id !== id && other.id !== home?.id));
    const hasMoved = !isSameJourney(before, after);
    if (hasMoved) await requireNoClash(service, tx, after, others);
    if (homeAfter && (hasMoved || !home || home.cancelledAt || !isSameJourney(bookingOf(home), homeAfter)))
      await requireNoClash(service, tx, homeAfter, [...others, after]);

    if (homeAfter) await saveTripHome(service, tx, trip, home, homeAfter);
    else if (home && changes.home === null) await chooseToCancel(service, tx, home);
    const changed = await saveChoice(service, tx, trip, after);
    await queueMends(
      tx,
      [before, after, home && bookingOf(home), homeAfter].flatMap((each) => each?.date ?? []),
    );
    return changed;
  });
}

/** What a trip would ask for after some changes. */
export async function wishAfter(
  service: Service,
  tx: Db,
  trip: TripRow,
  changes: Changes<WishRequest>,
): Promise<TripWish> {
  const before = wishOf(trip);
  if (!endsWholeDay(before)) return resolveWish(service, tx, changedWish(before, changes), before);
  const [out] = await tripsById(tx, [trip.outboundId!]);
  return changedWayHome(service, tx, { out: wishOf(out), home: before }, changes);
}

/** A trip home that is moved past midnight, or back, changes its date by itself. */
async function dateAfter(
  service: Service,
  tx: Db,
  trip: TripRow,
  wished: IsoDate | undefined,
  wish: TripWish,
): Promise<IsoDate> {
  const before = fromDate(trip.date);
  const [out] =
    trip.outboundId && wish.latestArrival !== trip.latestArrival ? await tripsById(tx, [trip.outboundId]) : [];
  const date = out ? homeDateOf(bookingOf(out), wish) : (wished ?? before);
  const isFixed = trip.commuteId || trip.outboundId || trip.senderTripId;
  if (date !== before) requireOpenDate(service, date);
  if (isFixed && wished && wished !== before && !(out && wished === date))
    throw new InputError(fault('DATE_FIXED'), ['date']);
  return date;
}

/** Nothing if there is to be none in force. */
async function tripHomeAfter(
  change: HomeRequest | null | undefined,
  home: TripRow | undefined,
  before: Booking,
  after: Booking,
): Promise<Booking | undefined> {
  if (!change)
    return change === null || !home || home.cancelledAt ? undefined : homeFollowing(bookingOf(home), before, after);
  const wish = await homeWishOf(after.wish, change);
  return { date: homeDateOf(after, wish), wish };
}

async function saveTripHome(
  service: Service,
  tx: Db,
  out: TripRow,
  home: TripRow | undefined,
  after: Booking,
): Promise<void> {
  const { id: outboundId, participantId, commuteId } = out;
  const added = [ADDED, 'earliestArrival', 'latestArrival'];
  if (!home) await insertTrips(tx, [{ ...after, participantId, outboundId, commuteId, ownChoices: added }]);
  else
    await saveChoice(
      service,
      tx,
      home.cancelledAt ? { ...home, ownChoices: [...home.ownChoices, ...added] } : home,
      after,
    );
}

/** Changes a trip on its own. */
async function saveChoice(service: Service, tx: Db, trip: TripRow, { date, wish }: Booking): Promise<TripRow> {
  if (isAsWished(trip, date, wish)) return trip;
  const changed = await rewriteTrip(tx, trip, { date, wish, ownChoices: choicesAfter(trip, wish) });
  await requireNothingUndone(service, tx, trip, changed);
  return changed;
}

/** A trip home that is in force stays, since they may get there another way, unless it needs their car. Cancelling twice changes nothing. */
export function cancelTrip(service: Service, actor: Actor, id: string): Promise<TripRow> {
  return changeTrip(service, actor, id, 'cancelTrip', async (tx, trip) => {
    const cancelled = await chooseToCancel(service, tx, trip);
    const [home] = trip.cancelledAt ? [] : await tripsHome(tx, [id]);
    const isOff = home && (home.cancelledAt ? trip.commuteId : await leavesCarAtHome(service, tx, trip, home));
    if (isOff) await chooseToCancel(service, tx, home);
    await queueMends(tx, [fromDate(trip.date)]);
    return cancelled;
  });
}

/** Whether cancelling the trip out of a whole day keeps the car from where the trip home is to start. */
async function leavesCarAtHome(service: Service, tx: Db, out: TripRow, home: TripRow): Promise<boolean> {
  if (!endsWholeDay(wishOf(home)) || out.role === 'passenger' || home.role === 'passenger') return false;
  const { rides, assignments } = await publishedOutcomes(tx, [out.id]);
  return assignments.length === 0 && !rides.some(({ arrival }) => arrival <= service.now());
}

async function changeTrip(
  service: Service,
  actor: Actor,
  id: string,
  action: string,
  change: (tx: Db, trip: TripRow) => Promise<TripRow>,
): Promise<TripRow> {
  const { participantId } = ownedBy(actor, (await tripsById(service.db, [id]))[0], 'trip');
  return changeFor(service, actor, participantId, action, async (tx) => {
    const [trip] = await tripsById(tx, [id]);
    if (lastDateOf(trip) < service.today) throw new Refusal('CONFLICT', fault('TRIP_IN_PAST'));
    return change(tx, trip);
  });
}
