import { fault, type Fault, type FAULT_TEXTS, type FaultCode } from '@samkjor/domain';
import { rowList, type RowPlace } from './row-fault.ts';

/** Of a warning whose text lists rows. */
export type RowsCode = {
  [Code in FaultCode]: (typeof FAULT_TEXTS)[Code] extends `${string}: {rows}.${string}` ? Code : never;
}[FaultCode];

/** Gathers the rows for warnings that list them. Those given at the start come first, and the others as they arise. */
export class NamedRows {
  private readonly rows: Map<RowsCode, RowPlace[]>;

  constructor(order: readonly RowsCode[] = []) {
    this.rows = new Map(order.map((code) => [code, []]));
  }

  add(code: RowsCode, places: readonly RowPlace[]): void {
    const rows = this.rows.get(code) ?? this.rows.set(code, []).get(code)!;
    for (const place of places) rows.push(place);
  }

  placesOf(code: RowsCode): readonly RowPlace[] {
    return this.rows.get(code) ?? [];
  }

  get warnings(): Fault[] {
    return [...this.rows].flatMap(([code, rows]) => (rows.length > 0 ? fault(code, { rows: rowList(rows) }) : []));
  }
}
