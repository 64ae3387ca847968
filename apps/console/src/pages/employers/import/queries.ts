import { FAULT, graphql, type ResultOf, type VariablesOf } from '@samkjor/web';
import { REPORT } from '../../../parts/import-preview.tsx';

export const PREVIEW = graphql(
  `
    query (
      $file: Base64!
      $sender: String
      $dateOrder: DateOrder
      $columns: JSON
      $corrections: [CellCorrection!]
      $from: Date
      $to: Date
    ) {
      previewTripImport(
        file: $file
        sender: $sender
        dateOrder: $dateOrder
        columns: $columns
        corrections: $corrections
        from: $from
        to: $to
      ) {
        mapping
        isGuessed
        knownColumns
        sheets
        columns {
          header
          samples
        }
        refusal {
          ...Fault
        }
        rows {
          row
          sheet
          cells {
            header
            value
          }
          trip {
            name
            role
            date
            weekdays
            earliestArrival
            latestArrival
            earliestReturn
            seats
            origin {
              lat
              lon
              label
            }
            destination {
              lat
              lon
              label
            }
          }
          faults {
            column
            value
            fault {
              ...Fault
            }
          }
          doubts {
            fault {
              ...Fault
            }
          }
        }
        report {
          ...Report
          faults {
            row
            sheet
          }
          changes {
            row
            sheet
            action
            what
            who
            date
            fields
          }
        }
      }
    }
  `,
  [REPORT, FAULT],
);

export const IMPORT = graphql(
  `
    mutation (
      $file: Base64!
      $sender: String
      $dateOrder: DateOrder
      $columns: JSON
      $corrections: [CellCorrection!]
      $from: Date
      $to: Date
      $saveColumns: Boolean
    ) {
      importTrips(
        file: $file
        sender: $sender
        dateOrder: $dateOrder
        columns: $columns
        corrections: $corrections
        from: $from
        to: $to
        saveColumns: $saveColumns
        skipBadRows: true
      ) {
        ...Report
        importId
        leftOut
        leftOutRows {
          row
          sheet
          cells {
            header
            value
          }
          causes {
            column
            fault {
              ...Fault
            }
          }
        }
      }
    }
  `,
  [REPORT, FAULT],
);

export const UNDO = graphql(`
  mutation ($id: ID!) {
    undoImport(id: $id) {
      removed
      restored
      kept
    }
  }
`);

export type Preview = ResultOf<typeof PREVIEW>['previewTripImport'];
export type LeftOutRow = ResultOf<typeof IMPORT>['importTrips']['leftOutRows'][number];
export type FileRow = Preview['rows'][number];
export type Reading = Omit<VariablesOf<typeof PREVIEW>, 'file'>;
export type Correction = NonNullable<Reading['corrections']>[number];

/** As the manual's page on spreadsheets has it. */
export interface Mapping {
  readonly columns?: Readonly<Record<string, string | null>>;
  readonly values?: Readonly<Record<string, Readonly<Record<string, string | null>>>>;
  readonly defaults?: Readonly<Record<string, string | null>>;
  readonly headerRow?: number;
  readonly skipSheets?: readonly string[];
  readonly epsg?: number;
}

export function withValue(mapping: Mapping, column: string, written: string, read: string): Mapping {
  return {
    ...mapping,
    values: { ...mapping.values, [column]: { ...mapping.values?.[column], [written]: read || null } },
  };
}
