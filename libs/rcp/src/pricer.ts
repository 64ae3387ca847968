import { NO_ROAD } from '@samkjor/domain';
import {
  type Column,
  type Compatibility,
  type CompiledProblem,
  MAX_SEATS,
  RouteMemo,
  THOROUGH_NODES,
} from '@samkjor/routes';
import type { DriverPrices } from './driver-prices.ts';
import type { Scope } from './scope.ts';
import type { Prices } from './prices.ts';
import { TopSum } from './top-sum.ts';

/** Receives the routes whose value is below its `limit`, which it may lower as they come. */
export interface Collector {
  readonly limit: number;
  /** Whether routes are wanted that are no better than one with fewer passengers. */
  readonly wantsAll: boolean;
  take(column: Column, value: number): void;
}

export interface PricingEffort {
  /** How many sets each set may grow into. */
  readonly breadth: number;
  /** How much evaluation one driver may take, counted in small cars. */
  readonly work: number;
  readonly isLate: () => boolean;
}

const RELAXED_NODES = 4000;
const NODES_PER_WORK = 100;
/** A candidate is packed as `floor * KIND_SPAN + kind`, so that a plain numeric sort orders by floor. */
const KIND_SPAN = 2 ** 20;
const kindOf = (candidate: number): number => candidate & (KIND_SPAN - 1);
const floorOf = (candidate: number): number => (candidate / KIND_SPAN) | 0;

/**
 * Searches one driver's sets of passengers for routes of low value.
 *
 * A set's relaxed time is a floor under the time of every larger set. The candidates to join a set are sorted by that
 * floor, and each is followed only by those before it: so every set is met once, and a candidate who needs a short
 * detour cannot count on the prizes of those who need a long one. Passengers without a prize are added last, and only
 * where they could matter: as the company that makes a route valid, or as a shortcut.
 */
export class Pricer {
  /** The work done so far, over all searches. */
  work = 0;

  private readonly relaxed: RouteMemo;
  private readonly exact: RouteMemo;
  private readonly set = new Int32Array(MAX_SEATS);
  private readonly levels: Float64Array[];
  private readonly outlooks: Float64Array[];
  private readonly top = new TopSum();
  private search!: Search;

  constructor(
    private readonly problem: CompiledProblem,
    private readonly compatibility: Compatibility,
  ) {
    this.relaxed = new RouteMemo(problem, { relaxed: true, maxNodes: RELAXED_NODES });
    this.exact = new RouteMemo(problem, { maxNodes: THOROUGH_NODES });
    [this.levels, this.outlooks] = [0, 1].map(() =>
      Array.from({ length: MAX_SEATS }, () => new Float64Array(problem.passengers.count)),
    );
  }

  /** Returns a floor under the value of every route that was passed over without being ruled out. */
  price(scope: Scope, prices: Prices, driver: number, collector: Collector, effort: PricingEffort): number {
    const { passengers, floorSeconds } = this.compatibility.ofDriver[driver];
    const own = prices.of(driver);
    const [paying, fillers]: number[][] = [[], []];
    passengers.forEach((kind, i) => {
      if (scope.passengerCounts[kind] > 0)
        (own.prizes[kind] > 0 ? paying : fillers).push(floorSeconds[i] * KIND_SPAN + kind);
    });
    const seats = this.problem.drivers.seats[driver];
    const workLimit = effort.isLate() ? 0 : this.work + effort.work;
    this.search = {
      scope,
      prices,
      own,
      driver,
      seats,
      collector,
      effort,
      workLimit,
      fillers: Float64Array.from(fillers).sort(),
      unseen: Infinity,
    };
    this.visit(0, this.relaxed.seconds(driver, this.set, 0, NO_ROAD), 0, Float64Array.from(paying).sort(), true);
    return this.search.unseen;
  }

  private visit(size: number, floor: number, prize: number, candidates: Float64Array, paying: boolean): void {
    const { prices, own, driver, seats, collector, fillers } = this.search;
    const gain = prize - prices.tollOf(this.set, size);
    const least = own.leastTimeCost(floor) - gain;
    let needsCompany = false;
    if (least < collector.limit) {
      const seconds = this.evaluate(this.exact, size, collector.limit + gain);
      if (this.exact.gaveUp) this.passOver(least);
      const value = seconds < NO_ROAD ? own.timeCost(seconds) - gain : Infinity;
      if (value < collector.limit)
        collector.take({ driver, passengers: Array.from(this.set.slice(0, size).sort()), seconds }, value);
      needsCompany = collector.wantsAll || value > least;
    }
    if (size === seats) return;
    if (paying || needsCompany) this.grow(size, floor, prize, gain, candidates, paying);
    if (paying && needsCompany && least < collector.limit) this.grow(size, floor, prize, gain, fillers, false);
  }

  private grow(
    size: number,
    floor: number,
    prize: number,
    gain: number,
    candidates: Float64Array,
    paying: boolean,
  ): void {
    const { own, collector, effort, seats } = this.search;
    const joiners = this.joiners(size, floor, gain, candidates);
    const outlook = this.outlooks[size];
    this.fillOutlook(outlook, joiners, floor, size);
    const order: number[] = [];
    for (let i = 0; i < joiners.length; i++) {
      outlook[i] -= gain + own.prizes[kindOf(joiners[i])];
      if (outlook[i] < collector.limit) order.push(i);
    }
    order.sort((a, b) => outlook[a] - outlook[b]);
    for (let tried = 0; tried < order.length && outlook[order[tried]] < collector.limit; tried++) {
      const i = order[tried];
      if (this.work >= this.search.workLimit || (tried >= effort.breadth && size + 1 < seats))
        return this.passOver(outlook[i]);
      const kind = (this.set[size] = kindOf(joiners[i]));
      this.visit(size + 1, floorOf(joiners[i]), prize + own.prizes[kind], joiners.subarray(0, i + 1), paying);
    }
  }

  /** The candidates who could join the set on the way to a wanted route, sorted by the relaxed time with them aboard. */
  private joiners(size: number, floor: number, gain: number, candidates: Float64Array): Float64Array {
    if (size === 0) return candidates;
    const { own, collector } = this.search;
    const [joiners, outlook] = [this.levels[size], this.outlooks[size]];
    const mostPrize = this.fillOutlook(outlook, candidates, floor, size);
    let count = 0;
    let best = Infinity;
    for (let i = candidates.length - 1; i >= 0; i--) {
      const kind = kindOf(candidates[i]);
      best = Math.min(best, outlook[i]);
      const hope = best - gain - own.prizes[kind];
      if (hope >= collector.limit || this.copiesLeft(kind, size) === 0) continue;
      let seconds = Math.max(floor, floorOf(candidates[i]));
      if (this.work < this.search.workLimit) {
        this.set[size] = kind;
        const found = this.evaluate(this.relaxed, size + 1, collector.limit + gain + own.prizes[kind] + mostPrize);
        if (!this.relaxed.gaveUp) seconds = found;
      }
      if (seconds < NO_ROAD) joiners[count++] = seconds * KIND_SPAN + kind;
    }
    return joiners.subarray(0, count).sort();
  }

  /**
   * For each candidate: the cost of their floor, less the most that those up to them could bring in the other free
   * seats. Returns that most, over all candidates.
   */
  private fillOutlook(outlook: Float64Array, candidates: Float64Array, floor: number, size: number): number {
    const { top } = this;
    const { own, seats, scope } = this.search;
    const otherSeats = seats - size - 1;
    top.reset(otherSeats);
    for (let i = 0; i < candidates.length; i++) {
      const kind = kindOf(candidates[i]);
      const copies = otherSeats > 0 ? Math.min(otherSeats + 1, scope.passengerCounts[kind]) : 1;
      for (let copy = 1; copy < copies; copy++) top.add(own.prizes[kind]);
      outlook[i] = own.leastTimeCost(Math.max(floor, floorOf(candidates[i]))) - top.sum;
      top.add(own.prizes[kind]);
    }
    return top.sum;
  }

  private copiesLeft(kind: number, size: number): number {
    let left = this.search.scope.passengerCounts[kind];
    for (let seat = 0; seat < size; seat++) if (this.set[seat] === kind) left--;
    return left;
  }

  /** The time of the first `size` of the set, if its cost is below `maxCost`. */
  private evaluate(memo: RouteMemo, size: number, maxCost: number): number {
    const { own, driver, effort } = this.search;
    const seconds = memo.seconds(driver, this.set, size, own.cutoff(maxCost));
    const before = this.work;
    this.work += 1 + Math.floor(memo.nodes / NODES_PER_WORK);
    if (Math.floor(before / 1024) < Math.floor(this.work / 1024) && effort.isLate()) this.search.workLimit = 0;
    return seconds;
  }

  private passOver(floorValue: number): void {
    this.search.unseen = Math.min(this.search.unseen, floorValue);
  }
}

interface Search {
  readonly scope: Scope;
  readonly prices: Prices;
  readonly own: DriverPrices;
  readonly driver: number;
  readonly seats: number;
  readonly collector: Collector;
  readonly effort: PricingEffort;
  readonly fillers: Float64Array;
  workLimit: number;
  unseen: number;
}
