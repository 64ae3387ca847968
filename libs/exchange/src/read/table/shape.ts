import type { Cell } from '../cells/cell.ts';

/** What a column holds. */
export interface Kind {
  /** Whether a cell is of this kind. A column of others is not taken for this one on its header alone. */
  readonly fits?: (cell: Cell) => boolean;
  /** Whether it is also such as a column of this kind usually has. By default, any that fits. */
  readonly isTypical?: (cell: Cell) => boolean;
  /** The remarks in brackets that its reader honours, or that change nothing. Tried on plain text. */
  readonly remarks?: RegExp;
  /** Units that it cannot be given in. Tried on the plain header. */
  readonly wrongUnits?: RegExp;
  /** The values that it can have, if they are few, each with a pattern for the words that probably mean it. */
  readonly choices?: Readonly<Record<string, RegExp>>;
}

/** The headers of one column, from the surest down. The patterns are for `wordOf` a header. */
export interface ColumnShape<Column extends string> {
  /** These, and the column's own name, mean it whatever else the file has. */
  readonly names?: readonly string[];
  /** These give way to those above, and need cells that fit. */
  readonly usual?: RegExp;
  /** So do these, and the report says how they were taken. */
  readonly likely?: RegExp;
  /** A header with this in it is only proposed. */
  readonly hint?: RegExp;
  readonly kind?: Kind;
  /** A required column that it can do for. */
  readonly standsFor?: Column;
  /** What a likely header means instead, given the columns that stand before it. */
  readonly twin?: (before: readonly string[]) => Column | undefined;
  /** Of several such columns the first is read, where otherwise the file would be refused. */
  readonly isDetail?: boolean;
}

export interface TableShape<Column extends string> {
  readonly columns: Record<Column, ColumnShape<NoInfer<Column>>>;
  /** Each entry lists sets of columns, of which one must be there. */
  readonly required: readonly (readonly (readonly NoInfer<Column>[])[])[];
  /** The columns that a block can do without, given its titles and the first cells of each column. */
  readonly implied?: (titles: readonly string[], sampleOf: (column: Column) => readonly Cell[]) => NoInfer<Column>[];
  /** The columns that mean nothing beside the others that the block has. One is chosen by a mapping or its sure name. */
  readonly needless?: (has: (column: Column) => boolean, isChosen: (column: Column) => boolean) => NoInfer<Column>[];
  /** Whether a line with one cell is a row like any other, and no title. */
  readonly hasLoneCells?: boolean;
  readonly maxBytes?: number;
}

export function columnsOf<Column extends string>(shape: TableShape<Column>): Column[] {
  return Object.keys(shape.columns) as Column[];
}
