import { fault, type Fault } from '@samkjor/domain';
import { NamedRows, type RowsCode } from '../table/named-rows.ts';
import { placed, type RowFault, rowFault, rowList, type RowPlace } from '../table/row-fault.ts';

const DOUBTS_NAMED = 10;

/** What the reader of a trip file has assumed, and the rows that it has read but doubts. */
export class FileNotes {
  readonly doubts: RowFault[] = [];
  private readonly assumptions = new Map<string, Fault>();
  private readonly rows = new NamedRows();

  /** Each is told once. */
  readonly assume = (assumption: Fault): void => void this.assumptions.set(JSON.stringify(assumption), assumption);

  assumeOf(place: RowPlace, code: RowsCode): void {
    this.rows.add(code, [place]);
  }

  /** Without the cell's value, which may be somebody's home. */
  doubt({ row, sheet }: RowPlace, cause: Fault): void {
    this.doubts.push(rowFault({ row, sheet }, cause));
  }

  get warnings(): Fault[] {
    const codes = new Set(this.doubts.map((doubt) => doubt.fault.code));
    const doubts = [...codes].flatMap((code) => {
      const alike = this.doubts.filter((doubt) => doubt.fault.code === code);
      const rest = alike.slice(DOUBTS_NAMED);
      const named = alike.slice(0, DOUBTS_NAMED).map((doubt) => fault('CHECK_ROW', { fault: placed(doubt) }));
      return rest.length > 0 ? [...named, fault('ROWS_LIKEWISE', { rows: rowList(rest) })] : named;
    });
    return [...this.assumptions.values(), ...this.rows.warnings, ...doubts];
  }
}
