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
  /** What it has, or is to have. */
  readonly id: string;
  /** Only a trip out has the first, and only a trip home the second. */
  readonly senderTripId?: string;
  readonly outboundId?: string;
  /** The row no longer has this trip home. */
  readonly isDropped?: boolean;
}

export function isChange({ stored, wish, isDropped }: Entry): boolean {
  return !stored || wish !== undefined || isDropped === true;
}
