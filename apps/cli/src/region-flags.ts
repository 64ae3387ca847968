import { basename, extname } from 'node:path';
import { type Fault, firstTen, inEnglish, InputError, type MeetingPoint, type Sketch } from '@samkjor/domain';
import { type Demand, readDemand, readSketch, readStops, sotraFile, sotraSketch } from '@samkjor/exchange';
import type { RegionMap } from '@samkjor/map';
import { type Recipe, Region, regionOnMap, SOTRA_DESTINATION_ZONE } from '@samkjor/studies';
import { MAX_SNAP_METRES } from '@samkjor/travel';
import type { Command } from 'commander';
import { readInput } from './files.ts';
import { addMapFlag, openMap } from './map-flags.ts';
import { StatusLine } from './status-line.ts';
import { figure } from './summary.ts';

export interface SketchFlags {
  readonly places?: string;
  readonly roads?: string;
}

export function addSketchFlags(command: Command): Command {
  return command
    .option('--places <file>', "the places of a region's own road sketch: id, name, lat, lon")
    .option('--roads <file>', 'its links: from, to, metres, seconds');
}

/** The region's own sketch, if any, and then the built-in one. */
export async function readSketches({ places, roads }: SketchFlags): Promise<Sketch[]> {
  if (!places && !roads) return [await sotraSketch()];
  if (!places || !roads) throw new InputError('a road sketch needs both its places and its roads');
  const points = await readPlaces(places);
  return [
    await readInput(roads, (bytes) => readSketch(basename(roads, extname(roads)), points, bytes, noting(roads))),
    await sotraSketch(),
  ];
}

function readPlaces(path: string): Promise<MeetingPoint[]> {
  return readInput(path, (bytes) => readStops(bytes, noting(path)));
}

function noting(path: string): (omission: Fault) => void {
  return (omission) => console.error(`${path}: ${inEnglish(omission)}`);
}

export interface RegionFlags extends SketchFlags {
  readonly demand?: string;
  readonly destinationZone?: string;
  readonly osrm?: string;
  readonly map?: string;
}

export function addRegionFlags(command: Command): Command {
  return addMapFlag(addSketchFlags(command))
    .option('--osrm <url>', 'time the places by this server; otherwise by the map, a road sketch or straight lines')
    .option(
      '--demand <file>',
      'from, to and count; or location and weight (default: Sotra, or equal weights with --places)',
    )
    .option('--destination-zone <zone>', 'with weights: trips lead into this zone from outside it');
}

export type RegionFor = (recipe: Recipe, seed: number, isDirectOnly?: boolean) => Promise<Region>;

/** On a map, commuters live and work in its buildings, unless the places or the demand are given. */
export async function readRegion(flags: RegionFlags): Promise<RegionFor> {
  const map = await openMap(flags.map, flags.osrm ? 'none' : 'all');
  if (!map || flags.places || flags.demand || flags.roads) {
    const region = await regionOfPlaces(flags, map);
    return async () => region;
  }
  if (flags.destinationZone) throw new InputError("--destination-zone needs --places; a map's buildings have no zones");
  const status = new StatusLine();
  const onProgress = (done: number, total: number): void =>
    status.show(`${figure(done)} of ${figure(total)} travel times`);
  return (recipe, seed, isDirectOnly) =>
    regionOnMap(map, { osrmUrls: { car: flags.osrm } }, { recipe, seed, isDirectOnly, onProgress }).finally(() =>
      status.clear(),
    );
}

async function regionOfPlaces(
  { places: placesPath, roads, demand: demandPath, destinationZone, osrm }: RegionFlags,
  map?: RegionMap,
): Promise<Region> {
  const sketches = roads ? await readSketches({ places: placesPath, roads }) : [await sotraSketch()];
  const places = placesPath ? await readPlaces(placesPath) : sketches[0].places;
  const outside = places.filter((place) => map && !osrm && map.kerbs.nearest(place).metres > MAX_SNAP_METRES);
  if (outside.length > 0)
    throw new InputError(
      `${placesPath ?? 'Sotra'}: these places are outside the map: ${firstTen(outside.map(({ id }) => id))}`,
    );
  const fallback = async (): Promise<Demand> =>
    placesPath
      ? { kind: 'weights', weights: places.map(({ id }) => ({ place: id, weight: 1 })) }
      : readDemand(await sotraFile('demand.csv'), places);
  const demand = demandPath
    ? await readInput(demandPath, (bytes) => readDemand(bytes, places, noting(demandPath)))
    : await fallback();
  return Region.of(
    places,
    demand,
    { map, sketches, osrmUrls: { car: osrm } },
    destinationZone ?? (placesPath ? undefined : SOTRA_DESTINATION_ZONE),
  );
}
