import { outranks, type Score } from '@samkjor/domain';
import { type Column, RoutePool, scoreOfColumns } from '@samkjor/routes';
import { PASSENGERS_PER_ROUTE } from '../master/objective.ts';
import { BranchAndPrice } from './branch-and-price.ts';
import type { Steps, TreeContext } from './context.ts';

export interface ExactStart {
  /** Without its parked cars, as every plan here. */
  readonly plan: readonly Column[];
  /** Good columns to start from, with every driver's empty one among them. */
  readonly columns: readonly Column[];
  /** What is known already, for that plan. */
  readonly bound: Score;
  /** About what a route takes. */
  readonly routeSeconds: number;
  /** Where the plan must stay another method's, and only its bounds are wanted. */
  readonly keepsPlan?: boolean;
}

type Level = keyof Score;

/** Solves the objectives in their order, each with a tree of its own, until plan and bounds meet. */
export class ExactSolver {
  plan: readonly Column[];
  private readonly context: TreeContext;
  private readonly levels: readonly Level[];
  private readonly trees: Partial<Record<Level, BranchAndPrice>> = {};
  /** The trees whose objective a better plan has made out of date. */
  private readonly outdated = new Set<Level>();
  /** What was proved before the present trees. */
  private known: Score;
  private readonly steps = this.run();

  constructor(
    tools: Omit<TreeContext, 'columns' | 'incumbent' | 'offer'>,
    private readonly start: ExactStart,
  ) {
    const offer = (plan: readonly Column[]): void => (start.keepsPlan ? undefined : this.offer(plan));
    this.plan = start.plan;
    this.known = start.bound;
    this.levels = [...(tools.masterRows.hasChoiceOfRole ? ['unserved' as const] : []), 'served', 'driverSeconds'];
    this.context = { ...tools, columns: new RoutePool(), incumbent: () => this.plan, offer };
    for (const column of start.columns) this.context.columns.add(column);
  }

  /** That of `plan`. */
  get bound(): Score {
    const { known, trees } = this;
    const { hasChoiceOfRole, links } = this.context.masterRows;
    const served = Math.abs(this.currentBound('served') ?? known.served);
    const carless = hasChoiceOfRole ? -(trees.unserved?.bound ?? -Infinity) : served;
    return {
      unserved: Math.max(known.unserved, links.carlessTotal - carless),
      served,
      driverSeconds: this.currentBound('driverSeconds') ?? known.driverSeconds,
    };
  }

  get score(): Score {
    return scoreOfColumns(this.context.masterRows.links, this.plan);
  }

  /** Takes a plan, if it is better. */
  offer(plan: readonly Column[]): void {
    const { masterRows } = this.context;
    const [offered, before, bound] = [scoreOfColumns(masterRows.links, plan), this.score, this.bound];
    if (!masterRows.holds(plan) || !outranks(offered, before)) return;
    const improved = this.levels.findIndex((level) => offered[level] !== before[level]);
    for (const level of this.levels.slice(improved + 1)) {
      this.trees[level]?.freeze();
      this.outdated.add(level);
    }
    // The bound on time is for plans that serve as many as the last one did.
    this.known = offered.served < before.served ? { ...bound, driverSeconds: 0 } : bound;
    this.plan = plan;
  }

  /** Does a little work. False once all bounds are met, or there is nothing left to try. */
  step(): boolean {
    return !this.steps.next().done;
  }

  dispose(): void {
    for (const tree of Object.values(this.trees)) tree.dispose();
  }

  private currentBound(level: Level): number | undefined {
    return this.outdated.has(level) ? undefined : this.trees[level]?.bound;
  }

  /** An objective gets its turn after some stages of each before it, so that all have a bound early. */
  private *run(): Steps {
    const { servedStagesPerTurn } = this.context.parameters.branching;
    for (let worked = true; worked || this.outdated.size > 0;) {
      worked = false;
      for (const level of this.levels)
        for (let turn = level === 'driverSeconds' ? 1 : servedStagesPerTurn; turn > 0; turn--)
          if (yield* this.treeOf(level).advance()) worked = true;
    }
  }

  private treeOf(level: Level): BranchAndPrice {
    const { masterRows } = this.context;
    const old = this.trees[level];
    if (old && !this.outdated.has(level)) return old;
    const firstBound = masterRows.costAt(level, this.bound);
    const routeCost = level === 'driverSeconds' ? this.start.routeSeconds : PASSENGERS_PER_ROUTE;
    old?.dispose();
    this.outdated.delete(level);
    return (this.trees[level] = new BranchAndPrice(
      this.context,
      masterRows.objectiveAt(level, this.score),
      routeCost,
      firstBound,
    ));
  }
}
