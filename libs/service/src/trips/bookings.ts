import { groupBy } from '@samkjor/domain';
import type { TripRow } from '@samkjor/store';
import type { Booked } from './wishes.ts';

/** Some people's trips during a batch of additions: those that are stored, and those that the batch has admitted so far. */
export class Bookings<Trip extends Booked & Pick<TripRow, 'participantId'>> {
  private readonly trips: Map<string, Trip[]>;

  /** `coming` counts each person's stored trips in force, whether or not they are among `stored`. */
  constructor(
    stored: readonly Trip[],
    private readonly coming: Map<string, number>,
  ) {
    this.trips = groupBy(stored, (trip) => trip.participantId);
  }

  of(participantId: string): readonly Trip[] {
    return this.trips.get(participantId) ?? [];
  }

  comingCount(participantId: string): number {
    return this.coming.get(participantId) ?? 0;
  }

  /** A trip that is not new replaces a stored one, which has been counted. */
  add(trip: Trip, { isNew }: { isNew: boolean }): void {
    const { participantId } = trip;
    this.trips.set(participantId, [...this.of(participantId), trip]);
    if (isNew) this.coming.set(participantId, this.comingCount(participantId) + 1);
  }
}
