import { InputError } from '@samkjor/domain';
import { type BoundingBox, type CsvDialect, faultsError } from '@samkjor/exchange';
import {
  exportAssignments,
  exportGtfs,
  exportMeetingPoints,
  exportProblem,
  exportRides,
  importMapMeetingPoints,
  importMeetingPoints,
  type ImportOptions,
  type ImportReport,
  importTrips,
  LocalTokens,
  OPERATOR,
  type Person,
  type Service,
} from '@samkjor/service';
import type { HistoryFilter } from '@samkjor/store';
import { type Content, readInput, requireWritable, writeOutput } from '../files.ts';
import { type MapFlags, openAddresses, openMap } from '../map-flags.ts';
import { figure } from '../summary.ts';
import { withService } from './installation.ts';

interface Data {
  readonly data: string;
}

export async function printToken({ data, days, ...person }: Data & Person & { days: number }): Promise<void> {
  const expiresAt = new Date(Date.now() + days * 86_400_000);
  console.log(await withService(data, async ({ db }) => (await LocalTokens.open(db)).sign({ ...person, expiresAt })));
}

export async function importFile(
  what: 'trips' | 'meeting-points',
  path: string | undefined,
  flags: Data & MapFlags & ImportOptions & { bbox?: BoundingBox },
): Promise<void> {
  if (!path && (what === 'trips' || !flags.map))
    throw new InputError(`importing ${what} needs a file${what === 'trips' ? '' : ', or --map'}`);
  const bytes = path ? await readInput(path, (read) => read) : undefined;
  const map = what === 'trips' || !bytes ? await openMap(flags.map, 'none') : undefined;
  const addresses = what === 'trips' ? await openAddresses(map, flags.addresses) : undefined;
  const options = { box: flags.bbox, dryRun: flags.dryRun };
  const run = (service: Service): Promise<ImportReport> => {
    if (!bytes) return importMapMeetingPoints(service, OPERATOR, options);
    return what === 'trips'
      ? importTrips(service, OPERATOR, bytes, flags)
      : importMeetingPoints(service, OPERATOR, bytes, options);
  };
  const report = await withService(flags.data, run, { map, addresses }).catch((error: unknown) => {
    throw error instanceof InputError && error.path[0] === 'file'
      ? new InputError(error.message.replace(/^file/, path!))
      : error;
  });
  if (report.faults.length > 0 && !flags.skipBadRows) {
    throw new InputError(
      `${path}: ${faultsError(report.faults, ', so nothing was stored; correct them, or add --skip-bad-rows').message}`,
    );
  }
  for (const warning of [
    ...report.warnings,
    ...(report.faults.length > 0 ? [faultsError(report.faults, ' skipped').message] : []),
  ])
    console.error(warning);
  console.log(
    `${report.isStored ? 'Stored' : 'A dry run; it would store'}: ${figure(report.created)} new, ${figure(report.updated)} updated, ${figure(report.unchanged)} unchanged.`,
  );
}

export interface ExportFlags extends Data, Pick<HistoryFilter, 'from' | 'to' | 'zone'> {
  readonly out?: string;
  readonly participant?: string;
  readonly driver?: string;
  readonly meetingPoint?: string;
  readonly plan?: string;
  readonly csvDialect: CsvDialect;
}

export async function exportFile(what: string, flags: ExportFlags): Promise<void> {
  const { from, to, zone, participant: participantId, driver: driverId, meetingPoint: meetingPointId } = flags;
  const filter = { from, to, zone, participantId, driverId, meetingPointId };
  if (what === 'problem' && !flags.plan) throw new InputError('exporting a problem needs --plan');
  if (what === 'gtfs' && !flags.out && process.stdout.isTTY)
    throw new InputError('the feed is a zip file, so it needs --out or a pipe');
  await requireWritable(flags.out);
  await withService(flags.data, async (service) => {
    const contents: Record<string, () => Content | Promise<Content>> = {
      assignments: () => exportAssignments(service, OPERATOR, filter, flags.csvDialect),
      rides: () => exportRides(service, OPERATOR, filter),
      'meeting-points': () => exportMeetingPoints(service, OPERATOR, filter),
      problem: () => exportProblem(service, OPERATOR, flags.plan!),
      gtfs: () => exportGtfs(service, `http://localhost:${service.config.PORT}`),
    };
    await writeOutput(flags.out, await contents[what]());
  });
}
