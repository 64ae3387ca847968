import type { ExpressionSpecification, LayerSpecification, StyleSpecification } from 'maplibre-gl';
import type { StreetMap } from '../region.ts';

/** Pale, so that the rides stand out. */
const INK = {
  land: '#f5f3ee',
  green: '#e3ebdb',
  water: '#bfd9ec',
  building: '#e2ded6',
  casing: '#cdc7bb',
  text: '#3d4654',
  waterText: '#38617f',
};
/** The style has no `glyphs`, so MapLibre draws the names in the page's own font, whatever their script. */
const FONT = ['Inter Variable', 'sans-serif'];
const source = 'streets';

/** From the bottom up, with the width in pixels at zoom 11 and at zoom 18. */
const ROADS = [
  { kind: 'service', colour: '#fff', widths: [0.2, 6] },
  { kind: 'street', colour: '#fff', widths: [0.5, 13] },
  { kind: 'through', colour: '#fff', widths: [1.5, 17] },
  { kind: 'main', colour: '#fdf0c8', widths: [2.2, 19] },
  { kind: 'motorway', colour: '#f7d9a4', widths: [2.6, 21] },
];

const isKind = (...kinds: string[]): ExpressionSpecification => ['in', ['get', 'kind'], ['literal', kinds]];

function widening([near, far]: number[], extra = 0): ExpressionSpecification {
  return ['interpolate', ['exponential', 1.5], ['zoom'], 5, near / 3 + extra / 2, 11, near + extra, 18, far + extra];
}

function area(layer: string, colour: string): LayerSpecification {
  return { id: layer, type: 'fill', source, 'source-layer': layer, paint: { 'fill-color': colour } };
}

function road(
  id: string,
  kind: string,
  colour: string,
  width: ExpressionSpecification,
  dashes?: number[],
): LayerSpecification {
  return {
    id,
    type: 'line',
    source,
    'source-layer': 'road',
    filter: isKind(kind),
    layout: { 'line-join': 'round', 'line-cap': dashes ? 'butt' : 'round' },
    paint: {
      'line-color': colour,
      'line-width': width,
      'line-opacity': ['case', ['==', ['get', 'isTunnel'], true], 0.35, 1],
      ...(dashes && { 'line-dasharray': dashes }),
    },
  };
}

interface Lettering {
  readonly size: number | ExpressionSpecification;
  readonly colour?: string;
  readonly isAlongLine?: boolean;
  readonly minzoom?: number;
}

function names(layer: string, { size, colour = INK.text, isAlongLine, minzoom = 0 }: Lettering): LayerSpecification {
  return {
    id: `${layer}-names`,
    type: 'symbol',
    source,
    'source-layer': layer,
    minzoom,
    filter: ['has', 'name'],
    layout: {
      'text-field': ['get', 'name'],
      'text-font': FONT,
      'text-size': size,
      'symbol-placement': isAlongLine ? 'line' : 'point',
      // Where two names collide, that of the larger place stays.
      'symbol-sort-key': ['match', ['get', 'kind'], 'city', 0, 'town', 1, 'village', 2, 3],
    },
    paint: { 'text-color': colour, 'text-halo-color': '#fff', 'text-halo-width': 1.8 },
  };
}

/** A plan is drawn below this layer, as its dots gather just where the towns are. */
export const PLACE_NAMES = 'place-names';

const LAYERS: LayerSpecification[] = [
  area('sea', INK.water),
  area('island', INK.land),
  area('green', INK.green),
  area('water', INK.water),
  {
    id: 'waterway',
    type: 'line',
    source,
    'source-layer': 'waterway',
    paint: { 'line-color': INK.water, 'line-width': widening([1, 5]) },
  },
  area('building', INK.building),
  road('ferry', 'ferry', '#7ba3c2', widening([1, 2]), [4, 3]),
  road('path', 'path', INK.casing, widening([0.5, 2]), [2, 1.5]),
  road('rail', 'rail', '#b9b9bd', widening([0.8, 3])),
  ...ROADS.map(({ kind, widths }) => road(`${kind}-casing`, kind, INK.casing, widening(widths, 1.1))),
  ...ROADS.map(({ kind, colour, widths }) => road(kind, kind, colour, widening(widths))),
  names('waterway', { size: 11, colour: INK.waterText, isAlongLine: true, minzoom: 11 }),
  names('water', { size: 11, colour: INK.waterText, minzoom: 13 }),
  names('road', { size: 11, isAlongLine: true, minzoom: 13 }),
  names('place', { size: ['match', ['get', 'kind'], 'city', 16, 'town', 14, 'village', 12.5, 11] }),
];

/** The base map from the installation's own extract. Beyond its bounds it is grey, and claims neither land nor sea. */
export function streetStyle(streetMap: StreetMap): StyleSpecification {
  const { tilePath, minZoom, maxZoom, credit } = streetMap;
  const bounds = boundsOf(streetMap);
  const [west, south, east, north] = bounds;
  const outline = [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
    [west, south],
  ];
  const tiles = [`${location.origin}${tilePath}`];
  return {
    version: 8,
    sources: {
      area: { type: 'geojson', data: { type: 'Polygon', coordinates: [outline] } },
      [source]: { type: 'vector', tiles, minzoom: minZoom, maxzoom: maxZoom, bounds, attribution: credit },
    },
    layers: [
      { id: 'unknown', type: 'background', paint: { 'background-color': '#e9ecef' } },
      { id: 'land', type: 'fill', source: 'area', paint: { 'fill-color': INK.land } },
      ...LAYERS,
    ],
  };
}

export function boundsOf({ bounds: [west, south, east, north] }: StreetMap): [number, number, number, number] {
  return [west, south, east, north];
}
