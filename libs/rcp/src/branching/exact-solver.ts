import { isBetter, type Objectives } from '@samkjor/domain';
import { type Column, objectivesOfColumns, RoutePool } from '@samkjor/routes';
import { leastTime, MOST_SERVED, PASSENGERS_PER_ROUTE } from '../master/objective.ts';
import { BranchAndPrice } from './branch-and-price.ts';
import type { Steps, TreeContext } from './context.ts';

export interface ExactStart {
  readonly plan: readonly Column[];
  /** Good columns to start from, with every driver's empty one among them. */
  readonly columns: readonly Column[];
  /** What is known already. */
  readonly bound: Objectives;
  /** About what a route takes. */
  readonly routeSeconds: number;
  /** Where the plan must stay another method's, and only its bounds are wanted. */
  readonly keepsPlan?: boolean;
}

/** Solves the two objectives in their order, each with a tree of its own, until plan and bounds meet. */
export class ExactSolver {
  plan: readonly Column[];
  private readonly context: TreeContext;
  private readonly served: BranchAndPrice;
  private time?: BranchAndPrice;
  private readonly steps = this.run();

  constructor(
    tools: Omit<TreeContext, 'columns' | 'incumbent' | 'offer'>,
    private readonly start: ExactStart,
  ) {
    const offer = (plan: readonly Column[]): void => (start.keepsPlan ? undefined : this.offer(plan));
    this.plan = start.plan;
    this.context = { ...tools, columns: new RoutePool(), incumbent: () => this.plan, offer };
    for (const column of start.columns) this.context.columns.add(column);
    this.served = new BranchAndPrice(this.context, MOST_SERVED, PASSENGERS_PER_ROUTE, -start.bound.served);
  }

  /** Holds for `plan` and for any plan that serves more. */
  get bound(): Objectives {
    return { served: Math.abs(this.served.bound), driverSeconds: this.time?.bound ?? this.start.bound.driverSeconds };
  }

  get objectives(): Objectives {
    return objectivesOfColumns(this.plan);
  }

  /** Takes a plan, if it is better. */
  offer(plan: readonly Column[]): void {
    const offered = objectivesOfColumns(plan);
    if (!this.context.masterRows.holds(plan) || !isBetter(offered, this.objectives)) return;
    if (offered.served > this.objectives.served) this.time?.freeze();
    this.plan = plan;
  }

  /** Does a little work. False once both bounds are met, or there is nothing left to try. */
  step(): boolean {
    return !this.steps.next().done;
  }

  dispose(): void {
    this.served.dispose();
    this.time?.dispose();
  }

  private *run(): Steps {
    const { servedStagesPerTurn } = this.context.parameters.branching;
    for (let worked = true; worked;) {
      worked = false;
      for (let turn = 0; turn < servedStagesPerTurn; turn++) if (yield* this.served.advance()) worked = true;
      if (this.time && (yield* this.time.advance())) {
        worked = true;
      } else if (this.time?.objective.atLeast !== this.objectives.served) {
        const objective = leastTime(this.objectives.served);
        this.time?.dispose();
        this.time = new BranchAndPrice(this.context, objective, this.start.routeSeconds, this.bound.driverSeconds);
        worked = true;
      }
    }
  }
}
