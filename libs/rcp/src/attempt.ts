import { split } from './branches.ts';
import { type Share, wholePlan } from './shares.ts';
import { type Goal, totalCost } from './goal.ts';
import { type Node, Relaxation, type Steps, type Workbench } from './relaxation.ts';
import { smoothDive } from './smooth-dive.ts';
import { selectRoutes } from './selection.ts';

/** Beyond this, HiGHS takes too long over the whole scope, and only the bound is sought. */
export const MAX_SIMPLEX_ROWS = 2000;
/** Beyond this, branching raises the bound on time so slowly that the thread is of more use to the search. */
const MAX_TIME_BRANCHING_ROWS = 450;
const FIRST_HEAT = 0.04;
/** The temperature is halved this often before the prices are first made into a bound. */
const HALVINGS_BEFORE_BOUND = 3;
const HALVINGS_BEFORE_SERVED_BOUND = 5;
const MAX_HALVINGS = 9;
const WIDE_BREADTH = 12;
/** Cooling ends once a halving closes less than this share of the gap. */
const MIN_TIGHTENING = 0.08;
const ROOT_CUT_ROUNDS = 8;
const MAX_ENUMERATED_ROUTES = 600;
/** A dive that has risen this far from the least bound towards the best plan's cost is left for a better node. */
const MAX_DIVE_SHARE = 0.7;
/** On the way down, routes are priced only once the cost has risen this far from the bound towards the best plan's. */
const DIVE_LEEWAY = 0.3;
const MAX_CUT_DEPTH = 6;
const COMBINED_ROUTES_PER_ROW = [2, 4];
/** Of the time that is left. */
const COMBINING_SHARE = 0.4;
const MIP_NODES = 200;

/** The search for the least cost of one objective: branch, cut and price, with route enumeration where the gap is small. */
export class Attempt {
  private readonly relaxation: Relaxation;
  private readonly root: Node;
  private open: Node[];
  /** The least bound among nodes that could be neither closed nor split. */
  private stuck = Infinity;
  private frozenBound?: number;
  private readonly stagesLeft = this.stages();

  constructor(
    private readonly bench: Workbench,
    readonly goal: Goal,
    scale: number,
    firstBound: number,
  ) {
    this.relaxation = new Relaxation(bench, goal, scale);
    this.root = { branches: [], bound: firstBound };
    this.open = [this.root];
  }

  /** No plan that reaches the goal's number served costs less. */
  get bound(): number {
    return (
      this.frozenBound ??
      Math.max(
        this.root.bound,
        this.open.reduce((least, node) => Math.min(least, node.bound), Math.min(this.stuck, this.cost)),
      )
    );
  }

  private get isOpen(): boolean {
    return this.frozenBound === undefined && this.bound < this.cost;
  }

  private get isLarge(): boolean {
    return this.bench.scope.rows > MAX_SIMPLEX_ROWS;
  }

  /** That of the best plan. */
  private get cost(): number {
    return totalCost(this.goal, this.bench.plan());
  }

  /** Does one stage: a piece of work worth finishing before turning to the other objective. False if none is left. */
  *advance(): Steps<boolean> {
    const stage = this.isOpen ? this.stagesLeft.next() : undefined;
    if (!stage || stage.done) return false;
    while (this.isOpen && !stage.value.next().done) yield;
    return true;
  }

  /** Ends the search and keeps its bound, before a plan that serves more makes the goal out of date. */
  freeze(): void {
    // Without branching, the bound does not depend on the best plan, and can go on rising.
    if (!this.isLarge) this.frozenBound ??= this.bound;
  }

  dispose(): void {
    this.relaxation.dispose();
  }

  private *stages(): Generator<Steps> {
    yield this.warmUp();
    if (this.isLarge) return yield* this.smoothStages();
    yield this.cutRoot();
    if (this.goal.perSecond && this.bench.scope.rows > MAX_TIME_BRANCHING_ROWS) {
      for (const routesPerRow of COMBINED_ROUTES_PER_ROW) yield this.combine(routesPerRow * this.bench.scope.rows);
      return;
    }
    for (let enumeratedAt = Infinity; this.open.length > 0;) {
      if (this.cost < enumeratedAt) {
        enumeratedAt = this.cost;
        yield this.enumerate();
      }
      yield this.dive();
    }
  }

  private *smoothStages(): Generator<Steps> {
    const first = this.bound;
    if (!this.goal.perSecond) yield smoothDive(this.bench);
    for (let halvings = HALVINGS_BEFORE_BOUND; halvings <= MAX_HALVINGS; halvings++) {
      const before = this.bound;
      yield this.tighten(halvings);
      if (before > first && this.bound - before < MIN_TIGHTENING * (this.cost - before)) break;
    }
  }

  private *warmUp(): Steps {
    for (let halvings = 0; halvings < HALVINGS_BEFORE_BOUND; halvings++)
      yield* this.relaxation.anneal(this.root, FIRST_HEAT / 2 ** halvings);
  }

  private *tighten(halvings: number): Steps {
    yield* this.relaxation.anneal(this.root, FIRST_HEAT / 2 ** halvings, WIDE_BREADTH);
    // Without time to prune by, a full search of the routes is slow, so it waits for better prices.
    if (!this.goal.perSecond && halvings < HALVINGS_BEFORE_SERVED_BOUND) return;
    yield* this.relaxation.certify(this.root);
    this.relaxation.driverWork *= 2;
  }

  private *cutRoot(): Steps {
    for (let round = 0; round < ROOT_CUT_ROUNDS; round++) {
      const shares = yield* this.solve(this.root);
      if (!shares || !this.relaxation.cut(shares)) return;
    }
  }

  /** Route combination over the routes that the linear optimum favours, with those of the best plan. */
  private *combine(count: number): Steps {
    const { bench, goal, relaxation } = this;
    const shares = yield* this.solve(this.root);
    if (!shares) return;
    const { routes, cuts } = relaxation.favoured(count);
    const limits = { seconds: bench.secondsLeft() * COMBINING_SHARE, nodes: MIP_NODES };
    const all = [...shares.map((share) => share.column), ...routes];
    bench.offer(selectRoutes(bench.highs, { scope: bench.scope, goal, cuts }, all, bench.plan(), limits).plan);
  }

  private *enumerate(): Steps {
    const { cost, goal, bench } = this;
    const listed = yield* this.relaxation.enumerate(cost, MAX_ENUMERATED_ROUTES + bench.scope.rows);
    if (!listed) return;
    const limits = { seconds: bench.secondsLeft() / 2, nodes: MIP_NODES };
    const { plan, floor } = selectRoutes(
      bench.highs,
      { scope: bench.scope, goal, cuts: listed.cuts },
      listed.routes,
      bench.plan(),
      limits,
    );
    bench.offer(plan);
    this.root.bound = Math.max(this.root.bound, Math.min(floor, cost));
  }

  /** From the node with the least bound, follows the likelier branch down for as long as that looks worthwhile. */
  private *dive(): Steps {
    const least = this.bound;
    let node = this.open.reduce((best, other) => (other.bound <= best.bound ? other : best));
    for (let leeway = 0; ; leeway = DIVE_LEEWAY * (this.cost - node.bound)) {
      let shares = yield* this.solve(node, leeway);
      if (shares && node.branches.length < MAX_CUT_DEPTH && this.relaxation.cut(shares))
        shares = yield* this.solve(node, leeway);
      const branches =
        shares && node.branches.length < 4 * this.bench.scope.rows ? split(this.goal, shares) : undefined;
      if (shares && !branches) this.round(shares);
      // A leaf that was not priced stays open for a later dive to start from.
      if (!branches && leeway > 0) break;
      if (!branches) this.stuck = Math.min(this.stuck, node.bound);
      const children = (branches ?? []).map((branch) => ({ branches: [...node.branches, branch], bound: node.bound }));
      this.open.splice(this.open.indexOf(node), 1, ...children.toReversed());
      if (!branches || node.bound - least > MAX_DIVE_SHARE * (this.cost - least)) break;
      node = children[0];
    }
    const { cost } = this;
    this.open = this.open.filter((other) => other.bound < cost);
  }

  private *solve(node: Node, leeway = 0): Steps<Share[] | undefined> {
    const shares = yield* this.relaxation.solve(node, () => this.cost, leeway);
    const plan = shares && wholePlan(shares);
    if (plan) this.bench.offer(plan);
    return shares;
  }

  /** Identical trips can leave routes fractional with nothing to branch on; a plan is then usually among those routes. */
  private round(shares: readonly Share[]): void {
    const { bench, goal } = this;
    if (wholePlan(shares)) return;
    const limits = { seconds: bench.secondsLeft() / 2, nodes: MIP_NODES };
    bench.offer(
      selectRoutes(
        bench.highs,
        { scope: bench.scope, goal },
        shares.map((share) => share.column),
        bench.plan(),
        limits,
      ).plan,
    );
  }
}
