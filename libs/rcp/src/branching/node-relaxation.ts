import type { Column } from '@samkjor/routes';
import { violatedCuts } from '../cuts/separation.ts';
import type { Cut } from '../cuts/subset-row.ts';
import type { Duals } from '../master/duals.ts';
import type { FractionalPlan } from '../master/fractional-plan.ts';
import { LagrangianBound } from '../master/lagrangian-bound.ts';
import { type Objective, roundingError, roundUp } from '../master/objective.ts';
import { SimplexMaster } from '../master/simplex-master.ts';
import { BestRoutes, RoutesWithinMargin } from '../pricing/collectors.ts';
import type { PricingEffort } from '../pricing/exact-pricer.ts';
import type { Branch } from './branches.ts';
import type { Steps, TreeContext } from './context.ts';

/** Some of the plans, and a lower bound on their cost. */
export interface TreeNode {
  readonly branches: readonly Branch[];
  bound: number;
}

const EPSILON = 1e-6;
/** Pricing pauses after this much. */
const WORK_PER_STEP = 50_000;

/** Solves the linear relaxations of one objective's nodes, by column generation on the simplex. */
export class NodeRelaxation {
  /** The best at the root. */
  private rootBound?: LagrangianBound;
  private simplex?: SimplexMaster;
  private duals?: Duals;
  private readonly step: number;

  /** `routeCost` is about what one route costs. */
  constructor(
    private readonly context: TreeContext,
    private readonly objective: Objective,
    private readonly routeCost: number,
  ) {
    this.step = context.masterRows.stepOf(objective);
  }

  /**
   * Raises a node's bound to that of its linear relaxation, and returns the optimum of that. Returns nothing if the
   * bound reaches `enough` first, or the time runs out. An optimum within `leeway` of the bound is taken as it is.
   */
  *solve(node: TreeNode, enough: () => number, leeway: number): Steps<FractionalPlan | undefined> {
    const simplex = this.master();
    simplex.restrict(node.branches);
    while (node.bound < enough()) {
      const solution = simplex.solve(this.context.secondsLeft());
      yield;
      if (!solution) break;
      this.duals = solution.duals;
      // The root is priced even where its bound is known, as enumeration needs that.
      if (this.rootBound && node.bound + leeway >= roundUp(solution.cost, this.step)) return solution.primal;
      const columns = yield* this.price(node, solution.duals, simplex.columns);
      if (
        node.bound < enough() &&
        (simplex.addColumns(columns) === 0 || node.bound >= roundUp(solution.cost, this.step))
      )
        return solution.primal;
    }
    return undefined;
  }

  /** Cuts off a linear optimum, if it can. */
  cut(primal: FractionalPlan): boolean {
    const cuts = violatedCuts(primal, this.context.masterRows, this.context.parameters.cuts);
    this.simplex?.addCuts(cuts);
    return cuts.length > 0;
  }

  /**
   * Lists every route that a plan costing less than `cost` could use, unless they are more than `maxCount`. A plan costs
   * at least the bound plus the reduced costs of its routes.
   */
  *enumerate(cost: number, maxCount: number): Steps<{ routes: Column[]; cuts: readonly Cut[] } | undefined> {
    if (!this.rootBound) return undefined;
    const { duals, valueBounds } = this.rootBound;
    const bound = this.rootBound.cost();
    const list = new RoutesWithinMargin(cost - this.step - bound + roundingError(bound), maxCount);
    let isCertain = true;
    yield* this.forEachDriver((driver) => {
      list.valueBound = valueBounds[driver];
      if (isCertain && list.isComplete)
        isCertain = this.context.pricer.price(duals, driver, list, this.effort()) >= list.limit;
    });
    return isCertain && list.isComplete ? { routes: list.columns, cuts: duals.cuts } : undefined;
  }

  dispose(): void {
    this.simplex?.dispose();
  }

  /** The simplex master, made anew from the columns and cuts that count now whenever it has grown slow. */
  private master(): SimplexMaster {
    const { highs, masterRows, columns, incumbent, parameters } = this.context;
    const { simplex: old, duals } = this;
    const { columnsPerRow, maxMasterGrowth, slackCost } = parameters.branching;
    const size = columnsPerRow * masterRows.count;
    if (old && old.idleRows < masterRows.count && old.columns.length < maxMasterGrowth * size) return old;
    old?.dispose();
    const held = old?.columns ?? columns.columns();
    const empty = held.filter((column) => column.passengers.length === 0);
    this.simplex = new SimplexMaster(highs, masterRows, this.objective, slackCost * this.routeCost);
    this.simplex.addCuts([...new Set([...(duals?.cuts ?? []), ...(this.rootBound?.duals.cuts ?? [])])]);
    this.simplex.addColumns([...empty, ...incumbent(), ...(duals?.cheapest(held, masterRows, size) ?? held)]);
    return this.simplex;
  }

  /** Finds columns that beat those `held`, and raises the node's bound. */
  private *price(node: TreeNode, duals: Duals, held: readonly Column[]): Steps<Column[]> {
    const { masterRows, pricer, parameters } = this.context;
    const valueBounds = duals.leastValues(held, masterRows);
    const columns: Column[] = [];
    yield* this.forEachDriver((driver) => {
      const limit = valueBounds[driver] - EPSILON;
      const best = new BestRoutes(limit, parameters.branching.columnsPerDriver);
      const unexploredBound = pricer.price(duals, driver, best, this.effort());
      valueBounds[driver] = Math.min(unexploredBound, best.found[0]?.value ?? limit);
      columns.push(...best.found.map(({ column }) => column));
    });
    const bound = new LagrangianBound(duals, valueBounds, masterRows);
    if (Number.isFinite(bound.cost())) node.bound = Math.max(node.bound, roundUp(bound.cost(), this.step));
    if (node.branches.length === 0) {
      for (const column of columns) this.context.columns.add(column);
      if (bound.cost() > (this.rootBound?.cost() ?? -Infinity)) this.rootBound = bound;
    }
    return columns;
  }

  private *forEachDriver(search: (driver: number) => void): Steps {
    const { masterRows, pricer } = this.context;
    let pausedAt = pricer.work;
    for (const driver of masterRows.drivers) {
      search(driver);
      if (pricer.work - pausedAt < WORK_PER_STEP) continue;
      yield;
      pausedAt = pricer.work;
    }
    yield;
  }

  private effort(): PricingEffort {
    const { parameters, secondsLeft } = this.context;
    const tolerance = parameters.pricing.tolerance * this.routeCost;
    return { work: parameters.branching.pricingWork, tolerance, isLate: () => secondsLeft() <= 0 };
  }
}
