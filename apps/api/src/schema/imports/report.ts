import { describeFault, type RowFault, type ShownRow } from '@samkjor/exchange';
import { type ImportReport, type LeftOutRow, MAX_LISTED_CHANGES, type RowChange } from '@samkjor/service';
import { builder, enumOf } from '../builder.ts';
import { FaultType } from '../fault.ts';

export const SHEET = { description: 'Where several sheets were read.', nullable: true } as const;
export const COLUMNS = {
  type: 'JSON',
  description: "A mapping: what the file's headers and values mean. The manual's page on spreadsheets describes it.",
} as const;

export const RowFaultType = builder
  .objectRef<RowFault>('RowFault')
  .implement({
    description: 'What is wrong with one row of a file.',
    fields: (t) => ({
      row: t.exposeInt('row', { description: 'As a spreadsheet numbers it.' }),
      sheet: t.exposeString('sheet', SHEET),
      column: t.exposeString('column', { description: "As the file's header has it.", nullable: true }),
      value: t.exposeString('value', { description: 'What the cell holds.', nullable: true }),
      problem: t.exposeString('problem', { description: 'The cause alone.' }),
      fault: t.expose('fault', { type: FaultType, description: 'The cause alone, to translate.' }),
      message: t.string({ description: 'All of that in one line.', resolve: describeFault }),
    }),
  });

export const FileCellType = builder
  .objectRef<ShownRow['cells'][number]>('FileCell')
  .implement({
    description: 'A cell of a file.',
    fields: (t) => ({
      header: t.exposeString('header', { description: 'As a mapping names it.' }),
      value: t.exposeString('value', { description: 'As text, after any correction.' }),
    }),
  });

const CauseType = builder
  .objectRef<LeftOutRow['causes'][number]>('LeftOutCause')
  .implement({
    description: 'One reason why a row gives no trip.',
    fields: (t) => ({
      column: t.exposeString('column', { description: "As the file's header has it.", nullable: true }),
      fault: t.expose('fault', { type: FaultType, description: 'The cause.' }),
    }),
  });

const LeftOutRowType = builder
  .objectRef<LeftOutRow>('LeftOutRow')
  .implement({
    description: 'A row of a trip file that gives no trip.',
    fields: (t) => ({
      row: t.exposeInt('row', { description: 'As a spreadsheet numbers it.' }),
      sheet: t.exposeString('sheet', SHEET),
      cells: t.field({ type: [FileCellType], description: 'All of them, read or not.', resolve: (row) => row.cells() }),
      causes: t.expose('causes', { type: [CauseType], description: 'At least one.' }),
    }),
  });

const Action = enumOf('ImportAction', 'What an import does to something.', {
  add: 'It is new.',
  change: 'It was stored, and is changed.',
  cancel: 'It was stored, and its row no longer has it.',
});

const Subject = enumOf('ImportSubject', 'What an import does something to.', {
  trip: 'A trip out.',
  'trip-home': 'A trip home.',
  commute: 'A commute, from a row with weekdays.',
  person: "Somebody's name, phone number or e-mail address.",
});

const RowChangeType = builder
  .objectRef<RowChange>('RowChange')
  .implement({
    description: 'One thing that a row does, or would do.',
    fields: (t) => ({
      row: t.exposeInt('row', { description: 'As a spreadsheet numbers it.' }),
      sheet: t.exposeString('sheet', SHEET),
      action: t.expose('action', { type: Action, description: 'What is done.' }),
      what: t.expose('what', { type: Subject, description: 'To what.' }),
      who: t.exposeString('who', { description: 'Their name, or else their id in the file.' }),
      date: t.expose('date', { type: 'Date', nullable: true, description: 'Of a trip.' }),
      fields: t.exposeStringList('fields', { description: 'Those that a change is to.' }),
    }),
  });

export const ImportReportType = builder
  .objectRef<ImportReport>('ImportReport')
  .implement({
    description: 'What an import did or, if it was not stored, what its good rows would do.',
    fields: (t) => ({
      isStored: t.exposeBoolean('isStored', {
        description: 'False after a dry run, and after bad rows unless they were to be skipped.',
      }),
      created: t.exposeInt('created', { description: 'Rows that are new.' }),
      updated: t.exposeInt('updated', { description: 'Rows that differ from an earlier import.' }),
      unchanged: t.exposeInt('unchanged', { description: 'Rows that do not.' }),
      cancelled: t.int({
        description: 'Stored trips that their rows no longer have.',
        resolve: (report) => report.cancelled ?? 0,
      }),
      changes: t.field({
        type: [RowChangeType],
        description: `Of a trip file: the first ${MAX_LISTED_CHANGES}, with what is cancelled first and what is added last.`,
        resolve: (report) => report.changes ?? [],
      }),
      importId: t.exposeID('importId', {
        nullable: true,
        description: 'For `undoImport`, if trips were stored and anything changed.',
      }),
      faults: t.expose('faults', { type: [RowFaultType], description: 'Every bad row.' }),
      leftOut: t.int({
        description:
          'Of a trip file: how many rows give no trip, as they are bad, past, repeated or of somebody erased.',
        resolve: (report) => report.leftOutRows?.length ?? 0,
      }),
      leftOutRows: t.field({
        type: [LeftOutRowType],
        description: 'Those rows.',
        resolve: (report) => report.leftOutRows ?? [],
      }),
      warnings: t.exposeStringList('warnings', { description: 'What else the sender should know.' }),
      warningFaults: t.expose('warningFaults', { type: [FaultType], description: 'The warnings, to translate.' }),
    }),
  });
