import type { Cell } from '../cells/cell.ts';

export interface Line {
  /** As a spreadsheet or an editor counts them, from 1. */
  readonly number: number;
  readonly cells: readonly Cell[];
  /** As by a filter. */
  readonly isHidden?: boolean;
  /** Whether any of its cells has a line through it. */
  readonly isStruck?: boolean;
}

/** The lines that hold anything. A CSV file is one sheet without a name. */
export interface Sheet {
  readonly name?: string;
  /** Its lines are then not read. */
  readonly isHidden?: boolean;
  readonly lines: readonly Line[];
}

/** The first of those that score highest. */
export function best<T>(items: readonly T[], score: (item: T) => number): T | undefined {
  const scores = items.map(score);
  return items[scores.indexOf(Math.max(...scores))];
}
