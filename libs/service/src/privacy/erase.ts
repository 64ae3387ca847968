import { addDays, type IsoDate } from '@samkjor/domain';
import {
  aliasesOf,
  blankParticipant,
  commutesOf,
  datesTravelled,
  datesWithAddresses,
  datesWithWithheldProblems,
  type Db,
  dropAnnouncements,
  dropDeadJobs,
  dropEndedCommutes,
  dropExpiredLegs,
  dropImports,
  dropInvitations,
  dropMessages,
  dropUnusedLocations,
  dropUnusedPoints,
  emailMark,
  erasedAmong,
  forgetAddresses,
  forgetProblems,
  fromDate,
  type KnownAs,
  lastDateOf,
  lockDate,
  markCancelled,
  participantsById,
  placeOf,
  queueMends,
  type TripRow,
  tripsOfPeople,
  withholdProblems,
} from '@samkjor/store';
import { dropOldCodeRequests } from '../access/email-codes.ts';
import { dropEndedSessions } from '../access/sessions.ts';
import { erasureAliases } from '../imports/erased-people.ts';
import { UNDO_DAYS } from '../imports/journal.ts';
import type { Service } from '../service.ts';
import { readSettings } from '../settings.ts';
import { type Actor, changeFor } from '../trips/actor.ts';
import { latestOf } from '../trips/commute-trips.ts';

/** Cancels a person's coming trips, and leaves of their past ones only what the statistics count. */
export async function eraseParticipant(service: Service, actor: Actor, id: string): Promise<void> {
  await changeFor(service, actor, id, 'eraseParticipant', async (tx) => {
    const dates = await datesTravelled(tx, id);
    for (const date of dates) await lockDate(tx, date);
    const recent = await tripsOfPeople(tx, [id], { from: addDays(service.today, -1) });
    const coming = recent.filter((trip) => lastDateOf(trip) >= service.today);
    const isOpen = (date: IsoDate): boolean =>
      date >= service.today || coming.some((trip) => fromDate(trip.date) === date);
    await markCancelled(
      tx,
      coming.map((trip) => trip.id),
      service.now(),
    );
    const names = await namesOf(tx, id);
    await forgetAddresses(tx, { participantId: id });
    await blankParticipant(tx, id, names);
    await sweepLegCache(service, tx);
    for (const date of dates) await forgetProblems(tx, date, isOpen(date));
    await queueMends(tx, dates.filter(isOpen));
    return { id };
  });
}

/** All by which a token, a system or a file could bring somebody back. */
async function namesOf(tx: Db, id: string): Promise<KnownAs[]> {
  const [person] = await participantsById(tx, [id]);
  const names = [{ sender: person.sender, subject: person.subject! }, ...(await aliasesOf(tx, id))];
  const outs = (await tripsOfPeople(tx, [id], {})).filter(({ outboundId }) => !outboundId);
  const homes = [
    ...outs.map((trip) => placeOf(trip, 'origin')),
    ...(await commutesOf(tx, [id])).map(({ wish }) => wish.origin),
  ];
  const inFiles = names.flatMap(({ sender, subject }) =>
    sender ? erasureAliases({ ...person, subject }, homes).map((mark) => ({ sender, subject: mark })) : [],
  );
  return [...names, ...inFiles, ...(person.email ? [{ sender: '', subject: emailMark(person.email) }] : [])];
}

async function sweepLegCache({ today }: Service, db: Db): Promise<void> {
  await dropUnusedPoints(db, addDays(today, -(await readSettings(db)).legCacheDays));
}

type Travellers = readonly Pick<TripRow, 'participantId'>[];

/** Somebody may have been erased while a plan with them in it was worked out. Needs the date's lock. */
export async function forgetErasedAmong(
  tx: Db,
  date: IsoDate,
  { inProblem, inRows }: { readonly inProblem: Travellers; readonly inRows: Travellers },
  willBeMended: boolean,
): Promise<void> {
  const erased = await erasedAmong(tx, [...new Set([...inProblem, ...inRows].map((trip) => trip.participantId))]);
  for (const participantId of erased) await forgetAddresses(tx, { participantId });
  if (inProblem.some((trip) => erased.includes(trip.participantId)))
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
  await dropUnusedLocations(db, firstKept);
  await dropMessages(db, firstKept);
  await dropAnnouncements(db, firstKept);
  await dropInvitations(db, service.instantOf(firstKept, 0));
  await dropOldCodeRequests(service);
  await dropEndedSessions(service);
  await dropImports(db, service.instantOf(latestOf(firstKept, addDays(today, -UNDO_DAYS)), 0));
  await dropExpiredLegs(db);
  // A run may have cached the address of somebody who was erased while it worked.
  await sweepLegCache(service, db);
  await dropDeadJobs(db);
}
