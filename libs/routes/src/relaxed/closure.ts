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

const NONE = -1;

/** The essential legs of a matrix, as a graph. */
export class LegGraph {
  private readonly start: Int32Array;
  private readonly target: Int32Array;
  private readonly seconds: Int32Array;
  /** A ring of buckets, one for each second. Each is a linked list of the legs by which somewhere is reached then. */
  private readonly firstInBucket: Int32Array;
  private readonly nextInBucket: Int32Array;

  /** `essential` has a list for each location. */
  constructor(
    private readonly table: MatrixTable,
    essential: readonly Int32Array[],
  ) {
    const { size } = table;
    this.start = new Int32Array(size + 1);
    essential.forEach((targets, from) => (this.start[from + 1] = this.start[from] + targets.length));
    this.target = new Int32Array(this.start[size]);
    this.seconds = new Int32Array(this.start[size]);
    essential.forEach((targets, from) => {
      this.target.set(targets, this.start[from]);
      this.seconds.set(
        targets.map((to) => table.seconds(from, to)),
        this.start[from],
      );
    });
    const longest = this.seconds.reduce((most, seconds) => Math.max(most, seconds), 0);
    this.firstInBucket = new Int32Array(2 ** (32 - Math.clz32(longest))).fill(NONE);
    this.nextInBucket = new Int32Array(this.target.length);
  }

  /** Fills one row of the closure: Dijkstra's method, with Dial's buckets. */
  quickestWays(from: number, row: Int32Array): void {
    const { target, firstInBucket, nextInBucket, table } = this;
    const ring = firstInBucket.length - 1;
    // No way that is slower than the direct leg need be queued.
    for (let to = 0; to < row.length; to++) row[to] = Math.min(NO_ROAD, table.seconds(from, to) + 1);
    row[from] = 0;
    for (let elapsed = 0, queued = this.leave(from, row); queued > 0; queued--) {
      while (firstInBucket[elapsed & ring] === NONE) elapsed++;
      const leg = firstInBucket[elapsed & ring];
      firstInBucket[elapsed & ring] = nextInBucket[leg];
      if (row[target[leg]] === elapsed) queued += this.leave(target[leg], row);
    }
  }

  /** Queues the legs from a location that give a quicker way. Returns how many. */
  private leave(at: number, row: Int32Array): number {
    const { target, seconds, firstInBucket, nextInBucket } = this;
    const elapsed = row[at];
    let queued = 0;
    for (let leg = this.start[at], end = this.start[at + 1]; leg < end; leg++) {
      const through = (elapsed + seconds[leg]) | 0;
      if (through >= row[target[leg]]) continue;
      const bucket = through & (firstInBucket.length - 1);
      row[target[leg]] = through;
      nextInBucket[leg] = firstInBucket[bucket];
      firstInBucket[bucket] = leg;
      queued++;
    }
    return queued;
  }
}
