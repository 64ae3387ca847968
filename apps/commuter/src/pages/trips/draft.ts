import { minutesBetween, type SchemaType, shiftedTime } from '@samkjor/web';
import type { Commute } from '../../data/me.tsx';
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
  readonly home?: WayHome | null;
}

/** The form shows only the time. The rest is carried along, as the API takes a trip home whole. */
export interface WayHome {
  readonly goesBy: 'leaving' | 'arriving';
  readonly time: string;
  readonly windowMinutes: number;
  readonly bothWaysOnly?: boolean;
}

const USUAL_HOME: WayHome = { goesBy: 'leaving', time: '16:00', windowMinutes: 30 };
export const USUAL = { seats: 3, maxAccessMinutes: 10, home: USUAL_HOME };

type Wish = Omit<SchemaType<'TripInput'>, 'date'> & Pick<Draft, 'weekdays' | 'date'>;

/** As the API takes it. */
export function wishOf({ origin, destination, seats, home, ...rest }: Draft): Wish {
  const places = { origin: inputOf(origin!), destination: inputOf(destination!) };
  return { ...rest, ...places, home: home && homeInputOf(home), ...(rest.role !== 'PASSENGER' && { seats }) } as Wish;
}

/** Only what was changed is sent, so that what the form does not show stays as it is. */
export function changesTo(before: Draft, after: Draft): Partial<Wish> {
  const old: Record<string, unknown> = { ...wishOf(before) };
  return Object.fromEntries(
    Object.entries(wishOf(after)).filter(([name, value]) => JSON.stringify(value) !== JSON.stringify(old[name])),
  );
}

function homeInputOf({ goesBy, time, windowMinutes, bothWaysOnly }: WayHome): SchemaType<'TripHomeInput'> {
  return goesBy === 'leaving'
    ? { earliestDeparture: time, latestDeparture: shiftedTime(time, windowMinutes), bothWaysOnly }
    : { earliestArrival: shiftedTime(time, -windowMinutes), latestArrival: time, bothWaysOnly };
}

export function homeOf(commute: Commute): WayHome | null {
  const { earliestDepartureHome, latestDepartureHome, earliestArrivalHome, latestArrivalHome, bothWaysOnly } = commute;
  if (earliestDepartureHome) {
    const windowMinutes = minutesBetween(earliestDepartureHome, latestDepartureHome!);
    return { goesBy: 'leaving', time: earliestDepartureHome, windowMinutes, bothWaysOnly };
  }
  if (!latestArrivalHome) return null;
  const windowMinutes = minutesBetween(earliestArrivalHome!, latestArrivalHome);
  return { goesBy: 'arriving', time: latestArrivalHome, windowMinutes, bothWaysOnly };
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
