import type { Point } from '@samkjor/domain';

export interface Feature {
  readonly type: 'Feature';
  readonly geometry: { readonly type: 'Point' | 'LineString'; readonly coordinates: unknown };
  readonly properties: Readonly<Record<string, unknown>>;
}

export function pointFeature({ lat, lon }: Point, properties: Feature['properties']): Feature {
  return { type: 'Feature', geometry: { type: 'Point', coordinates: [lon, lat] }, properties };
}

/** A line needs two positions, so a ride that goes nowhere repeats its one. */
export function lineFeature(points: readonly Point[], properties: Feature['properties']): Feature {
  const coordinates = (points.length > 1 ? points : [points[0], points[0]]).map(({ lat, lon }) => [lon, lat]);
  return { type: 'Feature', geometry: { type: 'LineString', coordinates }, properties };
}

/** The text of a feature collection, piece by piece. */
export async function* featureCollection(
  batches: AsyncIterable<readonly Feature[]> | Iterable<readonly Feature[]>,
): AsyncGenerator<string> {
  yield '{"type":"FeatureCollection","features":[';
  let separator = '\n';
  for await (const features of batches) {
    if (features.length === 0) continue;
    yield separator + features.map((feature) => JSON.stringify(feature)).join(',\n');
    separator = ',\n';
  }
  yield '\n]}\n';
}
