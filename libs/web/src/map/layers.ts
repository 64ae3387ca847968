import type { GeoJSONSource, LayerSpecification, Map as MapLibre, MapMouseEvent } from 'maplibre-gl';
import { COLOURS, type Shape } from './scene.ts';
import { PLACE_NAMES } from './street-style.ts';

const SOURCE = 'samkjor';

/** From the bottom up. */
const LAYERS = (['ride', 'walk', 'chosen', 'home', 'point', 'unserved'] as const).map((kind): LayerSpecification => {
  const base = {
    id: `samkjor-${kind}`,
    source: SOURCE,
    filter: ['==', ['get', 'kind'], kind] as ['==', ['get', string], string],
  };
  const opacity: ['get', string] = ['get', 'opacity'];
  if (kind === 'ride' || kind === 'walk' || kind === 'chosen') {
    const paint = {
      'line-color': COLOURS[kind],
      'line-opacity': opacity,
      'line-width': { ride: 2.5, walk: 1.5, chosen: 5 }[kind],
      ...(kind === 'walk' && { 'line-dasharray': [1, 2] }),
    };
    return { ...base, type: 'line', layout: { 'line-cap': 'round', 'line-join': 'round' }, paint };
  }
  const outline = {
    'circle-stroke-color': '#fff',
    'circle-stroke-width': kind === 'home' ? 0 : 1.5,
    'circle-stroke-opacity': opacity,
  };
  return {
    ...base,
    type: 'circle',
    paint: { 'circle-color': COLOURS[kind], 'circle-radius': ['get', 'radius'], 'circle-opacity': opacity, ...outline },
  };
});

const REACH_PIXELS = 5;

export function shapeAt(map: MapLibre, { point: { x, y } }: MapMouseEvent): Pick<Shape, 'id' | 'label'> | undefined {
  const features = map.queryRenderedFeatures(
    [
      [x - REACH_PIXELS, y - REACH_PIXELS],
      [x + REACH_PIXELS, y + REACH_PIXELS],
    ],
    { layers: LAYERS.map(({ id }) => id) },
  );
  return features.find(({ properties }) => properties.label)?.properties;
}

export function hasLayers(map: MapLibre): boolean {
  return map.getSource(SOURCE) !== undefined;
}

/** Empty, until `drawShapes` fills them. */
export function addLayers(map: MapLibre): void {
  map.addSource(SOURCE, { type: 'geojson', data: { type: 'FeatureCollection', features: [] } });
  for (const layer of LAYERS) map.addLayer(layer, map.getLayer(PLACE_NAMES)?.id);
}

export function drawShapes(map: MapLibre, shapes: readonly Shape[]): void {
  const features = shapes.map(({ positions, ...properties }) => ({
    type: 'Feature' as const,
    properties: { opacity: 1, radius: 5, ...properties },
    geometry:
      positions.length === 1
        ? { type: 'Point' as const, coordinates: positions[0] }
        : { type: 'LineString' as const, coordinates: [...positions] },
  }));
  void map.getSource<GeoJSONSource>(SOURCE)?.setData({ type: 'FeatureCollection', features });
}
