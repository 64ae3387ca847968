import { NO_ROAD } from '@samkjor/domain';
import type { CompiledProblem } from './compiled-problem.ts';
import { RouteEvaluator, THOROUGH_NODES } from './route-evaluator.ts';

/** The passengers whom one driver might take, each with a floor under the time of any route that has them. */
export interface Matches {
  readonly passengers: Int32Array;
  readonly floorSeconds: Int32Array;
}

const MAX_PAIRS = 30_000_000;
/** However late it is, a driver looks at about this many passengers. */
const MIN_SCAN = 64;

/** Which kinds of passenger each kind of driver could take at all, alone or in company. Everything else scans only these. */
export class Compatibility {
  readonly ofDriver: Matches[] = [];
  /** By kind of passenger: 1 if any driver might take them. */
  readonly isServable: Uint8Array;
  /** Whether every pair that can share a car is listed. A bound may rest on the lists only then. */
  readonly isComplete: boolean;

  /** Where time or memory would run out, each remaining driver looks at every n-th passenger only. */
  constructor(problem: CompiledProblem, budgetMs = Infinity, now: () => number = () => 0) {
    const { drivers, passengers } = problem;
    const scanner = new Scanner(problem);
    const end = now() + budgetMs;
    const maxStride = Math.ceil(passengers.count / MIN_SCAN);
    let [stride, pairs, complete, mark, markedPairs] = [1, 0, problem.floorsAreCertain, now(), 0];
    const batch = Math.max(16, Math.ceil(drivers.count / 8));
    this.isServable = new Uint8Array(passengers.count);
    for (let driver = 0; driver < drivers.count; driver++) {
      const matches = scanner.scan(driver, stride);
      this.ofDriver.push(matches);
      for (const passenger of matches.passengers) this.isServable[passenger] = 1;
      pairs += matches.passengers.length;
      complete &&= stride === 1;
      const late = now() - mark > budgetMs / 4;
      if (late || driver % batch === batch - 1) {
        const batchesLeft = (drivers.count - driver - 1) / ((driver % batch) + 1);
        const timeShare = ((now() - mark) * batchesLeft) / Math.max(1, end - now());
        const memoryShare = ((pairs - markedPairs) * batchesLeft) / Math.max(1, MAX_PAIRS - pairs);
        stride = Math.max(1, Math.min(maxStride, Math.ceil(stride * Math.max(timeShare, memoryShare))));
        [mark, markedPairs] = [now(), pairs];
      }
    }
    this.isComplete = complete;
  }
}

class Scanner {
  private readonly evaluator: RouteEvaluator;
  private readonly found: Int32Array;
  private readonly floors: Int32Array;
  private readonly one = new Int32Array(1);

  constructor(private readonly problem: CompiledProblem) {
    this.evaluator = new RouteEvaluator(problem, { relaxed: true, maxNodes: THOROUGH_NODES });
    this.found = new Int32Array(problem.passengers.count);
    this.floors = new Int32Array(problem.passengers.count);
  }

  scan(driver: number, stride: number): Matches {
    const { drivers, passengers } = this.problem;
    const { earliestArrival, latestArrival, maxTravelSeconds } = passengers;
    const from = drivers.earliestArrival[driver] - drivers.maxTravelSeconds[driver];
    const until = drivers.latestArrival[driver];
    let count = 0;
    for (let kind = driver % stride; kind < passengers.count && drivers.seats[driver] > 0; kind += stride) {
      if (latestArrival[kind] < from || earliestArrival[kind] - maxTravelSeconds[kind] > until) continue;
      if (!this.isInReach(driver, kind)) continue;
      this.one[0] = kind;
      const seconds = this.evaluator.seconds(driver, this.one, 1, NO_ROAD);
      if (seconds === NO_ROAD) continue;
      this.found[count] = kind;
      this.floors[count++] = seconds;
    }
    return { passengers: this.found.slice(0, count), floorSeconds: this.floors.slice(0, count) };
  }

  /** A quick test on the drop-off alone, which most pairs fail. */
  private isInReach(driver: number, kind: number): boolean {
    const { drivers, passengers, floorLegs } = this.problem;
    const { start, location, accessSeconds } = passengers.dropoffs;
    for (let down = start[kind]; down < start[kind + 1]; down++) {
      const lastLeg = floorLegs.seconds(location[down], drivers.destination[driver]);
      const soonest = passengers.earliestArrival[kind] - accessSeconds[down] + lastLeg;
      if (lastLeg <= drivers.maxTravelSeconds[driver] && soonest <= drivers.latestArrival[driver]) return true;
    }
    return false;
  }
}
