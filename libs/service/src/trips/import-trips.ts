import {
  addDays,
  fault,
  type Fault,
  groupBy,
  parseWith,
  plainText,
  PROBLEM_LIMITS,
  requireAtMost,
  type Warnings,
  warningsOf,
} from '@samkjor/domain';
import { type DateOrder, readTrips, rowFault, type RowFault, type TripRow as FileTrip } from '@samkjor/exchange';
import {
  activeMeetingPoints,
  countComingTrips,
  type Db,
  fromDate,
  importedTrips,
  insertTrips,
  isSameWish,
  lock,
  type NewTrip,
  queueMends,
  rewriteTrip,
  toDate,
  type TripRow,
  tripsOfPeople,
  upsertImported,
  wishOf,
} from '@samkjor/store';
import { logChange } from '../access/admin-log.ts';
import type { Viewer } from '../access/viewer.ts';
import { under } from '../errors.ts';
import { type ImportReport, withRollback } from '../exchange/import-report.ts';
import type { Service } from '../service.ts';
import { Bookings } from './bookings.ts';
import { type Booked, dateFault, overlapping, PERSON_LIMITS } from './wishes.ts';

export interface ImportOptions {
  /** Whose ids the file has. A system is always its own sender. */
  readonly sender?: string;
  readonly dryRun?: boolean;
  readonly skipBadRows?: boolean;
  readonly dateOrder?: DateOrder;
}

export async function importTrips(
  service: Service,
  viewer: Viewer,
  bytes: Uint8Array,
  options: ImportOptions,
): Promise<ImportReport> {
  const file = await under('file', async () =>
    readTrips(bytes, {
      meetingPoints: await activeMeetingPoints(service.db),
      mapStops: service.map?.meetingPoints,
      addresses: service.addresses,
      dateOrder: options.dateOrder,
    }),
  );
  await under('file', () => requireAtMost(file.trips.length, PROBLEM_LIMITS.trips, 'trips'));
  return {
    ...(await storeTrips(service, viewer, file.trips, options, file.faults)),
    ...warningsOf(file.warningFaults),
  };
}

/** A trip that was cancelled since the last import stays cancelled, unless its row has changed. */
export async function storeTrips(
  service: Service,
  viewer: Viewer,
  trips: readonly FileTrip[],
  options: ImportOptions,
  fileFaults: readonly RowFault[] = [],
): Promise<Omit<ImportReport, keyof Warnings>> {
  const sender =
    viewer.role === 'system'
      ? viewer.name
      : parseWith(plainText(100).min(1).default('import'), options.sender, ['sender']);
  return withRollback(service, async (tx) => {
    await lock(tx, `import ${sender}`);
    const entries = await matchWithStored(tx, sender, trips);
    const refused = await refusals(service, tx, entries);
    const good = entries.filter((entry) => !refused.has(entry));
    const created = good.filter((entry) => !entry.stored);
    const updated = good.filter(({ trip, stored }) => stored && !isSameWish(wishOf(stored), trip));
    const faults = [...fileFaults, ...refused.values()].sort((a, b) => a.row - b.row);
    const isStored = !options.dryRun && (faults.length === 0 || options.skipBadRows === true);
    const counts = {
      created: created.length,
      updated: updated.length,
      unchanged: good.length - created.length - updated.length,
    };
    if (isStored) {
      await insertTrips(
        tx,
        created.map((entry) => newTripOf(entry, sender)),
      );
      for (const { trip, stored } of updated) await rewriteTrip(tx, stored!.id, { date: trip.date, wish: trip });
      await queueMends(tx, [...new Set(good.map(({ trip }) => trip.date))]);
      await logChange(tx, viewer, 'importTrips', { sender, ...counts });
    }
    return { ...counts, isStored, faults };
  });
}

/** A row of the file, whose it is, and the trip that an earlier import made of it. */
interface Entry {
  readonly trip: FileTrip;
  readonly participantId: string;
  readonly stored?: TripRow;
}

type ImportBookings = Bookings<Booked & { participantId: string; row?: number }>;

/** Adds or updates the file's people on the way. */
async function matchWithStored(tx: Db, sender: string, trips: readonly FileTrip[]): Promise<Entry[]> {
  const people = [...groupBy(trips, (trip) => trip.participant)].map(([subject, own]) => ({
    subject,
    name: own.find((trip) => trip.name)?.name,
    phone: own.find((trip) => trip.phone)?.phone,
  }));
  const idOf = await upsertImported(tx, sender, people);
  const earlier = await importedTrips(tx, sender, [...new Set(trips.map((trip) => trip.date))]);
  const known = new Map(earlier.map((row) => [`${fromDate(row.date)} ${row.senderTripId}`, row]));
  return trips.map((trip) => ({
    trip,
    participantId: idOf.get(trip.participant)!,
    stored: known.get(`${trip.date} ${trip.id}`),
  }));
}

function newTripOf({ trip, participantId }: Entry, sender: string): NewTrip {
  return { participantId, date: trip.date, wish: trip, sender, senderTripId: trip.id };
}

/** The rows that break a rule against the calendar or the person's other trips, which the file alone cannot show. */
async function refusals(service: Service, tx: Db, entries: readonly Entry[]): Promise<Map<Entry, RowFault>> {
  const people = [...new Set(entries.map((entry) => entry.participantId))];
  const replaced = new Set(entries.map((entry) => entry.stored?.id));
  const stored = await tripsOfPeople(tx, people, { from: addDays(service.today, -1) });
  const bookings: ImportBookings = new Bookings(
    stored.filter((row) => !replaced.has(row.id)),
    await countComingTrips(tx, people, service.today),
  );
  const faults = new Map<Entry, RowFault>();
  for (const entry of entries) {
    const { trip, participantId } = entry;
    const refusal = faultOfEntry(service, bookings, entry);
    if (refusal) faults.set(entry, refusal);
    else bookings.add({ ...trip, participantId, date: toDate(trip.date), cancelledAt: null }, { isNew: !entry.stored });
  }
  return faults;
}

function faultOfEntry(service: Service, bookings: ImportBookings, entry: Entry): RowFault | undefined {
  const { row, date, participant } = entry.trip;
  const ofDate = dateFault(service, date);
  if (ofDate) return rowFault({ row, column: 'date', value: date }, ofDate);
  const ofPerson = personFault(bookings, entry);
  return ofPerson && rowFault({ row, column: 'participant', value: participant }, ofPerson);
}

function personFault(bookings: ImportBookings, { trip, participantId, stored }: Entry): Fault | undefined {
  if (stored && stored.participantId !== participantId) return fault('TRIP_OF_ANOTHER');
  const other = overlapping(bookings.of(participantId), trip.date, trip);
  if (other) return other.row ? fault('OVERLAPS_ROW', { row: other.row }) : fault('OVERLAPS_STORED');
  const count = bookings.comingCount(participantId) + (stored ? 0 : 1);
  return count > PERSON_LIMITS.comingTrips
    ? fault('PERSON_OVER_LIMIT', { limit: PERSON_LIMITS.comingTrips })
    : undefined;
}
