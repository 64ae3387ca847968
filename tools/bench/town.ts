// `npm run bench:town -- SITES.csv STOPS.csv OUT.json`: draws a large morning between a town's buildings, on straight lines.
// The sites have the columns use (home or work), lat, lon and weight; the stops have id, lat and lon.
import { readFileSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import {
  type Candidate,
  formatProblem,
  type Location,
  metresBetween,
  Random,
  STRAIGHT_LINE_SPEEDS,
  straightLineSeconds,
  type Traveller,
} from '@samkjor/domain';
import { parse } from 'csv-parse/sync';

const DRIVER_SHARE = 35 / 135;
const MIN_TRIP_METRES = 3000;
const MAX_WALK_SECONDS = 600;
const FIRST_WINDOW = 6 * 3600;

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { trips: { type: 'string', default: '36000' }, seed: { type: 'string', default: '1' } },
});
const [sitesFile, stopsFile, out] = positionals;
const random = new Random(Number(flags.seed));

type Row = Location & { use?: string; weight?: number };
const read = (file: string): Row[] => parse(readFileSync(file), { columns: true, cast: true, bom: true });
const stops = read(stopsFile).map(({ id, lat, lon }) => ({ id: String(id), lat, lon }));
const sites = read(sitesFile).map((site, row) => ({ ...site, id: `site-${row}` }));
const locations = new Map(stops.map((stop) => [stop.id, stop]));

function drawerOf(use: string): () => Location {
  const own = sites.filter((site) => site.use === use);
  const weights = own.map((site) => site.weight!);
  return () => own[random.weighted(weights)];
}

const [drawHome, drawWork] = ['home', 'work'].map(drawerOf);

function drawTrip(id: string): Traveller {
  const [home, work] = [drawHome(), drawWork()];
  const metres = metresBetween(home, work);
  if (metres < MIN_TRIP_METRES) return drawTrip(id);
  for (const { id: site, lat, lon } of [home, work]) locations.set(site, { id: site, lat, lon });
  const earliestArrival = FIRST_WINDOW + 900 * random.below(16);
  const maxTravelSeconds = Math.ceil(1.7 * straightLineSeconds(metres, STRAIGHT_LINE_SPEEDS.car));
  return {
    id,
    origin: home.id,
    destination: work.id,
    earliestArrival,
    latestArrival: earliestArrival + 1800,
    maxTravelSeconds,
  };
}

/** The door, and the three nearest stops within a walk. */
function pickupsAt(home: Location): Candidate[] {
  const walks = stops.map((stop) => ({
    location: stop.id,
    accessSeconds: straightLineSeconds(metresBetween(home, stop), STRAIGHT_LINE_SPEEDS.walk),
  }));
  const nearest = walks
    .filter((walk) => walk.accessSeconds <= MAX_WALK_SECONDS)
    .sort((a, b) => a.accessSeconds - b.accessSeconds);
  return [{ location: home.id, accessSeconds: 0 }, ...nearest.slice(0, 3)];
}

const driverCount = Math.round(DRIVER_SHARE * Number(flags.trips));
const drivers = Array.from({ length: driverCount }, (_, i) => ({ ...drawTrip(`d${i + 1}`), seats: 4 }));
const passengers = Array.from({ length: Number(flags.trips) - driverCount }, (_, i) => {
  const trip = drawTrip(`p${i + 1}`);
  const dropoffs = [{ location: trip.destination, accessSeconds: 0 }];
  return { ...trip, pickups: pickupsAt(locations.get(trip.origin)!), dropoffs, accessMode: 'walk' as const };
});
const travel = { kind: 'straight-line' as const, ...STRAIGHT_LINE_SPEEDS.car };
const name = `town-${flags.trips}-${flags.seed}`;
writeFileSync(
  out,
  formatProblem({ name, locations: [...locations.values()], travel, stopSeconds: 60, drivers, passengers }),
);
