import KDBush from 'kdbush';
import { EARTH_RADIUS_METRES, metresBetween, type Point, RADIANS_PER_DEGREE } from './geo.ts';

export interface Nearby<T> {
  readonly item: T;
  readonly metres: number;
}

/** Finds the points near a place without measuring the way to all of them. */
export class PointIndex<T extends Point> {
  private readonly tree: KDBush;

  constructor(readonly items: readonly T[]) {
    this.tree = new KDBush(items.length);
    for (const { lon, lat } of items) this.tree.add(lon, lat);
    this.tree.finish();
  }

  /** Nearest first. */
  within(centre: Point, metres: number): Nearby<T>[] {
    const latSpan = metres / EARTH_RADIUS_METRES / RADIANS_PER_DEGREE;
    const lonSpan = latSpan / Math.cos(Math.min(90, Math.abs(centre.lat) + latSpan) * RADIANS_PER_DEGREE);
    const wraps = Math.abs(centre.lon) + lonSpan > 180;
    const [west, east] = wraps ? [-180, 180] : [centre.lon - lonSpan, centre.lon + lonSpan];
    return this.tree
      .range(west, centre.lat - latSpan, east, centre.lat + latSpan)
      .sort((a, b) => a - b)
      .map((index) => ({ item: this.items[index], metres: metresBetween(centre, this.items[index]) }))
      .filter((near) => near.metres <= metres)
      .sort((a, b) => a.metres - b.metres);
  }

  nearest(centre: Point, maxMetres: number = Math.PI * EARTH_RADIUS_METRES): Nearby<T> | undefined {
    for (let metres = 30; ; metres *= 4) {
      const [first] = this.within(centre, Math.min(metres, maxMetres));
      if (first || metres >= maxMetres) return first;
    }
  }
}

/** The order of the tree's leaves, in which points that follow each other tend to lie near each other. */
export function inSpatialOrder<T extends Point>(points: readonly T[]): T[] {
  const tree = new KDBush(points.length, 4);
  for (const { lon, lat } of points) tree.add(lon, lat);
  return Array.from(tree.finish().ids, (index) => points[index]);
}
