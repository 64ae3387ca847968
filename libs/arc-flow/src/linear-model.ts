import type { Highs } from 'highs';

export type Term = readonly [variable: number, coefficient: number];

export interface Outcome {
  readonly values?: Float64Array;
  /** No solution costs less. */
  readonly floor: number;
}

/** A mixed-integer program, gathered row by row. */
export class LinearModel {
  private readonly variables: { lower: number; upper: number; isWhole: boolean }[] = [];
  private readonly rows: { lower: number; terms: Map<number, number>; upper: number }[] = [];

  binary(): number {
    return this.variables.push({ lower: 0, upper: 1, isWhole: true }) - 1;
  }

  real(lower: number, upper: number): number {
    return this.variables.push({ lower, upper, isWhole: false }) - 1;
  }

  require(lower: number, terms: readonly Term[], upper: number): void {
    const summed = new Map<number, number>();
    for (const [variable, coefficient] of terms) summed.set(variable, (summed.get(variable) ?? 0) + coefficient);
    this.rows.push({ lower, terms: new Map([...summed].filter(([, coefficient]) => coefficient !== 0)), upper });
  }

  /** Costs must be whole numbers. */
  minimise(highs: Highs, cost: readonly Term[], seconds: number, start?: Float64Array): Outcome {
    const { variables, rows } = this;
    const size = { numCols: variables.length, numRows: rows.length };
    const colCost = new Float64Array(variables.length);
    for (const [variable, coefficient] of cost) colCost[variable] += coefficient;
    const starts = [0];
    for (const row of rows) starts.push(starts[starts.length - 1] + row.terms.size);
    const { integer, continuous } = highs.constants.variableType;
    const model = highs.createModel({
      ...size,
      colCost,
      colLower: variables.map((v) => v.lower),
      colUpper: variables.map((v) => v.upper),
      rowLower: rows.map((row) => row.lower),
      rowUpper: rows.map((row) => row.upper),
      matrix: {
        format: 'csr',
        ...size,
        starts,
        indices: rows.flatMap((row) => [...row.terms.keys()]),
        values: rows.flatMap((row) => [...row.terms.values()]),
      },
      integrality: variables.map((v) => (v.isWhole ? integer : continuous)),
    });
    try {
      model.options.set({
        output_flag: false,
        time_limit: Math.max(0.01, Math.min(seconds, 1e9)),
        mip_rel_gap: 0,
        mip_abs_gap: 0.9,
      });
      if (start) model.setSolution({ colValue: start });
      const { modelStatus } = model.run();
      const { optimal, timeLimit } = highs.constants.modelStatus;
      if (modelStatus !== optimal && modelStatus !== timeLimit)
        throw new Error(`HiGHS ended with status ${modelStatus}`);
      const hasSolution = Number(model.info.get('primal_solution_status')) === FEASIBLE;
      return {
        values: hasSolution ? model.getSolution().colValue : undefined,
        floor: Math.ceil(Number(model.info.get('mip_dual_bound')) - 1e-3),
      };
    } finally {
      model.dispose();
    }
  }
}

const FEASIBLE = 2;
