import type { Row } from '../table/row.ts';
import type { TripColumn } from './columns.ts';
import type { Days } from './schedule.ts';
import type { WishRow } from './trip-row.ts';
import type { Wishes } from './wish.ts';

/** A good row, with the ids that the file gives it. `settleIds` fills in the rest. */
export interface Draft extends Wishes, Days, Pick<WishRow, 'name' | 'phone'> {
  readonly row: Row<TripColumn>;
  readonly email?: string;
  id?: string;
  participant?: string;
  madeUp?: WishRow['madeUp'];
}
