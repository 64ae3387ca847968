import type { Column } from '@samkjor/routes';

/** A column with its value in a solution of the linear relaxation. */
export interface WeightedColumn {
  readonly column: Column;
  readonly weight: number;
}

export type FractionalPlan = readonly WeightedColumn[];

export function isFraction(value: number): boolean {
  return Math.abs(value - Math.round(value)) > 1e-4;
}

/** The plan that a solution is, if none of its weights is a fraction. */
export function wholePlan(solution: FractionalPlan): Column[] | undefined {
  if (solution.some(({ weight }) => isFraction(weight))) return undefined;
  return solution.flatMap(({ column, weight }) => Array<Column>(Math.round(weight)).fill(column));
}
