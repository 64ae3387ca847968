import { chunks, groupBy } from '@samkjor/domain';
import type { LegRow } from './leg-block.ts';

/** The cells of a row that have no answer yet. */
export interface Gap {
  readonly row: LegRow;
  readonly cells: Int32Array;
}

/** A block of the matrix, which the source is asked for as one table. */
export interface LegTile {
  readonly gaps: readonly Gap[];
  /** In rising order. */
  readonly columns: readonly number[];
}

const BAND_ROWS = { usual: 100, thin: 5000 };
/** A row that lacks no more cells than this is already cached, except for its legs to newly added places. */
const THIN_CELLS = 8;
const THIN_COLUMNS = 16;

/**
 * Groups rows that can be asked for together. Those that lack much and those that lack little are kept apart, or one
 * newcomer in a band would have all of it fetched again.
 */
export function bandsOf(gaps: readonly Gap[]): Gap[][] {
  const widths = groupBy(gaps, ({ cells }) => Math.floor(Math.log(cells.length) / Math.log(THIN_CELLS)));
  return [...widths].flatMap(([width, own]) => {
    const isThin = width === 0 && columnsOf(own).length <= THIN_COLUMNS;
    return chunks(own, isThin ? BAND_ROWS.thin : BAND_ROWS.usual);
  });
}

/** Cuts the columns that any row of a band lacks into tiles, each with just the rows that lack something there. */
export function tilesOf(band: readonly Gap[], tileCells: number): LegTile[] {
  const next = new Int32Array(band.length);
  return chunks(columnsOf(band), Math.max(1, Math.floor(tileCells / band.length))).map((columns) => ({
    columns,
    gaps: band.flatMap(({ row, cells }, i): Gap[] => {
      const first = next[i];
      while (next[i] < cells.length && row.to[cells[next[i]]] <= columns[columns.length - 1]) next[i]++;
      return next[i] > first ? [{ row, cells: cells.subarray(first, next[i]) }] : [];
    }),
  }));
}

function columnsOf(gaps: readonly Gap[]): number[] {
  const isLacked: boolean[] = [];
  for (const { row, cells } of gaps) for (const cell of cells) isLacked[row.to[cell]] = true;
  return Object.keys(isLacked).map(Number);
}
