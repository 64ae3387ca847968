import { NO_ROAD } from '@samkjor/domain';
import { MatrixTable } from './leg-table.ts';

/** New legs appear on the way, so a closure that has been begun may take this many times its allowance. */
const FILL_IN = 2;

/**
 * The quickest way between locations when a car may pass other stops on the way, paying the stop time at each
 * (Floyd and Warshall). These times obey the triangle inequality and never exceed real ones, so they are safe to prune by.
 * Returns `table` itself where no stop is a shortcut, and nothing if it takes far more than `maxSteps`.
 */
export function closureOf(
  table: MatrixTable,
  stops: ReadonlySet<number>,
  stopSeconds: number,
  maxSteps: number,
): MatrixTable | undefined {
  const { size } = table;
  // Legs that do not exist are passed over, so this is about the least that it takes. It spares a hopeless copy.
  if (stops.size * countLegs(table) > maxSteps) return undefined;
  let steps = 0;
  const cells = new Int32Array(table.cells);
  const everyLocation = new Int32Array(size).map((_, i) => i);
  let hasShortcut = false;
  for (const via of stops) {
    const targets = everyLocation.filter((to) => cells[via * size + to] < NO_ROAD);
    const onward = targets.map((to) => cells[via * size + to]);
    for (let row = 0; row < cells.length; row += size) {
      const first = cells[row + via] + stopSeconds;
      if (first >= NO_ROAD) continue;
      steps += targets.length;
      if (shorten(cells, row, first, targets, onward)) hasShortcut = true;
    }
    if (steps > FILL_IN * maxSteps) return undefined;
  }
  return hasShortcut ? new MatrixTable(cells, size) : table;
}

function countLegs({ cells }: MatrixTable): number {
  let legs = 0;
  for (let cell = 0; cell < cells.length; cell++) if (cells[cell] < NO_ROAD) legs++;
  return legs;
}

function shorten(cells: Int32Array, row: number, first: number, targets: Int32Array, onward: Int32Array): boolean {
  let changed = false;
  for (let i = 0; i < targets.length; i++) {
    const through = first + onward[i];
    if (through < cells[row + targets[i]]) {
      cells[row + targets[i]] = through;
      changed = true;
    }
  }
  return changed;
}
