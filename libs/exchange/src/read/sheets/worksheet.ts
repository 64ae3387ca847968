import { fault, InputError, requireAtMost } from '@samkjor/domain';
import { type Cell, isEmpty, Stamp } from '../cells/cell.ts';
import { FILE_LIMITS, MAX_LINES } from '../limits.ts';
import type { Line } from './sheet.ts';
import type { Style } from './styles.ts';
import { type Attributes, RichText, type XmlReader } from './xml.ts';

/** What a workbook's sheets have in common. */
export interface Book {
  readonly strings: readonly string[];
  readonly styles: readonly Style[];
  /** To add to its dates, if it counts from 1904. */
  readonly daysLate: number;
  /** Of all its sheets so far. */
  cells: number;
}

/** Stands for a formula that was saved without its result. */
const NO_RESULT = '#FORMULA!';
/** A smaller number is a time, or was typed as it is. */
const LEAST_DATE = 30_000;
const SHARED_STAMPS = 5000;

/** Gathers one sheet's lines. */
export class Worksheet implements XmlReader {
  private readonly rows = new Map<number, { number: number; cells: Cell[]; isHidden?: boolean; isStruck?: boolean }>();
  /** Equal cells are one object, and so are read once. */
  private readonly stamps = new Map<string, Stamp>();
  private readonly inline = new RichText();
  private row = { number: 0, isHidden: false };
  private cell = { at: -1, type: '', style: 0, value: undefined as string | undefined, isFormula: false };
  private width = 0;
  private mergedCells = 0;

  constructor(private readonly book: Book) {}

  /** All as wide as the widest, since a cell beyond the header is here no sign of a stray separator. */
  get lines(): Line[] {
    const lines = [...this.rows.values()].sort((a, b) => a.number - b.number);
    requireAtMost(lines.length * this.width, FILE_LIMITS.sheetCells, 'cells');
    for (const { cells } of lines) while (cells.length < this.width) cells.push('');
    return lines;
  }

  open(name: string, attributes: Attributes): void {
    if (name === 'c') {
      const { r, t: type = 'n', s } = attributes;
      this.cell = {
        at: r ? columnOf(r) : this.cell.at + 1,
        type,
        style: Number(s ?? 0),
        value: undefined,
        isFormula: false,
      };
    } else if (name === 'row') {
      this.row = {
        number: Number(attributes.r) || this.row.number + 1,
        isHidden: /^(1|true)$/.test(attributes.hidden ?? ''),
      };
      this.cell.at = -1;
    } else if (name === 'mergeCell') this.fillDown(attributes.ref ?? '');
    else this.inline.open(name);
  }

  close(name: string, text: string): void {
    if (name === 'v') this.cell.value = text;
    else if (name === 'c') this.closeCell();
    else if (name === 'f') this.cell.isFormula = true;
    else if (name === 'is') this.cell.value = this.inline.take();
    else this.inline.close(name, text);
  }

  private closeCell(): void {
    const { at, style } = this.cell;
    this.put(this.row.number, at, this.content());
    const line = this.rows.get(this.row.number);
    if (line?.cells[at]) line.isStruck ||= this.book.styles[style]?.isStruck;
  }

  private content(): Cell {
    const { type, style, value, isFormula } = this.cell;
    if (!value) return isFormula && (value === undefined || type === 'n') ? NO_RESULT : '';
    if (type === 's') return this.book.strings[Number(value)] ?? damaged();
    if (type === 'b') return String(value === '1' || value === 'true');
    if (type === 'd') return value.replace(/Z$/, '');
    if (type !== 'n' || !Number.isFinite(Number(value))) return value;
    const [number, { shows, unit } = {}] = [Number(value), this.book.styles.at(style)];
    if (!shows) return unit ? `${number} ${unit}` : number;
    // That is what a reference to an empty cell gives, and it would read as midnight.
    if (isFormula && number === 0) return NO_RESULT;
    const key = `${shows} ${value}`;
    if (this.stamps.size === SHARED_STAMPS) this.stamps.clear();
    if (!this.stamps.has(key))
      this.stamps.set(key, new Stamp(number + (number > LEAST_DATE ? this.book.daysLate : 0), shows));
    return this.stamps.get(key)!;
  }

  private put(number: number, at: number, cell: Cell): void {
    if (isEmpty(cell)) return;
    if (number > MAX_LINES) requireAtMost(number, FILE_LIMITS.rows, 'rows');
    requireAtMost((this.width = Math.max(this.width, at + 1)), FILE_LIMITS.columns, 'columns');
    if (!this.rows.has(number))
      this.rows.set(number, { number, cells: [], isHidden: this.row.isHidden, isStruck: false });
    const { cells } = this.rows.get(number)!;
    requireAtMost((this.book.cells += Math.max(0, at + 1 - cells.length)), FILE_LIMITS.sheetCells, 'cells');
    while (cells.length < at) cells.push('');
    cells[at] = cell;
  }

  /** A cell that is merged over several rows holds for each of them. */
  private fillDown(range: string): void {
    const [, first, last] = /^[A-Z]+(\d+):[A-Z]+(\d+)$/.exec(range)?.map(Number) ?? [];
    const cell = this.rows.get(first)?.cells[columnOf(range)];
    for (let number = first + 1; cell && number <= Math.min(last, MAX_LINES); number++) {
      requireAtMost(++this.mergedCells, FILE_LIMITS.sheetCells, 'cells');
      if (this.rows.has(number)) this.put(number, columnOf(range), cell);
    }
  }
}

/** From 0, for a reference such as C12. */
function columnOf(reference: string): number {
  let column = 0;
  for (let i = 0; reference.charCodeAt(i) >= 65; i++) column = 26 * column + reference.charCodeAt(i) - 64;
  return column > 0 ? column - 1 : damaged();
}

function damaged(): never {
  throw new InputError(fault('WORKBOOK_DAMAGED'));
}
