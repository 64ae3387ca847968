import { type Column, objectivesOfColumns } from '@samkjor/routes';
import type { Highs } from 'highs';
import { type Branch, split } from '../branching/branches.ts';
import { wholePlan } from '../master/fractional-plan.ts';
import { leastTime, MOST_SERVED, type Objective, totalCost } from '../master/objective.ts';
import type { MasterRows } from '../master/master-rows.ts';
import { type LinearSolution, SimplexMaster } from '../master/simplex-master.ts';
import { type MipLimits, selectRoutes } from '../master/restricted-mip.ts';
import type { CombinationParameters } from './parameters.ts';

export interface CombinationTools {
  readonly highs: Highs;
  readonly masterRows: MasterRows;
  readonly parameters: CombinationParameters;
  readonly limits: () => MipLimits;
}

/** More than any plan costs. */
const SLACK_COST = 1e7;
/** Costs are whole numbers, so a better plan is cheaper by more than this. */
const LEAST_GAIN = 0.99;

/** The study's route combination: the most passengers that the pool allows, then the least time for so many. */
export function combineRoutes<T extends Column>(
  tools: CombinationTools,
  pool: readonly T[],
  best: readonly T[],
): readonly T[] {
  const { highs, masterRows, parameters, limits } = tools;
  const withMaster = <Result>(
    objective: Objective,
    routes: readonly T[],
    work: (master: SimplexMaster) => Result,
  ): Result => {
    const master = new SimplexMaster(highs, masterRows, objective, SLACK_COST);
    try {
      master.addColumns(routes);
      return work(master);
    } finally {
      master.dispose();
    }
  };
  const improve = (objective: Objective, start: readonly T[]): readonly T[] => {
    const relaxed = withMaster(objective, start, (master) => sift(tools, master, pool));
    const room = totalCost(objective, start, masterRows.links) - LEAST_GAIN - (relaxed?.cost ?? Infinity);
    if (!relaxed || room < 0) return start;
    // A route whose reduced cost is beyond the gap is in no better plan.
    const { duals, primal } = relaxed;
    const least = duals.leastValues(pool, masterRows);
    const useful = pool.filter((route) => duals.valueOf(route) - least[route.driver] <= room);
    if (useful.length <= parameters.maxMipRoutes)
      return selectRoutes(highs, { masterRows, objective }, useful, start, limits()).plan;
    const routes = [
      ...start,
      ...primal.map((entry) => entry.column),
      ...duals.cheapest(useful, masterRows, parameters.maxBranchingRoutes),
    ] as T[];
    return withMaster(objective, routes, (master) => branchAndBound(tools, master, objective, start));
  };
  const fullest = objectivesOfColumns(best).served === masterRows.passengerTotal ? best : improve(MOST_SERVED, best);
  return improve(leastTime(objectivesOfColumns(fullest).served), fullest);
}

/** Solves the relaxation over the whole pool, handing HiGHS only the routes that improve it. */
function sift(
  { masterRows, parameters, limits }: CombinationTools,
  master: SimplexMaster,
  pool: readonly Column[],
): LinearSolution | undefined {
  for (;;) {
    const solution = limits().seconds > 0 ? master.solve(limits().seconds) : undefined;
    if (!solution) return undefined;
    const { duals } = solution;
    const least = duals.leastValues(master.columns, masterRows);
    const improving = pool.filter((route) => duals.valueOf(route) < least[route.driver] - 1e-6);
    if (master.addColumns(duals.cheapest(improving, masterRows, parameters.siftedPerRow * masterRows.count)) === 0)
      return solution;
  }
}

/** A short depth-first search. A large pool has so many routes that tie that HiGHS would take minutes to branch on them one by one. */
function branchAndBound<T extends Column>(
  { masterRows, parameters, limits }: CombinationTools,
  master: SimplexMaster,
  objective: Objective,
  start: readonly T[],
): readonly T[] {
  const open: Branch[][] = [[]];
  let best = start;
  for (let solved = 0; open.length > 0 && solved < parameters.maxBranchingNodes && limits().seconds > 0; solved++) {
    const branches = open.pop()!;
    master.restrict(branches);
    const solution = master.solve(limits().seconds);
    if (!solution || solution.cost > totalCost(objective, best, masterRows.links) - LEAST_GAIN) continue;
    const plan = wholePlan(solution.primal);
    if (plan && masterRows.holds(plan)) best = plan as T[];
    for (const branch of split(objective, solution.primal, masterRows.links)?.toReversed() ?? [])
      open.push([...branches, branch]);
  }
  return best;
}
