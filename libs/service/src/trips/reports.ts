import { addDays, fault, parseWith } from '@samkjor/domain';
import {
  countReports,
  type Db,
  fromDate,
  lockDate,
  recordEvents,
  reportsOf,
  saveReport,
  type TripRow,
  tripsById,
} from '@samkjor/store';
import { z } from 'zod';
import { Refusal } from '../errors.ts';
import { tell } from '../messages/news.ts';
import { rowsOf } from '../planning/whole-rides.ts';
import type { Service } from '../service.ts';
import { type Actor, changeFor, ownedBy } from './actor.ts';
import { isOnTheWay, type Journey, journeysOf, ON_THE_WAY_HOURS } from './journeys.ts';

// What travellers say of a ride: on the way, to the others in the car, and afterwards, for the statistics.

export const REPORT_LIMITS = { lateMinutes: 60, daysToConfirm: 7 } as const;

/** It changes no plan. */
export function reportLate(service: Service, actor: Actor, tripId: string, minutes: number): Promise<TripRow> {
  const lateMinutes = parseWith(z.int().min(5).max(REPORT_LIMITS.lateMinutes), minutes, ['minutes']);
  return report(service, actor, tripId, 'reportLate', async (tx, journey) => {
    requireOnTheWay(service, journey);
    if ((await reportsOf(tx, [tripId]))[0]?.lateMinutes === lateMinutes) return;
    await saveReport(tx, tripId, { lateMinutes });
    await tellCar(service, tx, journey, 'late');
  });
}

export function reportSetOff(service: Service, actor: Actor, tripId: string): Promise<TripRow> {
  return report(service, actor, tripId, 'reportSetOff', async (tx, journey) => {
    requireOnTheWay(service, journey);
    if ((await reportsOf(tx, [tripId]))[0]?.setOffAt) return;
    await saveReport(tx, tripId, { setOffAt: service.now() });
    await tellCar(service, tx, journey, 'set-off');
  });
}

/** A second answer replaces the first. */
export function confirmRide(service: Service, actor: Actor, tripId: string, tookPlace: boolean): Promise<TripRow> {
  return report(service, actor, tripId, 'confirmRide', async (tx, { trip, assignment, seats }) => {
    const date = fromDate(trip.date);
    if (
      (assignment ?? seats[0]).pickupTime > service.now() ||
      date < addDays(service.today, -REPORT_LIMITS.daysToConfirm)
    )
      throw new Refusal('CONFLICT', fault('NOT_TIME_TO_CONFIRM', { days: REPORT_LIMITS.daysToConfirm }));
    await lockDate(tx, date);
    await saveReport(tx, tripId, { tookPlace });
    await countReports(tx, date);
  });
}

async function report(
  service: Service,
  actor: Actor,
  tripId: string,
  action: string,
  save: (tx: Db, journey: Journey) => Promise<void>,
): Promise<TripRow> {
  const { participantId } = ownedBy(actor, (await tripsById(service.db, [tripId]))[0], 'trip');
  return changeFor(service, actor, participantId, action, async (tx) => {
    const [journey] = await journeysOf(tx, await tripsById(tx, [tripId]));
    if (journey.seats.length === 0) throw new Refusal('CONFLICT', fault('NO_SHARED_RIDE'));
    await save(tx, journey);
    return journey.trip;
  });
}

function requireOnTheWay(service: Service, journey: Journey): void {
  if (!isOnTheWay(service, journey))
    throw new Refusal('CONFLICT', fault('NOT_ON_THE_WAY', { hours: ON_THE_WAY_HOURS.before }));
}

async function tellCar(
  service: Service,
  tx: Db,
  { trip, ride, seats }: Journey,
  kind: 'late' | 'set-off',
): Promise<void> {
  const date = fromDate(trip.date);
  const others = rowsOf({ ride: ride!, seats }).filter(({ tripId }) => tripId !== trip.id);
  const signal = {
    kind,
    choices: [kind === 'late' ? 'change' : 'reminder'],
    topic: `${kind} ${trip.id}`,
    date,
    tripId: trip.id,
  } as const;
  await recordEvents(
    tx,
    others.map(({ participantId, tripId }) => ({ type: `car.${kind}`, date, participantId, data: { tripId } })),
  );
  await tell(
    service,
    tx,
    others.map(({ participantId }) => ({ participantId, ...signal })),
  );
}
