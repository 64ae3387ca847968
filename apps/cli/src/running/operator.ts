import { InputError } from '@samkjor/domain';
import type { CsvDialect } from '@samkjor/exchange';
import {
  exportAssignments,
  exportAssignmentsAsXlsx,
  exportGtfs,
  exportMeetingPoints,
  exportMeetingPointsAsXlsx,
  exportProblem,
  exportRides,
  exportRidesAsXlsx,
  LocalTokens,
  OPERATOR,
  type Person,
} from '@samkjor/service';
import type { HistoryFilter } from '@samkjor/store';
import { type Content, requireWritable, writeOutput } from '../files.ts';
import { withService } from './installation.ts';

interface Data {
  readonly data: string;
}

export async function printToken({ data, days, ...person }: Data & Person & { days: number }): Promise<void> {
  const expiresAt = new Date(Date.now() + days * 86_400_000);
  console.log(await withService(data, async ({ db }) => (await LocalTokens.open(db)).sign({ ...person, expiresAt })));
}

export interface ExportFlags extends Data, Pick<HistoryFilter, 'from' | 'to' | 'zone'> {
  readonly out?: string;
  readonly participant?: string;
  readonly driver?: string;
  readonly meetingPoint?: string;
  readonly plan?: string;
  readonly csvDialect: CsvDialect;
}

const AS_XLSX = {
  assignments: exportAssignmentsAsXlsx,
  rides: exportRidesAsXlsx,
  'meeting-points': exportMeetingPointsAsXlsx,
};

export async function exportFile(what: string, flags: ExportFlags): Promise<void> {
  const { from, to, zone, participant: participantId, driver: driverId, meetingPoint: meetingPointId } = flags;
  const filter = { from, to, zone, participantId, driverId, meetingPointId };
  if (what === 'problem' && !flags.plan) throw new InputError('exporting a problem needs --plan');
  if (what === 'gtfs' && !flags.out && process.stdout.isTTY)
    throw new InputError('the feed is a zip file, so it needs --out or a pipe');
  const isXlsx = /\.xlsx$/i.test(flags.out ?? '');
  if (isXlsx && !(what in AS_XLSX))
    throw new InputError(`only ${Object.keys(AS_XLSX).join(', ')} can be written as xlsx`);
  await requireWritable(flags.out);
  await withService(flags.data, async (service) => {
    const contents: Record<string, () => Content | Promise<Content>> = {
      assignments: () => exportAssignments(service, OPERATOR, filter, flags.csvDialect),
      rides: () => exportRides(service, OPERATOR, filter),
      'meeting-points': () => exportMeetingPoints(service, OPERATOR, filter),
      problem: () => exportProblem(service, OPERATOR, flags.plan!),
      gtfs: () => exportGtfs(service, `http://localhost:${service.config.PORT}`),
    };
    await writeOutput(
      flags.out,
      isXlsx ? AS_XLSX[what as keyof typeof AS_XLSX](service, OPERATOR, filter) : await contents[what](),
    );
  });
}
