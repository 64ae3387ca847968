import { fault, type Fault, InputError, PROBLEM_LIMITS, requireAtMost, warningsOf } from '@samkjor/domain';
import {
  columnsShown,
  type Correction,
  type DateOrder,
  type FileColumn,
  Layout,
  type Mapping,
  mappingToSave,
  type Period,
  periodOf,
  proposalFor,
  rowCellsOf,
  rowName,
  rowsShown,
  type ShownRow,
  TRIP_SHAPE,
  tripsIn,
  tripsOver,
} from '@samkjor/exchange';
import { activeMeetingPoints, retiredMeetingPoints } from '@samkjor/store';
import type { Viewer } from '../access/viewer.ts';
import { under } from '../errors.ts';
import type { Service } from '../service.ts';
import { readSettings } from '../settings.ts';
import type { ImportReport } from './report.ts';
import { senderOf, type StoreOptions, storeTrips } from './store-trips.ts';
import { type OpenedFile, openTripFile } from './trip-files.ts';

/** With a period, rows with weekdays give trips. Without one they become commutes. */
export interface ImportOptions extends StoreOptions, Partial<Period> {
  readonly dateOrder?: DateOrder;
  /** A mapping, as JSON that has yet to be checked. */
  readonly columns?: unknown;
  /** Keeps it for the sender's later files, if this one is stored. */
  readonly saveColumns?: boolean;
  readonly corrections?: readonly Correction[];
}

export interface TripImportPreview {
  /** What all else here was read by. */
  readonly mapping: Mapping;
  /** Whether it has guesses beyond what was given, saved or known. */
  readonly isGuessed: boolean;
  readonly columns: readonly FileColumn[];
  readonly sheets: readonly string[];
  /** Why the file cannot be read even so. There are then no rows, and no report. */
  readonly refusal?: Fault;
  readonly rows: readonly ShownRow[];
  readonly report?: ImportReport;
}

export async function importTrips(
  service: Service,
  viewer: Viewer,
  bytes: Uint8Array,
  options: ImportOptions,
): Promise<ImportReport> {
  const opened = await openTripFile(service, senderOf(viewer, options), bytes, options.columns);
  return (await takeIn(service, viewer, opened, options)).report;
}

/** A mapping to start from. */
export async function proposeTripMapping(
  service: Service,
  viewer: Viewer,
  bytes: Uint8Array,
  options: Pick<ImportOptions, 'sender' | 'columns'>,
): Promise<Mapping> {
  return proposalFor((await openTripFile(service, senderOf(viewer, options), bytes, options.columns)).layout);
}

/** A dry run that guesses where an import would refuse, and shows how it has read the file. */
export async function previewTripImport(
  service: Service,
  viewer: Viewer,
  bytes: Uint8Array,
  options: ImportOptions,
): Promise<TripImportPreview> {
  const opened = await openTripFile(service, senderOf(viewer, options), bytes, options.columns);
  const { sheets, all, refusal, mapping: given } = opened.layout;
  if (all.length === 0 && !given.skipSheets?.length) throw new InputError(refusal!, ['file']);
  const mapping = proposalFor(opened.layout);
  const layout = new Layout(sheets, TRIP_SHAPE, mapping);
  const known = {
    mapping,
    isGuessed: refusal !== undefined || JSON.stringify(mapping.values ?? {}) !== JSON.stringify(given.values ?? {}),
    columns: columnsShown(layout),
    sheets: sheets.flatMap(({ name, isHidden }) => (name === undefined || isHidden ? [] : name)),
  };
  if (layout.refusal) return { ...known, refusal: layout.refusal, rows: [] };
  const { report, read } = await takeIn(service, viewer, known.isGuessed ? { ...opened, layout } : opened, {
    ...options,
    dryRun: true,
  });
  return { ...known, report, rows: rowsShown(read.rows, read.file, report.faults, options.corrections ?? []) };
}

async function takeIn(
  service: Service,
  viewer: Viewer,
  { layout, savedNote, workplaces }: OpenedFile,
  options: ImportOptions,
): Promise<{ report: ImportReport; read: ReturnType<typeof tripsIn> }> {
  const { db, today, map, addresses, config } = service;
  const period = periodOf(options);
  const places = {
    workplaces,
    meetingPoints: await activeMeetingPoints(db),
    retiredPoints: await retiredMeetingPoints(db),
    mapStops: map?.meetingPoints,
    addresses,
  };
  const { dateOrder, corrections } = options;
  const read = await under('file', () =>
    tripsIn(layout, { ...places, dateOrder, corrections, today, timeZone: config.SAMKJOR_TIME_ZONE }),
  );
  const { file } = read;
  const { holidayCountry } = await readSettings(db);
  const weekly = await under('file', () => tripsOver(file.commutes, period, holidayCountry));
  const [trips, commutes] = [[...file.trips, ...weekly.trips], period ? [] : file.commutes];
  await under('file', () => requireAtMost(trips.length + commutes.length, PROBLEM_LIMITS.trips, 'trips'));
  const isPast = (each: (typeof file.faults)[number]): boolean =>
    (file.datesOfBadRows.get(rowName(each)) ?? today) < today;
  const mapping = options.saveColumns ? mappingToSave(layout) : undefined;
  const rest = {
    commutes,
    mapping,
    faults: file.faults.filter((each) => !isPast(each)),
    pastRows: file.faults.filter(isPast),
    rows: read.rows.map(rowCellsOf),
    doubts: file.doubts,
  };
  const report = await storeTrips(service, viewer, trips, options, rest);
  const unsaved = mapping?.unsaved.length
    ? [fault('MAPPING_PARTLY_SAVED', { columns: mapping.unsaved.join(', ') })]
    : [];
  const warnings = [
    ...(savedNote ? [savedNote] : []),
    ...file.warningFaults,
    ...weekly.notes,
    ...report.warningFaults,
    ...unsaved,
  ];
  return { read, report: { ...report, ...warningsOf(warnings) } };
}
