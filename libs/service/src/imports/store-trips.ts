import { addDays, fault, type Fault, parseWith, plainText, warningsOf } from '@samkjor/domain';
import {
  type CommuteRow,
  inFileOrder,
  type RowCells,
  type RowFault,
  rowName,
  type RowPlace,
  type SavedMapping,
  type TripRow as FileTrip,
} from '@samkjor/exchange';
import {
  commutesOf,
  type Db,
  employPeople,
  importedTrips,
  type ImportChange,
  insertImport,
  insertManyTrips,
  lock,
  markCancelled,
  type NewTrip,
  queueJob,
  queueMends,
  rewriteManyTrips,
  saveMapping,
  tripsOfPeople,
} from '@samkjor/store';
import { logChange } from '../access/admin-log.ts';
import type { Viewer } from '../access/viewer.ts';
import { employerImporting } from '../employers/employers.ts';
import type { Service } from '../service.ts';
import { fillCommute } from '../trips/commute-trips.ts';
import { summaryOf } from './changes.ts';
import { commuteEntriesOf, type CommuteEntry, isChangedCommute, saveCommutes } from './commutes.ts';
import { entriesOf } from './entries.ts';
import { type Entry, isChange } from './entry.ts';
import type { Person } from './identities.ts';
import { journalOf } from './journal.ts';
import { leftOutOf } from './left-out.ts';
import { storePeople } from './people.ts';
import { type Intake, refusalsOf } from './refusals.ts';
import { type ImportReport, withRollback } from './report.ts';
import { RowNotes } from './row-notes.ts';

export interface StoreOptions {
  /** Whose ids the file has. A system is always its own sender. */
  readonly sender?: string;
  readonly dryRun?: boolean;
  readonly skipBadRows?: boolean;
}

/** What a file has besides its dated rows. */
interface Rest {
  readonly commutes?: readonly CommuteRow[];
  readonly faults?: readonly RowFault[];
  /** Bad rows that are no fault, since their date has passed. */
  readonly pastRows?: readonly RowPlace[];
  readonly mapping?: SavedMapping;
  /** All its rows, and the doubts about them. */
  readonly rows?: readonly RowCells[];
  readonly doubts?: readonly RowFault[];
}

/** So many new commutes get their trips before the import answers. A worker makes those of the rest. */
const COMMUTES_FILLED_AT_ONCE = 200;

export function senderOf(viewer: Viewer, { sender }: Pick<StoreOptions, 'sender'>): string {
  return viewer.role === 'system'
    ? viewer.name
    : parseWith(plainText(100).min(1).default('import'), sender, ['sender']);
}

/** A row that may not have its way is named in a warning, and is no fault: the same file can be sent again and again. */
export async function storeTrips(
  service: Service,
  viewer: Viewer,
  trips: readonly FileTrip[],
  options: StoreOptions,
  rest: Rest = {},
): Promise<ImportReport> {
  const sender = senderOf(viewer, options);
  const { made, ...report } = await withRollback(service, async (tx) => {
    await lock(tx, `import ${sender}`);
    const notes = new RowNotes();
    notes.add('ROWS_PAST', rest.pastRows ?? []);
    const { people, ...intake } = await intakeOf(service, tx, sender, { trips, commutes: rest.commutes ?? [] }, notes);
    const refused = await refusalsOf(service, tx, intake);
    const good = {
      ...intake,
      entries: intake.entries.filter((entry) => !refused.has(entry.trip)),
      commutes: intake.commutes.filter((entry) => !refused.has(entry.row)),
    };
    // A row with weekdays may be refused on each of its dates.
    const ofRows = new Map([...refused.values()].reverse().map((each) => [rowName(each), each]));
    const faults = [...(rest.faults ?? []), ...ofRows.values()].sort(inFileOrder);
    const isStored = !options.dryRun && (faults.length === 0 || options.skipBadRows === true);
    const summary = summaryOf(service, good, people);
    const employed = new Set(isStored ? await employ(tx, viewer, sender, people) : []);
    const importId = isStored
      ? await save(service, tx, sender, good, journalOf(good, people, employed), summary)
      : undefined;
    if (isStored && rest.mapping) await saveMapping(tx, sender, rest.mapping, service.now());
    const { created, updated, unchanged } = summary;
    if (isStored) await logChange(tx, viewer, 'importTrips', { sender, created, updated, unchanged });
    const made = isStored ? good.commutes.filter(({ stored }) => !stored) : [];
    const kept = new Set(
      [...good.entries.map(({ trip }) => trip), ...good.commutes.map(({ row }) => row)].map(rowName),
    );
    const leftOutRows = leftOutOf(rest.rows ?? [], kept, [...faults, ...notes.omissions], rest.doubts ?? []);
    return { ...summary, isStored, importId, faults, leftOutRows, warningFaults: notes.warnings, made };
  });
  return { ...report, ...warningsOf([...report.warningFaults, ...(await fill(service, made))]) };
}

/** Stores the file's people on the way. */
async function intakeOf(
  service: Service,
  tx: Db,
  sender: string,
  file: { trips: readonly FileTrip[]; commutes: readonly CommuteRow[] },
  notes: RowNotes,
): Promise<Intake & { people: Person[] }> {
  const { today } = service;
  const isPast = (row: FileTrip | CommuteRow): boolean => ('date' in row ? row.date : (row.lastDate ?? today)) < today;
  notes.add('ROWS_PAST', [...file.trips, ...file.commutes].filter(isPast));
  const [trips, weekly] = [file.trips.filter((row) => !isPast(row)), file.commutes.filter((row) => !isPast(row))];
  const [rows, dates] = [[...trips, ...weekly], [...new Set(trips.map((trip) => trip.date))]];
  const underFormerIds = rows.some(({ formerId }) => formerId) ? await importedTrips(tx, sender, dates) : [];
  const people = await storePeople(tx, sender, rows, underFormerIds, notes);
  // Only now are the people locked against other changes.
  const earlier = await importedTrips(tx, sender, dates);
  const isKept = ({ participant }: FileTrip | CommuteRow): boolean => people.has(participant);
  const distinct = [...new Map([...people.values()].reverse().map((person) => [person.id, person])).values()];
  const ids = distinct.filter(({ before }) => before).map(({ id }) => id);
  const storedCommutes = weekly.length > 0 ? await commutesOf(tx, ids) : [];
  return {
    people: distinct,
    entries: await entriesOf(service, tx, trips.filter(isKept), { people, earlier, notes }),
    commutes: commuteEntriesOf(service, weekly.filter(isKept), { people, stored: storedCommutes, notes }),
    storedTrips: await tripsOfPeople(tx, ids, { from: addDays(today, -1) }),
    storedCommutes,
  };
}

/** Returns the ids of those who have got the sender's employer. */
async function employ(tx: Db, viewer: Viewer, sender: string, people: readonly Person[]): Promise<string[]> {
  const ids = people.map(({ id }) => id);
  const employer = ids.length > 0 && (await employerImporting(tx, viewer, sender));
  return employer ? employPeople(tx, employer.id, ids) : [];
}

/** Returns the id by which it can be undone, if it has changed anything. */
async function save(
  service: Service,
  tx: Db,
  sender: string,
  good: Intake,
  journal: readonly ImportChange[],
  { created, updated, cancelled }: { created: number; updated: number; cancelled: number },
): Promise<string | undefined> {
  await saveEntries(service, tx, good.entries, sender);
  await saveCommutes(service, tx, good.commutes.filter(isChangedCommute));
  return journal.length > 0
    ? insertImport(tx, { sender, created, updated, cancelled, createdAt: service.now() }, journal)
    : undefined;
}

async function saveEntries(service: Service, tx: Db, entries: readonly Entry[], sender: string): Promise<void> {
  await insertManyTrips(
    tx,
    entries.filter((entry) => !entry.stored).map((entry) => newTripOf(entry, sender)),
  );
  await rewriteManyTrips(
    tx,
    entries.flatMap(({ trip: { date }, stored, wish }) => (stored && wish ? { trip: stored, date, wish } : [])),
  );
  await markCancelled(
    tx,
    entries.filter((entry) => entry.isDropped).map((entry) => entry.id),
    service.now(),
  );
  await queueMends(
    tx,
    entries.filter(isChange).map(({ trip }) => trip.date),
  );
}

function newTripOf({ trip, participantId, wish, id, senderTripId, outboundId }: Entry, sender: string): NewTrip {
  return {
    id,
    participantId,
    date: trip.date,
    wish: wish!,
    ...(outboundId ? { outboundId } : { sender, senderTripId }),
  };
}

async function fill(service: Service, made: readonly CommuteEntry[]): Promise<Fault[]> {
  if (made.length > COMMUTES_FILLED_AT_ONCE) {
    await queueJob(service.db, 'fill-commutes', { after: service.today });
    return [fault('COMMUTES_FILLED_LATER')];
  }
  for (const { commute } of made) await fillCommute(service, commute);
  return [];
}
