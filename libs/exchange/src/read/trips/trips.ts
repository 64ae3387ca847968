import { emailAddress, fault, type IsoDate, type Warnings, warningsOf } from '@samkjor/domain';
import type { DateOrder } from '../cells/dates.ts';
import { isCutShort, nameOf, phoneOf } from '../cells/fields.ts';
import { type Layout, layoutOf } from '../table/layout.ts';
import type { Correction, Mapping } from '../table/mapping.ts';
import { type RowFault, rowName } from '../table/row-fault.ts';
import type { Row } from '../table/row.ts';
import { tableOf } from '../table/table.ts';
import { TRIP_SHAPE, type TripColumn } from './columns.ts';
import { settleDatedWeekdays } from './dated-weekdays.ts';
import type { Draft } from './draft.ts';
import { EndReader } from './ends.ts';
import { FileNotes } from './file-notes.ts';
import { settleIds } from './ids.ts';
import { doubtNamesakes, refuseTwoNames, withoutDoubles } from './people.ts';
import type { KnownPlaces } from './places.ts';
import { type Schedule, ScheduleReader } from './schedule.ts';
import { checkDays, checkJourneys, checkWhereabouts } from './sense-checks.ts';
import type { CommuteRow, TripRow, WishRow } from './trip-row.ts';
import { readWishes } from './wish.ts';

export interface TripFile extends Warnings {
  /** The good rows that have a date, and those that have weekdays. */
  readonly trips: TripRow[];
  readonly commutes: CommuteRow[];
  readonly faults: RowFault[];
  /** Of rows that could be read. The warnings name the first few of each kind. */
  readonly doubts: RowFault[];
  /** By `rowName`: the date of each bad row, where that much could be read. */
  readonly datesOfBadRows: ReadonlyMap<number | string, IsoDate>;
}

export interface TripFileOptions extends KnownPlaces {
  readonly dateOrder?: DateOrder;
  readonly mapping?: Mapping;
  readonly corrections?: readonly Correction[];
  /** For dates without a year. */
  readonly today?: IsoDate;
  /** For telling whether the places can be right. */
  readonly timeZone?: string;
}

/** Reads trips from CSV or xlsx. A file that cannot be read at all throws; bad rows are listed. */
export async function readTrips(bytes: Uint8Array, options: TripFileOptions = {}): Promise<TripFile> {
  return tripsIn(layoutOf(bytes, TRIP_SHAPE, options.mapping), options).file;
}

/** With the rows that they were read from. */
export function tripsIn(
  layout: Layout<TripColumn>,
  options: Omit<TripFileOptions, 'mapping'>,
): { file: TripFile; rows: Row<TripColumn>[] } {
  const table = tableOf(layout, options.corrections);
  const notes = new FileNotes();
  const ends = new EndReader(options, notes);
  const schedules = new ScheduleReader({ ...options, dateOrder: options.dateOrder ?? layout.mapping.dateOrder }, notes);
  const dates = new Map<Row<TripColumn>, IsoDate>();
  const read = table.rows.flatMap((row) => {
    const schedule = schedules.read(row);
    if (schedule.date && !schedule.weekdays) dates.set(row, schedule.date);
    return draftOf(row, schedule, ends, notes) ?? [];
  });
  const drafts = checked(settleDatedWeekdays(read, notes), ends, notes, options.timeZone);
  const bad = table.rows.filter((row) => row.faults.length > 0);
  const file = {
    trips: drafts.filter(({ weekdays }) => !weekdays).map((draft) => wishRowOf(draft, { date: draft.date! })),
    commutes: drafts.filter(({ weekdays }) => weekdays).map(commuteOf),
    faults: bad.flatMap(inColumnOrder),
    doubts: notes.doubts,
    datesOfBadRows: new Map(bad.flatMap((row) => (dates.has(row) ? [[rowName(row.place), dates.get(row)!]] : []))),
    ...warningsOf([...table.notes, ...notes.warnings]),
  };
  return { file, rows: table.rows };
}

function draftOf(row: Row<TripColumn>, schedule: Schedule, ends: EndReader, notes: FileNotes): Draft | undefined {
  const names = (['name', 'first_name', 'last_name'] as const).flatMap((column) => row.optional(column, nameOf) ?? []);
  const id = row.heading('id') ? row.required('id', nameOf) : undefined;
  const [participant, email] = [row.optional('participant', nameOf), emailIn(row, notes)];
  const phone = phoneIn(row, notes);
  const wishes = readWishes(row, schedule, ends, notes);
  if (!wishes || row.faults.length > 0) return undefined;
  const { date, weekdays, lastDate, isNextDate } = schedule;
  const { out, home } = wishes;
  return {
    row,
    out,
    home,
    date,
    weekdays,
    lastDate,
    isNextDate,
    id,
    participant,
    name: names.join(' ') || undefined,
    phone,
    email,
  };
}

function phoneIn(row: Row<TripColumn>, notes: FileNotes): string | undefined {
  const phone = row.optional('phone', phoneOf);
  if (!phone || !isCutShort(phone)) return phone;
  notes.doubt(row.place, fault('PHONE_CUT_SHORT'));
  return undefined;
}

/** As it stands, since even a bad one tells people apart. */
function emailIn(row: Row<TripColumn>, notes: FileNotes): string | undefined {
  const email = row.optional('email', nameOf);
  if (email && !addressIn(email)) notes.doubt(row.place, fault('EMAIL_LEFT_OUT'));
  return email;
}

/** It may have been pasted from a mail program, as `Name <address>` or a link. */
function addressIn(text: string): string | undefined {
  return emailAddress.safeParse(/^[^<>@]*<([^<>]+)>;?$/.exec(text)?.[1] ?? text.replace(/^mailto:|;$/gi, '')).data;
}

/** The rows that stand up to being compared with each other. */
function checked(drafts: readonly Draft[], ends: EndReader, notes: FileNotes, timeZone?: string): Draft[] {
  const good = (): Draft[] => drafts.filter(({ row }) => row.faults.length === 0);
  checkWhereabouts(drafts, ends, notes, timeZone);
  settleIds(good(), notes);
  refuseTwoNames(good(), notes);
  const kept = withoutDoubles(good(), notes);
  doubtNamesakes(kept, notes);
  checkJourneys(kept, notes);
  checkDays(kept, notes);
  return kept;
}

/** It begins with a key of its own, since V8 gives each object that begins as a copy a shape of its own once it grows. */
function wishRowOf<Days extends object>(
  { row, out, home, id, participant, name, phone, email, madeUp }: Draft,
  days: Days,
): WishRow & Days {
  const hasOwnNumber = row.has('participant');
  const hasFormerId = !madeUp && id !== participant && !row.binding.bound.get('participant')?.isNamed;
  return {
    id: id!,
    participant: participant!,
    name,
    phone,
    ...row.place,
    ...out,
    ...days,
    ...(email && { email: addressIn(email) }),
    ...(home && { home }),
    ...(madeUp && { madeUp }),
    ...(hasOwnNumber && { hasOwnNumber }),
    ...(hasFormerId && { formerId: id }),
  };
}

function commuteOf(draft: Draft): CommuteRow {
  return wishRowOf(draft, { weekdays: draft.weekdays!, firstDate: draft.date, lastDate: draft.lastDate });
}

function inColumnOrder({ faults, binding }: Row<TripColumn>): RowFault[] {
  const placeOf = ({ column }: RowFault): number => binding.headings.findIndex(({ key }) => key === column);
  return faults.toSorted((a, b) => placeOf(a) - placeOf(b));
}
