import {
  EARTH_RADIUS_METRES,
  formatLocalTime,
  InputError,
  type IsoDate,
  Legs,
  type Problem,
  RADIANS_PER_DEGREE,
  Random,
  type Traveller,
  UnservedReasons,
} from '@samkjor/domain';
import { csvFile } from '@samkjor/exchange';
import { solve } from '@samkjor/solver';
import type { Recipe } from './recipe.ts';
import type { Region } from './region.ts';
import { withDetourFactor, withMeetingPoints } from './variants.ts';

const MAX_DRAWS = 5000;
const MAX_SOLVED_DRAWS = 200;
const TRIAL_ITERATIONS = 5000;

/** The same seed gives the same problem. */
export async function generateProblem(region: Region, recipe: Recipe, seed: number, name: string): Promise<Problem> {
  // With the size mixed in, the problems of two groups do not begin with the same commuters.
  const random = new Random(new Random(seed).bits() ^ (recipe.drivers * 65_599 + recipe.passengers));
  const needed = Math.ceil(recipe.minServedShare * recipe.passengers);
  for (let draws = 0, solved = 0; draws < MAX_DRAWS && solved < MAX_SOLVED_DRAWS; draws++) {
    const problem = draw(region, recipe, random, name);
    if (needed === 0) return problem;
    if (mostServable(problem) < needed) continue;
    solved++;
    if ((await solve(problem, { iterations: TRIAL_ITERATIONS, threads: 1 })).plan.served >= needed) return problem;
  }
  throw new InputError(
    `no problem was drawn in which ${needed} passengers can be served; ask for a smaller share, or for more drivers`,
  );
}

function draw({ places, travel, drawTrip }: Region, recipe: Recipe, random: Random, name: string): Problem {
  const trip = (id: string): Traveller => {
    const [origin, destination] = drawTrip(random);
    const minute =
      60 * (recipe.firstHour + random.below(recipe.hours)) +
      recipe.windowStepMinutes * random.below(Math.ceil(60 / recipe.windowStepMinutes));
    return {
      id,
      origin,
      destination,
      earliestArrival: 60 * minute,
      latestArrival: 60 * (minute + recipe.windowMinutes),
      maxTravelSeconds: 0,
    };
  };
  const bare: Problem = {
    name,
    locations: places.map(({ id, name, lat, lon }) => ({ id, name, lat, lon })),
    travel,
    stopSeconds: recipe.stopSeconds,
    drivers: Array.from({ length: recipe.drivers }, (_, i) => ({ ...trip(`d${i + 1}`), seats: recipe.seats })),
    passengers: Array.from({ length: recipe.passengers }, (_, i) => ({
      ...trip(`p${i + 1}`),
      pickups: [],
      dropoffs: [],
    })),
  };
  return withMeetingPoints(withDetourFactor(bare, recipe.detourFactor), recipe);
}

/** Those whom some driver could take alone. It spares most draws a run of the solver. */
function mostServable(problem: Problem): number {
  const reasons = new UnservedReasons(new Legs(problem));
  return problem.passengers.filter((passenger) => reasons.of(passenger) === 'cars-taken').length;
}

const TRIP_COLUMNS = [
  'id',
  'role',
  'date',
  'origin_lat',
  'origin_lon',
  'destination_lat',
  'destination_lon',
  'earliest_arrival',
  'latest_arrival',
  'max_travel_minutes',
  'seats',
  'max_access_minutes',
  'access_mode',
  'dropoff_at_meeting_point',
];

/** A problem's commuters as a trip file. With `scatterMetres`, each gets addresses of their own, within that of their places. */
export function tripFile(problem: Problem, recipe: Recipe, date: IsoDate, scatterMetres: number, seed: number): string {
  const [legs, random] = [new Legs(problem), new Random(seed)];
  const address = (end: string, id: string): Record<string, number> => {
    const { lat, lon } = legs.location(id);
    const [degrees, bearing] = [
      (scatterMetres * Math.sqrt(random.next())) / EARTH_RADIUS_METRES / RADIANS_PER_DEGREE,
      2 * Math.PI * random.next(),
    ];
    const east = (degrees * Math.sin(bearing)) / Math.cos(lat * RADIANS_PER_DEGREE);
    return {
      [`${end}_lat`]: Number((lat + degrees * Math.cos(bearing)).toFixed(6)),
      [`${end}_lon`]: Number((lon + east).toFixed(6)),
    };
  };
  const row = (trip: Traveller): Record<string, string | number> => ({
    id: trip.id,
    date,
    ...address('origin', trip.origin),
    ...address('destination', trip.destination),
    earliest_arrival: formatLocalTime(trip.earliestArrival),
    latest_arrival: formatLocalTime(trip.latestArrival),
    // The way between a place and an address near it takes time too, at both ends.
    max_travel_minutes: Math.max(
      1,
      Math.ceil((trip.maxTravelSeconds + recipe.detourFactor * scatterMetres * SCATTER_SECONDS_PER_METRE) / 60),
    ),
  });
  const access = {
    max_access_minutes: recipe.accessMinutes,
    access_mode: recipe.accessMode,
    dropoff_at_meeting_point: recipe.dropoffCandidates > 0 ? 'yes' : 'no',
  };
  const drivers = problem.drivers.map((driver) => ({ ...row(driver), role: 'driver', seats: driver.seats }));
  return csvFile(
    TRIP_COLUMNS,
    [...drivers, ...problem.passengers.map((passenger) => ({ ...row(passenger), role: 'passenger', ...access }))],
    'plain',
  );
}

const SCATTER_SECONDS_PER_METRE = 0.2;
