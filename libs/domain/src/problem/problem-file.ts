import { z } from 'zod';
import { type FieldPath, formatPath, InputError } from '../faults/errors.ts';
import { failsAs, parseWith, quote, requireAtMost } from '../faults/parse.ts';
import { latitude, longitude } from '../geography/geo.ts';
import { readMatrix, writeMatrix } from './matrix-file.ts';
import { type Problem, PROBLEM_LIMITS as LIMITS, type Traveller } from './problem.ts';

export const PROBLEM_FORMAT = 'srrpfl-problem/1';

/** Beyond this many locations, plain rows would not fit in one JSON text. */
const PLAIN_MATRIX_LOCATIONS = 3000;

const id = z.string().min(1).max(300);
const clock = z.int().min(-LIMITS.seconds).max(LIMITS.seconds);
const duration = z.int().min(0).max(LIMITS.seconds);
const candidates = z.array(z.object({ location: id, accessSeconds: duration })).max(LIMITS.candidates);
const rows = z.array(z.unknown());
const traveller = z.object({
  id,
  origin: id,
  destination: id,
  earliestArrival: clock,
  latestArrival: clock,
  maxTravelSeconds: duration,
});

const anyList = z.custom<unknown[]>(Array.isArray, { error: 'must be a list' });
const outline = z.object({
  format: z.literal(PROBLEM_FORMAT),
  locations: anyList,
  drivers: anyList,
  passengers: anyList,
});

const problemFile = z.object({
  name: z.string().default('problem'),
  date: z.iso.date(failsAs('MALFORMED_DATE')).optional(),
  locations: z.array(z.object({ id, name: z.string().optional(), lat: latitude, lon: longitude })),
  travel: z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('matrix'), seconds: rows, metres: rows.optional() }),
    z.object({ kind: z.literal('straight-line'), detour: z.number().min(0.01).max(100), kmh: z.number().min(0.1) }),
  ]),
  stopSeconds: duration.default(0),
  drivers: z.array(traveller.extend({ seats: z.int().min(0).max(LIMITS.seats) })),
  passengers: z.array(
    traveller.extend({
      pickups: candidates,
      dropoffs: candidates,
      accessMode: z.enum(['walk', 'bike', 'car']).optional(),
    }),
  ),
});

/** Turns the parsed JSON of a problem file into a problem that the rest of the code can trust. */
export function parseProblem(json: unknown): Problem {
  const lists = parseWith(outline, json);
  requireAtMost(lists.drivers.length + lists.passengers.length, LIMITS.trips, 'trips');
  requireAtMost(lists.locations.length, LIMITS.locations, 'locations');

  const { travel, ...file } = parseWith(problemFile, json);
  const known = distinct(file.locations, 'id', ['locations']);
  distinct(file.drivers, 'id', ['drivers']);
  distinct(file.passengers, 'id', ['passengers']);
  file.drivers.forEach((driver, i) => checkTraveller(driver, known, ['drivers', i]));
  file.passengers.forEach((passenger, i) => {
    checkTraveller(passenger, known, ['passengers', i]);
    for (const end of ['pickups', 'dropoffs'] as const) {
      distinct(passenger[end], 'location', ['passengers', i, end]);
      passenger[end].forEach(({ location }, j) => requireKnown(location, known, ['passengers', i, end, j, 'location']));
    }
  });

  if (travel.kind === 'straight-line') return { ...file, travel };
  requireAtMost(known.size, LIMITS.matrixLocations, 'locations in a matrix');
  const seconds = readMatrix(travel.seconds, known.size, 'seconds');
  const metres = travel.metres && readMatrix(travel.metres, known.size, 'metres');
  return { ...file, travel: { kind: 'matrix', seconds, metres } };
}

/** The text of a problem file. */
export function formatProblem(problem: Problem): string {
  const { travel, locations } = problem;
  const write = (cells?: Int32Array): unknown =>
    cells && writeMatrix(cells, locations.length, locations.length > PLAIN_MATRIX_LOCATIONS);
  const written =
    travel.kind === 'matrix' ? { ...travel, seconds: write(travel.seconds), metres: write(travel.metres) } : travel;
  return `${JSON.stringify({ format: PROBLEM_FORMAT, ...problem, travel: written })}\n`;
}

function distinct<Key extends string>(items: Record<Key, string>[], key: Key, path: FieldPath): Map<string, number> {
  const firstUse = new Map<string, number>();
  items.forEach((item, i) => {
    const earlier = firstUse.get(item[key]);
    if (earlier !== undefined) {
      throw new InputError(`${quote(item[key])} is repeated from ${formatPath([...path, earlier])}`, [...path, i, key]);
    }
    firstUse.set(item[key], i);
  });
  return firstUse;
}

function requireKnown(location: string, known: Map<string, number>, path: FieldPath): void {
  if (!known.has(location)) throw new InputError(`unknown location ${quote(location)}`, path);
}

function checkTraveller(trip: Traveller, known: Map<string, number>, path: FieldPath): void {
  requireKnown(trip.origin, known, [...path, 'origin']);
  requireKnown(trip.destination, known, [...path, 'destination']);
  if (trip.earliestArrival > trip.latestArrival) {
    throw new InputError(`${trip.earliestArrival} is after latestArrival, ${trip.latestArrival}`, [
      ...path,
      'earliestArrival',
    ]);
  }
}
