import { fault, groupBy } from '@samkjor/domain';
import { NamedRows, type RowFault, rowFault, rowName } from '@samkjor/exchange';

const CODES = [
  'ROWS_PAST',
  'ROWS_ERASED',
  'ROWS_OVERRULED',
  'ROWS_OTHER_PEOPLE',
  'ROWS_MAYBE_OTHERS',
  'ROWS_KNOWN_PEOPLE',
  'ROWS_BESIDE_COMMUTE',
  'ROWS_SHARED_EMAIL',
  'ROWS_EMAIL_TAKEN',
  'ROWS_EMAIL_KEPT',
] as const;

/** The rows that an import leaves out, or does not take at their word. */
export class RowNotes extends NamedRows {
  constructor() {
    super(CODES);
  }

  /** Why rows that are not bad may have been left out. */
  get omissions(): RowFault[] {
    const [past, erased] = [fault('ROW_PAST'), fault('ROW_ERASED')];
    return [
      ...[...groupBy(this.placesOf('ROWS_PAST'), rowName).values()].map(([place]) => rowFault(place, past)),
      ...this.placesOf('ROWS_ERASED').map((place) => rowFault(place, erased)),
    ];
  }
}
