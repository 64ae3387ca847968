import { fault, type Fault, groupBy, InputError, quote } from '@samkjor/domain';
import { isBlank, phrases, textOf, wordOf } from '../cells/cell.ts';
import { FILE_LIMITS } from '../limits.ts';
import type { Line } from '../sheets/sheet.ts';
import type { Binding } from './binding.ts';
import { loneCell } from './blocks.ts';
import { isFigure } from './header-names.ts';
import { type Layout, layoutOf } from './layout.ts';
import type { Correction, Mapping } from './mapping.ts';
import { NamedRows } from './named-rows.ts';
import { omissionsOf } from './omissions.ts';
import type { RowPlace } from './row-fault.ts';
import { Row } from './row.ts';
import type { TableShape } from './shape.ts';

export interface Table<Column extends string> {
  readonly rows: Row<Column>[];
  /** What was left out or assumed. */
  readonly notes: Fault[];
}

const TOTAL = phrases(
  '(del|total)? sum( totalt?| alle)? [0-9]*',
  '(sub|grand)? total(t|s|er)? [0-9]*',
  'i alt|til sammen|til saman|gjennomsnitt|snitt|average|summe|gesamt',
  '(sum|total(t)?|antall|count) [a-z]* [0-9]*',
);

/** Reads a CSV file or workbook however it was saved: finds its encoding, delimiter, sheets, blocks and headers. */
export function readTable<Column extends string>(
  bytes: Uint8Array,
  shape: TableShape<Column>,
  mapping?: Mapping,
): Table<Column> {
  return tableOf(layoutOf(bytes, shape, mapping));
}

/** The rows of every block that can be read. */
export function tableOf<Column extends string>(
  layout: Layout<Column>,
  corrections: readonly Correction[] = [],
): Table<Column> {
  if (layout.refusal) throw new InputError(layout.refusal);
  const hasSheets = new Set(layout.readable.map(({ block }) => block.sheet)).size > 1;
  const pending = groupBy(corrections, ({ row, sheet }) => `${row} ${hasSheets ? sheet : ''}`);
  const rows: Row<Column>[] = [];
  const named = new NamedRows(['ROWS_ABOVE', 'ROWS_SKIPPED', 'ROWS_HIDDEN', 'ROWS_STRUCK']);
  for (const binding of layout.readable) {
    const { sheet, above, lines } = binding.block;
    const placeOf = ({ number: row }: Line): RowPlace => (hasSheets ? { row, sheet: sheet.name } : { row });
    let { titles } = binding;
    named.add('ROWS_ABOVE', above.map(placeOf));
    for (const line of lines) {
      const key = pending.size > 0 ? `${line.number} ${hasSheets ? sheet.name : ''}` : '';
      const row = new Row(corrected(line, binding, pending.get(key)), binding, placeOf(line), titles);
      pending.delete(key);
      const title = layout.shape.hasLoneCells ? undefined : titleIn(row.line);
      if (title !== undefined) titles = [title];
      if (title !== undefined || isTotal(row)) named.add('ROWS_SKIPPED', [row.place]);
      else if (rows.push(row) > FILE_LIMITS.rows)
        throw new InputError(fault('TOO_MANY_ROWS', { limit: FILE_LIMITS.rows }));
      else if (line.isHidden) named.add('ROWS_HIDDEN', [row.place]);
      else if (line.isStruck) named.add('ROWS_STRUCK', [row.place]);
    }
  }
  for (const [stray] of pending.values()) throw noSuchCell(stray);
  return { rows, notes: [...omissionsOf(layout), ...named.warnings] };
}

function corrected<Column extends string>(
  line: Line,
  { headings }: Binding<Column>,
  corrections?: readonly Correction[],
): Line {
  if (!corrections) return line;
  const cells = Array.from(
    { length: Math.max(line.cells.length, headings.at(-1)!.at + 1) },
    (_, at) => line.cells[at] ?? '',
  );
  for (const correction of corrections) {
    const heading = headings.find(({ key }) => key === correction.header);
    if (!heading) throw noSuchCell(correction);
    cells[heading.at] = correction.value;
  }
  return { ...line, cells };
}

function noSuchCell({ row, header }: Correction): InputError {
  return new InputError(fault('NO_SUCH_CELL', { row, header: quote(header) }));
}

/** A subheading, a footnote or a spare number. A whole row that has ended up in one cell is none of them. */
function titleIn(line: Line): string | undefined {
  const cell = loneCell(line);
  const text = cell === undefined ? undefined : textOf(cell);
  return text !== undefined && !(text.split(/[,;\t|]/).length > 3 && /\d/.test(text)) ? text : undefined;
}

/** It has only figures, after a word such as "Sum" or in columns that no row needs. A stop may be called Total, though. */
function isTotal<Column extends string>(row: Row<Column>): boolean {
  const { line, binding } = row;
  const isLast = line === binding.block.lines.at(-1);
  const words = line.cells.filter((cell) => !isFigure(cell) && !isBlank(cell));
  if (words.length > 1) return false;
  const needs = binding.shape.required;
  const met = needs.filter((sets) => sets.some((columns) => columns.some((column) => row.hasOwn(column)))).length;
  if (words.length === 0) return met === 0 && (isLast || line.cells.every(isBlank));
  return TOTAL.test(wordOf(words[0])) && (met < needs.length || (isLast && addsUp(binding)));
}

/** Whether the block's last line has the sum of two or more cells above it. */
function addsUp<Column extends string>({ headings }: Binding<Column>): boolean {
  return headings.some(({ cells }) => {
    const [last, ...above] = cells.map((cell) => Number(textOf(cell).replace(',', '.'))).reverse();
    return (
      above.length > 1 && !Number.isInteger(last) && Math.abs(above.reduce((sum, number) => sum + number) - last) < 0.01
    );
  });
}
