import { outranks } from '@samkjor/domain';
import { type Column, columnKey, RoutePool, scoreOfColumns } from '@samkjor/routes';
import type { Highs } from 'highs';
import type { Cut } from '../cuts/subset-row.ts';
import { HighsModel } from './highs-model.ts';
import { type Objective, roundUp, totalCost } from './objective.ts';
import type { MasterRows } from './master-rows.ts';

export interface MipLimits {
  readonly seconds: number;
  readonly nodes?: number;
}

export interface Selection<T extends Column> {
  /** At least as good as the start. A route stands once for each driver who drives it. */
  readonly plan: readonly T[];
  /** No choice among these routes costs less. */
  readonly dualBound: number;
}

/** What HiGHS's own bound is trusted to: so much, and this share of the cost. */
const MIP_TOLERANCE = 1e-3;
const RELATIVE_MIP_TOLERANCE = 1e-7;

/** Picks one route for each driver, with HiGHS. */
export function selectRoutes<T extends Column>(
  highs: Highs,
  { masterRows, objective, cuts = [] }: { masterRows: MasterRows; objective: Objective; cuts?: readonly Cut[] },
  routes: readonly T[],
  start: readonly T[],
  limits: MipLimits,
): Selection<T> {
  if (limits.seconds <= 0 || start.length === 0) return { plan: start, dualBound: -Infinity };
  const pool = new RoutePool<T>();
  for (const route of [...start, ...routes]) pool.add(route);
  const columns = pool.columns();
  const program = new HighsModel(highs, masterRows, objective);
  const { model, variables } = program;
  const { links } = masterRows;
  const step = masterRows.stepOf(objective);
  try {
    program.addCuts(cuts);
    program.addColumns(columns);
    const everyColumn = { kind: 'range', from: 0, to: variables.length - 1 } as const;
    model.changeColsIntegrality(
      everyColumn,
      variables.map(() => highs.constants.variableType.integer),
    );
    model.options.set({ time_limit: Math.min(limits.seconds, 1e9), mip_rel_gap: 0, mip_abs_gap: step - 0.1 });
    if (limits.nodes !== undefined) model.options.set({ mip_max_nodes: limits.nodes });
    model.setSolution({ colValue: valuesOf(start, columns, masterRows) });

    const { modelStatus } = model.run();
    const { colValue } = model.getSolution();
    const first = variables.length - columns.length;
    const chosen = columns.flatMap((column, i) =>
      Array<T>(Math.max(0, Math.round(colValue[first + i] || 0))).fill(column),
    );
    const plan =
      masterRows.holds(chosen) && outranks(scoreOfColumns(links, chosen), scoreOfColumns(links, start))
        ? chosen
        : start;
    const { optimal, timeLimit, solutionLimit } = highs.constants.modelStatus;
    const hasBound = modelStatus === optimal || modelStatus === timeLimit || modelStatus === solutionLimit;
    const reported = hasBound ? Number(model.info.get('mip_dual_bound')) : -Infinity;
    const dualBound = roundUp(reported - MIP_TOLERANCE - RELATIVE_MIP_TOLERANCE * Math.abs(reported), step);
    return {
      plan,
      dualBound: Number.isFinite(dualBound) ? Math.min(dualBound, totalCost(objective, start, links)) : -Infinity,
    };
  } finally {
    model.dispose();
  }
}

/** A plan as the values of the ways' variables, and then of the columns'. */
function valuesOf(plan: readonly Column[], columns: readonly Column[], { links }: MasterRows): number[] {
  const uses = new Map<string, number>();
  for (const route of plan) uses.set(columnKey(route), (uses.get(columnKey(route)) ?? 0) + 1);
  const seated = new Set(plan.flatMap((route) => route.passengers));
  return [
    ...links.people.flatMap(({ ways }) => ways.map(([kind]) => Number(seated.has(kind)))),
    ...columns.map((column) => uses.get(columnKey(column)) ?? 0),
  ];
}
