import { z } from 'zod';
import { type FieldPath, formatPath, InputError } from '../faults/errors.ts';
import { inEnglish } from '../faults/fault.ts';
import { failsAs, firstOf, parseWith, quote, requireAtMost } from '../faults/parse.ts';
import { latitude, longitude } from '../geography/geo.ts';
import { Legs } from './legs.ts';
import { tidied } from './loose-json.ts';
import { readMatrix, writeMatrix } from './matrix-file.ts';
import { checkPeople } from './people-file.ts';
import { type Driver, isWholeDay, type Problem, PROBLEM_LIMITS as LIMITS, type Traveller } from './problem.ts';

export const PROBLEM_FORMAT = 'srrpfl-problem/1';
/** Format 1 with people and departure windows. */
export const WHOLE_DAY_FORMAT = 'srrpfl-problem/2';

/** Beyond this many locations, plain rows would not fit in one JSON text. */
const PLAIN_MATRIX_LOCATIONS = 3000;

const NAMED_KEYS = 100;

const ORDERED_TIMES = [
  ['earliestArrival', 'latestArrival'],
  ['earliestDeparture', 'latestDeparture'],
] as const;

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

const mode = z.enum(['walk', 'bike', 'car']).optional();
const driver = traveller.extend({ seats: z.int().min(0).max(LIMITS.seats) });
const passenger = traveller.extend({ pickups: candidates, dropoffs: candidates, accessMode: mode });

const anyList = z.custom<unknown[]>(Array.isArray, { error: 'must be a list' });
const outline = z.object({
  format: z.literal([PROBLEM_FORMAT, WHOLE_DAY_FORMAT]),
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
  drivers: z.array(driver),
  passengers: z.array(passenger),
});

const departureWindow = { earliestDeparture: clock.optional(), latestDeparture: clock.optional() };
const way = z.array(id).min(1, 'must name at least one trip');
const person = z.object({
  id,
  ways: z.array(way).min(1, 'must have at least one way'),
  avoids: z.array(id).optional(),
});
const wholeDayFile = problemFile.extend({
  drivers: z.array(driver.extend(departureWindow)),
  passengers: z.array(passenger.extend({ ...departureWindow, egressMode: mode })),
  people: z.array(person).optional(),
});

/** Turns the parsed JSON of a problem file into a problem that the rest of the code can trust. */
export function parseProblem(json: unknown): Problem {
  return readProblem(json).problem;
}

/** The same, with what its writer should know. */
export function readProblem(json: unknown): { problem: Problem; warnings: string[] } {
  const lists = parseWith(outline, json);
  requireAtMost(lists.drivers.length + lists.passengers.length, LIMITS.trips, 'trips');
  requireAtMost(lists.locations.length, LIMITS.locations, 'locations');

  const schema = lists.format === PROBLEM_FORMAT ? problemFile : wholeDayFile;
  const unknownKeys = new Set<string>();
  const { travel, ...file }: z.output<typeof wholeDayFile> = parseWith(schema, tidied(json, schema, unknownKeys));
  unknownKeys.delete('format');
  checkReferences(file);
  const problem = { ...file, travel: readTravel(travel, file.locations.length) };
  const legs = new Legs(problem);
  problem.drivers.forEach((trip, i) => checkWindowsMeet(trip, legs, ['drivers', i]));
  return { problem, warnings: [...keyWarnings([...unknownKeys]), ...unitWarnings(problem)] };
}

function keyWarnings(keys: readonly string[]): string[] {
  const isLater = (key: string): boolean => /^people$|\.((earliest|latest)Departure|egressMode)$/.test(key);
  const [later, others] = [keys.filter(isLater), keys.filter((key) => !isLater(key))];
  return [
    ...(others.length > 0
      ? [`These keys are not known and were ignored: ${inEnglish(firstOf(others, NAMED_KEYS))}.`]
      : []),
    ...(later.length > 0 ? [`These keys were ignored, as they need ${WHOLE_DAY_FORMAT}: ${later.join(', ')}.`] : []),
  ];
}

/** Hours or minutes in the place of seconds make a valid problem, and a senseless plan. */
function unitWarnings({ drivers, passengers }: Problem): string[] {
  const trips = [...drivers, ...passengers];
  const isTiny = ({ earliestArrival, latestArrival, maxTravelSeconds }: Traveller): boolean =>
    earliestArrival > 0 &&
    latestArrival <= Math.min(24 * 60, maxTravelSeconds) &&
    latestArrival - earliestArrival <= 60;
  return trips.length > 0 && trips.every(isTiny)
    ? ['Every trip is due just after midnight. Clock times are in seconds, so 07:30 is 27000.']
    : [];
}

function checkReferences(file: Omit<Problem, 'travel'>): void {
  const known = distinct(file.locations, 'id', ['locations']);
  for (const list of ['drivers', 'passengers', 'people'] as const) distinct(file[list] ?? [], 'id', [list]);
  file.drivers.forEach((trip, i) => checkTraveller(trip, known, ['drivers', i]));
  file.passengers.forEach((trip, i) => {
    checkTraveller(trip, known, ['passengers', i]);
    for (const end of ['pickups', 'dropoffs'] as const) {
      distinct(trip[end], 'location', ['passengers', i, end]);
      trip[end].forEach(({ location }, j) => requireKnown(location, known, ['passengers', i, end, j, 'location']));
    }
  });
  checkPeople(file);
}

function readTravel(travel: z.output<typeof problemFile>['travel'], size: number): Problem['travel'] {
  if (travel.kind === 'straight-line') return travel;
  requireAtMost(size, LIMITS.matrixLocations, 'locations in a matrix');
  const seconds = readMatrix(travel.seconds, size, 'seconds');
  return { kind: 'matrix', seconds, metres: travel.metres && readMatrix(travel.metres, size, 'metres') };
}

/** The text of a problem file, in format 1 unless it needs more. */
export function formatProblem(problem: Problem): string {
  const { travel, locations } = problem;
  const write = (cells?: Int32Array): unknown =>
    cells && writeMatrix(cells, locations.length, locations.length > PLAIN_MATRIX_LOCATIONS);
  const written =
    travel.kind === 'matrix' ? { ...travel, seconds: write(travel.seconds), metres: write(travel.metres) } : travel;
  const format = isWholeDay(problem) ? WHOLE_DAY_FORMAT : PROBLEM_FORMAT;
  return `${JSON.stringify({ format, ...problem, travel: written })}\n`;
}

function distinct<Key extends string>(
  items: readonly Record<Key, string>[],
  key: Key,
  path: FieldPath,
): Map<string, number> {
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
  for (const [first, last] of ORDERED_TIMES) {
    if ((trip[first] ?? -Infinity) > (trip[last] ?? Infinity))
      throw new InputError(`${trip[first]} is after ${last}, ${trip[last]}`, [...path, first]);
  }
}

/** A driver within their travel limit must get a route, so with windows that no drive joins there would be no plan. */
function checkWindowsMeet(trip: Driver, legs: Legs, path: FieldPath): void {
  const { earliestDeparture = -Infinity, latestDeparture = Infinity, earliestArrival, latestArrival } = trip;
  const direct = legs.seconds(trip.origin, trip.destination);
  if (direct > trip.maxTravelSeconds) return;
  if (earliestDeparture + direct > latestArrival)
    throw new InputError(`is too late for a drive of ${direct} s to end by latestArrival, ${latestArrival}`, [
      ...path,
      'earliestDeparture',
    ]);
  if (latestDeparture + direct < earliestArrival)
    throw new InputError(`is too early for a drive of ${direct} s to last until earliestArrival, ${earliestArrival}`, [
      ...path,
      'latestDeparture',
    ]);
}
