import {
  groupBy,
  type Impact,
  impactOf,
  InputError,
  type Objectives,
  type Plan,
  planTotals,
  type Problem,
  Rules,
  sumTotals,
  type Totals,
} from '@samkjor/domain';
import { type OperatorWeights, solve, type SolveOptions } from '@samkjor/solver';
import pLimit from 'p-limit';

export interface Instance {
  readonly group: string;
  readonly problem: Problem;
}

/** One run of the solver. */
export interface Trial extends Instance {
  /** Which comparison it is part of, and as what. */
  readonly series: string;
  readonly variant: string;
  readonly options: SolveOptions;
  /** Whose a trip is, where the problem does not say. */
  readonly personOf?: (trip: string) => string;
  /** What else the study wants to know of the plan. */
  readonly measure?: (plan: Plan) => Record<string, number>;
}

export interface Result extends Omit<Trial, 'problem' | 'options' | 'personOf' | 'measure'>, Objectives {
  readonly problem: string;
  readonly seed: number;
  readonly bound: Objectives;
  readonly isOptimal: boolean;
  readonly seconds: number;
  readonly totals: Totals;
  readonly figures: Readonly<Record<string, number>>;
  readonly weights: readonly OperatorWeights[];
}

export interface Running {
  /** How many trials run side by side, on one thread each. */
  readonly atOnce: number;
  readonly signal?: AbortSignal;
  readonly onProgress?: (done: number, total: number) => void;
}

/** A trial whose method refuses the problem as too large has no result. */
export async function runTrials(trials: readonly Trial[], { atOnce, signal, onProgress }: Running): Promise<Result[]> {
  const limit = pLimit(atOnce);
  let done = 0;
  const results = trials.map(({ problem, options, personOf, measure, ...labels }) =>
    limit(async (): Promise<Result[]> => {
      try {
        const { plan, elapsedSeconds: seconds, weights } = await solve(problem, { ...options, threads: 1, signal });
        signal?.throwIfAborted();
        const { served, driverSeconds, bound, status } = plan;
        const totals = planTotals(new Rules(problem), plan, personOf);
        return [
          {
            ...labels,
            problem: problem.name,
            seed: options.seed ?? 1,
            served,
            driverSeconds,
            bound: bound!,
            isOptimal: status === 'optimal',
            seconds,
            totals,
            figures: measure?.(plan) ?? {},
            weights,
          },
        ];
      } catch (error) {
        if (error instanceof InputError && options.preset === 'arc-flow') return [];
        throw error;
      } finally {
        onProgress?.(++done, trials.length);
      }
    }),
  );
  return (await Promise.all(results)).flat();
}

export function mean<T>(items: readonly T[], valueOf: (item: T) => number): number {
  return items.reduce((sum, item) => sum + valueOf(item), 0) / items.length;
}

/** Of all the runs' trips together. */
export function pooledImpact(results: readonly Result[]): Impact {
  return impactOf(sumTotals(results.map((result) => result.totals)));
}

/** How much runs on one problem differ, as standard deviation over mean, averaged over the problems. */
export function variation(results: readonly Result[], valueOf: (result: Result) => number): number | null {
  const repeated = [...groupBy(results, (result) => result.problem).values()].filter((runs) => runs.length > 1);
  if (repeated.length === 0) return null;
  return mean(repeated, (runs) => {
    const centre = mean(runs, valueOf);
    return centre === 0
      ? 0
      : Math.sqrt((mean(runs, (run) => (valueOf(run) - centre) ** 2) * runs.length) / (runs.length - 1)) / centre;
  });
}
