import { fault, InputError, requireAtMost } from '@samkjor/domain';
import { parse } from 'csv-parse/sync';
import { isEmpty } from '../cells/cell.ts';
import { FILE_LIMITS, HEADER_SEARCH_LINES, MAX_LINES } from '../limits.ts';
import { best, type Line } from './sheet.ts';

const DELIMITERS = [',', ';', '\t', '|'];
const MAX_ROW_CHARACTERS = 100_000;

/** The delimiter is the one that gives the best header, or else the one that cuts most lines alike. */
export function readCsv(text: string, score: (line: Line) => number): Line[] {
  if (text.includes('\0')) throw new InputError(fault('FILE_NOT_TEXT'));
  const head = text.slice(0, 50_000);
  const delimiter = best(DELIMITERS, (candidate) => {
    const lines = splitLines(head, candidate, HEADER_SEARCH_LINES, true);
    return 1e6 * Math.max(0, ...lines.map(score)) + evenness(lines);
  })!;
  const lines = splitLines(withoutEmptyEnd(text), delimiter, 2 * MAX_LINES, false);
  const swallowing = lines.find((line) => swallowsRows(line, delimiter));
  if (swallowing) throw new InputError(fault('QUOTE_OVER_ROWS', { row: swallowing.number }));
  for (const line of lines.slice(0, HEADER_SEARCH_LINES))
    requireAtMost(line.cells.findLastIndex((cell) => cell !== '') + 1, FILE_LIMITS.columns, 'columns');
  return lines;
}

/** A spreadsheet writes out every row that was ever formatted, and that may be a million. */
function withoutEmptyEnd(text: string): string {
  let end = text.length;
  while (end > 0 && ',;\t|\r\n '.includes(text[end - 1])) end--;
  return text.slice(0, end) + /^[^\r\n]*/.exec(text.slice(end))![0];
}

/** Two stray quotation marks make one cell of all that is between them. In prose, a space follows a separator. */
function swallowsRows({ cells }: Line, delimiter: string): boolean {
  const separators = (text: string): number => text.split(delimiter).filter((part) => /^\S/.test(part)).length - 1;
  return cells.some(
    (cell) =>
      typeof cell === 'string' &&
      cell.includes('\n') &&
      /\d/.test(cell) &&
      separators(cell) >= Math.max(4, cells.length / 2),
  );
}

function evenness(lines: readonly Line[]): number {
  const widths = lines.map(({ cells }) => Math.min(cells.length, FILE_LIMITS.columns)).filter((width) => width > 1);
  return Math.max(0, ...widths.map((width) => 1000 * widths.filter((other) => other === width).length + width));
}

function splitLines(text: string, delimiter: string, maxRecords: number, isTrial: boolean): Line[] {
  const lines: Line[] = [];
  // csv-parse counts lines within quoted cells too, where a spreadsheet counts rows.
  let records = 0;
  const add = (cells: string[], number: number): void => {
    if (!cells.every(isEmpty) && !(number === 1 && /^sep=.?$/i.test(cells[0])))
      lines.push({ number, cells: cells.map(withoutGuard) });
    if (lines.length > MAX_LINES || (!isTrial && records === maxRecords))
      throw new InputError(fault('TOO_MANY_ROWS', { limit: FILE_LIMITS.rows }));
  };
  try {
    parse(text.replace(/\r\n?/g, '\n').replace(/\cZ\s*$/, ''), {
      delimiter,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      skip_empty_lines: true,
      ltrim: true,
      to: maxRecords,
      max_record_size: MAX_ROW_CHARACTERS,
      on_record: (cells: string[], { empty_lines }) => void add(cells, ++records + empty_lines),
    });
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { code, empty_lines = 0 } = error as { code?: string; empty_lines?: number };
    const row = records + empty_lines + 1;
    const cause =
      code === 'CSV_MAX_RECORD_SIZE'
        ? fault('ROW_TOO_LONG', { row, limit: MAX_ROW_CHARACTERS })
        : fault('UNCLOSED_QUOTE', { row });
    if (!isTrial) throw new InputError(cause);
  }
  return lines;
}

/** Some exports write ="0155", so that a spreadsheet keeps the zero. */
function withoutGuard(cell: string): string {
  return cell.startsWith('="') && cell.endsWith('"') ? cell.slice(2, -1) : cell;
}
