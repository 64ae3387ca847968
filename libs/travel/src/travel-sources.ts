import {
  type AccessMode,
  DEFAULT_FERRY_WAIT_MINUTES,
  type Point,
  type Sketch,
  STRAIGHT_LINE_SPEEDS,
} from '@samkjor/domain';
import type { RegionMap } from '@samkjor/map';
import type { TravelSource } from './source.ts';
import { type OsrmOptions, OsrmSource } from './sources/osrm.ts';
import { RoadSketchSource } from './sources/road-sketch.ts';
import { StraightLineSource } from './sources/straight-line.ts';
import { ValhallaSource } from './sources/valhalla.ts';

export interface TravelOptions {
  /** A server for each mode that has one. */
  readonly osrmUrls?: Partial<Record<AccessMode, string>>;
  readonly osrm?: Omit<OsrmOptions, 'url' | 'map'>;
  readonly map?: RegionMap;
  /** In order of preference. */
  readonly sketches?: readonly Sketch[];
}

export type TravelSources = Record<AccessMode, TravelSource>;

/**
 * OSRM where it is set up, whether or not it answers, and else the map. Without either, a sketch that most of the points
 * lie near, or straight lines.
 */
export async function chooseSources(
  { osrmUrls = {}, osrm, map, sketches = [] }: TravelOptions,
  points: readonly Point[],
  ferryWaitMinutes = DEFAULT_FERRY_WAIT_MINUTES,
): Promise<TravelSources> {
  const plain = (mode: AccessMode): TravelSource => {
    const url = osrmUrls[mode];
    if (url) return new OsrmSource({ ...osrm, url, map: mode === 'car' ? map : undefined });
    if (map?.router) return new ValhallaSource(map, map.router, mode, 60 * ferryWaitMinutes);
    return new StraightLineSource(STRAIGHT_LINE_SPEEDS[mode]);
  };
  const sources = { walk: plain('walk'), bike: plain('bike'), car: plain('car') };
  const sample = points.filter((_, i) => i % (2 * Math.floor(points.length / 1000) + 1) === 0);
  for (const sketch of sources.car.isEstimate ? sketches : []) {
    const car = new RoadSketchSource(sketch);
    const near = (await car.snapMetres(sample)).filter((metres) => metres <= car.maxSnapMetres);
    if (2 * near.length >= sample.length) return { ...sources, car };
  }
  return sources;
}

export function describeSource({ name, isEstimate }: TravelSource): string {
  return isEstimate ? `${name} (an estimate)` : name;
}
