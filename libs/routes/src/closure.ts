import { NO_ROAD } from '@samkjor/domain';
import { MatrixTable } from './leg-table.ts';

/**
 * The quickest way between locations when a car may pass other stops on the way, paying the stop time at each
 * (Floyd and Warshall). These times obey the triangle inequality and never exceed real ones, so they are safe to prune by.
 * Returns `table` itself where no stop is a shortcut.
 */
export function closureOf(table: MatrixTable, stops: Iterable<number>, stopSeconds: number): MatrixTable {
  const { size } = table;
  const cells = new Int32Array(table.cells);
  let hasShortcut = false;
  for (const via of stops) {
    const onward = cells.slice(via * size, (via + 1) * size);
    for (let row = 0; row < cells.length; row += size) {
      const first = cells[row + via] + stopSeconds;
      if (first < NO_ROAD && shorten(cells, row, first, onward)) hasShortcut = true;
    }
  }
  return hasShortcut ? new MatrixTable(cells, size) : table;
}

function shorten(cells: Int32Array, row: number, first: number, onward: Int32Array): boolean {
  let changed = false;
  for (let to = 0; to < onward.length; to++) {
    const through = first + onward[to];
    if (through < cells[row + to]) {
      cells[row + to] = through;
      changed = true;
    }
  }
  return changed;
}

/**
 * The least time from `origin` to `destination` over any of `stops` (Dijkstra): a floor under every route of one driver,
 * for matrices too large to close. Reorders `stops`.
 */
export function quickestVia(
  table: MatrixTable,
  origin: number,
  destination: number,
  stops: Int32Array,
  stopSeconds: number,
): number {
  const { cells, size } = table;
  const reached = new Int32Array(stops.length).fill(NO_ROAD);
  let best = NO_ROAD;
  let [at, elapsed] = [origin, 0];
  for (let open = stops.length; elapsed < best; open--) {
    const row = at * size;
    best = Math.min(best, elapsed + cells[row + destination]);
    if (open === 0) break;
    let next = 0;
    for (let i = 0; i < open; i++) {
      const through = elapsed + cells[row + stops[i]] + stopSeconds;
      if (through < reached[i]) reached[i] = through;
      if (reached[i] < reached[next]) next = i;
    }
    [at, elapsed] = [stops[next], reached[next]];
    [stops[next], stops[open - 1], reached[next]] = [stops[open - 1], at, reached[open - 1]];
  }
  return best;
}
