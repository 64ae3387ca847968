import {
  addDays,
  type Booking,
  fault,
  type Fault,
  formatLocalTime,
  parseWith,
  plainText,
  PROBLEM_LIMITS,
  requireAtMost,
  warningsOf,
  windowsOverlap,
} from '@samkjor/domain';
import { type DateOrder, readTrips, rowFault, type RowFault, type TripRow as FileTrip } from '@samkjor/exchange';
import {
  activeMeetingPoints,
  countComingTrips,
  type Db,
  insertTrips,
  lock,
  markCancelled,
  type NewTrip,
  queueMends,
  retiredMeetingPoints,
  rewriteTrip,
  tripsOfPeople,
} from '@samkjor/store';
import { logChange } from '../access/admin-log.ts';
import type { Viewer } from '../access/viewer.ts';
import { under } from '../errors.ts';
import { type ImportReport, withRollback } from '../exchange/import-report.ts';
import type { Service } from '../service.ts';
import { Bookings } from './bookings.ts';
import { bookingOf, clashOf, isSameJourney } from './clashes.ts';
import { matchWithStored } from './import-entries.ts';
import type { Entry } from './import-entry.ts';
import { dateFault, PERSON_LIMITS } from './wishes.ts';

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
  const [meetingPoints, retiredPoints] = [
    await activeMeetingPoints(service.db),
    await retiredMeetingPoints(service.db),
  ];
  const file = await under('file', () =>
    readTrips(bytes, {
      meetingPoints,
      retiredPoints,
      mapStops: service.map?.meetingPoints,
      addresses: service.addresses,
      dateOrder: options.dateOrder,
    }),
  );
  await under('file', () => requireAtMost(file.trips.length, PROBLEM_LIMITS.trips, 'trips'));
  const past = new Set([...file.datesOfBadRows].filter(([, date]) => date < service.today).map(([row]) => row));
  const faults = file.faults.filter(({ row }) => !past.has(row));
  const report = await storeTrips(service, viewer, file.trips, options, faults, [...past].map(Number));
  return { ...report, ...warningsOf([...file.warningFaults, ...report.warningFaults]) };
}

/** A row that may not have its way is named in a warning, and is no fault: the same file can be sent again and again. */
export async function storeTrips(
  service: Service,
  viewer: Viewer,
  trips: readonly FileTrip[],
  options: ImportOptions,
  fileFaults: readonly RowFault[] = [],
  unreadPastRows: readonly number[] = [],
): Promise<ImportReport> {
  const sender =
    viewer.role === 'system'
      ? viewer.name
      : parseWith(plainText(100).min(1).default('import'), options.sender, ['sender']);
  return withRollback(service, async (tx) => {
    await lock(tx, `import ${sender}`);
    const { entries, warnings } = await matchWithStored(service, tx, sender, trips, unreadPastRows);
    const refused = await refusals(service, tx, entries);
    const good = entries.filter((entry) => !refused.has(entry.trip));
    const faults = [...fileFaults, ...refused.values()].sort((a, b) => a.row - b.row);
    const isStored = !options.dryRun && (faults.length === 0 || options.skipBadRows === true);
    const counts = countRows(good);
    if (isStored) {
      await saveEntries(service, tx, good, sender);
      await logChange(tx, viewer, 'importTrips', { sender, ...counts });
    }
    return { ...counts, isStored, faults, ...warningsOf(warnings) };
  });
}

function isChange({ stored, wish, isDropped }: Entry): boolean {
  return !stored || wish !== undefined || isDropped === true;
}

function countRows(entries: readonly Entry[]): Pick<ImportReport, 'created' | 'updated' | 'unchanged'> {
  const rows = entries.filter((entry) => !entry.outboundId);
  const created = rows.filter((entry) => !entry.stored).length;
  const changed = new Set(entries.filter(isChange).map((entry) => entry.trip)).size;
  return { created, updated: changed - created, unchanged: rows.length - changed };
}

async function saveEntries(service: Service, tx: Db, entries: readonly Entry[], sender: string): Promise<void> {
  await insertTrips(
    tx,
    entries.filter((entry) => !entry.stored).map((entry) => newTripOf(entry, sender)),
  );
  for (const { trip, stored, wish } of entries)
    if (stored && wish) await rewriteTrip(tx, stored, { date: trip.date, wish });
  await markCancelled(
    tx,
    entries.filter((entry) => entry.isDropped).map((entry) => entry.stored!.id),
    service.now(),
  );
  await queueMends(
    tx,
    entries.filter(isChange).map(({ trip }) => trip.date),
  );
}

function newTripOf({ trip, participantId, wish, id, outboundId }: Entry, sender: string): NewTrip {
  return {
    participantId,
    date: trip.date,
    wish: wish!,
    ...(outboundId ? { outboundId } : { id, sender, senderTripId: trip.id }),
  };
}

type ImportBookings = Bookings<Booking & { row: number }>;

/** The rows that break a rule against the calendar or the person's other trips, which the file alone cannot show. */
async function refusals(service: Service, tx: Db, entries: readonly Entry[]): Promise<Map<FileTrip, RowFault>> {
  const people = [...new Set(entries.map((entry) => entry.participantId))];
  const moved = new Set(entries.filter((entry) => isMoved(entry) || entry.isDropped).map((entry) => entry.stored?.id));
  const stored = await tripsOfPeople(tx, people, { from: addDays(service.today, -1) });
  const bookings: ImportBookings = new Bookings(
    stored.filter((row) => !moved.has(row.id)),
    await countComingTrips(tx, people, service.today),
  );
  const retired = new Set((await retiredMeetingPoints(tx)).map(({ id }) => id));
  const faults = new Map<FileTrip, RowFault>();
  for (const entry of entries) {
    const { trip, participantId, wish, stored } = entry;
    const { row, date, participant } = trip;
    const ofRow = faults.get(trip) ?? ownFault(service, entry, retired);
    const ofPerson = ofRow ? undefined : await personFault(service, tx, bookings, entry);
    if (ofRow) faults.set(trip, ofRow);
    if (ofPerson) faults.set(trip, rowFault({ row, column: 'participant', value: participant }, ofPerson));
    if (!isMoved(entry)) continue;
    if (!faults.has(trip)) bookings.add(participantId, { date, wish: wish!, row }, { isNew: !stored });
    else if (stored) bookings.add(stored.participantId, { ...bookingOf(stored), row }, { isNew: false });
  }
  return faults;
}

/** A trip may stay at a meeting point that has been retired, but none may be put there. */
function ownFault(service: Service, { trip, stored, wish }: Entry, retired: ReadonlySet<string>): RowFault | undefined {
  const ofDate = dateFault(service, trip.date);
  if (ofDate) return rowFault({ row: trip.row, column: 'date', value: trip.date }, ofDate);
  const end = (['origin', 'destination'] as const).find((each) => {
    const id = wish?.[each].meetingPointId;
    return id && retired.has(id) && id !== stored?.[`${each}MeetingPointId`];
  });
  return end && rowFault({ row: trip.row, column: end, value: trip[end].label }, fault('MEETING_POINT_NOT_IN_USE'));
}

/** Whether the row makes a trip, or gives one other times or places. */
function isMoved({ trip: { date }, stored, wish }: Entry): boolean {
  return wish !== undefined && !(stored && isSameJourney(bookingOf(stored), { date, wish }));
}

async function personFault(
  service: Service,
  tx: Db,
  bookings: ImportBookings,
  entry: Entry,
): Promise<Fault | undefined> {
  const { trip, participantId, stored, wish } = entry;
  if (stored && stored.participantId !== participantId) return fault('TRIP_OF_ANOTHER');
  if (!isMoved(entry)) return undefined;
  const booking = { date: trip.date, wish: wish! };
  const other = await clashOf(service, tx, booking, bookings.of(participantId));
  if (other && windowsOverlap(booking, other))
    return other.row ? fault('OVERLAPS_ROW', { row: other.row }) : fault('OVERLAPS_STORED');
  if (other) {
    const [date, time] = [other.date, formatLocalTime(other.wish.latestArrival)];
    return other.row ? fault('TOO_CLOSE_TO_ROW', { row: other.row }) : fault('TOO_CLOSE_TO_STORED', { date, time });
  }
  const count = bookings.comingCount(participantId) + (stored ? 0 : 1);
  return count > PERSON_LIMITS.comingTrips
    ? fault('PERSON_OVER_LIMIT', { limit: PERSON_LIMITS.comingTrips })
    : undefined;
}
