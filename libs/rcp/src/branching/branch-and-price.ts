import type { Column } from '@samkjor/routes';
import type { Cut } from '../cuts/subset-row.ts';
import { selectRoutes } from '../master/restricted-mip.ts';
import { type FractionalPlan, wholePlan } from '../master/fractional-plan.ts';
import { type Objective, totalCost } from '../master/objective.ts';
import { split } from './branches.ts';
import type { Steps, TreeContext } from './context.ts';
import { NodeRelaxation, type TreeNode } from './node-relaxation.ts';

/** The search tree of one objective: branch, cut and price, with route enumeration where the gap is small. */
export class BranchAndPrice {
  private readonly relaxation: NodeRelaxation;
  private readonly root: TreeNode;
  private open: TreeNode[];
  /** The least bound among nodes that could be neither closed nor split. */
  private stuck = Infinity;
  private frozenBound?: number;
  private readonly stagesLeft = this.stages();

  /** `routeCost` is about what one route costs. */
  constructor(
    private readonly context: TreeContext,
    readonly objective: Objective,
    routeCost: number,
    firstBound: number,
  ) {
    this.relaxation = new NodeRelaxation(context, objective, routeCost);
    this.root = { branches: [], bound: firstBound };
    this.open = [this.root];
  }

  /** No plan that reaches the objective's numbers served costs less. */
  get bound(): number {
    const amongNodes = this.open.reduce((least, node) => Math.min(least, node.bound), this.stuck);
    return this.frozenBound ?? Math.max(this.root.bound, Math.min(amongNodes, this.incumbentCost));
  }

  private get isOpen(): boolean {
    return this.frozenBound === undefined && this.bound < this.incumbentCost;
  }

  private get incumbentCost(): number {
    return totalCost(this.objective, this.context.incumbent(), this.context.masterRows.links);
  }

  /** Does one stage: a piece of work worth finishing before turning to the other objective. False if none is left. */
  *advance(): Steps<boolean> {
    const stage = this.isOpen ? this.stagesLeft.next() : undefined;
    if (!stage || stage.done) return false;
    while (this.isOpen && !stage.value.next().done) yield;
    return true;
  }

  /** Ends the search and keeps its bound, before a plan that is better by an earlier objective makes the objective out of date. */
  freeze(): void {
    this.frozenBound ??= this.bound;
  }

  dispose(): void {
    this.relaxation.dispose();
  }

  private *stages(): Generator<Steps> {
    yield this.cutRoot();
    for (let enumeratedAt = Infinity; this.open.length > 0;) {
      if (this.incumbentCost < enumeratedAt) {
        enumeratedAt = this.incumbentCost;
        yield this.enumerate();
      }
      yield this.dive();
    }
  }

  private *cutRoot(): Steps {
    for (let round = 0; round < this.context.parameters.branching.rootCutRounds; round++) {
      const primal = yield* this.solve(this.root);
      if (!primal || !this.relaxation.cut(primal)) return;
    }
  }

  private *enumerate(): Steps {
    const { masterRows, parameters } = this.context;
    const cost = this.incumbentCost;
    const listed = yield* this.relaxation.enumerate(cost, parameters.branching.maxEnumeratedRoutes + masterRows.count);
    if (listed) this.root.bound = Math.max(this.root.bound, Math.min(this.solveMip(listed.routes, listed.cuts), cost));
  }

  /** From the node with the least bound, follows the likelier branch down for as long as that looks worthwhile. */
  private *dive(): Steps {
    const { masterRows, parameters } = this.context;
    const { diveLeeway, maxDiveShare, maxDepthPerRow } = parameters.branching;
    const least = this.bound;
    let node = this.open.reduce((best, other) => (other.bound <= best.bound ? other : best));
    for (let leeway = 0; ; leeway = diveLeeway * (this.incumbentCost - node.bound)) {
      let primal = yield* this.solve(node, leeway);
      if (primal && leeway === 0 && this.needsCuts(primal) && this.relaxation.cut(primal))
        primal = yield* this.solve(node);
      const branches =
        primal && node.branches.length < maxDepthPerRow * masterRows.count ? this.split(primal) : undefined;
      // Identical trips can leave routes fractional with nothing to branch on. A plan is then usually among them.
      if (primal && !branches && !wholePlan(primal)) this.solveMip(primal.map(({ column }) => column));
      // A leaf that was not priced stays open for a later dive to start from.
      if (!branches && leeway > 0) break;
      if (!branches) this.stuck = Math.min(this.stuck, node.bound);
      const children = (branches ?? []).map((branch) => ({ branches: [...node.branches, branch], bound: node.bound }));
      this.open.splice(this.open.indexOf(node), 1, ...children.toReversed());
      if (!branches || node.bound - least > maxDiveShare * (this.incumbentCost - least)) break;
      node = children[0];
    }
    const cost = this.incumbentCost;
    this.open = this.open.filter((other) => other.bound < cost);
  }

  /**
   * The rows of cuts are dense, and slow the simplex by more than they prune, as long as there are route lengths to branch
   * on. Once only seats are left, branching seldom moves the bound.
   */
  private needsCuts(primal: FractionalPlan): boolean {
    const [branch] = this.split(primal) ?? [];
    return !branch || 'kind' in branch.variable;
  }

  private split(primal: FractionalPlan): ReturnType<typeof split> {
    return split(this.objective, primal, this.context.masterRows.links);
  }

  private *solve(node: TreeNode, leeway = 0): Steps<FractionalPlan | undefined> {
    const primal = yield* this.relaxation.solve(node, () => this.incumbentCost, leeway);
    const plan = primal && wholePlan(primal);
    if (plan) this.context.offer(plan);
    return primal;
  }

  /** Offers the best plan among these routes and the incumbent's, and returns a lower bound on the cost of any such plan. */
  private solveMip(routes: readonly Column[], cuts: readonly Cut[] = []): number {
    const { highs, masterRows, incumbent, offer, secondsLeft, parameters } = this.context;
    const { mipTimeShare, mipNodes } = parameters.branching;
    const limits = { seconds: mipTimeShare * secondsLeft(), nodes: mipNodes };
    const { plan, dualBound } = selectRoutes(
      highs,
      { masterRows, objective: this.objective, cuts },
      routes,
      incumbent(),
      limits,
    );
    offer(plan);
    return dualBound;
  }
}
