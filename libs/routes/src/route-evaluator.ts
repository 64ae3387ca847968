import { NO_ROAD, PROBLEM_LIMITS } from '@samkjor/domain';
import { BRANCHES_PER_LEVEL, BranchStack } from './branch-stack.ts';
import type { Car, Halt } from './car.ts';
import { type CompiledProblem, MAX_SEATS } from './compiled-problem.ts';
import type { Direction } from './direction.ts';
import type { LegTable } from './leg-table.ts';

/** Enough to finish any car of four or five, and the limit for every evaluation that a plan or a bound rests on. */
export const THOROUGH_NODES = 30_000;
/** For a search. Cars of up to four finish well within this, and larger ones get the best route found by then. */
export const QUICK_NODES = 1500;

/**
 * Finds the quickest valid route of a driver with a set of passengers, over all orders and candidates.
 *
 * The route is built backwards from the destination, by branch and bound. `left` is always the time from leaving the
 * current stop to the driver's arrival. Drop-offs narrow the range of that arrival, and each leaves its passenger a
 * largest `left` at which they may have set out; the pick-ups need only keep those, and narrow the range further where
 * somebody has a window at their start. All of this is in the driver's `Direction`.
 */
export class RouteEvaluator {
  /** Whether the last evaluation ran out of nodes. Its route, if any, is valid, but a quicker one may exist. */
  gaveUp = false;

  private direction: Direction;
  private legs: LegTable;
  private floors: LegTable;
  private readonly branches = new BranchStack();
  private readonly kinds = new Int32Array(MAX_SEATS);
  private readonly budgets = new Int32Array(MAX_SEATS);
  /** By seat and drop-off candidate: the least time from departure to there, since every pick-up comes first. */
  private readonly approach = new Int32Array(MAX_SEATS * PROBLEM_LIMITS.candidates);
  /** The stops so far, last first, as `candidate * MAX_SEATS + seat`. */
  private readonly path = new Int32Array(2 * MAX_SEATS);
  private readonly bestPath = new Int32Array(2 * MAX_SEATS);
  private count = 0;
  private driver = 0;
  private origin = 0;
  private hasStartWindows = false;
  private best = 0;
  private nodesLeft = 0;

  /** One evaluation may look at `maxNodes` partial routes. */
  constructor(
    readonly problem: CompiledProblem,
    private readonly maxNodes: number,
  ) {
    this.direction = problem.forwards;
    this.floors = problem.floorLegs;
    this.legs = problem.legs;
  }

  /** How many partial routes the last evaluation looked at. */
  get nodes(): number {
    return this.maxNodes - this.nodesLeft;
  }

  /** The time of the quickest route for a kind of driver with `count` kinds of passenger, or `NO_ROAD` if none is below `cutoff`. */
  seconds(driver: number, passengers: ArrayLike<number>, count: number, cutoff: number): number {
    const { drivers, legs, floorLegs } = (this.direction = this.problem.walks[driver]);
    const limit = Math.min(cutoff, drivers.maxTravelSeconds[driver] + 1);
    const destination = drivers.destination[driver];
    this.legs = legs;
    this.floors = floorLegs;
    this.driver = driver;
    this.origin = drivers.origin[driver];
    this.count = count;
    this.best = limit;
    this.nodesLeft = this.maxNodes;
    if (count === 0) {
      this.best = this.legs.seconds(this.origin, destination);
    } else if (this.seat(passengers, destination)) {
      this.dropOff((1 << count) - 1, 0, destination, 0, drivers.earliestEnd[driver], drivers.latestEnd[driver]);
    }
    this.gaveUp = this.nodesLeft < 0;
    return this.best < limit ? this.best : NO_ROAD;
  }

  /** The route itself, for a driver and passengers that an evaluation has found to take `seconds`. */
  car(driver: number, riders: readonly number[], seconds: number): Car {
    const { drivers, passengers } = this.problem;
    const seated = riders.toSorted((a, b) => passengers.of[a] - passengers.of[b]);
    const kinds = seated.map((rider) => passengers.of[rider]);
    const evaluate = (cutoff: number): boolean =>
      this.seconds(drivers.of[driver], kinds, kinds.length, cutoff) < NO_ROAD;
    // Floors that are only a guess can hide the route under a tight cutoff.
    if (!evaluate(seconds + 1) && !evaluate(NO_ROAD))
      throw new Error('A route that was valid could not be found again');
    const { passengers: ends, isBackwards } = this.direction;
    const lastFirst = Array.from(this.bestPath.subarray(0, 2 * kinds.length), (step, i): Halt => {
      const table = i < kinds.length ? ends.dropoffs : ends.pickups;
      const candidate = Math.floor(step / MAX_SEATS);
      return {
        passenger: seated[step % MAX_SEATS],
        location: table.location[candidate],
        accessSeconds: table.accessSeconds[candidate],
      };
    });
    const halts = isBackwards ? lastFirst : lastFirst.toReversed();
    return { driver, seconds: this.best, pickups: halts.slice(0, kinds.length), dropoffs: halts.slice(kinds.length) };
  }

  /** Seats the passengers in order of kind and fills `approach`. False if somebody may not join, or cannot be brought in under the cutoff. */
  private seat(passengers: ArrayLike<number>, destination: number): boolean {
    const { kinds, count, floors, origin, problem } = this;
    const { pickups, dropoffs, hasStartWindow } = this.direction.passengers;
    this.hasStartWindows = this.direction.drivers.hasStartWindow[this.driver] === 1;
    for (let i = 0; i < count; i++) {
      if (!problem.company.mayJoin(this.driver, kinds, i, passengers[i])) return false;
      if (hasStartWindow[passengers[i]] === 1) this.hasStartWindows = true;
      let at = i;
      for (; at > 0 && kinds[at - 1] > passengers[i]; at--) kinds[at] = kinds[at - 1];
      kinds[at] = passengers[i];
    }
    for (let seat = 0; seat < count; seat++) {
      const first = dropoffs.start[kinds[seat]];
      let possible = false;
      for (let down = first; down < dropoffs.start[kinds[seat] + 1]; down++) {
        const to = dropoffs.location[down];
        const allowed = this.best - floors.seconds(to, destination) - problem.stopSeconds;
        let slowest = 0;
        for (let other = 0; other < count && slowest < allowed; other++) {
          let quickest = NO_ROAD;
          for (let up = pickups.start[kinds[other]]; up < pickups.start[kinds[other] + 1] && quickest > slowest; up++) {
            const via = pickups.location[up];
            quickest = Math.min(quickest, floors.seconds(origin, via) + problem.hop(floors, via, to));
          }
          if (quickest > slowest) slowest = quickest;
        }
        this.approach[seat * PROBLEM_LIMITS.candidates + down - first] = slowest + problem.stopSeconds;
        if (slowest < allowed) possible = true;
      }
      if (!possible) return false;
    }
    return true;
  }

  private dropOff(open: number, depth: number, at: number, left: number, earliest: number, latest: number): void {
    const { kinds, branches, problem, floors, legs } = this;
    if (open === 0) return this.pickUp((1 << this.count) - 1, depth, at, left, earliest, latest);
    if (--this.nodesLeft < 0) return;
    const { dropoffs, earliestEnd, latestEnd, maxTravelSeconds } = this.direction.passengers;
    const lastSeat = depth > 0 ? this.path[depth - 1] % MAX_SEATS : -1;
    const lastDeadline =
      depth > 0
        ? latestEnd[kinds[lastSeat]] - dropoffs.accessSeconds[(this.path[depth - 1] - lastSeat) / MAX_SEATS]
        : NO_ROAD;
    const start = depth * BRANCHES_PER_LEVEL;
    let end = start;
    for (let seat = 0; seat < this.count; seat++) {
      const kind = kinds[seat];
      const hasOpenTwin = seat > 0 && kinds[seat - 1] === kind && open & (1 << (seat - 1));
      if (!(open & (1 << seat)) || hasOpenTwin) continue;
      const first = dropoffs.start[kind];
      let possible = false;
      for (let down = first; down < dropoffs.start[kind + 1]; down++) {
        const location = dropoffs.location[down];
        const access = dropoffs.accessSeconds[down];
        const approach = this.approach[seat * PROBLEM_LIMITS.candidates + down - first];
        const floor = left + (depth === 0 ? floors.seconds(location, at) : problem.hop(floors, location, at));
        if (floor + approach >= this.best || earliestEnd[kind] + floor - access > latest) continue;
        possible = true;
        // Within one halt only one order is tried. Whoever may stay longest gets out last.
        const staysLonger = latestEnd[kind] - access - lastDeadline;
        if (location === at && (staysLonger > 0 || (staysLonger === 0 && seat < lastSeat))) continue;
        const next =
          legs === floors ? floor : left + (depth === 0 ? legs.seconds(location, at) : problem.hop(legs, location, at));
        if (next + approach >= this.best || earliestEnd[kind] + next - access > latest) continue;
        if (latestEnd[kind] + next - access < earliest) continue;
        branches.insert(start, end++, 3 * next + 2 * approach, seat, down, next);
      }
      if (!possible) return;
    }
    for (let i = start; i < end; i++) {
      const seat = branches.seat[i];
      const down = branches.candidate[i];
      const kind = kinds[seat];
      const lag = branches.secondsLeft[i] - dropoffs.accessSeconds[down];
      this.budgets[seat] = lag + maxTravelSeconds[kind];
      this.path[depth] = down * MAX_SEATS + seat;
      const from = Math.max(earliest, earliestEnd[kind] + lag);
      const until = Math.min(latest, latestEnd[kind] + lag);
      if (from <= until)
        this.dropOff(open ^ (1 << seat), depth + 1, dropoffs.location[down], branches.secondsLeft[i], from, until);
    }
  }

  private pickUp(open: number, depth: number, at: number, left: number, earliest: number, latest: number): void {
    const { kinds, branches, problem, floors, legs, origin } = this;
    const fixed = problem.stopSeconds;
    if (open === 0) return this.setOff(depth, legs.seconds(origin, at) + left + fixed, earliest, latest);
    if (--this.nodesLeft < 0) return;
    const { pickups, earliestStart, latestStart } = this.direction.passengers;
    // With a window at the start, a longer way can be the only one that lets somebody set out early enough.
    const noShortcuts = legs === floors && !this.hasStartWindows;
    const lastSeat = depth > this.count ? this.path[depth - 1] % MAX_SEATS : -1;
    const start = depth * BRANCHES_PER_LEVEL;
    let end = start;
    for (let seat = 0; seat < this.count; seat++) {
      if (!(open & (1 << seat))) continue;
      let possible = false;
      for (let up = pickups.start[kinds[seat]]; up < pickups.start[kinds[seat] + 1]; up++) {
        const location = pickups.location[up];
        const allowed = Math.min(this.budgets[seat], latest - earliestStart[kinds[seat]]) - pickups.accessSeconds[up];
        const floor = left + problem.hop(floors, location, at);
        if (floor > allowed) continue;
        if (noShortcuts && location === at) {
          // Boarding where the car already stands is free, and no stop elsewhere could save time.
          this.path[depth] = up * MAX_SEATS + seat;
          return this.pickUp(open ^ (1 << seat), depth + 1, at, left, earliest, latest);
        }
        const approach = floors.seconds(origin, location);
        if (floor + approach + fixed >= this.best) continue;
        possible = true;
        if (noShortcuts ? this.hasBranchAt(location, start, end) : location === at && seat < lastSeat) continue;
        const next = noShortcuts ? floor : left + problem.hop(legs, location, at);
        if (next <= allowed) branches.insert(start, end++, 3 * next + 2 * approach, seat, up, next);
      }
      if (!possible) return;
    }
    for (let i = start; i < end; i++) {
      const up = branches.candidate[i];
      this.path[depth] = up * MAX_SEATS + branches.seat[i];
      const kind = kinds[branches.seat[i]];
      const lead = branches.secondsLeft[i] + pickups.accessSeconds[up];
      const from = Math.max(earliest, earliestStart[kind] + lead);
      const until = Math.min(latest, latestStart[kind] + lead);
      if (from <= until)
        this.pickUp(
          open ^ (1 << branches.seat[i]),
          depth + 1,
          pickups.location[up],
          branches.secondsLeft[i],
          from,
          until,
        );
    }
  }

  /** Keeps the route if it is the quickest so far, and the driver may leave in time for it. */
  private setOff(depth: number, seconds: number, earliest: number, latest: number): void {
    const { earliestStart, latestStart } = this.direction.drivers;
    if (seconds >= this.best || earliestStart[this.driver] + seconds > latest) return;
    if (latestStart[this.driver] + seconds < earliest) return;
    this.best = seconds;
    for (let i = 0; i < depth; i++) this.bestPath[i] = this.path[i];
  }

  private hasBranchAt(location: number, start: number, end: number): boolean {
    const locations = this.direction.passengers.pickups.location;
    for (let i = start; i < end; i++) if (locations[this.branches.candidate[i]] === location) return true;
    return false;
  }
}
