import type { MatrixTravel } from '@samkjor/domain';
import { MatrixTable } from '../leg-table.ts';
import { essentialLegs } from './essential-legs.ts';
import { FloorMatrix } from './floor-matrix.ts';
import { KernelMemory } from './kernel-memory.ts';
import { LegGraph } from './leg-graph.ts';
import type { SharedMemory } from './webassembly.ts';

/** The floors of a matrix, in a form that threads can hand each other. */
export interface Floors {
  readonly memory: SharedMemory;
  /** False where they are the legs themselves, for want of time: a good guess, on which no bound may rest. */
  readonly areCertain: boolean;
  /** Whether some floor lies below its leg. */
  readonly haveShortcuts: boolean;
}

/** Works out the floors of a matrix. Threads can share the work by rows. */
export class FloorBuilder {
  private readonly legs: MatrixTable;
  private readonly floors: FloorMatrix;

  constructor({ seconds }: MatrixTravel, memory: SharedMemory) {
    const size = Math.sqrt(seconds.length);
    this.legs = new MatrixTable(seconds, size);
    this.floors = new FloorMatrix(new KernelMemory(memory), size);
  }

  static memoryFor({ seconds }: MatrixTravel): SharedMemory {
    return FloorMatrix.memoryFor(Math.sqrt(seconds.length)).shared;
  }

  essentialLegs(from: number): Int32Array {
    return essentialLegs(this.legs, from);
  }

  /**
   * Given every location's essential legs, the steps that fill the rows from the closure. They can be taken in any order,
   * and each returns whether its rows may have a shortcut.
   */
  closingSteps(essential: readonly Int32Array[]): (() => boolean)[] {
    const graph = new LegGraph(this.legs, essential);
    return graph.groups().map((sources) => () => {
      const rows = graph.quickestWays(sources);
      sources.forEach((from, i) => this.floors.setRow(from, rows[i]));
      return sources.some((from, i) => this.row(from).some((direct, to) => rows[i][to] < direct));
    });
  }

  /** Fills a row with the legs as they are. */
  guess(from: number): void {
    this.floors.setRow(from, this.row(from));
  }

  private row(from: number): Int32Array {
    const { cells, size } = this.legs;
    return cells.subarray(from * size, (from + 1) * size);
  }
}

/** The certain floors of a matrix, on one thread and however long that takes. */
export function floorsOf(travel: MatrixTravel): Floors {
  const memory = FloorBuilder.memoryFor(travel);
  const builder = new FloorBuilder(travel, memory);
  const essential = Array.from({ length: Math.sqrt(travel.seconds.length) }, (_, from) => builder.essentialLegs(from));
  const shortcuts = builder.closingSteps(essential).map((step) => step());
  return { memory, areCertain: true, haveShortcuts: shortcuts.includes(true) };
}
