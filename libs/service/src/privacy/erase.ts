import { addDays, type IsoDate } from '@samkjor/domain';
import {
  blankParticipant,
  datesTravelled,
  datesWithAddresses,
  datesWithWithheldProblems,
  type Db,
  dropDeadJobs,
  dropEndedCommutes,
  dropExpiredLegs,
  erasedAmong,
  forgetAddresses,
  forgetProblems,
  lockDate,
  markCancelled,
  queueMends,
  type TripRow,
  tripsOfPeople,
  withholdProblems,
} from '@samkjor/store';
import type { Service } from '../service.ts';
import { readSettings } from '../settings.ts';
import { type Actor, changeFor } from '../trips/actor.ts';

/** Cancels a person's coming trips, and leaves of their past ones only what the statistics count. */
export async function eraseParticipant(service: Service, actor: Actor, id: string): Promise<void> {
  await changeFor(service, actor, id, 'eraseParticipant', async (tx) => {
    const dates = await datesTravelled(tx, id);
    for (const date of dates) await lockDate(tx, date);
    await markCancelled(
      tx,
      (await tripsOfPeople(tx, [id], { from: service.today })).map((trip) => trip.id),
    );
    await forgetAddresses(tx, { participantId: id });
    await blankParticipant(tx, id);
    for (const date of dates) await forgetProblems(tx, date, date >= service.today);
    await queueMends(
      tx,
      dates.filter((date) => date >= service.today),
    );
    return { id };
  });
}

/** Somebody may have been erased while a plan with them in it was worked out. Needs the date's lock. */
export async function forgetErasedAmong(
  tx: Db,
  date: IsoDate,
  trips: readonly TripRow[],
  willBeMended: boolean,
): Promise<void> {
  const erased = await erasedAmong(tx, [...new Set(trips.map((trip) => trip.participantId))]);
  if (erased.length === 0) return;
  for (const participantId of erased) await forgetAddresses(tx, { participantId });
  await (willBeMended ? withholdProblems(tx, date) : forgetProblems(tx, date, true));
}

/** Forgets the addresses of the dates whose retention period has ended, and whatever else has expired. */
export async function applyRetention(service: Service, signal?: AbortSignal): Promise<void> {
  const { db, database, today } = service;
  const firstKept = addDays(today, -(await readSettings(db)).retentionDays);
  const expired = await datesWithAddresses(db, firstKept);
  for (const date of new Set([...expired, ...(await datesWithWithheldProblems(db, today))])) {
    if (signal?.aborted) return;
    await database.transaction(async (tx) => {
      await lockDate(tx, date);
      if (expired.includes(date)) await forgetAddresses(tx, { date });
      await forgetProblems(tx, date, false);
    });
  }
  await dropEndedCommutes(db, firstKept);
  await dropExpiredLegs(db);
  await dropDeadJobs(db);
}
