import type { ArgBuilder, InputFieldMap } from '@pothos/core';
import {
  type ImportOptions,
  importsFor,
  importTrips,
  previewTripImport,
  UNDO_DAYS,
  undoImport,
  type UndoReport,
} from '@samkjor/service';
import type { ImportRow } from '@samkjor/store';
import { staff } from '../../access.ts';
import { builder, enumOf, mutation, query, type Types, withoutNulls } from '../builder.ts';
import { connectionOf, Page, pageArgs } from '../connection.ts';
import { PreviewType } from './preview.ts';
import { COLUMNS, ImportReportType } from './report.ts';

const IMPORTERS = staff('TRIPS_WRITE');

const DateOrder = enumOf('DateOrder', 'How to read a date such as 03/04/2027.', {
  dmy: 'Day first.',
  mdy: 'Month first.',
});

const CellCorrection = builder.inputType('CellCorrection', {
  description: "A value to read in place of one of a file's own.",
  fields: (t) => ({
    sheet: t.string({ description: 'Where several sheets are read.' }),
    row: t.int({ required: true, description: 'As a spreadsheet numbers it.' }),
    header: t.string({ required: true, description: 'As a mapping names it.' }),
    value: t.string({ required: true, description: 'As if it had been typed in the cell.' }),
  }),
});

const ImportType = builder
  .objectRef<ImportRow>('Import')
  .implement({
    description: 'A stored import of trips.',
    fields: (t) => ({
      id: t.exposeID('id', { description: 'For `undoImport`.' }),
      sender: t.exposeString('sender', { description: 'Whose file it was.' }),
      createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was stored.' }),
      created: t.exposeInt('created', { description: 'Rows that were new.' }),
      updated: t.exposeInt('updated', { description: 'Rows that differed from an earlier import.' }),
      cancelled: t.exposeInt('cancelled', { description: 'Stored trips that it cancelled.' }),
      undoneAt: t.expose('undoneAt', { type: 'DateTime', nullable: true, description: 'When it was undone.' }),
    }),
  });

const UndoReportType = builder
  .objectRef<UndoReport>('UndoReport')
  .implement({
    description: "What became of an import's trips and commutes.",
    fields: (t) => ({
      removed: t.exposeInt('removed', { description: 'Those that it had added.' }),
      restored: t.exposeInt('restored', {
        description: 'Those that it had changed or cancelled, and people whose details it had changed.',
      }),
      kept: t.exposeInt('kept', { description: 'Those that stay, as they have begun or have been changed since.' }),
    }),
  });

const ImportConnection = connectionOf(ImportType);

function fileArgs(arg: ArgBuilder<Types>): InputFieldMap {
  return {
    file: arg({ type: 'Base64', required: true }),
    sender: arg.string({
      description: 'Whose ids the file has; "import" by default. For an API key it is always the name of the key.',
    }),
    dateOrder: arg({ type: DateOrder }),
    columns: arg(COLUMNS),
    corrections: arg({ type: [CellCorrection] }),
    from: arg({
      type: 'Date',
      description: 'Rows with weekdays give trips from this date. Without a period they become commutes.',
    }),
    to: arg({ type: 'Date', description: 'And until this one; for a week by default.' }),
  };
}

/** A null within a mapping means something, and stays. */
function fileAndOptions(args: object): [Buffer, ImportOptions] {
  const { file, columns, corrections, ...rest } = args as ImportOptions & { file: Buffer };
  return [file, { ...withoutNulls(rest), columns: columns ?? undefined, corrections: corrections?.map(withoutNulls) }];
}

mutation('importTrips', IMPORTERS, (t) =>
  t.field({
    type: ImportReportType,
    description:
      'Imports a CSV or xlsx file of trips. Sender, id and date identify a trip, so importing again updates.',
    args: {
      ...fileArgs(t.arg),
      dryRun: t.arg.boolean({ description: 'Report, but store nothing.' }),
      skipBadRows: t.arg.boolean({ description: 'Store the good rows even if others are bad.' }),
      saveColumns: t.arg.boolean({ description: "Keep the mapping for the sender's later files with these headers." }),
    },
    resolve: (_, args, { service, viewer }) => importTrips(service, viewer, ...fileAndOptions(args)),
  }),
);

query('previewTripImport', IMPORTERS, (t) =>
  t.field({
    type: PreviewType,
    description: 'Proposes a mapping for a file of trips, and shows what importing it so would do. Nothing is stored.',
    args: fileArgs(t.arg),
    resolve: (_, args, { service, viewer }) => previewTripImport(service, viewer, ...fileAndOptions(args)),
  }),
);

query('imports', IMPORTERS, (t) =>
  t.field({
    type: ImportConnection,
    description: `The imports of trips in the last ${UNDO_DAYS} days, newest first. An API key sees its own.`,
    args: pageArgs(t.arg),
    resolve: (_, args, { service, viewer }) => new Page(importsFor(service, viewer), args),
  }),
);

mutation('undoImport', IMPORTERS, (t) =>
  t.field({
    type: UndoReportType,
    description: 'Takes back what an import of trips added, and puts back what it changed or cancelled.',
    args: { id: t.arg.id({ required: true }) },
    resolve: (_, { id }, { service, viewer }) => undoImport(service, viewer, id),
  }),
);
