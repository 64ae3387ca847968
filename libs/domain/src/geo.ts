export interface Point {
  readonly lat: number;
  readonly lon: number;
}

export const EARTH_RADIUS_METRES = 6_371_000;
export const RADIANS_PER_DEGREE = Math.PI / 180;

/** Great-circle distance, by the haversine formula. */
export function metresBetween(from: Point, to: Point): number {
  const north = Math.sin(((to.lat - from.lat) * RADIANS_PER_DEGREE) / 2);
  const east = Math.sin(((to.lon - from.lon) * RADIANS_PER_DEGREE) / 2);
  const narrowing = Math.cos(from.lat * RADIANS_PER_DEGREE) * Math.cos(to.lat * RADIANS_PER_DEGREE);
  return 2 * EARTH_RADIUS_METRES * Math.asin(Math.min(1, Math.sqrt(north ** 2 + narrowing * east ** 2)));
}

/** Equal for points within about a decimetre of each other, the precision that OSRM works in. */
export function pointKey({ lat, lon }: Point): string {
  return `${Math.round(lat * 1e6)},${Math.round(lon * 1e6)}`;
}
