import type { MatrixTable } from '../leg-table.ts';
import { MAX_FLOOR_SECONDS } from './floor-matrix.ts';
import { type Kernel, kernelIn } from './kernel.ts';
import { KernelMemory } from './kernel-memory.ts';

/** How many sources the kernel follows at once. It is written for just so many. */
const SOURCES = 32;
const LOCATION_KEYS = 2 ** 16;

/**
 * The essential legs of a matrix, as a graph. Quickest ways are found by Bellman and Ford's method, from many sources at
 * once. Sources that lie close together reach the other locations in much the same order, so a sweep in that order leaves
 * little for the next.
 */
export class LegGraph {
  private readonly memory = KernelMemory.create();
  private readonly kernel: Kernel = kernelIn(this.memory);
  /** Where each location's legs start. A leg has its seconds in the high half, and its target in the low half. */
  private readonly starts: Uint32Array;
  private readonly legs: Uint32Array;
  /** By location and source. */
  private readonly times: Uint16Array;
  /** The order of a sweep, and whom it must visit. */
  private readonly keys: Uint32Array;
  private readonly changed: Uint8Array;

  /** `essential` has a list for each location. */
  constructor(
    private readonly table: MatrixTable,
    private readonly essential: readonly Int32Array[],
  ) {
    const { memory } = this;
    const { size } = table;
    this.starts = memory.array(Uint32Array, size + 1);
    essential.forEach((targets, from) => (this.starts[from + 1] = this.starts[from] + targets.length));
    this.legs = memory.array(Uint32Array, this.starts[size]);
    essential.forEach((targets, from) => {
      const legs = targets.map((to) => (Math.min(MAX_FLOOR_SECONDS, table.seconds(from, to)) << 16) | to);
      this.legs.set(legs, this.starts[from]);
    });
    this.times = memory.array(Uint16Array, size * SOURCES);
    this.keys = memory.array(Uint32Array, size);
    this.changed = memory.array(Uint8Array, size);
  }

  /** All locations, in groups of neighbours that can be sources together. */
  groups(): number[][] {
    const { table, essential } = this;
    const groups: number[][] = [];
    for (let left = [...essential.keys()]; left.length > 0;) {
      const centre = left.at(-1)!;
      // No leg need join two homes of drivers, but both have one to a pickup nearby.
      const [hub = centre] = essential[centre];
      const distance = (at: number): number =>
        Math.min(table.seconds(centre, at), table.seconds(at, centre), table.seconds(at, hub));
      const keys = Float64Array.from(left, (at) => distance(at) * LOCATION_KEYS + at).sort();
      left = Array.from(keys, (key) => key % LOCATION_KEYS);
      groups.push(left.splice(0, SOURCES));
    }
    return groups;
  }

  /** The rows of the closure for one of the groups. */
  quickestWays(sources: readonly number[]): Int32Array[] {
    const { kernel, times, keys, changed, starts, legs } = this;
    const { size } = this.table;
    this.startFrom(sources);
    const at = (array: ArrayBufferView): number => array.byteOffset;
    do {
      kernel.keyByTime(at(times), at(keys), size);
      keys.sort();
    } while (kernel.sweep(at(times), at(keys), at(changed), at(starts), at(legs), size) > 0);
    return sources.map((_, source) => {
      const row = new Int32Array(size);
      for (let to = 0; to < size; to++) row[to] = times[to * SOURCES + source];
      return row;
    });
  }

  /** The direct legs are the first guess. */
  private startFrom(sources: readonly number[]): void {
    const { table, times } = this;
    times.fill(MAX_FLOOR_SECONDS);
    sources.forEach((from, source) => {
      for (let to = 0; to < table.size; to++)
        times[to * SOURCES + source] = to === from ? 0 : Math.min(MAX_FLOOR_SECONDS, table.seconds(from, to));
    });
    this.changed.fill(1);
  }
}
