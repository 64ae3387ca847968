import { z } from 'zod';
import { InputError } from '../faults/errors.ts';
import { fault } from '../faults/fault.ts';
import { failsAs, parseWith } from '../faults/parse.ts';
import { latitude, longitude, type Point } from '../geography/geo.ts';
import { formatLocalTime, SECONDS_PER_DAY } from '../local-time.ts';
import { type AccessMode, PROBLEM_LIMITS } from '../problem/problem.ts';

export type TripRole = 'driver' | 'passenger';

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

/** What somebody asks of a trip, on whatever date. Arrivals are wall-clock seconds since midnight. */
export interface TripWish {
  readonly role: TripRole;
  readonly origin: Place;
  readonly destination: Place;
  /** Negative where the window opens the evening before. */
  readonly earliestArrival: number;
  readonly latestArrival: number;
  /** Where absent, a factor times the direct time. */
  readonly maxTravelMinutes?: number;
  readonly seats: number;
  readonly maxAccessMinutes: number;
  readonly accessMode: AccessMode;
  readonly pickupAtOrigin: boolean;
  readonly dropoffAtMeetingPoint: boolean;
}

export type TripEnd = 'origin' | 'destination';

export interface Trip extends TripWish {
  readonly id: string;
  /** The end where a passenger has no car or bicycle, since that waits at the other. */
  readonly onFootAt?: TripEnd;
  /** The ends where no car may stop for them, as at a retired meeting point. */
  readonly closedEnds?: readonly TripEnd[];
}

export function accessModeAt(trip: Trip, end: TripEnd): AccessMode {
  return trip.onFootAt === end ? 'walk' : trip.accessMode;
}

export const TRIP_LIMITS = { maxTravelMinutes: 720, maxAccessMinutes: 60, labelCharacters: 200 } as const;
const DEFAULT_WINDOW_SECONDS = 30 * 60;
/** The longest window that may open before midnight; a longer one is more likely reversed by mistake. */
const OVERNIGHT_WINDOW_SECONDS = 3 * 3600;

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

const wish = z.object({
  role: z.enum(['driver', 'passenger']),
  origin: place,
  destination: place,
  earliestArrival: z.int().optional(),
  latestArrival: z.int(),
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
  let earliestArrival = parsed.earliestArrival ?? latestArrival - DEFAULT_WINDOW_SECONDS;
  if (earliestArrival > latestArrival) {
    earliestArrival -= SECONDS_PER_DAY;
    if (latestArrival - earliestArrival > OVERNIGHT_WINDOW_SECONDS) {
      const [earliest, latest] = [earliestArrival, latestArrival].map(formatLocalTime);
      throw new InputError(fault('ABOUT_VALUE', { value: earliest, fault: fault('WINDOW_REVERSED', { latest }) }), [
        'earliestArrival',
      ]);
    }
  }
  return { ...parsed, earliestArrival, seats: parsed.role === 'driver' ? parsed.seats : 0 };
}
