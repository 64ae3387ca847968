import { fault, InputError, joined, quote, requireAtMost } from '@samkjor/domain';
import { parse } from 'csv-parse/sync';
import { type Cell, type Line, textOf, wordOf } from './cells.ts';
import { FILE_LIMITS, requireSize } from './limits.ts';
import { Row } from './row.ts';
import { decodeText } from './text.ts';
import { readWorkbook } from './workbook.ts';
import { isZip } from './zip.ts';

export interface TableShape<Column extends string> {
  /** Each column's other names. Case, accents, spaces and punctuation do not count. */
  readonly columns: Record<Column, readonly string[]>;
  /** Each entry lists sets of columns, of which one must be there. */
  readonly required: readonly (readonly (readonly NoInfer<Column>[])[])[];
}

export interface Table<Column extends string> {
  readonly rows: Row<Column>[];
  /** The headers that name no column of the shape. */
  readonly ignored: string[];
}

const DELIMITERS = [',', ';', '\t', '|'];
const HEADER_SEARCH_LINES = 30;
const MAX_ROW_CHARACTERS = 100_000;

/** Reads a CSV file or workbook however it was saved: finds its encoding, delimiter, sheet and header row. */
export async function readTable<Column extends string>(
  bytes: Uint8Array,
  shape: TableShape<Column>,
  maxBytes: number = FILE_LIMITS.bytes,
): Promise<Table<Column>> {
  requireSize(bytes.length, maxBytes);
  if (bytes[0] === 0xd0 && bytes[1] === 0xcf) throw new InputError(fault('FILE_OLD_WORKBOOK'));
  const names = new Map(
    (Object.keys(shape.columns) as Column[]).flatMap((column) =>
      [column, ...shape.columns[column]].map((name) => [wordOf(name), column]),
    ),
  );
  const columnOf = (cell: Cell): Column | undefined =>
    names.get(wordOf(cell)) ?? names.get(wordOf(textOf(cell).replace(/[([].*/, '')));
  const score = (line?: Line): number => new Set(line?.cells.map(columnOf).filter(Boolean)).size;
  const headerOf = (lines: readonly Line[]): Line | undefined => best(lines.slice(0, HEADER_SEARCH_LINES), score);
  const sheetScore = (lines: readonly Line[]): number => score(headerOf(lines));

  const lines = isZip(bytes)
    ? (best((await readWorkbook(bytes)).map(withoutEmpty), sheetScore) ?? [])
    : readCsv(decodeText(bytes), sheetScore);
  const header = headerOf(lines);
  if (!header) throw new InputError(fault('FILE_EMPTY'));
  const positions = positionsOf(header, columnOf, shape);
  const isHeaderAgain = (line: Line): boolean =>
    [...positions.values()].every((at) => textOf(line.cells[at] ?? '') === textOf(header.cells[at]));
  return {
    rows: lines
      .filter((line) => line.number > header.number && !isHeaderAgain(line))
      .map((line) => new Row(line, header, positions)),
    ignored: header.cells
      .filter((cell) => !columnOf(cell))
      .map(textOf)
      .filter(Boolean),
  };
}

function positionsOf<Column extends string>(
  header: Line,
  columnOf: (cell: Cell) => Column | undefined,
  shape: TableShape<Column>,
): Map<Column, number> {
  const positions = new Map<Column, number>();
  header.cells.forEach((cell, at) => {
    const column = columnOf(cell);
    if (column && positions.has(column)) {
      throw new InputError(
        fault('COLUMN_REPEATED', {
          row: header.number,
          first: quote(header.cells[positions.get(column)!]),
          second: quote(cell),
          column,
        }),
      );
    }
    if (column) positions.set(column, at);
  });
  const missing = shape.required.filter((sets) => !sets.some((set) => set.every((column) => positions.has(column))));
  if (missing.length > 0) {
    const ways = missing.map((sets) =>
      joined(
        'EITHER',
        sets.map((set) => joined('BOTH', set)),
      ),
    );
    const columns = joined('ALSO', ways);
    throw new InputError(
      positions.size > 0 ? fault('COLUMNS_MISSING', { row: header.number, columns }) : fault('NO_HEADER', { columns }),
    );
  }
  return positions;
}

function readCsv(text: string, score: (lines: readonly Line[]) => number): Line[] {
  if (text.includes('\0')) throw new InputError(fault('FILE_NOT_TEXT'));
  const head = text.slice(0, 50_000);
  const delimiter = best(DELIMITERS, (candidate) => score(splitLines(head, candidate, HEADER_SEARCH_LINES, true)))!;
  const lines = splitLines(text, delimiter, FILE_LIMITS.rows + HEADER_SEARCH_LINES, false);
  if (lines.length > FILE_LIMITS.rows) throw new InputError(fault('TOO_MANY_ROWS', { limit: FILE_LIMITS.rows }));
  return lines;
}

function splitLines(text: string, delimiter: string, maxLines: number, isTrial: boolean): Line[] {
  const lines: Line[] = [];
  // csv-parse counts lines within quoted cells too, where a spreadsheet counts rows.
  let records = 0;
  try {
    parse(text.replace(/\r\n?/g, '\n').replace(/\cZ\s*$/, ''), {
      delimiter,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      skip_empty_lines: true,
      ltrim: true,
      to: maxLines,
      max_record_size: MAX_ROW_CHARACTERS,
      on_record: (cells: string[], { empty_lines }) => void lines.push({ number: ++records + empty_lines, cells }),
    });
  } catch (error) {
    const { code, empty_lines = 0 } = error as { code?: string; empty_lines?: number };
    const row = records + empty_lines + 1;
    const cause =
      code === 'CSV_MAX_RECORD_SIZE'
        ? fault('ROW_TOO_LONG', { row, limit: MAX_ROW_CHARACTERS })
        : fault('UNCLOSED_QUOTE', { row });
    if (!isTrial) throw new InputError(cause);
  }
  const filled = withoutEmpty(lines);
  if (!isTrial)
    for (const line of filled.slice(0, HEADER_SEARCH_LINES))
      requireAtMost(line.cells.findLastIndex((cell) => cell !== '') + 1, FILE_LIMITS.columns, 'columns');
  return filled;
}

function withoutEmpty(lines: readonly Line[]): Line[] {
  return lines.filter((line) => line.cells.some((cell) => textOf(cell) !== ''));
}

/** The first of those that score highest. */
function best<T>(items: readonly T[], score: (item: T) => number): T | undefined {
  const scores = items.map(score);
  return items[scores.indexOf(Math.max(...scores))];
}
