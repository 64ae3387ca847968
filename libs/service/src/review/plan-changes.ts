import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { fault, InputError, parseWith } from '@samkjor/domain';
import {
  announceRevision,
  assignmentsInRides,
  type Db,
  fromDate,
  hastenJob,
  isJobOpen,
  isPlanUpToDate,
  latestOfLineage,
  lineageOf,
  markKept,
  outcomesOfTrips,
  planById,
  type PlanRow,
  type RideRow,
  ridesById,
  type Seating,
  tripsById,
  unmarkKept,
  wishOf,
  withdrawJob,
} from '@samkjor/store';
import { z } from 'zod';
import { logChange } from '../access/admin-log.ts';
import type { Viewer } from '../access/viewer.ts';
import { found, Refusal } from '../errors.ts';
import { isUnderWay } from '../planning/whole-rides.ts';
import type { Service } from '../service.ts';
import { readSettings } from '../settings.ts';
import type { Actor } from '../trips/actor.ts';
import { updateTrip } from '../trips/trips.ts';
import { type Adjustment, changesFor } from './adjustments.ts';

export interface SeatRequest {
  readonly planId: string;
  readonly tripId: string;
  /** Without it, the plan does with the adjusted trips what it can. */
  readonly rideId?: string;
  readonly adjustments?: readonly Adjustment[];
}

const WAIT_MS = 60_000;
const POLL_MS = 100;

const sizes = z.array(z.object({ minutes: z.int().min(1).max(720).optional() })).max(4);

/** The latest version of a plan's lineage, which must be a draft or published, and not in the past. */
export async function planInForce(service: Service, planId: string): Promise<PlanRow> {
  const plan = await latestOfLineage(service.db, found(await planById(service.db, planId), 'plan'));
  const date = fromDate(plan.date);
  if (plan.state !== 'draft' && plan.state !== 'published') throw new Refusal('CONFLICT', fault('PLAN_NOT_IN_FORCE'));
  if (date < service.today) throw new Refusal('CONFLICT', fault('PLAN_IN_PAST', { date }));
  return plan;
}

/** Has a plan take in the changes to its trips now. A draft gets a new draft after it, and nobody is told. */
export async function updatePlan(service: Service, viewer: Viewer, planId: string): Promise<PlanRow> {
  const plan = await planInForce(service, planId);
  await logChange(service.db, viewer, 'updatePlan', { date: fromDate(plan.date) });
  return revised(service, plan);
}

/** Adjusts some trips, and seats one in a car, which is then kept. The adjustments stay even if the seat is refused. */
export async function seatPassenger(service: Service, actor: Actor, request: SeatRequest): Promise<PlanRow> {
  const { db } = service;
  const { tripId, rideId, adjustments = [] } = request;
  parseWith(sizes, adjustments, ['adjustments']);
  const at = adjustments.findIndex(({ kind, minutes }) => !minutes && kind !== 'one-way' && kind !== 'drive');
  if (at >= 0) throw new InputError(fault('MISSING'), ['adjustments', at, 'minutes']);
  const plan = await planInForce(service, request.planId);
  const trip = found((await tripsById(db, [tripId]))[0], 'trip');
  if (+trip.date !== +plan.date) throw new InputError(fault('PLAN_OF_ANOTHER_DATE'), ['planId']);
  const seating = rideId === undefined ? undefined : { tripId, driverTripId: (await rideWithId(db, rideId)).tripId };
  if (seating && !(await isSeated(db, plan, seating))) await requireRoom(service, plan, seating);
  const next = await revised(service, plan, seating, async () => {
    for (const adjustment of adjustments) {
      const adjusted = found((await tripsById(db, [adjustment.tripId]))[0], 'trip');
      await updateTrip(service, actor, adjusted.id, changesFor(wishOf(adjusted), adjustment));
    }
  });
  if (!seating) return next;
  if (!(await isSeated(db, next, seating))) throw new Refusal('CONFLICT', fault('SEAT_REFUSED'));
  await markKept(db, lineageOf(next), [seating.driverTripId]);
  await logChange(db, actor.viewer, 'seatPassenger', { id: tripId, date: fromDate(plan.date) });
  return next;
}

/** A kept car has the same people at the same times after a new run of its date, as far as their trips still allow. */
export async function keepRide(service: Service, viewer: Viewer, id: string, isKept: boolean): Promise<RideRow> {
  const ride = await rideWithId(service.db, id);
  await planInForce(service, ride.lineageId);
  await service.database.transaction(async (tx) => {
    await (isKept ? markKept(tx, ride.lineageId, [ride.tripId]) : unmarkKept(tx, ride.tripId));
    await logChange(tx, viewer, isKept ? 'keepRide' : 'releaseRide', { id: ride.tripId, date: fromDate(ride.date) });
  });
  return ride;
}

export async function rideWithId(db: Db, id: string): Promise<RideRow> {
  return found((await ridesById(db, [id]))[0], 'ride');
}

async function requireRoom(service: Service, plan: PlanRow, { driverTripId }: Seating): Promise<void> {
  const { db } = service;
  const ride = found((await outcomesOfTrips(db, plan, [driverTripId])).rides[0], 'ride');
  const soonest = new Date(service.now().getTime() + 60_000 * (await readSettings(db)).noticeMinutes);
  if (ride.freeSeats === 0) throw new Refusal('CONFLICT', fault('CAR_FULL'));
  if (isUnderWay({ ride, seats: await assignmentsInRides(db, [ride.id]) }, soonest))
    throw new Refusal('CONFLICT', fault('CAR_UNDER_WAY'));
}

async function isSeated(db: Db, plan: PlanRow, { tripId, driverTripId }: Seating): Promise<boolean> {
  const { rides, assignments } = await outcomesOfTrips(db, plan, [tripId, driverTripId]);
  return assignments.some((seat) => seat.tripId === tripId && rides.some(({ id }) => id === seat.rideId));
}

/**
 * A worker does it, as that has the date's problem at hand. Returns the lineage's latest version afterwards. The job is
 * announced before the trips are changed, lest an ordinary mend seat them elsewhere and tell them so.
 */
async function revised(
  { db }: Service,
  plan: PlanRow,
  seating?: Seating,
  change?: () => Promise<void>,
): Promise<PlanRow> {
  const job = { requestId: `${fromDate(plan.date)} ${randomUUID()}`, planId: plan.id, seating };
  const key = await announceRevision(db, job);
  await change?.().catch((error: unknown) => withdrawJob(db, key).then(() => Promise.reject(error)));
  await hastenJob(db, key);
  for (let waited = 0; waited < WAIT_MS && (await isJobOpen(db, key)); waited += POLL_MS) await sleep(POLL_MS);
  const next = await latestOfLineage(db, plan);
  if (await isJobOpen(db, key)) await withdrawJob(db, key);
  else if (seating || next.id !== plan.id || (await isPlanUpToDate(db, plan.id))) return next;
  throw new Refusal('SERVICE_UNAVAILABLE', fault('NOT_YET_REVISED'));
}
