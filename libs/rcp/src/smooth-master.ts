import type { Column } from '@samkjor/routes';
import type { Share } from './shares.ts';
import type { Goal } from './goal.ts';
import type { Scope } from './scope.ts';
import { Prices } from './prices.ts';

/** Routes this many temperatures above their driver's best have no weight worth counting. */
const REACH = 25;
const SWEEPS = 20;
const OVER_RELAXATION = 1.5;
const MAX_STEP = 1;
/** Keeps the prizes finite where everybody must be served. */
const SPARE_SLACK = 0.02;

/**
 * Finds good prizes without a simplex, at any size. Each driver spreads over their routes in proportion to
 * e^(-value / temperature), and each prize in turn is moved until its passengers are carried once, or left out: matrix
 * scaling after Sinkhorn. The prizes lie well inside the face of best ones, so column generation needs few rounds, and
 * they approach the linear optimum as the temperature falls.
 */
export class SmoothMaster {
  private readonly prizes: Float64Array;
  /** What leaving a passenger out costs. */
  private penalty: number;
  /** Where the routes so far barely serve enough, the penalty would otherwise run away and take every prize with it. */
  private maxPenalty: number;

  constructor(
    /** It may be narrowed, and the prizes then serve as a start. */
    public scope: Scope,
    private readonly goal: Goal,
    scale: number,
  ) {
    const firstPrize = scale / 10;
    this.maxPenalty = scale;
    this.prizes = new Float64Array(scope.passengerCounts.length).fill(firstPrize);
    this.penalty = goal.atLeast > 0 ? firstPrize : -goal.perPassenger;
  }

  prices(): Prices {
    return new Prices(this.goal, this.scope, this.prizes.slice());
  }

  /** Lets the penalty rise further, if it is being held down. */
  loosen(): void {
    if (this.penalty >= this.maxPenalty) this.maxPenalty *= 2;
  }

  /** Moves the prizes some way towards balance. Returns the share of passengers still out of it. */
  balance(pool: readonly Column[], temperature: number): number {
    const { scope, goal, prizes } = this;
    const { driverOf, weights, sums, start, uses, repeats } = this.weigh(pool, temperature);
    const total = scope.passengerTotal;
    const leftOut = (kind: number): number =>
      scope.passengerCounts[kind] * Math.exp(Math.min(REACH, (prizes[kind] - this.penalty) / temperature));
    let imbalance = 0;
    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      imbalance = 0;
      let slack = 0;
      for (const kind of scope.passengers) {
        let amount = leftOut(kind);
        for (let at = start[kind]; at < start[kind + 1]; at++) {
          const driver = driverOf[uses[at]];
          amount += (scope.driverCounts[driver] * weights[uses[at]]) / sums[driver];
        }
        imbalance += Math.abs(amount - scope.passengerCounts[kind]);
        const step = clamp((OVER_RELAXATION * Math.log(scope.passengerCounts[kind] / amount)) / repeats[kind]);
        const growth = Math.exp(step) - 1;
        for (let at = start[kind]; at < start[kind + 1]; at++) {
          const added = weights[uses[at]] * growth;
          weights[uses[at]] += added;
          sums[driverOf[uses[at]]] += added;
        }
        prizes[kind] += step * temperature;
        slack += leftOut(kind);
      }
      if (goal.atLeast > 0) this.penalty += temperature * clamp(Math.log(slack / (total - goal.atLeast + SPARE_SLACK)));
      this.penalty = Math.min(this.penalty, this.maxPenalty);
      // Sums kept up by differences lose their precision as the weights shrink.
      sums.fill(0);
      for (let route = 0; route < weights.length; route++) sums[driverOf[route]] += weights[route];
    }
    return imbalance / Math.max(1, total);
  }

  /** How much of its driver each route has, where that is any to speak of. */
  shares(pool: readonly Column[], temperature: number): Share[] {
    const { columns, weights, sums } = this.weigh(pool, temperature);
    return columns.map((column, route) => ({ column, amount: weights[route] / sums[column.driver] }));
  }

  /** The routes within reach and their weights. Those of a kind of passenger are `uses[start[kind]]` onwards. */
  private weigh(pool: readonly Column[], temperature: number): Weights {
    const prices = this.prices();
    const least = prices.leastValues(pool);
    const heat = (column: Column): number => (prices.valueOf(column) - least[column.driver]) / temperature;
    const columns = pool.filter((column) => heat(column) < REACH);
    const weights = new Float64Array(columns.length);
    const driverOf = new Int32Array(columns.length);
    const sums = new Float64Array(least.length);
    const start = new Int32Array(this.prizes.length + 1);
    const repeats = new Int32Array(this.prizes.length).fill(1);
    columns.forEach((column, route) => {
      driverOf[route] = column.driver;
      sums[column.driver] += weights[route] = Math.exp(-heat(column));
      column.passengers.forEach((kind, seat) => {
        start[kind + 1]++;
        repeats[kind] = Math.max(repeats[kind], seat - column.passengers.indexOf(kind) + 1);
      });
    });
    for (let kind = 0; kind < this.prizes.length; kind++) start[kind + 1] += start[kind];
    const next = start.slice();
    const uses = new Int32Array(start[this.prizes.length]);
    columns.forEach((column, route) => column.passengers.forEach((kind) => (uses[next[kind]++] = route)));
    return { columns, driverOf, weights, sums, start, uses, repeats };
  }
}

type Weights = { columns: Column[] } & Record<'weights' | 'sums', Float64Array> &
  Record<'driverOf' | 'start' | 'uses' | 'repeats', Int32Array>;

function clamp(step: number): number {
  return Math.max(-MAX_STEP, Math.min(MAX_STEP, step));
}
