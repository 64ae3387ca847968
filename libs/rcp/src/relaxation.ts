import type { Column, RoutePool } from '@samkjor/routes';
import type { Highs } from 'highs';
import type { Branch } from './branches.ts';
import { BestRoutes, RoutesWithinMargin } from './collectors.ts';
import { violatedCuts } from './cuts.ts';
import type { Share } from './shares.ts';
import type { Goal } from './goal.ts';
import type { Scope } from './scope.ts';
import type { Pricer, PricingEffort } from './pricer.ts';
import type { Prices } from './prices.ts';
import { SimplexMaster } from './simplex-master.ts';
import { SmoothMaster } from './smooth-master.ts';

/** Work that can be paused at each `yield`. The pauses fall at the same places in every run. */
export type Steps<T = void> = Generator<void, T>;

/** What the relaxations of both objectives share. */
export interface Workbench {
  readonly highs: Highs;
  readonly scope: Scope;
  readonly pricer: Pricer;
  readonly pool: RoutePool;
  readonly plan: () => readonly Column[];
  readonly offer: (plan: readonly Column[]) => void;
  readonly secondsLeft: () => number;
  /** Where only a better plan is wanted, pricing is brief, and what passes for a bound is a guess. */
  readonly isRough: boolean;
}

/** Some of the plans, and a floor under their cost. */
export interface Node {
  readonly branches: readonly Branch[];
  bound: number;
}

const EPSILON = 1e-6;
const ROUTES_PER_DRIVER = 5;
/** Quick pricing lets a set grow in this many ways. */
const QUICK_BREADTH = 3;
const DRIVER_WORK = 500_000;
const ROUGH_DRIVER_WORK = 5000;
const WORK_PER_SQUARED_BREADTH = 500;
const WORK_PER_STEP = 50_000;
const MAX_POOL_ROUTES = 400_000;
const MAX_BALANCING_PASSES = 10;
const MAX_IMBALANCE = 0.002;
const MAX_ROUNDS_PER_TEMPERATURE = 12;
/** A temperature is done with when a round gains less than this share of it for each driver. */
const MIN_GAIN = 0.2;
const SIMPLEX_ROUTES_PER_ROW = 5;
const SLACK_COST = 1000;

/** Column generation for one objective. */
export class Relaxation {
  /** How much work one driver's pricing may take. */
  driverWork: number;

  private certificate?: { readonly prices: Prices; readonly floors: Float64Array; readonly cost: number };
  private readonly smooth: SmoothMaster;
  private simplex?: SimplexMaster;
  private prices: Prices;

  /** `scale` is about what one route costs. */
  constructor(
    readonly bench: Workbench,
    readonly goal: Goal,
    private readonly scale: number,
  ) {
    this.driverWork = bench.isRough ? ROUGH_DRIVER_WORK : DRIVER_WORK;
    this.smooth = new SmoothMaster(bench.scope, goal, scale);
    this.prices = this.smooth.prices();
  }

  /** Generates routes at one temperature, as a share of the scale, until a quick search finds little more. */
  *anneal(root: Node, heat: number, breadth = QUICK_BREADTH): Steps {
    const { scope, pool } = this.bench;
    const temperature = heat * this.scale;
    for (let round = 0; round < MAX_ROUNDS_PER_TEMPERATURE; round++) {
      const columns = pool.columns();
      for (
        let pass = 0;
        pass < MAX_BALANCING_PASSES && this.smooth.balance(columns, temperature) > MAX_IMBALANCE;
        pass++
      )
        yield;
      this.prices = this.smooth.prices();
      const { gain } = yield* this.price(root, columns, breadth);
      if (pool.size > MAX_POOL_ROUTES) pool.keepOnly(this.prices.cheapest(pool.columns(), MAX_POOL_ROUTES / 2));
      if (gain < MIN_GAIN * temperature * scope.drivers.length) break;
    }
    this.smooth.loosen();
  }

  /** Searches all routes at the latest prices, which makes a bound of them. */
  *certify(root: Node): Steps {
    yield* this.price(root, this.bench.pool.columns(), Infinity);
  }

  /**
   * Raises a node's bound to that of its linear relaxation, and returns the optimum of that. Returns nothing if the
   * bound reaches `enough` first, or the time runs out. An optimum within `leeway` of the bound is taken as it is.
   */
  *solve(node: Node, enough: () => number, leeway: number): Steps<Share[] | undefined> {
    const simplex = this.master();
    simplex.restrict(node.branches);
    while (node.bound < enough()) {
      const solution = simplex.solve(this.bench.secondsLeft());
      yield;
      if (!solution) break;
      this.prices = solution.prices;
      if (node.bound + leeway >= roundUp(solution.cost)) return solution.shares;
      const { routes } = yield* this.price(node, simplex.columns, Infinity);
      if (node.bound < enough() && (simplex.addColumns(routes) === 0 || node.bound >= roundUp(solution.cost)))
        return solution.shares;
    }
    return undefined;
  }

  /** Cuts off a linear optimum, if it can. */
  cut(shares: readonly Share[]): boolean {
    const cuts = violatedCuts(this.bench.scope, shares, Math.ceil(this.bench.scope.rows / 4));
    this.simplex?.addCuts(cuts);
    return cuts.length > 0;
  }

  /**
   * Lists every route that a plan costing less than `cost` could use, unless they are more than `maxCount`. A plan costs
   * at least the bound plus how far each of its routes lies above its driver's floor.
   */
  *enumerate(cost: number, maxCount: number): Steps<{ routes: Column[]; cuts: Prices['cuts'] } | undefined> {
    if (!this.certificate) return undefined;
    const { scope, pricer } = this.bench;
    const { prices, floors, cost: base } = this.certificate;
    const list = new RoutesWithinMargin(cost - 1 - base + tolerance(base), maxCount);
    let isCertain = true;
    yield* this.forEachDriver((driver) => {
      list.floor = floors[driver];
      if (isCertain && list.isComplete)
        isCertain = pricer.price(scope, prices, driver, list, this.effort(Infinity)) >= list.limit;
    });
    return isCertain && list.isComplete ? { routes: list.columns, cuts: prices.cuts } : undefined;
  }

  /** The routes of least reduced cost at the latest prices, and the cuts that count there. */
  favoured(count: number): { routes: Column[]; cuts: Prices['cuts'] } {
    return { routes: this.prices.cheapest(this.bench.pool.columns(), count), cuts: this.prices.cuts };
  }

  dispose(): void {
    this.simplex?.dispose();
  }

  /** The simplex master, made anew from the routes and cuts that count now whenever it has grown slow. */
  private master(): SimplexMaster {
    const { highs, scope, pool, plan } = this.bench;
    const size = SIMPLEX_ROUTES_PER_ROW * scope.rows;
    const old = this.simplex;
    if (old && old.idleRows < scope.rows && old.columns.length < 4 * size) return old;
    old?.dispose();
    const columns = old?.columns ?? pool.columns();
    const empty = pool.columns().filter((column) => column.passengers.length === 0);
    this.simplex = new SimplexMaster(highs, scope, this.goal, SLACK_COST * this.scale);
    this.simplex.addCuts([...new Set([...this.prices.cuts, ...(this.certificate?.prices.cuts ?? [])])]);
    this.simplex.addColumns([...empty, ...plan(), ...this.prices.cheapest(columns, size)]);
    return this.simplex;
  }

  /** Finds routes that beat those `held` at the latest prices. `gain` is by how much, over all drivers. */
  private *price(node: Node, held: readonly Column[], breadth: number): Steps<{ routes: Column[]; gain: number }> {
    const { scope, pool, pricer } = this.bench;
    const { prices } = this;
    const floors = prices.leastValues(held);
    const routes: Column[] = [];
    let gain = 0;
    yield* this.forEachDriver((driver) => {
      const limit = floors[driver] - EPSILON;
      const best = new BestRoutes(limit, ROUTES_PER_DRIVER);
      const unseen = pricer.price(scope, prices, driver, best, this.effort(breadth));
      const least = best.found[0]?.value ?? limit;
      floors[driver] = this.bench.isRough && breadth === Infinity ? least : Math.min(unseen, least);
      gain += limit - least;
      routes.push(...best.found.map(({ column }) => column));
    });
    const cost = prices.bound(floors);
    if (Number.isFinite(cost)) node.bound = Math.max(node.bound, roundUp(cost));
    if (node.branches.length === 0) {
      for (const route of routes) pool.add(route);
      if (cost > (this.certificate?.cost ?? -Infinity)) this.certificate = { prices, floors, cost };
    }
    return { routes, gain };
  }

  private *forEachDriver(search: (driver: number) => void): Steps {
    const { scope, pricer } = this.bench;
    let pausedAt = pricer.work;
    for (const driver of scope.drivers) {
      search(driver);
      if (pricer.work - pausedAt < WORK_PER_STEP) continue;
      yield;
      pausedAt = pricer.work;
    }
    yield;
  }

  private effort(breadth: number): PricingEffort {
    const work = breadth < Infinity ? WORK_PER_SQUARED_BREADTH * breadth ** 2 : this.driverWork;
    return { breadth, work, isLate: () => this.bench.secondsLeft() <= 0 };
  }
}

/** Far more than floating point can lose in a sum of this size. */
function tolerance(cost: number): number {
  return 1e-4 + 1e-10 * Math.abs(cost);
}

/** Costs are whole numbers. */
function roundUp(cost: number): number {
  return Math.ceil(cost - tolerance(cost));
}
