import { addDays, fault, type IsoDate } from '@samkjor/domain';
import {
  commutesById,
  type Db,
  fromDate,
  queueMends,
  rewriteTrip,
  type TripRow,
  tripsAround,
  tripsOfPeople,
  wishOf,
} from '@samkjor/store';
import { Refusal } from '../errors.ts';
import type { Service } from '../service.ts';
import { readSettings } from '../settings.ts';
import { type Actor, changeFor } from './actor.ts';
import { inForce, requireNoClash } from './clashes.ts';
import { legsOn } from './commute-days.ts';
import { isOver, journeysOf } from './journeys.ts';
import { CANCELLED, chooseToCancel, hasChosen } from './own-choices.ts';
import { opensAfter } from './trip-home.ts';
import { begunAmong } from './under-way.ts';

/** Cancels the trips of a date that are not over, with their trips home, all or none. Returns them. */
export async function cancelDay(
  service: Service,
  actor: Actor,
  participantId: string,
  date: IsoDate,
): Promise<TripRow[]> {
  const { trips } = await changeFor(service, actor, participantId, 'cancelDay', async (tx) => {
    const open = (await journeysOf(tx, await tripsOfDay(tx, participantId, date))).filter(
      (journey) => !journey.trip.cancelledAt && !isOver(service, journey),
    );
    const cancelled = [];
    for (const { trip } of open) cancelled.push(await chooseToCancel(service, tx, trip));
    await queueMends(
      tx,
      cancelled.map((trip) => fromDate(trip.date)),
    );
    return { id: participantId, trips: cancelled };
  });
  return trips;
}

/**
 * Takes back the cancellations that were made for a date's trips, of those that have not begun. They are planned as new
 * ones: their seats may have been given away. Returns them.
 */
export async function restoreDay(
  service: Service,
  actor: Actor,
  participantId: string,
  date: IsoDate,
  only?: readonly string[],
): Promise<TripRow[]> {
  const { trips } = await changeFor(service, actor, participantId, 'restoreDay', async (tx) => {
    const day = (await tripsOfDay(tx, participantId, date)).filter(({ id }) => only?.includes(id) ?? true);
    const begun = await begunAmong(service, tx, day);
    const restored: TripRow[] = [];
    for (const trip of day.filter((each) => isCancelledByChoice(each) && !begun.has(each.id))) {
      const back = await restore(service, tx, trip, date);
      if (back) restored.push(back);
    }
    if (restored.length === 0) throw new Refusal('CONFLICT', fault('NOTHING_TO_RESTORE'));
    await queueMends(
      tx,
      restored.map((trip) => fromDate(trip.date)),
    );
    return { id: participantId, trips: restored };
  });
  return trips;
}

/** And not by its commute or its file. */
export function isCancelledByChoice(trip: TripRow): boolean {
  return trip.cancelledAt !== null && hasChosen(trip, CANCELLED);
}

/** The trips out come first. A trip home that is on the next date belongs to its trip out, and to its own date too. */
async function tripsOfDay(db: Db, participantId: string, date: IsoDate): Promise<TripRow[]> {
  const near = await tripsAround(db, [participantId], [date]);
  const own = near.filter((trip) => fromDate(trip.date) === date);
  const homes = near.filter((trip) => !own.includes(trip) && own.some(({ id }) => id === trip.outboundId));
  return [...own, ...homes].sort((a, b) => Number(a.outboundId !== null) - Number(b.outboundId !== null));
}

/** Nothing where its commute no longer gives it, or it is a trip home that its trip out has been moved past. */
async function restore(service: Service, tx: Db, trip: TripRow, date: IsoDate): Promise<TripRow | undefined> {
  const ownChoices = trip.ownChoices.filter((choice) => choice !== CANCELLED);
  const all = await tripsOfPeople(tx, [trip.participantId], { from: addDays(date, -1), to: addDays(date, 2) });
  const out = all.find(({ id }) => id === trip.outboundId);
  const [commute] = trip.commuteId ? await commutesById(tx, [trip.commuteId]) : [];
  const days = all
    .filter(({ commuteId }) => commuteId === trip.commuteId)
    .map((each) => (each.id === trip.id ? { ...each, ownChoices } : each));
  const legs =
    commute && (await legsOn(commute, out ? fromDate(out.date) : date, days, (await readSettings(tx)).holidayCountry));
  const wanted = legs
    ? legs.find((leg) => leg.trip?.id === trip.id)?.wanted
    : { date: fromDate(trip.date), wish: wishOf(trip) };
  if (!wanted || (out && !opensAfter(wishOf(out), wanted.wish, Number(wanted.date > fromDate(out.date)))))
    return undefined;
  await requireNoClash(service, tx, wanted, inForce(all));
  return rewriteTrip(tx, trip, { ...wanted, ownChoices });
}
