import { isBetter } from '@samkjor/domain';
import { type Column, columnKey, objectivesOfColumns, RoutePool } from '@samkjor/routes';
import type { Highs } from 'highs';
import type { Cut } from '../cuts/subset-row.ts';
import { HighsModel } from './highs-model.ts';
import { type Objective, totalCost } from './objective.ts';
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
  const { model } = program;
  try {
    program.addCuts(cuts);
    program.addColumns(columns);
    const everyColumn = { kind: 'range', from: 0, to: columns.length - 1 } as const;
    model.changeColsIntegrality(
      everyColumn,
      columns.map(() => highs.constants.variableType.integer),
    );
    model.options.set({ time_limit: Math.min(limits.seconds, 1e9), mip_rel_gap: 0, mip_abs_gap: 0.9 });
    if (limits.nodes !== undefined) model.options.set({ mip_max_nodes: limits.nodes });
    const uses = new Map<string, number>();
    for (const route of start) uses.set(columnKey(route), (uses.get(columnKey(route)) ?? 0) + 1);
    model.setSolution({ colValue: columns.map((column) => uses.get(columnKey(column)) ?? 0) });

    const { modelStatus } = model.run();
    const { colValue } = model.getSolution();
    const chosen = columns.flatMap((column, i) => Array<T>(Math.max(0, Math.round(colValue[i] || 0))).fill(column));
    const plan =
      masterRows.holds(chosen) && isBetter(objectivesOfColumns(chosen), objectivesOfColumns(start)) ? chosen : start;
    const { optimal, timeLimit, solutionLimit } = highs.constants.modelStatus;
    const hasBound = modelStatus === optimal || modelStatus === timeLimit || modelStatus === solutionLimit;
    const reported = hasBound ? Number(model.info.get('mip_dual_bound')) : -Infinity;
    const dualBound = Math.ceil(reported - MIP_TOLERANCE - RELATIVE_MIP_TOLERANCE * Math.abs(reported));
    return {
      plan,
      dualBound: Number.isFinite(dualBound) ? Math.min(dualBound, totalCost(objective, start)) : -Infinity,
    };
  } finally {
    model.dispose();
  }
}
