import { stringify } from 'csv-stringify/sync';

/** `excel` opens as it should in Norwegian Excel: semicolons and decimal commas. `plain` has commas and decimal points. */
export const CSV_DIALECTS = ['excel', 'plain'] as const;
export type CsvDialect = (typeof CSV_DIALECTS)[number];
export type CsvValue = string | number | boolean | null | undefined;

/** Without it, Excel reads UTF-8 as the local code page. */
const BYTE_ORDER_MARK = '\uFEFF';

/** Text that a spreadsheet would take for a formula gets an apostrophe in front. */
export function csvLines(rows: readonly (readonly CsvValue[])[], dialect: CsvDialect): string {
  const text = (value: CsvValue): string => {
    if (typeof value === 'number') return dialect === 'excel' ? String(value).replace('.', ',') : String(value);
    return String(value ?? '').replace(/^(?=\s*[=+\-@＝＋－＠]|[\t\r])/, "'");
  };
  // The other dialect's separator is quoted too, since a spreadsheet splits by its own.
  const options =
    dialect === 'excel' ? { delimiter: ';', quoted_match: /,(?!\d+$)|[\t\r\n]/ } : { quoted_match: /[;\t\r\n]/ };
  return stringify(
    rows.map((row) => row.map(text)),
    { ...options, record_delimiter: '\r\n' },
  );
}

export function csvHeader(columns: readonly string[], dialect: CsvDialect): string {
  return BYTE_ORDER_MARK + csvLines([columns], dialect);
}

export function csvFile<Column extends string>(
  columns: readonly Column[],
  rows: readonly Partial<Record<Column, CsvValue>>[],
  dialect: CsvDialect,
): string {
  return (
    csvHeader(columns, dialect) +
    csvLines(
      rows.map((row) => columns.map((column) => row[column])),
      dialect,
    )
  );
}
