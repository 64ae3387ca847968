import { carlessIn, type Column, NO_PERSON } from '@samkjor/routes';
import type { Highs, Model, SparseMatrix } from 'highs';
import { amountIn, type BranchVariable } from '../branching/branches.ts';
import { type Cut, CutIndex } from '../cuts/subset-row.ts';
import { costOf, type Objective } from './objective.ts';
import type { MasterRows } from './master-rows.ts';

/**
 * The choice of routes as HiGHS sees it. Its first rows are: one route for each driver; each passenger at most once; the
 * numbers served; at most one riding way for each linked person. Its first variables are those ways. The routes that hold
 * a trip of a way sum to its variable, which also parks the person's cars. Cuts and branches follow as they are added.
 */
export class HighsModel {
  readonly model: Model;
  /** By variable. Undefined for a way or a slack. */
  readonly variables: (Column | undefined)[] = [];
  readonly passengerRows = new Map<number, number>();
  readonly servedRow: number;
  readonly carlessRow: number;
  readonly cutRows = new Map<Cut, number>();
  readonly branchRows = new Map<BranchVariable, number>();
  private readonly driverRows = new Map<number, number>();

  constructor(
    readonly highs: Highs,
    readonly masterRows: MasterRows,
    readonly objective: Objective,
  ) {
    masterRows.drivers.forEach((kind, row) => this.driverRows.set(kind, row));
    masterRows.passengers.forEach((kind, i) => this.passengerRows.set(kind, masterRows.drivers.length + i));
    this.servedRow = masterRows.count;
    this.carlessRow = this.servedRow + 1;
    const { drivers, passengers, driverCounts, passengerCounts, links } = masterRows;
    const bounds = [
      ...drivers.map((kind) => [driverCounts[kind], driverCounts[kind]]),
      ...passengers.map((kind) =>
        links.ofPassenger[kind] === NO_PERSON ? [-highs.infinity, passengerCounts[kind]] : [0, 0],
      ),
      ...[objective.atLeast, objective.atLeastCarless].map((least) => [least || -highs.infinity, highs.infinity]),
      ...links.people.map(() => [-highs.infinity, 1]),
    ];
    const numRows = this.rowCount;
    this.model = highs.createModel({
      numCols: 0,
      numRows,
      colCost: [],
      colLower: [],
      colUpper: [],
      rowLower: bounds.map(([lower]) => lower),
      rowUpper: bounds.map(([, upper]) => upper),
      matrix: { format: 'csc', numRows, numCols: 0, starts: [0], indices: [], values: [] },
    });
    this.model.options.set({ output_flag: false });
    this.addWays();
  }

  private get rowCount(): number {
    return this.carlessRow + 1 + this.masterRows.links.people.length + this.cutRows.size + this.branchRows.size;
  }

  addColumns(columns: readonly Column[]): void {
    const { links } = this.masterRows;
    const [cutIndex, cutRows] = [this.indexOf([...this.cutRows.keys()]), [...this.cutRows.values()]];
    const entries = columns.map((column) => {
      const { driver, passengers } = column;
      const rows = [this.driverRows.get(driver)!, ...passengers.map((kind) => this.passengerRows.get(kind)!)];
      if (this.objective.atLeast > 0) rows.push(...passengers.map(() => this.servedRow));
      if (this.objective.atLeastCarless > 0)
        rows.push(...Array<number>(carlessIn(links, column)).fill(this.carlessRow));
      for (const cut of cutIndex.of(column)) rows.push(cutRows[cut]);
      for (const [variable, row] of this.branchRows)
        for (let n = amountIn(column, variable); n > 0; n--) rows.push(row);
      return rows.sort((a, b) => a - b);
    });
    this.addVariables(
      columns,
      columns.map((column) => costOf(this.objective, column, links)),
      compress(entries),
    );
  }

  /** Lets a row be missed at a price, so that the program is never infeasible. */
  addSlack(row: number, sign: 1 | -1, cost: number): void {
    this.addVariables([undefined], [cost], { ...compress([[row]]), values: Float64Array.of(sign) });
  }

  addCuts(cuts: readonly Cut[]): void {
    const cutIndex = this.indexOf(cuts);
    const entries = cuts.map((): number[] => []);
    this.variables.forEach((column, i) => {
      for (const cut of column ? cutIndex.of(column) : []) entries[cut].push(i);
    });
    this.addRows(
      entries,
      cuts.map((cut) => cut.maxPairs),
    );
    for (const cut of cuts) this.cutRows.set(cut, this.rowCount);
  }

  /** Adds a row, as yet without limits, that counts a variable to branch on. */
  addBranchRow(variable: BranchVariable): number {
    const row = this.rowCount;
    const entries: number[] = [];
    this.variables.forEach((column, i) => {
      for (let n = column ? amountIn(column, variable) : 0; n > 0; n--) entries.push(i);
    });
    this.addRows([entries], [this.highs.infinity]);
    this.branchRows.set(variable, row);
    return row;
  }

  private addWays(): void {
    const { people } = this.masterRows.links;
    const entries = people.flatMap(({ drivers, ways }, person) =>
      ways.map((way) => {
        const rows = [
          ...drivers.map((kind) => this.driverRows.get(kind)!),
          ...way.map((kind) => this.passengerRows.get(kind)!),
        ];
        return [...rows.sort((a, b) => a - b), this.carlessRow + 1 + person];
      }),
    );
    const matrix = compress(entries);
    const isTrip = (row: number): boolean => row >= this.driverRows.size && row < this.servedRow;
    const values = Float64Array.from(matrix.indices, (row) => (isTrip(row) ? -1 : 1));
    this.addVariables(
      entries.map(() => undefined),
      entries.map(() => 0),
      { ...matrix, values },
    );
  }

  private indexOf(cuts: readonly Cut[]): CutIndex {
    return new CutIndex(cuts, this.masterRows.passengerCounts.length);
  }

  private addVariables(variables: readonly (Column | undefined)[], costs: readonly number[], entries: Entries): void {
    const numCols = variables.length;
    if (numCols === 0) return;
    this.model.addCols({
      cost: Float64Array.from(costs),
      lower: new Float64Array(numCols),
      upper: new Float64Array(numCols).fill(this.highs.infinity),
      matrix: { format: 'csc', numRows: this.rowCount, numCols, ...entries },
    });
    for (const variable of variables) this.variables.push(variable);
  }

  private addRows(entries: readonly number[][], upper: readonly number[]): void {
    const numRows = entries.length;
    if (numRows === 0) return;
    this.model.addRows({
      lower: new Float64Array(numRows).fill(-this.highs.infinity),
      upper: Float64Array.from(upper),
      matrix: { format: 'csr', numRows, numCols: this.variables.length, ...compress(entries) },
    });
  }
}

type Entries = Pick<SparseMatrix, 'starts' | 'indices' | 'values'>;

/** Compressed sparse form of sorted lists, in which an index stands once for each unit of its coefficient. */
function compress(lists: readonly (readonly number[])[]): Entries {
  const [starts, indices, values]: number[][] = [[0], [], []];
  for (const list of lists) {
    for (const [i, index] of list.entries()) {
      if (i > 0 && list[i - 1] === index) values[values.length - 1]++;
      else values[indices.push(index) - 1] = 1;
    }
    starts.push(indices.length);
  }
  return { starts: Int32Array.from(starts), indices: Int32Array.from(indices), values: Float64Array.from(values) };
}
