import { asFault, fault, type Fault, inEnglish, InputError, quote } from '@samkjor/domain';
import { type Cell, type Line, textOf } from './cells.ts';

export interface RowFault {
  readonly row: number;
  /** As the file's header has it. */
  readonly column?: string;
  readonly value?: string;
  /** The cause alone: in English, and as a fault. */
  readonly problem: string;
  readonly fault: Fault;
}

export function rowFault(place: Pick<RowFault, 'row' | 'column' | 'value'>, cause: Fault): RowFault {
  return { ...place, problem: inEnglish(cause), fault: cause };
}

/** The cause, with the place and the value in front. */
function placed({ row, column, value, fault: cause }: RowFault): Fault {
  const shown = value ? fault('ABOUT_VALUE', { value: quote(value), fault: cause }) : cause;
  return column ? fault('IN_CELL', { row, column, fault: shown }) : fault('IN_ROW', { row, fault: shown });
}

export function describeFault(rowFault: RowFault): string {
  return inEnglish(placed(rowFault));
}

/** One error that lists the faults of a file's rows. */
export function faultsError(faults: readonly RowFault[], advice = ''): InputError {
  const count = new Set(faults.map(({ row }) => row)).size;
  return new InputError(fault('BAD_ROWS', { count, advice, rows: faults.map(placed) }));
}

/** A row's fault shows the cell beside it, so the cause need not quote that too. */
function withoutValue(cause: Fault): Fault {
  return cause.code === 'INSTEAD' || cause.code === 'ABOUT_VALUE' ? (cause.values.fault as Fault) : cause;
}

/** A row of a table. Reading a bad cell notes a fault and goes on, so that one pass finds them all. */
export class Row<Column extends string> {
  readonly number: number;
  readonly faults: RowFault[] = [];

  constructor(
    private readonly line: Line,
    private readonly header: Line,
    private readonly positions: ReadonlyMap<Column, number>,
  ) {
    this.number = line.number;
    if (line.cells.slice(header.cells.length).some((cell) => textOf(cell) !== '')) {
      const cause = fault('TOO_MANY_CELLS', { cells: line.cells.length, headers: header.cells.length });
      this.faults.push(rowFault({ row: line.number }, cause));
    }
  }

  has(column: Column): boolean {
    return textOf(this.cell(column)) !== '';
  }

  isInHeader(column: Column): boolean {
    return this.positions.has(column);
  }

  optional<T>(column: Column, read: (cell: Cell) => T): T | undefined {
    try {
      return this.has(column) ? read(this.cell(column)) : undefined;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.fault(column, error.fault);
      return undefined;
    }
  }

  /** The value is only to be used if the row has no faults. */
  required<T>(column: Column, read: (cell: Cell) => T): T {
    if (!this.has(column)) this.fault(column, fault('CELL_EMPTY'));
    return this.optional(column, read)!;
  }

  fault(column: Column, cause: Fault | string): void {
    const at = this.positions.get(column);
    const header = at === undefined ? column : textOf(this.header.cells[at]);
    const value = textOf(this.cell(column)).slice(0, 200);
    this.faults.push(rowFault({ row: this.number, column: header, value }, withoutValue(asFault(cause))));
  }

  private cell(column: Column): Cell {
    return this.line.cells[this.positions.get(column) ?? -1] ?? '';
  }
}

/** Reads every row, or throws one error that lists all the faults. */
export function readAll<Column extends string, T>(rows: readonly Row<Column>[], read: (row: Row<Column>) => T): T[] {
  const items = rows.map(read);
  const faults = rows.flatMap((row) => row.faults);
  if (faults.length > 0) throw faultsError(faults);
  return items;
}
