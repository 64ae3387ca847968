import { type CommuteRow, type FileColumn, type ShownRow, TRIP_SHAPE, type TripRow } from '@samkjor/exchange';
import type { TripImportPreview } from '@samkjor/service';
import { builder } from '../builder.ts';
import { FaultType } from '../fault.ts';
import { Weekday } from '../trips/commute.ts';
import { addWishFields } from '../trips/wish.ts';
import { FileCellType, ImportReportType, RowFaultType, SHEET } from './report.ts';

const FileColumnType = builder
  .objectRef<FileColumn>('FileColumn')
  .implement({
    description: 'A column as a file has it.',
    fields: (t) => ({
      header: t.exposeString('header', { description: 'As a mapping names it.' }),
      samples: t.exposeStringList('samples', { description: 'Its first few values.' }),
    }),
  });

const FileTripType = builder
  .objectRef<TripRow | CommuteRow>('FileTrip')
  .implement({
    description: 'What a row of a file asks for.',
    fields: (t) => ({
      name: t.exposeString('name', { nullable: true, description: "Its traveller's." }),
      date: t.field({
        type: 'Date',
        nullable: true,
        description: 'With weekdays, the first date if the row has one.',
        resolve: (trip) => ('date' in trip ? trip.date : trip.firstDate),
      }),
      weekdays: t.field({
        type: [Weekday],
        description: 'None for a single trip.',
        resolve: (trip) => ('weekdays' in trip ? trip.weekdays : []),
      }),
      earliestReturn: t.field({
        type: 'LocalTime',
        nullable: true,
        description: 'When they may set out for home, if the row has a trip home.',
        resolve: (trip) => trip.home?.earliestDeparture,
      }),
    }),
  });

addWishFields(FileTripType, (trip) => trip);

const FileRowType = builder
  .objectRef<ShownRow>('FileRow')
  .implement({
    description: 'A row of a file, and how it was understood.',
    fields: (t) => ({
      row: t.exposeInt('row', { description: 'As a spreadsheet numbers it.' }),
      sheet: t.exposeString('sheet', SHEET),
      cells: t.expose('cells', { type: [FileCellType], description: 'Those that are read.' }),
      trip: t.expose('trip', {
        type: FileTripType,
        nullable: true,
        description: 'Null if it cannot be read, or is left out.',
      }),
      faults: t.expose('faults', { type: [RowFaultType], description: 'What keeps it from being stored.' }),
      doubts: t.expose('doubts', { type: [RowFaultType], description: 'What should be checked.' }),
    }),
  });

export const PreviewType = builder
  .objectRef<TripImportPreview>('TripImportPreview')
  .implement({
    description: 'How a file of trips would be read, and what it would do.',
    fields: (t) => ({
      mapping: t.expose('mapping', {
        type: 'JSON',
        description: 'What it was read by. Give it to `importTrips` as `columns`.',
      }),
      isGuessed: t.exposeBoolean('isGuessed', {
        description: 'Whether the mapping has guesses, or gaps, that somebody should look at.',
      }),
      columns: t.expose('columns', { type: [FileColumnType], description: "The file's own." }),
      knownColumns: t.stringList({
        description: 'What a header can be mapped to.',
        resolve: () => Object.keys(TRIP_SHAPE.columns),
      }),
      sheets: t.exposeStringList('sheets', { description: 'The names of the visible ones.' }),
      refusal: t.expose('refusal', {
        type: FaultType,
        nullable: true,
        description: 'Why it cannot be read by this mapping.',
      }),
      rows: t.expose('rows', {
        type: [FileRowType],
        description: 'The first ten, those that are corrected, and the first 200 with a fault or a doubt.',
      }),
      report: t.expose('report', {
        type: ImportReportType,
        nullable: true,
        description: 'That of a dry run, unless it is refused.',
      }),
    }),
  });
