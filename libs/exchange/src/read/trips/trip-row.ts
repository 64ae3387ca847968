import { type IsoDate, type Trip, type TripWish, unusedId } from '@samkjor/domain';
import type { RowPlace } from '../table/row-fault.ts';

/** What a row says, whatever days it is for. */
export interface WishRow extends Trip, RowPlace {
  readonly participant: string;
  readonly name?: string;
  readonly phone?: string;
  /** In lower case. */
  readonly email?: string;
  readonly home?: TripWish;
  /** Which ids the reader had to make: that of the trip, or those of both the trip and the person. */
  readonly madeUp?: 'trip' | 'person';
  /** Whether the file has an id for the person, such as an employee number, and not just one for the row. */
  readonly hasOwnNumber?: boolean;
  /** Release 0.1.0 read no employee numbers, and so knew this person by the row's id. */
  readonly formerId?: string;
}

export interface TripRow extends WishRow {
  readonly date: IsoDate;
}

/** A row with weekdays. */
export interface CommuteRow extends WishRow {
  readonly weekdays: readonly number[];
  readonly firstDate?: IsoDate;
  readonly lastDate?: IsoDate;
}

/** The rows' trips out, and their trips home, as `t1:home`. A car or a bicycle waits at the home end of the day. */
export function withTripsHome(rows: readonly TripRow[]): TripRow[] {
  const ids = new Set(rows.map(({ id }) => id));
  return rows.flatMap(({ home, ...out }): TripRow[] =>
    home
      ? [
          { ...out, onFootAt: 'destination' },
          { ...out, ...home, id: unusedId(`${out.id}:home`, ids), outboundId: out.id, onFootAt: 'origin' },
        ]
      : [out],
  );
}
