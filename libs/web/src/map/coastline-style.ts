import type { StyleSpecification } from 'maplibre-gl';
// eslint-disable-next-line @nx/enforce-module-boundaries -- A data file, and no project's code.
import landUrl from '../../../../data/sotra/land.geojson?url';

/** The coastline is cut to this area. Beyond it the map is grey, and claims neither land nor sea. */
const [WEST, SOUTH, EAST, NORTH] = [4.7026, 60.1, 5.6, 60.7];
const AREA = [
  [WEST, SOUTH],
  [EAST, SOUTH],
  [EAST, NORTH],
  [WEST, NORTH],
  [WEST, SOUTH],
];

/** The base map of an installation without a map of its own. */
export const COASTLINE: StyleSpecification = {
  version: 8,
  sources: {
    area: { type: 'geojson', data: { type: 'Polygon', coordinates: [AREA] } },
    land: { type: 'geojson', data: landUrl, attribution: '© OpenStreetMap contributors (ODbL)' },
  },
  layers: [
    { id: 'unknown', type: 'background', paint: { 'background-color': '#e9ecef' } },
    { id: 'sea', type: 'fill', source: 'area', paint: { 'fill-color': '#d5e5f2' } },
    { id: 'land', type: 'fill', source: 'land', paint: { 'fill-color': '#f8f7f2', 'fill-outline-color': '#b4c7d6' } },
  ],
};
