import { InputError } from '@samkjor/domain';
import {
  type BoundingBox,
  faultsError,
  MEETING_POINT_SHAPE,
  rowName,
  tableBytesOf,
  type TableShape,
  TRIP_SHAPE,
} from '@samkjor/exchange';
import {
  followUploadedMap,
  importMapMeetingPoints,
  importMeetingPoints,
  type ImportOptions,
  type ImportReport,
  importsFor,
  importTrips,
  OPERATOR,
  type RowChange,
  type Service,
  undoImport,
} from '@samkjor/service';
import { readInput } from '../files.ts';
import { type MapFlags, openAddresses, openMap } from '../map-flags.ts';
import { advising, readMapping } from '../mappings.ts';
import { figure, printable } from '../summary.ts';
import { withService } from './installation.ts';

interface ImportFlags extends MapFlags, ImportOptions {
  readonly data: string;
  readonly columns?: string;
  readonly bbox?: BoundingBox;
}

const IMPORTS_LISTED = 20;
const FEW_CHANGES = 20;

export async function importFile(
  what: 'trips' | 'meeting-points',
  path: string | undefined,
  flags: ImportFlags,
): Promise<void> {
  const isTrips = what === 'trips';
  if (!path && (isTrips || !flags.map))
    throw new InputError(`importing ${what} needs a file${isTrips ? '' : ', or --map'}`);
  const shape = (isTrips ? TRIP_SHAPE : MEETING_POINT_SHAPE) as unknown as TableShape<string>;
  const mapping = await readMapping(flags.columns, shape);
  const bytes = path ? await readInput(path, (read) => read) : undefined;
  const map = isTrips || !bytes ? await openMap(flags.map, 'none') : undefined;
  const addresses = isTrips ? await openAddresses(map, flags.addresses) : undefined;
  const options = { ...flags, box: flags.bbox, columns: mapping };
  const run = async (service: Service): Promise<ImportReport> => {
    if (isTrips) await followUploadedMap(service);
    if (!bytes) return importMapMeetingPoints(service, OPERATOR, options);
    const report = await (isTrips ? importTrips : importMeetingPoints)(service, OPERATOR, bytes, options);
    if (report.faults.length === 0 || flags.skipBadRows) return report;
    for (const warning of report.warnings) console.error(printable(warning));
    throw new InputError(
      faultsError(report.faults, ', so nothing was stored; correct them, or add --skip-bad-rows').fault,
      ['file'],
    );
  };
  const table = (): Uint8Array | undefined => (isTrips ? bytes : bytes && tableBytesOf(bytes));
  const file = { table, shape, mapping, flag: '--columns' };
  const report = await advising(file, () => withService(flags.data, run, { map, addresses })).catch(
    (error: unknown) => {
      throw error instanceof InputError && error.path[0] === 'file'
        ? new InputError(error.message.replace(/^file/, () => path!))
        : error;
    },
  );
  print(report);
}

function print({
  warnings,
  faults,
  changes = [],
  isStored,
  importId,
  created,
  updated,
  unchanged,
  cancelled,
}: ImportReport): void {
  for (const warning of warnings) console.error(printable(warning));
  if (faults.length > 0) console.error(faultsError(faults, ' skipped').message);
  const counts = `${figure(created)} new, ${figure(updated)} updated, ${figure(unchanged)} unchanged`;
  console.log(
    `${isStored ? 'Stored' : 'A dry run; it would store'}: ${counts}${cancelled ? `; ${figure(cancelled)} cancelled` : ''}.`,
  );
  if (importId) console.error(`To undo it: samkjor undo-import ${importId}`);
  const altered = changes.filter(({ action }) => action !== 'add');
  const [all, most] = isStored ? [altered, FEW_CHANGES] : [changes, altered.length + FEW_CHANGES];
  const say = isStored ? console.error : console.log;
  for (const change of all.slice(0, most)) say(printable(`  ${changeText(change)}`));
  if (all.length > most) say('  …');
}

function changeText(change: RowChange): string {
  const { action, what, who, date, fields } = change;
  return `row ${rowName(change)}: ${action} ${what.replace('-', ' ')}, ${who}${date ? `, ${date}` : ''}${fields.length > 0 ? ` (${fields.join(', ')})` : ''}`;
}

/** Without an id it lists the last few. */
export function undo(id: string | undefined, { data }: { data: string }): Promise<void> {
  return withService(data, async (service) => {
    if (id !== undefined) {
      const { removed, restored, kept } = await undoImport(service, OPERATOR, id);
      return console.log(
        `Undone: ${figure(removed)} removed, ${figure(restored)} restored, ${figure(kept)} kept as they have begun or been changed since.`,
      );
    }
    const imports = await importsFor(service, OPERATOR).page({ size: IMPORTS_LISTED });
    for (const { id: own, createdAt, sender, created, updated, undoneAt } of imports)
      console.log(
        `${own}  ${createdAt.toISOString().slice(0, 16)}Z  ${sender}: ${figure(created)} new, ${figure(updated)} updated${undoneAt ? '; undone' : ''}`,
      );
    console.error(imports.length > 0 ? 'Give the id of the one to undo.' : 'There is no import to undo.');
  });
}
