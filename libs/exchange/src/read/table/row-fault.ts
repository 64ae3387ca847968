import { fault, type Fault, firstTenOf, inEnglish, InputError, quote } from '@samkjor/domain';

/** Where a row stands in its file. */
export interface RowPlace {
  readonly row: number;
  /** Only where several sheets were read. */
  readonly sheet?: string;
}

export interface RowFault extends RowPlace {
  /** As the file's header has it. */
  readonly column?: string;
  readonly value?: string;
  /** The cause alone: in English, and as a fault. */
  readonly problem: string;
  readonly fault: Fault;
}

const worded = new WeakMap<Fault, string>();

export function rowFault({ row, sheet, column, value }: Omit<RowFault, 'problem' | 'fault'>, cause: Fault): RowFault {
  const problem = worded.get(cause) ?? worded.set(cause, inEnglish(cause)).get(cause)!;
  return { row, ...(sheet !== undefined && { sheet }), column, value, problem, fault: cause };
}

/** The row's number, with its sheet in brackets if it has one. It tells the file's rows apart. */
export function rowName({ row, sheet }: RowPlace): string | number {
  return sheet === undefined ? row : `${row} (${sheet})`;
}

export function inFileOrder(a: RowPlace, b: RowPlace): number {
  return (a.sheet === b.sheet ? 0 : (a.sheet ?? '').localeCompare(b.sheet ?? '')) || a.row - b.row;
}

/** The first few, each once. */
export function rowList(places: readonly RowPlace[]): Fault {
  return firstTenOf([...new Set(places.toSorted(inFileOrder).map(rowName))]);
}

/** The cause, with the place and the value in front. */
export function placed(at: RowFault): Fault {
  const { column, value, fault: cause } = at;
  const [row, shown] = [rowName(at), value ? fault('ABOUT_VALUE', { value: quote(value), fault: cause }) : cause];
  return column ? fault('IN_CELL', { row, column, fault: shown }) : fault('IN_ROW', { row, fault: shown });
}

export function describeFault(rowFault: RowFault): string {
  return inEnglish(placed(rowFault));
}

/** One error that lists the faults of a file's rows. */
export function faultsError(faults: readonly RowFault[], advice = ''): InputError {
  const count = new Set(faults.map(rowName)).size;
  return new InputError(fault('BAD_ROWS', { count, advice, rows: faults.map(placed) }));
}
