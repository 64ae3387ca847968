import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type BoundingBox, hasArea, metresBetween } from '@samkjor/domain';
import { FILES, type Outline, tileKey } from '../contents.ts';
import { Kerbs } from '../kerbs.ts';
import { listBlocks, readFileHeader } from '../osm/blocks.ts';
import { readFeatures } from '../osm/features.ts';
import { cutTiles } from '../tiles/cut-tiles.ts';
import { Drawing, type Figure } from '../tiles/drawing.ts';
import { AddressCollector } from './address-collector.ts';
import { KerbCollector } from './kerb-collector.ts';
import { SiteCollector } from './site-collector.ts';
import { StopCollector } from './stop-collector.ts';
import { TownCollector } from './towns.ts';

export interface Progress {
  readonly stage: 'reading' | 'finding addresses' | 'drawing' | 'building the road graph';
  readonly share?: number;
}

/** How far, in degrees, a map is taken to reach beyond its outermost streets. */
const MARGIN = { unstated: 0.01, most: 0.5 };

/** Reads an extract once, and writes all that is kept of it but the road graph. */
export function writeContents(file: number, folder: string, onProgress: (progress: Progress) => void): void {
  const blocks = listBlocks(file);
  const statedBounds = readFileHeader(file, blocks[0]);
  const collectors = {
    kerbs: new KerbCollector(),
    towns: new TownCollector(),
    addresses: new AddressCollector(),
    stops: new StopCollector(),
    sites: new SiteCollector(),
    drawing: new Drawing(),
  };
  const [all, data] = [Object.values(collectors), blocks.filter(({ type }) => type === 'OSMData')];
  for (const feature of readFeatures(file, data, (share) => onProgress({ stage: 'reading', share })))
    for (const collector of all) collector.add(feature);

  onProgress({ stage: 'finding addresses' });
  const segments = collectors.kerbs.segments();
  const kerbs = new Kerbs(segments);
  const surroundingsOf = collectors.towns.finder();
  const meetingPoints = collectors.stops.meetingPoints(kerbs, (point) => surroundingsOf(point).town);
  const stopNames = meetingPoints.map(({ name, lat, lon }) => ({ name, lat, lon }));
  const addresses = collectors.addresses.addresses(stopNames, surroundingsOf);
  writeFileSync(join(folder, FILES.kerbs), segments);
  writeFileSync(join(folder, FILES.addresses), JSON.stringify(addresses));
  writeFileSync(join(folder, FILES.sites), JSON.stringify(collectors.sites.sites(kerbs, addresses)));

  const { west, south, east, north } = kerbs.bounds;
  const bounds = boundsOf(kerbs.bounds, statedBounds);
  const outline: Outline = {
    bounds,
    spanMetres: metresBetween({ lat: south, lon: west }, { lat: north, lon: east }),
    meetingPoints,
    tiles: writeTiles(join(folder, FILES.tiles), collectors.drawing.figures(bounds), bounds, onProgress),
  };
  writeFileSync(join(folder, FILES.outline), JSON.stringify(outline));
}

/** What the file states, unless that is far too wide, as in a piece that has kept the header of its country. */
function boundsOf(streets: BoundingBox, stated?: BoundingBox): BoundingBox {
  const margin = stated ? MARGIN.most : MARGIN.unstated;
  const box = {
    west: Math.max(streets.west - margin, stated?.west ?? -180),
    south: Math.max(streets.south - margin, stated?.south ?? -90),
    east: Math.min(streets.east + margin, stated?.east ?? 180),
    north: Math.min(streets.north + margin, stated?.north ?? 90),
  };
  return hasArea(box) ? box : boundsOf(streets);
}

function writeTiles(
  path: string,
  figures: readonly Figure[],
  bounds: BoundingBox,
  onProgress: (progress: Progress) => void,
): Outline['tiles'] {
  const places: Record<string, [number, number]> = {};
  let size = 0;
  for (const tile of cutTiles(figures, bounds, (share) => onProgress({ stage: 'drawing', share }))) {
    appendFileSync(path, tile.bytes);
    places[tileKey(tile)] = [size, tile.bytes.length];
    size += tile.bytes.length;
  }
  return places;
}
