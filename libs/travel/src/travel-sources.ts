import type { AccessMode, Point, Sketch } from '@samkjor/domain';
import type { TravelSource } from './source.ts';
import { OsrmSource, type OsrmOptions } from './sources/osrm.ts';
import { RoadSketchSource } from './sources/road-sketch.ts';
import { STRAIGHT_LINE_SPEEDS, StraightLineSource } from './sources/straight-line.ts';

export interface TravelOptions {
  /** A server for each mode that has one. */
  readonly osrmUrls?: Partial<Record<AccessMode, string>>;
  readonly osrm?: Omit<OsrmOptions, 'url'>;
  /** In order of preference. */
  readonly sketches?: readonly Sketch[];
}

export type TravelSources = Record<AccessMode, TravelSource>;

/** OSRM where it is set up, whether or not it answers. Otherwise a sketch that most of the points lie near, or straight lines. */
export async function chooseSources(
  { osrmUrls = {}, osrm, sketches = [] }: TravelOptions,
  points: readonly Point[],
): Promise<TravelSources> {
  const plain = (mode: AccessMode): TravelSource => {
    const url = osrmUrls[mode];
    return url ? new OsrmSource({ ...osrm, url }) : new StraightLineSource(STRAIGHT_LINE_SPEEDS[mode]);
  };
  const sources = { walk: plain('walk'), bike: plain('bike'), car: plain('car') };
  const sample = points.filter((_, i) => i % (2 * Math.floor(points.length / 1000) + 1) === 0);
  for (const sketch of osrmUrls.car ? [] : sketches) {
    const car = new RoadSketchSource(sketch);
    const near = (await car.snapMetres(sample)).filter((metres) => metres <= car.maxSnapMetres);
    if (2 * near.length >= sample.length) return { ...sources, car };
  }
  return sources;
}

export function describeSource({ name, isEstimate }: TravelSource): string {
  return isEstimate ? `${name} (an estimate)` : name;
}
