import { z } from 'zod';

export interface Point {
  readonly lat: number;
  readonly lon: number;
}

export const latitude = z.number().min(-90).max(90);
export const longitude = z.number().min(-180).max(180);

export const EARTH_RADIUS_METRES = 6_371_000;
export const RADIANS_PER_DEGREE = Math.PI / 180;

/** Great-circle distance, by the haversine formula. */
export function metresBetween(from: Point, to: Point): number {
  const north = Math.sin(((to.lat - from.lat) * RADIANS_PER_DEGREE) / 2);
  const east = Math.sin(((to.lon - from.lon) * RADIANS_PER_DEGREE) / 2);
  const narrowing = Math.cos(from.lat * RADIANS_PER_DEGREE) * Math.cos(to.lat * RADIANS_PER_DEGREE);
  return 2 * EARTH_RADIUS_METRES * Math.asin(Math.min(1, Math.sqrt(north ** 2 + narrowing * east ** 2)));
}

/** Metres from the centre of the earth. */
export interface InSpace {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

export function inSpace({ lat, lon }: Point): InSpace {
  const fromAxis = EARTH_RADIUS_METRES * Math.cos(lat * RADIANS_PER_DEGREE);
  return {
    x: fromAxis * Math.cos(lon * RADIANS_PER_DEGREE),
    y: fromAxis * Math.sin(lon * RADIANS_PER_DEGREE),
    z: EARTH_RADIUS_METRES * Math.sin(lat * RADIANS_PER_DEGREE),
  };
}

/** A little less than the great-circle distance, and far quicker to work out. */
export function metresThroughEarth(from: InSpace, to: InSpace): number {
  return Math.sqrt((from.x - to.x) ** 2 + (from.y - to.y) ** 2 + (from.z - to.z) ** 2);
}

/** Equal for points within about a decimetre of each other, the precision that OSRM works in. */
export function pointKey({ lat, lon }: Point): string {
  return `${Math.round(lat * 1e6)},${Math.round(lon * 1e6)}`;
}

export function pointOfKey(key: string): Point {
  const [lat, lon] = key.split(',').map((steps) => Number(steps) / 1e6);
  return { lat, lon };
}

export function meanOf(points: readonly Point[]): Point {
  const mean = (axis: keyof Point): number => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  return { lat: mean('lat'), lon: mean('lon') };
}

/** The one nearest to the mean of them all; of those within a metre of that, the first. */
export function middleOf<T extends Point>(points: readonly T[]): T {
  const mean = meanOf(points);
  return points.reduce((best, point) => (metresBetween(point, mean) < metresBetween(best, mean) - 1 ? point : best));
}

/** To six decimals, as `pointKey` has it. */
export function roundedPoint({ lat, lon }: Point): Point {
  return { lat: Math.round(lat * 1e6) / 1e6, lon: Math.round(lon * 1e6) / 1e6 };
}

export function medianOf(points: readonly Point[]): Point {
  const median = (axis: keyof Point): number =>
    Float64Array.from(points, (point) => point[axis]).sort()[points.length >> 1];
  return { lat: median('lat'), lon: median('lon') };
}

/** Whether its longitude could be a latitude. */
export function canSwap({ lon }: Point): boolean {
  return Math.abs(lon) <= 90;
}

export function swapped({ lat, lon }: Point): Point {
  return { lat: lon, lon: lat };
}
