import { z } from 'zod';
import { failsAs, parseWith } from '../faults/parse.ts';
import { latitude, longitude, type Point } from '../geography/geo.ts';
import { type AccessMode, PROBLEM_LIMITS } from '../problem/problem.ts';
import { afterDeparture, beforeArrival, DEFAULT_WINDOW_SECONDS } from './windows.ts';

/** The role that a plan gives a trip. */
export type PlannedRole = 'driver' | 'passenger';
export type TripRole = PlannedRole | 'either';

export interface Place extends Point {
  readonly label?: string;
  readonly meetingPointId?: string;
}

export interface MeetingPoint extends Point {
  readonly id: string;
  readonly name: string;
  readonly zone?: string;
  /** The ids and names of a station's platforms, by which a trip file may still name it. */
  readonly aliases?: readonly string[];
}

/** What somebody asks of a trip, on whatever date. Times are wall-clock seconds since midnight. */
export interface TripWish {
  readonly role: TripRole;
  readonly origin: Place;
  readonly destination: Place;
  /** Negative where the window opens the evening before. */
  readonly earliestArrival: number;
  readonly latestArrival: number;
  readonly earliestDeparture?: number;
  readonly latestDeparture?: number;
  /** It is due at no time. Its window for arrival is only an estimate, which plans ignore. */
  readonly isArrivalOpen?: boolean;
  /** Where absent, a factor times the direct time. */
  readonly maxTravelMinutes?: number;
  readonly seats: number;
  readonly maxAccessMinutes: number;
  readonly accessMode: AccessMode;
  readonly pickupAtOrigin: boolean;
  readonly dropoffAtMeetingPoint: boolean;
  /** Only the trip home of a whole day has these. The last two mirror the trip out's two above. */
  readonly bothWaysOnly?: boolean;
  readonly dropoffAtDestination?: boolean;
  readonly pickupAtMeetingPoint?: boolean;
}

export type TripEnd = 'origin' | 'destination';

export interface Trip extends TripWish {
  readonly id: string;
  /** On a trip home: the trip out. */
  readonly outboundId?: string;
  /** The end where a passenger has no car or bicycle, since that waits at the other. */
  readonly onFootAt?: TripEnd;
  /** The ends where no car may stop for them, as at a retired meeting point. */
  readonly closedEnds?: readonly TripEnd[];
}

export function accessModeAt(trip: Trip, end: TripEnd): AccessMode {
  return trip.onFootAt === end ? 'walk' : trip.accessMode;
}

export const TRIP_LIMITS = { maxTravelMinutes: 720, maxAccessMinutes: 60, labelCharacters: 200 } as const;

/** Text that a person types. Postgres cannot store a NUL, and no name needs any other control character. */
export const plainText = (maxCharacters: number): z.ZodString =>
  z
    .string()
    .trim()
    .max(maxCharacters)
    .regex(/^\P{Cc}*$/u, failsAs('CONTROL_CHARACTERS'));

const place = z.object({
  lat: latitude,
  lon: longitude,
  label: plainText(TRIP_LIMITS.labelCharacters).optional(),
  meetingPointId: z.string().optional(),
});

export function parsePlace(input: Place): Place {
  return parseWith(place, input);
}

const wish = z.object({
  role: z.enum(['driver', 'passenger', 'either']),
  origin: place,
  destination: place,
  earliestArrival: z.int().optional(),
  latestArrival: z.int(),
  earliestDeparture: z.int().optional(),
  latestDeparture: z.int().optional(),
  maxTravelMinutes: z.int().min(1).max(TRIP_LIMITS.maxTravelMinutes).optional(),
  seats: z.int().min(0).max(PROBLEM_LIMITS.seats).default(4),
  maxAccessMinutes: z.int().min(0).max(TRIP_LIMITS.maxAccessMinutes).default(10),
  accessMode: z.enum(['walk', 'bike', 'car']).default('walk'),
  pickupAtOrigin: z.boolean().default(true),
  dropoffAtMeetingPoint: z.boolean().default(false),
});

export type TripWishInput = z.input<typeof wish>;

/** Checks a wish and fills in its defaults, the same way whether it came from a phone or a spreadsheet. */
export function parseTripWish(input: TripWishInput): TripWish {
  const parsed = parseWith(wish, input);
  const { latestArrival } = parsed;
  const departures = departureWindowOf(parsed);
  const { earliestDeparture, latestDeparture = Infinity } = departures;
  // Whoever must set out early is not made to arrive late.
  const opens = Math.min(latestArrival, latestDeparture) - DEFAULT_WINDOW_SECONDS;
  const usual = latestDeparture < Infinity ? Math.min(opens, earliestDeparture ?? Infinity) : opens;
  const earliestArrival =
    parsed.earliestArrival === undefined
      ? usual
      : beforeArrival(parsed.earliestArrival, latestArrival, 'earliestArrival');
  return Object.assign(parsed, departures, { earliestArrival, seats: parsed.role === 'passenger' ? 0 : parsed.seats });
}

function departureWindowOf(given: z.output<typeof wish>): Pick<TripWish, 'earliestDeparture' | 'latestDeparture'> {
  const { latestArrival, earliestDeparture: first, latestDeparture: last } = given;
  const earliestDeparture = first === undefined ? undefined : beforeArrival(first, latestArrival, 'earliestDeparture');
  if (last === undefined) return first === undefined ? {} : { earliestDeparture };
  if (earliestDeparture !== undefined) afterDeparture(last, earliestDeparture, 'latestDeparture');
  return { earliestDeparture, latestDeparture: beforeArrival(last, latestArrival, 'latestDeparture') };
}
