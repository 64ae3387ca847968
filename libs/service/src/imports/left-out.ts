import { fault, type Fault, groupBy } from '@samkjor/domain';
import { type RowCells, type RowFault, rowName } from '@samkjor/exchange';

/** A row of a file that gives no trip, as it stands there. */
export interface LeftOutRow extends RowCells {
  readonly causes: readonly { readonly column?: string; readonly fault: Fault }[];
}

/** The rows that are not among the `kept`, by `rowName`. Each gets its faults, or else its doubts, as its causes. */
export function leftOutOf(
  rows: readonly RowCells[],
  kept: ReadonlySet<string | number>,
  faults: readonly RowFault[],
  doubts: readonly RowFault[],
): LeftOutRow[] {
  const [faultsOf, doubtsOf] = [faults, doubts].map((list) => groupBy(list, rowName));
  const doubled = (name: string | number): RowFault[] =>
    doubtsOf.get(name)?.filter((doubt) => doubt.fault.code === 'SAME_PERSON_LEFT_OUT') ?? [];
  return rows
    .filter((row) => !kept.has(rowName(row)))
    .map((row) => {
      const causes = faultsOf.get(rowName(row)) ?? doubled(rowName(row));
      return { ...row, causes: causes.length > 0 ? causes : [{ fault: fault('ROW_WITHOUT_DAYS') }] };
    });
}
