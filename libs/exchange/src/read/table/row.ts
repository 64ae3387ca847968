import { asFault, fault, type Fault, InputError } from '@samkjor/domain';
import { type Cell, isBlank, isEmpty, textOf } from '../cells/cell.ts';
import { attempt } from '../attempt.ts';
import type { Line } from '../sheets/sheet.ts';
import type { Binding } from './binding.ts';
import type { Heading } from './heading.ts';
import { faultsError, type RowFault, rowFault, type RowPlace } from './row-fault.ts';

/** Gets no heading for a value that the mapping gives in place of a whole column. */
export type CellReader<T> = (cell: Cell, heading?: Heading) => T;

/** As a spreadsheet shows a formula that has failed, in English or in Norwegian. */
const FORMULA_ERROR = /^#(N\/A|I\/T|(REF|VALUE|VERDI|DIV\/0|NUM|NULL|SPILL|CALC|FORMULA)!|NA(ME|VN)\?|#+)$/;

/** A row's fault shows the cell beside it, so the cause need not quote that too. */
function withoutValue(cause: Fault): Fault {
  return cause.code === 'INSTEAD' || cause.code === 'ABOUT_VALUE' ? (cause.values.fault as Fault) : cause;
}

const REMEMBERED_CELLS = 5000;

/** For a column whose few values stand in thousands of rows, be they good or bad. */
export function remembering<T>(read: CellReader<T>): CellReader<T> {
  const columns = new WeakMap<Heading, Map<Cell, T | InputError>>();
  return (cell, heading) => {
    if (!heading) return read(cell);
    const known = columns.get(heading) ?? columns.set(heading, new Map()).get(heading)!;
    if (!known.has(cell)) {
      if (known.size === REMEMBERED_CELLS) known.clear();
      known.set(
        cell,
        attempt(() => read(cell, heading)),
      );
    }
    const result = known.get(cell)!;
    if (result instanceof InputError) throw result;
    return result;
  };
}

/** A row of a table. Reading a bad cell notes a fault and goes on, so that one pass finds them all. */
export class Row<Column extends string> {
  readonly faults: RowFault[] = [];

  constructor(
    readonly line: Line,
    readonly binding: Binding<Column>,
    readonly place: RowPlace,
    /** What it stands under, nearest first. */
    readonly titles: readonly string[],
  ) {
    const headers = binding.block.header.cells.length;
    if (line.cells.some((cell, at) => at >= headers && !isEmpty(cell)))
      this.faults.push(rowFault(place, fault('TOO_MANY_CELLS', { cells: line.cells.length, headers })));
  }

  has(column: Column): boolean {
    return this.cell(column) !== '';
  }

  /** Whether the file itself has anything there, and not just the mapping's default. */
  hasOwn(column: Column): boolean {
    return this.ownCell(column) !== '';
  }

  heading(column: Column): Heading | undefined {
    return this.binding.bound.get(column)?.heading;
  }

  optional<T>(column: Column, read: CellReader<T>): T | undefined {
    const cell = this.cell(column);
    if (cell === '') return undefined;
    try {
      if (typeof cell === 'string' && FORMULA_ERROR.test(cell)) throw new InputError(fault('FORMULA_ERROR'));
      return read(cell, this.heading(column));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.fault(column, error.fault);
      return undefined;
    }
  }

  /** The value is only to be used if the row has no faults. */
  required<T>(column: Column, read: CellReader<T>): T {
    if (!this.has(column)) this.fault(column, fault('CELL_EMPTY'));
    return this.optional(column, read)!;
  }

  fault(column: Column, cause: Fault | string, value = textOf(this.cell(column))): void {
    const at = { ...this.place, column: this.heading(column)?.key ?? column, value: value.slice(0, 200) };
    this.faults.push(rowFault(at, withoutValue(asFault(cause))));
  }

  private cell(column: Column): Cell {
    const own = this.ownCell(column);
    return own === '' ? (this.binding.mapping.defaults?.[column] ?? '') : own;
  }

  private ownCell(column: Column): Cell {
    const heading = this.heading(column);
    if (!heading) return '';
    const cell = this.binding.translated(column, this.line.cells[heading.at] ?? '');
    return isBlank(cell) ? '' : cell;
  }
}

/** Reads every row, or throws one error that lists all the faults. */
export function readAll<Column extends string, T>(rows: readonly Row<Column>[], read: (row: Row<Column>) => T): T[] {
  const items = rows.map(read);
  const faults = rows.flatMap((row) => row.faults);
  if (faults.length > 0) throw faultsError(faults);
  return items;
}
