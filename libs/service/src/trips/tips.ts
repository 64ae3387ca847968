import { type IsoDate, metresBetween } from '@samkjor/domain';
import {
  fromDate,
  peopleAvoidedBy,
  placeOf,
  type RideRow,
  ridesWithFreeSeats,
  type TripRow,
  type UnservedRow,
} from '@samkjor/store';
import type { Service } from '../service.ts';

export type TipKind = 'earlier' | 'later' | 'one-way' | 'drive' | 'walk-further' | 'check-places';

/** A change that may get a trip its ride. Only planning it tells for sure. */
export interface Tip {
  readonly kind: TipKind;
  readonly minutes?: number;
}

type FreeRide = Omit<RideRow, 'path'>;

const STEP_MINUTES = 15;
const MAX_SHIFT_MINUTES = 90;
const LONGER_WALK_MINUTES = 15;
/** As the crow flies: how much longer a driver's way may be with the passenger. */
const DETOUR = { share: 0.2, metres: 1500 };
const LACK_OF_CARS = ['cars-taken', 'detour-too-long', 'no-driver-at-that-time', 'across-midnight'];
const WRONG_PLACES = ['unreachable', 'no-road', 'off-map', 'zero-coordinates', 'swapped-coordinates'];

/** The likeliest first. */
export async function tipsFor(service: Service, trip: TripRow, { reason, isStranded }: UnservedRow): Promise<Tip[]> {
  if (WRONG_PLACES.includes(reason)) return [{ kind: 'check-places' }];
  const mayDrive = trip.role === 'passenger' && !trip.outboundId && !isStranded;
  const drive: Tip[] = mayDrive ? [{ kind: 'drive' }] : [];
  if (reason === 'no-ride-other-way')
    return [...(trip.accessMode === 'walk' ? [{ kind: 'one-way' } as const] : []), ...drive];
  if (!LACK_OF_CARS.includes(reason) && reason !== 'too-late') return [];
  const shifts = await shiftsToFreeSeats(service, trip);
  if (reason === 'too-late') return shifts;
  const mayWalk = reason === 'detour-too-long' && !trip.outboundId && trip.maxAccessMinutes < LONGER_WALK_MINUTES;
  return [...shifts, ...(mayWalk ? [{ kind: 'walk-further', minutes: LONGER_WALK_MINUTES } as const] : []), ...drive];
}

/** How much wider the trip's window must be to take in the nearest car with room that goes their way. */
async function shiftsToFreeSeats(service: Service, trip: TripRow): Promise<Tip[]> {
  const date = fromDate(trip.date);
  const avoided = new Set((await peopleAvoidedBy(service.db, trip.participantId)).map(({ id }) => id));
  const [first, last] = windowOf(service, date, trip);
  const times = (await ridesWithFreeSeats(service.db, date, service.now()))
    .filter(({ participantId }) => participantId !== trip.participantId && !avoided.has(participantId))
    .map((ride) => passageOf(ride, trip))
    .filter(({ detourMetres, directMetres }) => detourMetres <= DETOUR.share * directMetres + DETOUR.metres)
    .map(({ time }) => time);
  const gaps = { earlier: times.map((time) => first - time), later: times.map((time) => time - last) };
  return (['earlier', 'later'] as const)
    .map((kind) => ({
      kind,
      minutes: STEP_MINUTES * Math.ceil(Math.min(...gaps[kind].filter((gap) => gap > 0)) / 60_000 / STEP_MINUTES),
    }))
    .filter(({ minutes }) => minutes <= MAX_SHIFT_MINUTES)
    .sort((a, b) => a.minutes - b.minutes);
}

/** The window that a trip was asked for by, in milliseconds since 1970. */
export function windowOf(service: Service, date: IsoDate, trip: TripRow): number[] {
  const window = trip.isArrivalOpen
    ? [trip.earliestDeparture!, trip.latestDeparture!]
    : [trip.earliestArrival, trip.latestArrival];
  return window.map((wallSeconds) => service.instantOf(date, wallSeconds).getTime());
}

/** As the crow flies: what taking a trip adds to a ride, and about when they would arrive, or leave if that is what their window is for. */
export function passageOf(ride: FreeRide, trip: TripRow): { detourMetres: number; directMetres: number; time: number } {
  const [start, end] = [placeOf(ride, 'origin'), placeOf(ride, 'destination')];
  const [origin, destination] = [placeOf(trip, 'origin'), placeOf(trip, 'destination')];
  const [before, shared, after] = [
    metresBetween(start, origin),
    metresBetween(origin, destination),
    metresBetween(destination, end),
  ];
  const whole = before + shared + after;
  const part = whole === 0 ? 0 : (trip.isArrivalOpen ? before : before + shared) / whole;
  const directMetres = metresBetween(start, end);
  const time = ride.departure.getTime() + part * (ride.arrival.getTime() - ride.departure.getTime());
  return { detourMetres: whole - directMetres, directMetres, time };
}
