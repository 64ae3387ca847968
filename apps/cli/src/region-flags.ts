import { basename, extname } from 'node:path';
import { InputError, type Sketch } from '@samkjor/domain';
import { type Demand, readDemand, readMeetingPoints, readSketch, sotraFile, sotraSketch } from '@samkjor/exchange';
import { Region, SOTRA_DESTINATION_ZONE } from '@samkjor/studies';
import type { Command } from 'commander';
import { readInput } from './files.ts';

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
  const points = await readInput(places, readMeetingPoints);
  return [
    await readInput(roads, (bytes) => readSketch(basename(roads, extname(roads)), points, bytes)),
    await sotraSketch(),
  ];
}

export interface RegionFlags extends SketchFlags {
  readonly demand?: string;
  readonly destinationZone?: string;
  readonly osrm?: string;
}

export function addRegionFlags(command: Command): Command {
  return addSketchFlags(command)
    .option('--osrm <url>', 'time the places by this server; otherwise by a road sketch or straight lines')
    .option(
      '--demand <file>',
      'from, to and count; or location and weight (default: Sotra, or equal weights with --places)',
    )
    .option('--destination-zone <zone>', 'with weights: trips lead into this zone from outside it');
}

export async function readRegion({
  places: placesPath,
  roads,
  demand: demandPath,
  destinationZone,
  osrm,
}: RegionFlags): Promise<Region> {
  const sketches = roads ? await readSketches({ places: placesPath, roads }) : [await sotraSketch()];
  const places = placesPath ? await readInput(placesPath, readMeetingPoints) : sketches[0].places;
  const fallback = async (): Promise<Demand> =>
    placesPath
      ? { kind: 'weights', weights: places.map(({ id }) => ({ place: id, weight: 1 })) }
      : readDemand(await sotraFile('demand.csv'), places);
  const demand = demandPath ? await readInput(demandPath, (bytes) => readDemand(bytes, places)) : await fallback();
  return Region.of(
    places,
    demand,
    { sketches, osrmUrls: { car: osrm } },
    destinationZone ?? (placesPath ? undefined : SOTRA_DESTINATION_ZONE),
  );
}
