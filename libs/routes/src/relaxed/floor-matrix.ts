import type { LegTable } from '../leg-table.ts';
import { KernelMemory } from './kernel-memory.ts';

/** A longer leg, or none at all, has this floor. */
export const MAX_FLOOR_SECONDS = 0xffff;

/**
 * A floor under the time between any two locations, in 16 bits. Each cell holds the way there and then the way back, so
 * that the kernel finds both in the rows that it already has in its cache.
 */
export class FloorMatrix implements LegTable {
  private readonly halves: Uint16Array;

  /** In a memory made by `FloorMatrix.memoryFor`. */
  constructor(
    readonly memory: KernelMemory,
    readonly size: number,
  ) {
    this.halves = new Uint16Array(memory.shared.buffer, KernelMemory.MATRIX_ADDRESS, 2 * size * size);
  }

  static memoryFor(size: number): KernelMemory {
    return KernelMemory.create(4 * size * size);
  }

  seconds(from: number, to: number): number {
    return this.halves[2 * (from * this.size + to)];
  }

  /** Threads may set different rows at the same time. */
  setRow(from: number, seconds: Int32Array): void {
    const { halves, size } = this;
    for (let to = 0; to < size; to++)
      halves[2 * (from * size + to)] = halves[2 * (to * size + from) + 1] = Math.min(MAX_FLOOR_SECONDS, seconds[to]);
  }
}
