import {
  addDays,
  fault,
  type Fault,
  hasHolidayCalendar,
  inEnglish,
  InputError,
  type IsoDate,
  isWithin,
  localDateOf,
  type MeetingPoint,
  weekdayOf,
} from '@samkjor/domain';
import {
  type BoundingBox,
  boxNotes,
  clashesIn,
  type CommuteRow,
  type DateOrder,
  describeFault,
  faultsError,
  inFileOrder,
  MEETING_POINT_SHAPE,
  type Period,
  periodOf,
  readMeetingPointFile,
  readTrips,
  rowName,
  tableBytesOf,
  TRIP_SHAPE,
  type TripFile,
  type TripRow,
  tripsOver,
} from '@samkjor/exchange';
import type { RegionMap } from '@samkjor/map';
import { named, readInput } from '../files.ts';
import { type MapFlags, openAddresses, openMap, routingBeside } from '../map-flags.ts';
import { advising, readMapping } from '../mappings.ts';

export interface InputFlags extends MapFlags, Partial<Period> {
  readonly meetingPoints?: string;
  readonly meetingPointColumns?: string;
  readonly bbox?: BoundingBox;
  readonly osrm?: string;
  readonly timeZone: string;
  readonly dateOrder?: DateOrder;
  readonly columns?: string;
  readonly holidays: string;
  readonly skipBadRows?: boolean;
}

export interface Inputs {
  readonly trips: readonly TripRow[];
  readonly warnings: readonly string[];
  readonly meetingPoints: readonly MeetingPoint[];
  readonly map?: RegionMap;
}

/** All that `plan` reads before it begins. */
export async function readInputs(path: string, flags: InputFlags): Promise<Inputs> {
  const { bbox, dateOrder, timeZone } = flags;
  const [period, mapping] = [periodOf(flags), await readMapping(flags.columns, TRIP_SHAPE)];
  const given = flags.meetingPoints === undefined ? undefined : await readPoints(flags.meetingPoints, flags);
  const bytes = await readInput(path, (read) => read);
  const map = await openMap(flags.map, routingBeside(flags.osrm));
  const addresses = await openAddresses(map, flags.addresses);
  const onMap = given ? [] : (map?.meetingPoints ?? []);
  const mapStops = onMap.filter((point) => !bbox || isWithin(point, bbox));
  const meetingPoints = given?.points ?? mapStops;
  const ofPoints = given?.warnings ?? boxNotes(onMap, mapStops, bbox).map(inEnglish);
  const today = localDateOf(new Date(), timeZone);
  const read = async (): Promise<Pick<Inputs, 'trips' | 'warnings'>> => {
    const file = await readTrips(bytes, { meetingPoints, mapStops, addresses, dateOrder, mapping, today, timeZone });
    if (file.commutes.length > 0 && !(await hasHolidayCalendar(flags.holidays)))
      throw new InputError(fault('UNKNOWN_COUNTRY'), ['--holidays']);
    const weekly = await tripsOver(file.commutes, period ?? firstWeekOf(file.commutes, today), flags.holidays);
    return goodRows(file, [...file.trips, ...weekly.trips], weekly.notes, flags);
  };
  const { trips, warnings } = await named(path, () =>
    advising({ table: () => bytes, shape: TRIP_SHAPE, mapping, flag: '--columns' }, read),
  ).catch((error: unknown) => {
    // They may be why a place is not known.
    for (const warning of ofPoints) console.error(warning);
    throw error;
  });
  return { map, trips, meetingPoints, warnings: [...ofPoints, ...warnings] };
}

async function readPoints(path: string, flags: InputFlags): Promise<{ points: MeetingPoint[]; warnings: string[] }> {
  const mapping = await readMapping(flags.meetingPointColumns, MEETING_POINT_SHAPE);
  const { points, notes } = await readInput(path, (bytes) =>
    advising(
      { table: () => tableBytesOf(bytes), shape: MEETING_POINT_SHAPE, mapping, flag: '--meeting-point-columns' },
      () => readMeetingPointFile(bytes, { box: flags.bbox, mapping }),
    ),
  );
  const none = points.length === 0 && !flags.bbox ? [fault('NO_MEETING_POINTS', { source: 'file', inBox: 'no' })] : [];
  return { points, warnings: [...notes, ...none].map((note) => `${path}: ${inEnglish(note)}`) };
}

/** From the first date that the rows name, or else from next Monday. */
function firstWeekOf(commutes: readonly CommuteRow[], today: IsoDate): Period | undefined {
  if (commutes.length === 0) return undefined;
  const [first] = commutes.flatMap(({ firstDate }) => firstDate ?? []).sort();
  return periodOf({ from: first ?? addDays(today, 8 - weekdayOf(today)) });
}

function goodRows(
  file: TripFile,
  all: readonly TripRow[],
  notes: readonly Fault[],
  flags: InputFlags,
): Pick<Inputs, 'trips' | 'warnings'> {
  const clashes = clashesIn(all);
  const clashing = new Set(clashes.map(rowName));
  const [trips, faults] = [
    all.filter((trip) => !clashing.has(rowName(trip))),
    [...file.faults, ...clashes].sort(inFileOrder),
  ];
  const warnings = [...file.warnings, ...notes.map(inEnglish)];
  if (faults.length > 0 && !flags.skipBadRows)
    throw faultsError(faults, '; correct them, or add --skip-bad-rows to plan the rest');
  if (trips.length === 0)
    throw faults.length > 0
      ? faultsError(faults)
      : new InputError(['the file has a header, but no trips', ...warnings].join('\n  '));
  return { trips, warnings: [...warnings, ...faults.map((fault) => `Skipped ${describeFault(fault)}.`)] };
}
