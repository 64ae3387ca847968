import { fault, InputError, type IsoDate, type TripWish } from '@samkjor/domain';
import {
  type Db,
  fromDate,
  insertTrips,
  isAsWished,
  markCancelled,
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
import {
  type HomeRequest,
  homeWishOf,
  requireNoOverlap,
  requireOpenDate,
  resolveWish,
  type WishRequest,
} from './wishes.ts';

export interface TripRequest extends WishRequest {
  readonly clientId?: string;
  readonly date: IsoDate;
  readonly home?: HomeRequest;
}

/** What is undefined stays as it is, and what is null goes back to its default. A null `home` cancels the trip home. */
export type Changes<T> = { readonly [Field in keyof T]?: T[Field] | null };

/** A window that is given only a new end keeps its length. */
export function changedWish(wish: WishRequest, changes: Changes<WishRequest>): WishRequest {
  const shift = (changes.latestArrival ?? wish.latestArrival) - wish.latestArrival;
  const merged = {
    ...wish,
    earliestArrival: wish.earliestArrival! + shift,
    seats: wish.role === 'driver' ? wish.seats : undefined,
    ...Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined)),
  };
  const { role, origin, destination, latestArrival } = wish;
  return {
    role,
    origin,
    destination,
    latestArrival,
    ...Object.fromEntries(Object.entries(merged).filter(([, value]) => value != null)),
  };
}

export function updateTrip(
  service: Service,
  actor: Actor,
  id: string,
  changes: Changes<Omit<TripRequest, 'clientId'>>,
): Promise<TripRow> {
  return changeTrip(service, actor, id, 'updateTrip', async (tx, trip) => {
    if (trip.cancelledAt) throw new Refusal('CONFLICT', fault('TRIP_CANCELLED'));
    const [before, date] = [fromDate(trip.date), changes.date ?? fromDate(trip.date)];
    requireOpenDate(service, date);
    if (date !== before && (trip.commuteId || trip.outboundId || trip.senderTripId)) {
      throw new InputError(fault('DATE_FIXED'), ['date']);
    }
    if (changes.home && trip.outboundId) throw new InputError(fault('HOME_OF_HOME'), ['home']);
    const wish = await resolveWish(service, tx, changedWish(wishOf(trip), changes));
    const [home] = await tripsHome(tx, [id]);
    const homeWish = await homeWishAfter(changes.home, home, wishOf(trip), wish);
    const others = (await tripsAround(tx, [trip.participantId], [date])).filter(
      (other) => other.id !== id && other.id !== home?.id,
    );
    for (const window of homeWish ? [wish, homeWish] : [wish]) requireNoOverlap(others, date, window);

    await saveTripHome(tx, trip, home, date, homeWish);
    const changed = isAsWished(trip, date, wish) ? trip : await rewriteTrip(tx, id, { date, wish });
    await queueMends(tx, [before, date]);
    return changed;
  });
}

/** Unless it is itself changed, a trip home takes over what has changed on the way out, and keeps the rest. */
async function homeWishAfter(
  change: HomeRequest | null | undefined,
  home: TripRow | undefined,
  outBefore: TripWish,
  outAfter: TripWish,
): Promise<TripWish | undefined> {
  if (change) return homeWishOf(outAfter, change);
  if (change === null || !home || home.cancelledAt) return undefined;
  const own = wishOf(home);
  const [before, after] = [await homeWishOf(outBefore, own), await homeWishOf(outAfter, own)];
  const changedFields = Object.entries(after).filter(
    ([field, value]) => JSON.stringify(value) !== JSON.stringify(before[field as keyof TripWish]),
  );
  return { ...own, ...Object.fromEntries(changedFields) };
}

/** Adds, rewrites or, without a wish, cancels it. */
async function saveTripHome(
  tx: Db,
  out: TripRow,
  home: TripRow | undefined,
  date: IsoDate,
  wish: TripWish | undefined,
): Promise<void> {
  const { id: outboundId, participantId, commuteId } = out;
  if (!wish) await markCancelled(tx, home ? [home.id] : []);
  else if (!home) await insertTrips(tx, [{ participantId, date, wish, outboundId, commuteId }]);
  else if (!isAsWished(home, date, wish)) await rewriteTrip(tx, home.id, { date, wish });
}

/** The trip home stays, since they may get there another way. Cancelling twice changes nothing. */
export function cancelTrip(service: Service, actor: Actor, id: string): Promise<TripRow> {
  return changeTrip(service, actor, id, 'cancelTrip', async (tx, trip) => {
    const [cancelled] = await markCancelled(tx, [id]);
    await queueMends(tx, [fromDate(trip.date)]);
    return cancelled ?? trip;
  });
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
    if (fromDate(trip.date) < service.today) throw new Refusal('CONFLICT', fault('TRIP_IN_PAST'));
    return change(tx, trip);
  });
}
