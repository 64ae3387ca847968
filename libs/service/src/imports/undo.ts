import { addDays, fault, groupBy, SECONDS_PER_DAY } from '@samkjor/domain';
import {
  commutesById,
  type Db,
  detachTrips,
  followMeetingPoints,
  fromDate,
  importById,
  type ImportChange,
  importChanges,
  type ImportRow,
  type Listing,
  listImports,
  lock,
  lockDate,
  lockParticipants,
  markCancelled,
  markUndone,
  participantsByEmail,
  participantsById,
  queueMends,
  releasePeople,
  removeCommutes,
  removeIdleParticipants,
  removeTrips,
  rewriteManyTrips,
  saveProfile,
  type TripRow,
  tripsOfPeople,
} from '@samkjor/store';
import { logChange } from '../access/admin-log.ts';
import type { Viewer } from '../access/viewer.ts';
import { employerOfSender } from '../employers/employers.ts';
import { notFound, Refusal } from '../errors.ts';
import type { Service } from '../service.ts';
import { clashOf, inForce } from '../trips/clashes.ts';
import { CANCELLED, hasChosen } from '../trips/own-choices.ts';
import { opensAfter } from '../trips/trip-home.ts';
import { begunAmong } from '../trips/under-way.ts';
import { rewriteCommutes } from './commutes.ts';
import {
  commuteDigest,
  type CommuteState,
  personDigest,
  type PersonState,
  tripDigest,
  tripState,
  type TripState,
} from './journal.ts';

/** Each counts trips and commutes. Those restored also count people whose details were put back. */
export interface UndoReport {
  readonly removed: number;
  readonly restored: number;
  /** Those that have begun or been changed since, and so stay as they are. */
  readonly kept: number;
}

/** A system sees only its own. */
export function importsFor({ db }: Service, viewer: Viewer): Listing<ImportRow> {
  return listImports(db, viewer.role === 'system' ? viewer.name : undefined);
}

/** Takes back what an import added, and puts back what it changed or cancelled. Plans are mended as after any change. */
export async function undoImport(service: Service, viewer: Viewer, id: string): Promise<UndoReport> {
  const sender = (await importById(service.db, id))?.sender;
  if (sender === undefined || (viewer.role === 'system' && viewer.name !== sender)) throw notFound('import');
  return service.database.transaction(async (tx) => {
    await lock(tx, `import ${sender}`);
    if ((await importById(tx, id))?.undoneAt !== null) throw new Refusal('CONFLICT', fault('IMPORT_UNDONE'));
    const named = new Set((await importChanges(tx, { importId: id })).map(({ participantId }) => participantId));
    const people = await lockParticipants(tx, [...named]);
    // Read again, as an erasure may have taken some of them until now.
    const changes = groupBy(await importChanges(tx, { importId: id }), ({ kind }) => kind);
    const of = <Before>(kind: ImportChange['kind']): ImportChange<Before>[] =>
      (changes.get(kind) ?? []) as ImportChange<Before>[];
    const trips = await tripsOfPeople(tx, [...people], { from: addDays(service.today, -1) });
    const diary = { trips, begun: await begunAmong(service, tx, trips) };
    const parts = [
      await undoTrips(service, tx, of('trip'), diary),
      await undoCommutes(service, tx, of('commute'), diary),
    ];
    const renamed = await undoPeople(tx, of('person'));
    await undoEmployment(tx, sender, of('person'));
    await followMeetingPoints(tx, service.today);
    await markUndone(tx, id, service.now());
    const sum = (count: keyof UndoReport): number => parts[0][count] + parts[1][count];
    const report = { removed: sum('removed'), restored: sum('restored') + renamed, kept: sum('kept') };
    await logChange(tx, viewer, 'undoImport', { id, ...report });
    return report;
  });
}

/** The trips of the import's people from yesterday on. */
interface Diary {
  readonly trips: readonly TripRow[];
  readonly begun: ReadonlySet<string>;
}

/** A trip out and its trip home are undone together, or not at all. */
async function undoTrips(
  service: Service,
  tx: Db,
  changes: readonly ImportChange<TripState>[],
  { trips, begun }: Diary,
): Promise<UndoReport> {
  const changeOf = new Map(changes.map((change) => [change.targetId, change]));
  const byPerson = groupBy(trips, ({ participantId }) => participantId);
  const canGoBack = async (trip: TripRow, day: readonly TripRow[]): Promise<boolean> => {
    const { before, after } = changeOf.get(trip.id)!;
    if (begun.has(trip.id) || tripDigest(tripState(trip)) !== after) return false;
    if (!before && trip.ownChoices.length > 0) return false;
    if (!before) return trip.outboundId !== null || day.every(({ id, cancelledAt }) => changeOf.has(id) || cancelledAt);
    const others = inForce(
      byPerson.get(trip.participantId)!.filter((other) => !changeOf.has(other.id) && !day.includes(other)),
    );
    return (
      before.isCancelled ||
      (!hasChosen(trip, CANCELLED) &&
        !(await clashOf(service, tx, { date: fromDate(trip.date), wish: before.wish }, others)))
    );
  };
  const [undone, gone]: TripRow[][] = [[], []];
  for (const day of groupBy(trips, ({ id, outboundId }) => outboundId ?? id).values()) {
    const own = day.filter(({ id }) => changeOf.has(id));
    if (!(await Promise.all(own.map((trip) => canGoBack(trip, day)))).every(Boolean) || !isInOrderAfter(day, changeOf))
      continue;
    undone.push(...own);
    const added = own.filter(({ id }) => !changeOf.get(id)!.before);
    gone.push(...(added.some(({ outboundId }) => !outboundId) ? day : added));
  }
  const changed = undone.filter(({ id }) => changeOf.get(id)!.before);
  await remove(service, tx, gone);
  const states = changed.map((trip) => ({ trip, date: fromDate(trip.date), ...changeOf.get(trip.id)!.before! }));
  await markCancelled(
    tx,
    states.flatMap(({ trip, isCancelled }) => (isCancelled ? trip.id : [])),
    service.now(),
  );
  await rewriteManyTrips(
    tx,
    states.filter(({ isCancelled }) => !isCancelled),
  );
  await queueMends(tx, datesOf(changed));
  return { removed: undone.length - changed.length, restored: changed.length, kept: changes.length - undone.length };
}

/** Whether the trip home would still follow the trip out, if only one of them goes back to what it was. */
function isInOrderAfter(day: readonly TripRow[], changeOf: ReadonlyMap<string, ImportChange<TripState>>): boolean {
  const [out, home] = [day.find(({ outboundId }) => !outboundId), day.find(({ outboundId }) => outboundId)];
  if (!out || !home) return true;
  const [there, back] = [out, home].map((trip) =>
    changeOf.has(trip.id) ? changeOf.get(trip.id)!.before : tripState(trip),
  );
  const days = Math.round((home.date.getTime() - out.date.getTime()) / (1000 * SECONDS_PER_DAY));
  return !there || !back || back.isCancelled || opensAfter(there.wish, back.wish, days);
}

async function undoCommutes(
  service: Service,
  tx: Db,
  changes: readonly ImportChange<CommuteState>[],
  { trips, begun }: Diary,
): Promise<UndoReport> {
  const changeOf = new Map(changes.map((change) => [change.targetId, change]));
  const commutes = (await commutesById(tx, [...changeOf.keys()])).filter(
    (commute) => !commute.cancelledAt && commuteDigest(commute) === changeOf.get(commute.id)!.after,
  );
  const made = new Set(commutes.flatMap(({ id }) => (changeOf.get(id)!.before ? [] : id)));
  const days = groupBy(
    trips.filter(({ commuteId }) => made.has(commuteId!)),
    ({ id, outboundId }) => outboundId ?? id,
  );
  // Whoever has set out keeps the ride home, and a day that its traveller has changed stays as trips of their own.
  const coming = [...days.values()].filter((day) => !day.some(({ id, outboundId }) => begun.has(outboundId ?? id)));
  const isChosen = (day: TripRow[]): boolean =>
    day.some(({ cancelledAt, ownChoices }) => !cancelledAt && ownChoices.length > 0);
  const chosen = coming.filter(isChosen).flat();
  await remove(
    service,
    tx,
    coming
      .filter((day) => !isChosen(day))
      .flat()
      .filter(({ id }) => !begun.has(id)),
  );
  await detachTrips(
    tx,
    chosen.map(({ id }) => id),
  );
  await removeCommutes(tx, [...made], service.now());
  const changed = commutes.filter(({ id }) => !made.has(id));
  await rewriteCommutes(
    service,
    tx,
    changed.map((commute) => ({
      ...commute,
      lastDate: undefined,
      homeWish: undefined,
      ...changeOf.get(commute.id)!.before,
    })),
  );
  return {
    removed: made.size,
    restored: changed.length,
    kept: changes.length - commutes.length + inForce(chosen).length,
  };
}

/** Returns how many have got their details back. Somebody who has signed in since keeps theirs. */
async function undoPeople(tx: Db, changes: readonly ImportChange<PersonState>[]): Promise<number> {
  const changed = new Map(
    changes
      .filter(({ before, after }) => before && personDigest(before) !== after)
      .map((change) => [change.targetId, change]),
  );
  const untouched = (await participantsById(tx, [...changed.keys()])).filter(
    (person) => !person.joinedAt && personDigest(person) === changed.get(person.id)!.after,
  );
  for (const { id, email: present } of untouched) {
    const { email, name, phone } = changed.get(id)!.before!;
    const isTaken = email && email !== present && (await participantsByEmail(tx, [email])).length > 0;
    await saveProfile(tx, id, { name, phone, email: isTaken ? null : email });
  }
  const added = changes.flatMap(({ before, targetId }) => (before ? [] : targetId));
  await removeIdleParticipants(tx, added);
  // Those whom a plan knows stay, and their address may be the very mistake.
  for (const { id, email, joinedAt } of await participantsById(tx, added))
    if (email && !joinedAt) await saveProfile(tx, id, { email: null });
  return untouched.length;
}

/** The file may have been imported under the wrong employer. */
async function undoEmployment(tx: Db, sender: string, changes: readonly ImportChange<PersonState>[]): Promise<void> {
  const employer = await employerOfSender(tx, sender);
  const employed = changes.flatMap(({ before, targetId }) => (!before || before.employerId === null ? targetId : []));
  if (employer) await releasePeople(tx, employer.id, employed);
}

async function remove(service: Service, tx: Db, trips: readonly TripRow[]): Promise<void> {
  for (const date of datesOf(trips)) await lockDate(tx, date);
  await removeTrips(
    tx,
    trips.map(({ id }) => id),
    service.now(),
  );
  await queueMends(tx, datesOf(trips));
}

function datesOf(trips: readonly TripRow[]): string[] {
  return [...new Set(trips.map(({ date }) => fromDate(date)))].sort();
}
