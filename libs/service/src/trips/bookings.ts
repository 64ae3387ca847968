import { type Booking, groupBy } from '@samkjor/domain';
import type { TripRow } from '@samkjor/store';
import { inForce } from './clashes.ts';

/** Some people's trips in force during a batch of additions: those that are stored, and those that the batch has admitted so far. */
export class Bookings<Added extends Booking = Booking> {
  private readonly trips = new Map<string, (Booking & Partial<Added>)[]>();

  /** `coming` counts each person's stored trips in force, whether or not they are among `stored`. */
  constructor(
    stored: readonly TripRow[],
    private readonly coming: Map<string, number>,
  ) {
    for (const [id, own] of groupBy(stored, (trip) => trip.participantId)) this.trips.set(id, inForce(own) as Added[]);
  }

  of(participantId: string): readonly (Booking & Partial<Added>)[] {
    return this.trips.get(participantId) ?? [];
  }

  comingCount(participantId: string): number {
    return this.coming.get(participantId) ?? 0;
  }

  /** A trip that is not new replaces a stored one, which has been counted. */
  add(participantId: string, trip: Added, { isNew }: { isNew: boolean }): void {
    this.trips.set(participantId, [...this.of(participantId), trip]);
    if (isNew) this.coming.set(participantId, this.comingCount(participantId) + 1);
  }
}
