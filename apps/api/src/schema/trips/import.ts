import { describeFault, type RowFault } from '@samkjor/exchange';
import { type ImportReport, importTrips } from '@samkjor/service';
import { staff } from '../../access.ts';
import { builder, enumOf, mutation, withoutNulls } from '../builder.ts';
import { FaultType } from '../fault.ts';

const DateOrder = enumOf('DateOrder', 'How to read a date such as 03/04/2027.', {
  dmy: 'Day first.',
  mdy: 'Month first.',
});

const RowFaultType = builder
  .objectRef<RowFault>('RowFault')
  .implement({
    description: 'What is wrong with one row of a file.',
    fields: (t) => ({
      row: t.exposeInt('row', { description: 'As a spreadsheet numbers it.' }),
      column: t.exposeString('column', { description: "As the file's header has it.", nullable: true }),
      value: t.exposeString('value', { description: 'What the cell holds.', nullable: true }),
      problem: t.exposeString('problem', { description: 'The cause alone.' }),
      fault: t.expose('fault', { type: FaultType, description: 'The cause alone, to translate.' }),
      message: t.string({ description: 'All of that in one line.', resolve: describeFault }),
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
      faults: t.expose('faults', { type: [RowFaultType], description: 'Every bad row.' }),
      warnings: t.exposeStringList('warnings', { description: 'What else the sender should know.' }),
      warningFaults: t.expose('warningFaults', { type: [FaultType], description: 'The warnings, to translate.' }),
    }),
  });

mutation('importTrips', staff('TRIPS_WRITE'), (t) =>
  t.field({
    type: ImportReportType,
    description:
      'Imports a CSV or xlsx file of trips. Sender, id and date identify a trip, so importing again updates.',
    args: {
      file: t.arg({ type: 'Base64', required: true }),
      sender: t.arg.string({
        description: 'Whose ids the file has; "import" by default. For an API key it is always the name of the key.',
      }),
      dryRun: t.arg.boolean({ description: 'Report, but store nothing.' }),
      skipBadRows: t.arg.boolean({ description: 'Store the good rows even if others are bad.' }),
      dateOrder: t.arg({ type: DateOrder }),
    },
    resolve: (_, { file, ...options }, { service, viewer }) =>
      importTrips(service, viewer, file, withoutNulls(options)),
  }),
);
