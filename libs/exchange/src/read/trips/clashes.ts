import { addDays, type Booking, fault, groupBy, mayMakeBoth, windowsOverlap } from '@samkjor/domain';
import { type RowFault, rowFault, rowName } from '../table/row-fault.ts';
import type { TripRow } from './trip-row.ts';

type RowBooking = Booking & { readonly trip: TripRow };

/** The rows whose person cannot make them beside an earlier one. An installation checks the same against what it has stored. */
export function clashesIn(trips: readonly TripRow[]): RowFault[] {
  const faults = new Map<string | number, RowFault>();
  for (const own of groupBy(trips, ({ participant }) => participant).values()) {
    const diary = new Map<string, RowBooking[]>();
    for (const trip of own.length > 1 ? own : []) {
      const bookings = [trip, ...(trip.home ? [trip.home] : [])].map((wish) => ({ date: trip.date, wish, trip }));
      const others = [-1, 0, 1].flatMap((days) => diary.get(addDays(trip.date, days)) ?? []);
      const clash = bookings.map((booking) => clashOf(booking, others)).find(Boolean);
      if (clash) faults.set(rowName(trip), clash);
      else diary.set(trip.date, [...(diary.get(trip.date) ?? []), ...bookings]);
    }
  }
  return [...faults.values()];
}

function clashOf(booking: RowBooking, others: readonly RowBooking[]): RowFault | undefined {
  const other = others.find((each) => windowsOverlap(booking, each) || !mayMakeBoth(booking, each));
  if (!other) return undefined;
  const cause = fault(windowsOverlap(booking, other) ? 'OVERLAPS_ROW' : 'TOO_CLOSE_TO_ROW', {
    row: rowName(other.trip),
  });
  return rowFault({ ...booking.trip, ...whoIn(booking.trip) }, cause);
}

/** How a fault names a row's person. */
export function whoIn({ madeUp, name, participant }: Pick<TripRow, 'madeUp' | 'name' | 'participant'>): {
  column: string;
  value: string;
} {
  return madeUp === 'person' && name ? { column: 'name', value: name } : { column: 'participant', value: participant };
}
