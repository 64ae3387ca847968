import type { Point } from '../geography/geo.ts';

export type AccessMode = 'walk' | 'bike' | 'car';

export interface Location extends Point {
  readonly id: string;
  readonly name?: string;
}

/** The cell of a leg that does not exist. Larger than any sum of real legs, and still safe to add to. */
export const NO_ROAD = 0x0fff_ffff;

/** Row-major, row = from, in the order of the problem's locations. */
export interface MatrixTravel {
  readonly kind: 'matrix';
  readonly seconds: Int32Array;
  readonly metres?: Int32Array;
}

export interface StraightLineTravel {
  readonly kind: 'straight-line';
  readonly detour: number;
  readonly kmh: number;
}

export interface Traveller {
  readonly id: string;
  readonly origin: string;
  readonly destination: string;
  readonly earliestArrival: number;
  readonly latestArrival: number;
  readonly maxTravelSeconds: number;
  /** When they may set out from their origin. */
  readonly earliestDeparture?: number;
  readonly latestDeparture?: number;
}

export interface Driver extends Traveller {
  readonly seats: number;
}

export interface Candidate {
  readonly location: string;
  readonly accessSeconds: number;
}

export interface Passenger extends Traveller {
  readonly pickups: readonly Candidate[];
  readonly dropoffs: readonly Candidate[];
  /** How they reach a pick-up. Where unknown it counts as driven, so that savings are never overstated. */
  readonly accessMode?: AccessMode;
  /** How they go on from a drop-off. Where unknown it counts as walked. */
  readonly egressMode?: AccessMode;
}

/** Somebody whose day is planned as a whole. */
export interface Person {
  readonly id: string;
  /** Each is one manner of spending the day: the ids of driver trips, or of passenger trips. A plan takes one, whole. */
  readonly ways: readonly (readonly string[])[];
  /** The ids of the people with whom they never share a car. */
  readonly avoids?: readonly string[];
}

export interface Problem {
  readonly name: string;
  readonly date?: string;
  readonly locations: readonly Location[];
  readonly travel: MatrixTravel | StraightLineTravel;
  readonly stopSeconds: number;
  readonly drivers: readonly Driver[];
  readonly passengers: readonly Passenger[];
  readonly people?: readonly Person[];
}

export const PROBLEM_LIMITS = {
  trips: 100_000,
  locations: 250_000,
  matrixLocations: 12_000,
  candidates: 32,
  seats: 8,
  seconds: 10_000_000,
  fileBytes: 400 * 1024 * 1024,
} as const;

/** A matrix without roads, in memory that threads share instead of copying. */
export function emptyMatrix(size: number): Int32Array {
  const cells = new Int32Array(new SharedArrayBuffer(size * size * 4)).fill(NO_ROAD);
  for (let i = 0; i < size; i++) cells[i * size + i] = 0;
  return cells;
}

/** The earliest moment at which a trip can be on the road. */
export function earliestDeparture(trip: Omit<Traveller, 'id' | 'origin' | 'destination'>): number {
  return Math.max(trip.earliestArrival - trip.maxTravelSeconds, trip.earliestDeparture ?? -Infinity);
}

export function hasDepartureWindow(trip: Pick<Traveller, 'earliestDeparture' | 'latestDeparture'>): boolean {
  return trip.earliestDeparture !== undefined || trip.latestDeparture !== undefined;
}

/** Whether it has what format 1 cannot say. */
export function isWholeDay({ people, drivers, passengers }: Problem): boolean {
  return (people?.length ?? 0) > 0 || drivers.some(hasDepartureWindow) || passengers.some(hasDepartureWindow);
}
