import { addDays, fault, groupBy } from '@samkjor/domain';
import {
  commutesById,
  type Db,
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
  participantsById,
  queueMends,
  removeCommutes,
  removeIdleParticipants,
  removeTrips,
  rewriteTrip,
  saveProfile,
  type TripRow,
  tripsOfPeople,
} from '@samkjor/store';
import { logChange } from '../access/admin-log.ts';
import type { Viewer } from '../access/viewer.ts';
import { notFound, Refusal } from '../errors.ts';
import type { Service } from '../service.ts';
import { clashOf, inForce } from '../trips/clashes.ts';
import { CANCELLED, hasChosen } from '../trips/own-choices.ts';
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

/** Each counts trips and commutes. */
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
    await undoPeople(tx, of('person'));
    await markUndone(tx, id, service.now());
    const [removed, restored] = (['removed', 'restored'] as const).map((count) => parts[0][count] + parts[1][count]);
    const report = { removed, restored, kept: of('trip').length + of('commute').length - removed - restored };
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
): Promise<Omit<UndoReport, 'kept'>> {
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
  const undone: TripRow[] = [];
  for (const day of groupBy(trips, ({ id, outboundId }) => outboundId ?? id).values()) {
    const own = day.filter(({ id }) => changeOf.has(id));
    if ((await Promise.all(own.map((trip) => canGoBack(trip, day)))).every(Boolean)) undone.push(...own);
  }
  const [made, changed] = [false, true].map((hasBefore) =>
    undone.filter(({ id }) => Boolean(changeOf.get(id)!.before) === hasBefore),
  );
  await remove(service, tx, made);
  for (const trip of changed) {
    const { wish, isCancelled } = changeOf.get(trip.id)!.before!;
    if (isCancelled) await markCancelled(tx, [trip.id], service.now());
    else await rewriteTrip(tx, trip, { date: fromDate(trip.date), wish });
  }
  await queueMends(tx, datesOf(changed));
  return { removed: made.length, restored: changed.length };
}

async function undoCommutes(
  service: Service,
  tx: Db,
  changes: readonly ImportChange<CommuteState>[],
  { trips, begun }: Diary,
): Promise<Omit<UndoReport, 'kept'>> {
  const changeOf = new Map(changes.map((change) => [change.targetId, change]));
  const commutes = (await commutesById(tx, [...changeOf.keys()])).filter(
    (commute) => !commute.cancelledAt && commuteDigest(commute) === changeOf.get(commute.id)!.after,
  );
  const made = new Set(commutes.flatMap(({ id }) => (changeOf.get(id)!.before ? [] : id)));
  // Whoever has set out keeps the ride home.
  await remove(
    service,
    tx,
    trips.filter(({ id, commuteId, outboundId }) => made.has(commuteId!) && !begun.has(id) && !begun.has(outboundId!)),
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
  return { removed: made.size, restored: changed.length };
}

async function undoPeople(tx: Db, changes: readonly ImportChange<PersonState>[]): Promise<void> {
  const changed = new Map(changes.filter(({ before }) => before).map((change) => [change.targetId, change]));
  for (const person of await participantsById(tx, [...changed.keys()])) {
    const { before, after } = changed.get(person.id)!;
    if (personDigest(person) === after) await saveProfile(tx, person.id, before!);
  }
  await removeIdleParticipants(
    tx,
    changes.flatMap(({ before, targetId }) => (before ? [] : targetId)),
  );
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
