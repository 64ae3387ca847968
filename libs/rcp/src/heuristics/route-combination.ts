import { type Column, objectivesOfColumns } from '@samkjor/routes';
import type { Highs } from 'highs';
import { type Branch, split } from '../branching/branches.ts';
import { wholePlan } from '../master/fractional-plan.ts';
import { leastTime, MOST_SERVED, type Objective, totalCost } from '../master/objective.ts';
import type { Scope } from '../master/scope.ts';
import { type LinearSolution, SimplexMaster } from '../master/simplex-master.ts';
import { type MipLimits, selectRoutes } from './restricted-mip.ts';

const SLACK_COST = 1e7;
/** Up to this many routes, HiGHS's own branching is quick. */
const MAX_MIP_ROUTES = 400;
const MAX_BRANCHING_ROUTES = 1500;
const MAX_LINEAR_PROGRAMS = 120;

/** The study's route combination: the most passengers that the pool allows, then the least time for so many. */
export function combineRoutes<T extends Column>(
  highs: Highs,
  scope: Scope,
  pool: readonly T[],
  best: readonly T[],
  limits: () => MipLimits,
): readonly T[] {
  const withMaster = <Result>(
    objective: Objective,
    routes: readonly T[],
    work: (master: SimplexMaster) => Result,
  ): Result => {
    const master = new SimplexMaster(highs, scope, objective, SLACK_COST);
    try {
      master.addColumns(routes);
      return work(master);
    } finally {
      master.dispose();
    }
  };
  const improve = (objective: Objective, start: readonly T[]): readonly T[] => {
    const relaxed = withMaster(objective, start, (master) => sift(master, scope, pool, limits));
    const room = totalCost(objective, start) - 0.99 - (relaxed?.cost ?? Infinity);
    if (!relaxed || room < 0) return start;
    // A route whose reduced cost is beyond the gap is in no better plan.
    const { duals, primal } = relaxed;
    const least = duals.leastValues(pool, scope);
    const useful = pool.filter((route) => duals.valueOf(route) - least[route.driver] <= room);
    if (useful.length <= MAX_MIP_ROUTES) return selectRoutes(highs, { scope, objective }, useful, start, limits()).plan;
    const routes = [
      ...start,
      ...primal.map((entry) => entry.column),
      ...duals.cheapest(useful, scope, MAX_BRANCHING_ROUTES),
    ] as T[];
    return withMaster(objective, routes, (master) => branchAndBound(master, scope, objective, start, limits));
  };
  const fullest = objectivesOfColumns(best).served === scope.passengerTotal ? best : improve(MOST_SERVED, best);
  return improve(leastTime(objectivesOfColumns(fullest).served), fullest);
}

/** Solves the relaxation over the whole pool, handing HiGHS only the routes that improve it. */
function sift(
  master: SimplexMaster,
  scope: Scope,
  pool: readonly Column[],
  limits: () => MipLimits,
): LinearSolution | undefined {
  for (;;) {
    const solution = limits().seconds > 0 ? master.solve(limits().seconds) : undefined;
    if (!solution) return undefined;
    const { duals } = solution;
    const least = duals.leastValues(master.columns, scope);
    const improving = pool.filter((route) => duals.valueOf(route) < least[route.driver] - 1e-6);
    if (master.addColumns(duals.cheapest(improving, scope, 3 * scope.rows)) === 0) return solution;
  }
}

/** A short depth-first search. A large pool has so many routes that tie that HiGHS would take minutes to branch on them one by one. */
function branchAndBound<T extends Column>(
  master: SimplexMaster,
  scope: Scope,
  objective: Objective,
  start: readonly T[],
  limits: () => MipLimits,
): readonly T[] {
  const open: Branch[][] = [[]];
  let best = start;
  for (let solved = 0; open.length > 0 && solved < MAX_LINEAR_PROGRAMS && limits().seconds > 0; solved++) {
    const branches = open.pop()!;
    master.restrict(branches);
    const solution = master.solve(limits().seconds);
    if (!solution || solution.cost > totalCost(objective, best) - 0.99) continue;
    const plan = wholePlan(solution.primal);
    if (plan && scope.holds(plan)) best = plan as T[];
    for (const branch of split(objective, solution.primal)?.toReversed() ?? []) open.push([...branches, branch]);
  }
  return best;
}
