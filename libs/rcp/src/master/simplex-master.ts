import { type Column, RoutePool } from '@samkjor/routes';
import type { Highs } from 'highs';
import { type Branch, variableKey } from '../branching/branches.ts';
import type { Cut } from '../cuts/subset-row.ts';
import { Duals } from './duals.ts';
import type { FractionalPlan, WeightedColumn } from './fractional-plan.ts';
import { HighsModel } from './highs-model.ts';
import type { Objective } from './objective.ts';
import type { MasterRows } from './master-rows.ts';

const DUAL_SIMPLEX = 1;
const PRIMAL_SIMPLEX = 4;

export interface LinearSolution {
  readonly duals: Duals;
  readonly cost: number;
  readonly primal: FractionalPlan;
}

/** The linear relaxation over the routes given so far, solved exactly, each time from the last basis. */
export class SimplexMaster {
  private readonly program: HighsModel;
  private readonly held = new RoutePool();
  private readonly branchRows = new Map<string, number>();
  private branches = new Map<number, Branch>();
  private strategy = DUAL_SIMPLEX;

  /** Missing a number served or a branch costs `slackCost` a unit. */
  constructor(
    highs: Highs,
    masterRows: MasterRows,
    objective: Objective,
    private readonly slackCost: number,
  ) {
    this.program = new HighsModel(highs, masterRows, objective);
    for (const row of [this.program.servedRow, this.program.carlessRow]) this.program.addSlack(row, 1, slackCost);
  }

  get columns(): Column[] {
    return this.held.columns();
  }

  /** Rows that slow each solve, and that a fresh master could do without. */
  get idleRows(): number {
    return this.branchRows.size - this.branches.size;
  }

  /** Returns how many were new. */
  addColumns(columns: readonly Column[]): number {
    const fresh = columns.filter((column) => this.held.add(column));
    this.program.addColumns(fresh);
    return fresh.length;
  }

  addCuts(cuts: readonly Cut[]): void {
    this.program.addCuts(cuts);
    this.strategy = DUAL_SIMPLEX;
  }

  /** Replaces the branches in force. */
  restrict(branches: readonly Branch[]): void {
    const { model, highs } = this.program;
    const before = this.branches;
    this.branches = new Map();
    for (const branch of branches) {
      const row = this.branchRows.get(variableKey(branch.variable)) ?? this.addBranchRow(branch);
      const { min, max } = this.branches.get(row) ?? branch;
      this.branches.set(row, { ...branch, min: Math.max(min, branch.min), max: Math.min(max, branch.max) });
    }
    for (const row of new Set([...before.keys(), ...this.branches.keys()])) {
      const [old, next] = [before.get(row), this.branches.get(row)];
      if (old?.min === next?.min && old?.max === next?.max) continue;
      model.changeRowBounds(row, next?.min || -highs.infinity, Math.min(next?.max ?? Infinity, highs.infinity));
      this.strategy = DUAL_SIMPLEX;
    }
  }

  /** Undefined if time ran out. */
  solve(seconds: number): LinearSolution | undefined {
    const { highs, model, masterRows, objective, cutRows, variables, servedRow, carlessRow, passengerRows } =
      this.program;
    model.zeroAllClocks();
    model.options.set({ simplex_strategy: this.strategy, time_limit: Math.max(0.001, Math.min(seconds, 1e9)) });
    if (model.run().modelStatus !== highs.constants.modelStatus.optimal) return undefined;
    this.strategy = PRIMAL_SIMPLEX;
    const { colValue, rowDual } = model.getSolution();
    const prizes = new Float64Array(masterRows.passengerCounts.length + 1);
    const [worth, bonus] = [rowDual[servedRow] - objective.perPassenger, rowDual[carlessRow] - objective.perCarless];
    for (const [kind, row] of passengerRows)
      prizes[kind] = rowDual[row] + worth + masterRows.links.isCarless[kind] * bonus;
    const duals = new Duals({
      objective,
      prizes,
      cuts: [...cutRows].map(([cut, row]) => [cut, -rowDual[row]]),
      branches: [...this.branches].map(([row, branch]) => [branch, -rowDual[row]]),
    });
    const primal: WeightedColumn[] = [];
    variables.forEach((column, i) => column && colValue[i] > 1e-6 && primal.push({ column, weight: colValue[i] }));
    return { duals, cost: model.getObjectiveValue(), primal };
  }

  dispose(): void {
    this.program.model.dispose();
  }

  private addBranchRow({ variable }: Branch): number {
    const row = this.program.addBranchRow(variable);
    this.branchRows.set(variableKey(variable), row);
    for (const sign of [1, -1] as const) this.program.addSlack(row, sign, this.slackCost);
    return row;
  }
}
