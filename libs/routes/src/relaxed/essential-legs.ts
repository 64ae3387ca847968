import { NO_ROAD } from '@samkjor/domain';
import type { MatrixTable } from '../leg-table.ts';

/**
 * The closure of a matrix holds the quickest way between locations, through any others. It never exceeds a real leg and
 * obeys the triangle inequality, so it is safe to prune by.
 *
 * On roads nearly every leg runs past another location, and adds nothing to the two legs that it is made of. The
 * closure is therefore that of the few essential legs (Karger, Koller and Phillips, 1993), and takes about quadratic time.
 */

/** Where the legs from one location lead, but for those that two shorter legs match. */
export function essentialLegs({ cells, size }: MatrixTable, from: number): Int32Array {
  const row = from * size;
  const open = new Int32Array(size);
  const essential: number[] = [];
  let count = 0;
  let nearest = -1;
  for (let to = 0; to < size; to++) {
    const seconds = cells[row + to];
    if (to === from || seconds === NO_ROAD) continue;
    if (seconds === 0) essential.push(to);
    else if (nearest < 0 || seconds < cells[row + nearest]) nearest = open[count++] = to;
    else open[count++] = to;
  }
  while (count > 0) {
    const first = cells[row + nearest];
    const onward = nearest * size;
    essential.push(nearest);
    let kept = 0;
    for (let i = 0, least = NO_ROAD; i < count; i++) {
      const to = open[i];
      const seconds = cells[row + to];
      if (first + cells[onward + to] <= seconds) continue;
      open[kept++] = to;
      if (seconds < least) [least, nearest] = [seconds, to];
    }
    count = kept;
  }
  return Int32Array.from(essential);
}
