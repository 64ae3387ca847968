import type { SchemaType } from '@samkjor/web';
import { inputOf, type Place } from '../../data/places.ts';
import type { Weekday } from '../../words.ts';

/** What a form has of a trip or a commute. It shows the optional fields that it is given, and no others. */
export interface Draft {
  readonly origin: Place | undefined;
  readonly destination: Place | undefined;
  readonly role: SchemaType<'TripRole'>;
  readonly seats: number;
  readonly maxAccessMinutes: number;
  readonly pickupAtOrigin: boolean;
  readonly weekdays?: Weekday[];
  readonly date?: string;
  readonly latestArrival?: string;
  /** Of a trip home that goes by when it leaves. */
  readonly earliestDeparture?: string;
  /** Null for no trip home. */
  readonly home?: { readonly earliestDeparture: string } | { readonly latestArrival: string } | null;
}

export const USUAL = { seats: 3, maxAccessMinutes: 10, home: { earliestDeparture: '16:00' } };

type Wish = Omit<SchemaType<'TripInput'>, 'date'> & Pick<Draft, 'weekdays' | 'date'>;

/** As the API takes it. */
export function wishOf({ origin, destination, seats, ...rest }: Draft): Wish {
  const places = { origin: inputOf(origin!), destination: inputOf(destination!) };
  return { ...rest, ...places, ...(rest.role !== 'PASSENGER' && { seats }) } as Wish;
}

/** Only what was changed is sent, so that what the form does not show stays as it is. */
export function changesTo(before: Draft, after: Draft): Partial<Wish> {
  const old: Record<string, unknown> = { ...wishOf(before) };
  return Object.fromEntries(
    Object.entries(wishOf(after)).filter(([name, value]) => JSON.stringify(value) !== JSON.stringify(old[name])),
  );
}

export function homeOf(earliestDeparture: string | null, latestArrival: string | null): Draft['home'] {
  return earliestDeparture ? { earliestDeparture } : latestArrival ? { latestArrival } : null;
}

/** A passenger's seats are not theirs to choose, so they begin at the usual. */
export function commonOf(wish: Omit<Draft, 'home' | 'earliestDeparture'>): Draft {
  const { origin, destination, role, seats, maxAccessMinutes, pickupAtOrigin } = wish;
  return {
    origin,
    destination,
    role,
    seats: role === 'PASSENGER' ? USUAL.seats : seats,
    maxAccessMinutes,
    pickupAtOrigin,
  };
}
