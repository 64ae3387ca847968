import { fault, type Fault } from '@samkjor/domain';
import { rowList, type RowPlace } from '@samkjor/exchange';

const CODES = [
  'ROWS_PAST',
  'ROWS_ERASED',
  'ROWS_OVERRULED',
  'ROWS_OTHER_PEOPLE',
  'ROWS_MAYBE_OTHERS',
  'ROWS_KNOWN_PEOPLE',
  'ROWS_BESIDE_COMMUTE',
] as const;

/** The rows that an import leaves out, or does not take at their word. */
export class RowNotes {
  private readonly rows = new Map(CODES.map((code) => [code, [] as RowPlace[]]));

  add(code: (typeof CODES)[number], rows: readonly RowPlace[]): void {
    for (const row of rows) this.rows.get(code)!.push(row);
  }

  get warnings(): Fault[] {
    return [...this.rows].flatMap(([code, rows]) => (rows.length > 0 ? fault(code, { rows: rowList(rows) }) : []));
  }
}
