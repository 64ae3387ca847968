import { Legs, NO_ROAD, type Problem, PROBLEM_LIMITS, type RejectedTrip, requireAtMost } from '@samkjor/domain';
import { pairSeconds } from './access.ts';
import { recogniseMaps } from './cache-check.ts';
import type { LegRow } from './leg-block.ts';
import { LegFetcher } from './leg-fetcher.ts';
import { fillMatrix, grownMatrix } from './matrix.ts';
import type { ProblemRequest } from './problem-request.ts';
import { RushHour } from './rush-hour.ts';
import { screenTrips } from './screening.ts';
import type { TravelSource } from './source.ts';
import { StraightLineSource } from './sources/straight-line.ts';
import { chooseSources } from './travel-sources.ts';
import { travellersOf } from './travellers.ts';
import { wantedLegs } from './wanted-legs.ts';

export interface BuiltProblem {
  readonly problem: Problem;
  readonly rejected: readonly RejectedTrip[];
  readonly warnings: readonly string[];
  readonly source: TravelSource;
  /** The legs that the base did not have. */
  readonly legs: readonly LegRow[];
}

/** Turns one date's trips into a problem: leaves out those that are off the map, chooses candidates, and fetches the legs that can matter. */
export async function buildProblem(request: ProblemRequest): Promise<BuiltProblem> {
  const { day, settings, base } = request;
  requireAtMost(request.trips.length, PROBLEM_LIMITS.trips, 'trips');
  const known = base?.locations ?? [];
  const sources = await chooseSources(
    request.travel,
    known.length > 0 ? known : request.trips.flatMap((trip) => [trip.origin, trip.destination]),
    settings.ferryWaitMinutes,
  );
  await recogniseMaps(sources, request);
  const fetcher = (source: TravelSource): LegFetcher => new LegFetcher(source, { ...request, onProgress: undefined });
  const fetchers = { walk: fetcher(sources.walk), bike: fetcher(sources.bike), car: fetcher(sources.car) };
  const { kept: trips, rejected, warnings } = await screenTrips(request.trips, known, fetchers.car);

  const { locations, ...newcomers } = await travellersOf(trips, request, fetchers);
  const hourFactors = settings.rushHourFactors.map((factor) => factor * settings.drivingTimeFactor);
  const isEven = hourFactors.every((factor) => factor === hourFactors[0]);
  const straight = sources.car instanceof StraightLineSource && isEven ? sources.car.speed : undefined;
  const outline: Problem = {
    name: day.date,
    date: day.date,
    stopSeconds: base?.stopSeconds ?? settings.stopSeconds,
    locations,
    drivers: [...(base?.drivers ?? []), ...newcomers.drivers],
    passengers: [...(base?.passengers ?? []), ...newcomers.passengers],
    travel:
      (known.length > 0 && base?.travel) ||
      (straight ? { kind: 'straight-line', ...straight, kmh: straight.kmh / hourFactors[0] } : grownMatrix(0)),
  };
  if (outline.travel.kind === 'matrix')
    requireAtMost(
      locations.length,
      PROBLEM_LIMITS.matrixLocations,
      'distinct addresses and meeting points on one date',
    );

  const legs = new Legs(outline);
  const rushHour = new RushHour(legs, day, hourFactors);
  const stated = new Set(trips.filter((trip) => trip.maxTravelMinutes !== undefined).map(({ id }) => id));
  const unlimited = [...newcomers.drivers, ...newcomers.passengers].filter(({ id }) => !stated.has(id));
  const direct = await pairSeconds(
    unlimited.map((trip) => [legs.location(trip.origin), legs.location(trip.destination)]),
    fetchers.car,
  );
  unlimited.forEach((trip, i) => {
    trip.maxTravelSeconds =
      direct[i] === NO_ROAD ? 0 : Math.ceil(settings.detourFactor * rushHour.directSeconds(trip, direct[i]) - 1e-9);
  });
  if (outline.travel.kind !== 'matrix') return { problem: outline, rejected, warnings, source: sources.car, legs: [] };

  const travel = grownMatrix(locations.length, outline.travel);
  const wanted = wantedLegs(
    legs,
    newcomers,
    (from, to) => from < known.length && travel.seconds[from * locations.length + to] !== NO_ROAD,
  );
  const rows = await new LegFetcher(sources.car, request).legs(locations, wanted, known.length);
  for (const row of rows) rushHour.apply(row);
  fillMatrix(travel, rows);
  return { problem: { ...outline, travel }, rejected, warnings, source: sources.car, legs: rows };
}
