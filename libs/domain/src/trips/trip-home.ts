import { InputError } from '../faults/errors.ts';
import { fault } from '../faults/fault.ts';
import { metresBetween } from '../geography/geo.ts';
import { formatLocalTime } from '../local-time.ts';
import { STRAIGHT_LINE_SPEEDS, straightLineSeconds } from '../problem/legs.ts';
import { parseTripWish, type Trip, type TripWish } from './trip.ts';
import { afterDeparture, beforeArrival, DEFAULT_WINDOW_SECONDS, firstFrom } from './windows.ts';

/** What somebody asks of the way home. The rest follows from the way out. */
export interface HomeRequest {
  readonly earliestArrival?: number;
  readonly latestArrival?: number;
  readonly earliestDeparture?: number;
  readonly latestDeparture?: number;
  readonly maxTravelMinutes?: number;
  readonly bothWaysOnly?: boolean;
}

export type HomeTerms = Pick<TripWish, keyof HomeRequest | 'isArrivalOpen'>;

/** Whether a trip home is part of a whole day. One that is given by its arrival alone is a trip like any other. */
export function asksForWholeDay({ role }: Pick<TripWish, 'role'>, request: HomeRequest): boolean {
  return role === 'either' || request.earliestDeparture !== undefined || request.bothWaysOnly === true;
}

/** Such a trip has the date of its trip out, whenever it is made. */
export function endsWholeDay(wish: Pick<TripWish, 'bothWaysOnly'>): boolean {
  return wish.bothWaysOnly !== undefined;
}

/** Whether the two trips of a day are planned as one. They always are where a car or a bicycle goes out on the first. */
export function areTied(out: TripWish, home: TripWish): boolean {
  if (out.role === 'either' && home.role === 'either') return true;
  const movesVehicle = out.role === 'either' || (out.role === 'passenger' && out.accessMode !== 'walk');
  return endsWholeDay(home) && (home.bothWaysOnly || movesVehicle);
}

/** The tied trips among these, as the ids of the trip out and the trip home. */
export function tiedPairs(trips: readonly Trip[]): [out: string, home: string][] {
  const byId = new Map(trips.map((trip) => [trip.id, trip]));
  return trips.flatMap((home) => {
    const out = byId.get(home.outboundId!);
    return out && areTied(out, home) ? [[out.id, home.id]] : [];
  });
}

/**
 * The way back. Whoever can walk from a meeting point in the morning can walk to one later. In a whole day, each end has
 * just the stops that it had in the morning.
 */
export function mirrored(out: TripWish, terms: HomeTerms): TripWish {
  const { earliestArrival, latestArrival, earliestDeparture, latestDeparture } = terms;
  const { isArrivalOpen, maxTravelMinutes, bothWaysOnly } = terms;
  return {
    ...out,
    origin: out.destination,
    destination: out.origin,
    earliestArrival,
    latestArrival,
    earliestDeparture,
    latestDeparture,
    isArrivalOpen,
    maxTravelMinutes,
    bothWaysOnly,
    pickupAtOrigin: true,
    dropoffAtMeetingPoint: true,
    pickupAtMeetingPoint: endsWholeDay(terms) ? out.dropoffAtMeetingPoint : undefined,
    dropoffAtDestination: endsWholeDay(terms) ? out.pickupAtOrigin : undefined,
  };
}

/** The trip home of a whole day. A time of day before the arrival at work is on the next, and counts on past 24 hours. */
export function wayHome(out: TripWish, request: HomeRequest): TripWish {
  const { maxTravelMinutes } = parseTripWish({
    ...out,
    maxTravelMinutes: request.maxTravelMinutes ?? out.maxTravelMinutes,
  });
  const terms = { maxTravelMinutes, bothWaysOnly: request.bothWaysOnly ?? true };
  return mirrored(out, {
    ...terms,
    ...(request.earliestDeparture === undefined ? byArrival : byDeparture)(out, request),
  });
}

function byDeparture(out: TripWish, request: HomeRequest): HomeTerms {
  const earliestDeparture = firstFrom(out.latestArrival, request.earliestDeparture!);
  const latestDeparture = afterDeparture(
    request.latestDeparture ?? earliestDeparture + DEFAULT_WINDOW_SECONDS,
    earliestDeparture,
    'latestDeparture',
  );
  if (request.latestArrival === undefined) {
    if (request.earliestArrival !== undefined) throw new InputError(fault('MISSING'), ['latestArrival']);
    const seconds = straightLineSeconds(metresBetween(out.origin, out.destination), STRAIGHT_LINE_SPEEDS.car);
    const drive = 60 * Math.max(1, Math.ceil(seconds / 60));
    const arrival = { earliestArrival: earliestDeparture + drive, latestArrival: latestDeparture + drive };
    return { earliestDeparture, latestDeparture, ...arrival, isArrivalOpen: true };
  }
  const latestArrival = afterDeparture(request.latestArrival, earliestDeparture, 'latestArrival');
  const earliestArrival =
    request.earliestArrival === undefined
      ? earliestDeparture
      : beforeArrival(request.earliestArrival, latestArrival, 'earliestArrival');
  return { earliestDeparture, latestDeparture, earliestArrival, latestArrival };
}

function byArrival(out: TripWish, request: HomeRequest): HomeTerms {
  if (request.latestArrival === undefined) throw new InputError(fault('HOME_WITHOUT_TIME'), ['latestArrival']);
  const latestArrival = firstFrom(out.latestArrival, request.latestArrival);
  const { earliestArrival = latestArrival - DEFAULT_WINDOW_SECONDS, latestDeparture } = request;
  const terms = {
    earliestArrival: beforeArrival(earliestArrival, latestArrival, 'earliestArrival'),
    latestArrival,
    latestDeparture:
      latestDeparture === undefined ? undefined : beforeArrival(latestDeparture, latestArrival, 'latestDeparture'),
  };
  if (terms.earliestArrival <= out.latestArrival)
    throw new InputError(fault('HOME_TOO_EARLY', { time: formatLocalTime(out.latestArrival) }), [
      request.earliestArrival === undefined ? 'latestArrival' : 'earliestArrival',
    ]);
  return terms;
}
