import { NO_ROAD } from '@samkjor/domain';
import { type CompiledProblem, MAX_SEATS } from '../compiled-problem.ts';
import { MatrixTable } from '../leg-table.ts';
import { type Kernel, kernelIn } from './kernel.ts';
import { KernelMemory } from './kernel-memory.ts';
import { LANES } from './trip-records.ts';

/** Enough to finish any car of four or five. */
const THOROUGH_WORK = 4000;
/** For a search. Larger cars get the best of their first few orders of drop-offs. */
export const QUICK_WORK = 150;

/**
 * Finds the relaxed time of a car: that of its quickest route, if it may wait and drives by the floors of the legs.
 * This is a floor under the time of every valid route with these passengers, and with any others besides, which the
 * exact time is not. Unless waiting came into it, each halt that those others add raises the floor by the stop time.
 *
 * Of each trip's two windows it keeps only that at the end, in the direction in which the driver's routes are evaluated.
 * The seats are a stack: setting one empties those after it.
 */
export class RelaxedEvaluator {
  /** Whether the last evaluation gave up. Its result is then the best found, and no floor. */
  gaveUp = false;
  /** Whether the last result may include waiting. */
  hasWaited = false;

  private readonly kernel: Kernel;
  private readonly aboard = new Int32Array(MAX_SEATS);
  private driver = 0;
  /** By kind: the address of its record, in the driver's direction. */
  private passengers: Int32Array;

  constructor(
    private readonly problem: CompiledProblem,
    maxWork = THOROUGH_WORK,
  ) {
    const { memory, drivers, stopSeconds } = problem;
    const { records } = problem.forwards;
    const kernel = kernelIn(memory);
    const walks = [...new Set([problem.forwards, ...problem.walks])];
    const [pickupSlots, dropoffSlots] = (['pickups', 'dropoffs'] as const).map(
      (end) => drivers.mostSeats * Math.ceil(Math.max(...walks.map((walk) => walk.passengers[end].longest)) / LANES),
    );
    const layOut = (address: number): number => kernel.layOut(address, pickupSlots, dropoffSlots, stopSeconds, maxWork);
    layOut(memory.allocate(layOut(0)));
    if (problem.legs instanceof MatrixTable) kernel.useMatrix(KernelMemory.MATRIX_ADDRESS, problem.locations.length);
    else kernel.useStraightLines(records.doubtSeconds);
    this.kernel = kernel;
    this.passengers = records.passengers;
  }

  /** A count of the partial routes looked at, as a 32-bit number that wraps around. */
  get work(): number {
    return this.kernel.work();
  }

  setDriver(kind: number): void {
    const { records, isBackwards } = this.problem.walks[kind];
    this.driver = kind;
    this.passengers = records.passengers;
    this.kernel.setDriver(records.drivers[kind], Number(isBackwards));
  }

  setSeat(seat: number, kind: number): void {
    this.aboard[seat] = kind;
    this.kernel.setSeat(seat, this.passengers[kind]);
  }

  /** Sets a seat, and returns the relaxed time, or `NO_ROAD` if that is not below `cutoff`. */
  secondsWith(seat: number, kind: number, cutoff: number): number {
    this.aboard[seat] = kind;
    const result = this.problem.company.mayJoin(this.driver, this.aboard, seat, kind)
      ? this.kernel.evaluateWith(seat, this.passengers[kind], cutoff < NO_ROAD ? cutoff : NO_ROAD)
      : NO_ROAD << 2;
    this.gaveUp = (result & 2) !== 0;
    this.hasWaited = (result & 1) === 1;
    return result >> 2;
  }
}
