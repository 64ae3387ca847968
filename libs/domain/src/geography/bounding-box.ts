import type { Point } from './geo.ts';

/** An area, in degrees. */
export interface BoundingBox {
  readonly west: number;
  readonly south: number;
  readonly east: number;
  readonly north: number;
}

/** False also where an edge is missing or is no number. */
export function hasArea({ west, south, east, north }: BoundingBox): boolean {
  return west < east && south < north;
}

/** From `west,south,east,north`. Nothing if the text is not four such edges around an area. */
export function parseBoundingBox(text: string): BoundingBox | undefined {
  const [west, south, east, north, ...rest] = text.split(',').map(Number);
  const box = { west, south, east, north };
  return hasArea(box) && rest.length === 0 ? box : undefined;
}

export function isWithin({ lat, lon }: Point, box: BoundingBox): boolean {
  return lat >= box.south && lat <= box.north && lon >= box.west && lon <= box.east;
}

export function boxAround(points: Iterable<Point>): BoundingBox {
  const box = { west: Infinity, south: Infinity, east: -Infinity, north: -Infinity };
  for (const { lat, lon } of points) {
    box.west = Math.min(box.west, lon);
    box.south = Math.min(box.south, lat);
    box.east = Math.max(box.east, lon);
    box.north = Math.max(box.north, lat);
  }
  return box;
}
