import type { CutIndex } from '../cuts/subset-row.ts';
import { type ColumnPool, PASSENGERS } from './column-pool.ts';
import type { Duals } from './duals.ts';

/**
 * The pooled columns whose reduced cost is below a limit, as a sparse matrix by rows. Its rows are the kinds of passenger
 * and then the cuts. A column stands in a row once for each unit of its coefficient.
 */
export class ActiveColumns {
  count = 0;
  /** By kind of driver: the least value in the pool, and where its columns start. */
  readonly leastValues: Float64Array;
  readonly firstColumn: Int32Array;
  /** By column. */
  driver = new Int32Array(0);
  offset = new Int32Array(0);
  reducedCost = new Float64Array(0);
  /** The columns of a row are `entries[rowStart[row]]` up to `rowStart[row + 1]`. */
  rowStart = new Int32Array(0);
  entries = new Int32Array(0);

  private values = new Float64Array(0);

  constructor(private readonly pool: ColumnPool) {
    this.leastValues = new Float64Array(pool.counts.length);
    this.firstColumn = new Int32Array(pool.counts.length + 1);
  }

  select(duals: Duals, maxReducedCost: number): void {
    const { pool } = this;
    this.makeRoom(pool.size);
    const { values, driver, offset, reducedCost } = this;
    let count = 0;
    for (let kind = 0; kind < pool.counts.length; kind++) {
      const least = (this.leastValues[kind] = duals.leastValue(pool, kind, values));
      for (let column = 0; column < pool.counts[kind]; column++) {
        if (values[column] - least > maxReducedCost) continue;
        driver[count] = kind;
        offset[count] = column * pool.stride;
        reducedCost[count++] = values[column] - least;
      }
      this.firstColumn[kind + 1] = count;
    }
    this.count = count;
  }

  /** Fills in the rows for the columns selected. */
  index(cuts: CutIndex): void {
    const rows = this.pool.nobody + cuts.cuts.length;
    const rowStart = (this.rowStart = new Int32Array(rows + 1));
    this.forEachEntry(cuts, (row) => rowStart[row + 1]++);
    for (let row = 0; row < rows; row++) rowStart[row + 1] += rowStart[row];
    if (this.entries.length < rowStart[rows]) this.entries = new Int32Array(Math.ceil(1.5 * rowStart[rows]));
    const { entries } = this;
    const next = rowStart.slice();
    this.forEachEntry(cuts, (row, column) => (entries[next[row]++] = column));
  }

  private forEachEntry(cuts: CutIndex, visit: (row: number, column: number) => void): void {
    const { stride, nobody } = this.pool;
    for (let column = 0; column < this.count; column++) {
      const data = this.pool.data[this.driver[column]];
      const first = this.offset[column] + PASSENGERS;
      const end = this.offset[column] + stride;
      for (let seat = first; seat < end && data[seat] !== nobody; seat++) visit(data[seat], column);
      if (cuts.cuts.length > 0)
        for (let pair = cuts.count(this.driver[column], data, first, end) - 1; pair >= 0; pair--)
          visit(nobody + cuts.found[pair], column);
    }
  }

  private makeRoom(columns: number): void {
    if (this.driver.length >= columns) return;
    this.driver = new Int32Array(Math.ceil(1.5 * columns));
    this.offset = new Int32Array(this.driver.length);
    this.reducedCost = new Float64Array(this.driver.length);
    this.values = new Float64Array(this.driver.length);
  }
}
