import { NamedRows } from '@samkjor/exchange';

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
}
