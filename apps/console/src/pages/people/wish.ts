import { minutesBetween, type SchemaType, shiftedTime } from '@samkjor/web';
import type { PlaceInput } from '../../parts/place-field.tsx';
import type { Commute, OwnTrip, Place } from './queries.ts';

/** A time, and how far the window reaches: back from an arrival, or on from a departure. */
export interface Window {
  readonly goesBy: 'leaving' | 'arriving';
  readonly time: string;
  readonly minutes: number;
}

/** What a form has of a trip or a commute. It shows the optional fields that it is given, and no others. */
export interface Wish {
  readonly origin: PlaceInput | undefined;
  readonly destination: PlaceInput | undefined;
  readonly role: SchemaType<'TripRole'>;
  readonly seats: number;
  readonly maxAccessMinutes: number;
  readonly pickupAtOrigin: boolean;
  readonly window: Window;
  readonly date?: string;
  readonly weekdays?: SchemaType<'Weekday'>[];
  readonly firstDate?: string;
  readonly lastDate?: string | null;
  /** Null for no trip home. */
  readonly home?: (Window & Pick<SchemaType<'TripHomeInput'>, 'bothWaysOnly' | 'maxTravelMinutes'>) | null;
}

export const USUAL = {
  role: 'PASSENGER',
  seats: 3,
  maxAccessMinutes: 10,
  pickupAtOrigin: true,
  window: { goesBy: 'arriving', time: '08:00', minutes: 30 },
  home: { goesBy: 'leaving', time: '16:00', minutes: 30, bothWaysOnly: true },
} as const;

type Times = Pick<OwnTrip, 'earliestDeparture' | 'latestDeparture' | 'earliestArrival' | 'latestArrival'>;

function windowOf(times: Times, goesByLeaving: boolean): Window {
  const { earliestDeparture, latestDeparture, earliestArrival, latestArrival } = times;
  return goesByLeaving
    ? { goesBy: 'leaving', time: earliestDeparture!, minutes: minutesBetween(earliestDeparture!, latestDeparture!) }
    : { goesBy: 'arriving', time: latestArrival, minutes: minutesBetween(earliestArrival, latestArrival) };
}

function timesOf({ goesBy, time, minutes }: Window): Partial<Times> {
  return goesBy === 'leaving'
    ? { earliestDeparture: time, latestDeparture: shiftedTime(time, minutes) }
    : { earliestArrival: shiftedTime(time, -minutes), latestArrival: time };
}

export function placeInputOf({ lat, lon, label, meetingPoint }: Place): PlaceInput {
  return meetingPoint ? { meetingPointId: meetingPoint.id, label } : { lat, lon, label };
}

/** A passenger's seats are not theirs to choose, so they begin at the usual. */
function commonOf(wish: OwnTrip | Commute): Omit<Wish, 'window'> {
  const { role, seats, maxAccessMinutes, pickupAtOrigin } = wish;
  return {
    origin: placeInputOf(wish.origin),
    destination: placeInputOf(wish.destination),
    role,
    seats: role === 'PASSENGER' ? USUAL.seats : seats,
    maxAccessMinutes,
    pickupAtOrigin,
  };
}

export function wishOfTrip(trip: OwnTrip): Wish {
  const { home, isTripHome, isArrivalOpen } = trip;
  const own = { ...commonOf(trip), window: windowOf(trip, isArrivalOpen) };
  if (isTripHome) return own;
  if (!home || home.isCancelled) return { ...own, home: null };
  const { bothWaysOnly, maxTravelMinutes } = home;
  return { ...own, home: { ...windowOf(home, home.isArrivalOpen), bothWaysOnly, maxTravelMinutes } };
}

export function wishOfCommute(commute: Commute): Wish {
  const { weekdays, lastDate, bothWaysOnly, earliestDepartureHome, latestArrivalHome } = commute;
  const home = {
    earliestDeparture: earliestDepartureHome,
    latestDeparture: commute.latestDepartureHome,
    earliestArrival: commute.earliestArrivalHome!,
    latestArrival: latestArrivalHome!,
  };
  return {
    ...commonOf(commute),
    weekdays,
    lastDate,
    window: windowOf(commute, false),
    home:
      (earliestDepartureHome ?? latestArrivalHome)
        ? { ...windowOf(home, earliestDepartureHome !== null), bothWaysOnly }
        : null,
  };
}

/** As the API takes them. */
export function inputOf({ window, home, seats, ...rest }: Partial<Wish>): object {
  const way = home && { ...timesOf(home), bothWaysOnly: home.bothWaysOnly, maxTravelMinutes: home.maxTravelMinutes };
  return { ...rest, ...(window && timesOf(window)), home: way, ...(rest.role !== 'PASSENGER' && { seats }) };
}

/** Only what was changed is sent, so that what the form does not show stays as it is. */
export function changesTo(before: Wish, after: Wish): object {
  const isChanged = (name: keyof Wish): boolean =>
    JSON.stringify(before[name]) !== JSON.stringify(after[name]) || (name === 'seats' && before.role !== after.role);
  return inputOf(Object.fromEntries(Object.entries(after).filter(([name]) => isChanged(name as keyof Wish))));
}
