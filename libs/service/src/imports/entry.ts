import type { TripWish } from '@samkjor/domain';
import type { TripRow as FileTrip } from '@samkjor/exchange';
import type { TripRow } from '@samkjor/store';

/** The trip out or the trip home of a row of the file, whose it is, and what an earlier import made of it. */
export interface Entry {
  readonly trip: FileTrip;
  readonly participantId: string;
  readonly stored?: TripRow;
  /** What is to be written. Nothing where the stored trip stays as it is. */
  readonly wish?: TripWish;
  /** That of a trip out which is new, and on a trip home that of its trip out. */
  readonly id?: string;
  readonly outboundId?: string;
  /** The row no longer has this trip home. */
  readonly isDropped?: boolean;
}
