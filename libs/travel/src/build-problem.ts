import {
  type AccessMode,
  hasDepartureWindow,
  Legs,
  NO_ROAD,
  type PlanningSettings,
  type Problem,
  PROBLEM_LIMITS,
  requireAtMost,
  type Warnings,
  warningsOf,
} from '@samkjor/domain';
import { pairSeconds } from './access.ts';
import { recogniseMaps } from './cache-check.ts';
import type { LegRow } from './leg-block.ts';
import { LegFetcher } from './leg-fetcher.ts';
import { fillMatrix, grownMatrix } from './matrix.ts';
import type { ProblemRequest } from './problem-request.ts';
import { RushHour } from './rush-hour.ts';
import { type Rejections, screenTrips } from './screening.ts';
import type { TravelSource } from './source.ts';
import { StraightLineSource } from './sources/straight-line.ts';
import { chooseSources } from './travel-sources.ts';
import { type Newcomers, travellersOf } from './travellers.ts';
import { wantedLegs } from './wanted-legs.ts';
import { arrivalsToPlan, reconciled, windowsAsked } from './windows.ts';

export interface BuiltProblem extends Rejections, Warnings {
  /** Each trip stands in it under its own id. `WholeDays` ties them together. */
  readonly problem: Problem;
  readonly source: TravelSource;
  /** The legs that the base did not have. */
  readonly legs: readonly LegRow[];
}

/** Turns one date's trips into a problem: leaves out those that are off the map, chooses candidates, and fetches the legs that can matter. */
export async function buildProblem(request: ProblemRequest): Promise<BuiltProblem> {
  requireAtMost(request.trips.length, PROBLEM_LIMITS.trips, 'trips');
  const fetchers = await openFetchers(request);
  const { source } = fetchers.car;
  const {
    kept: trips,
    warnings,
    ...rejections
  } = await screenTrips(request.trips, request.base?.locations ?? [], fetchers.car);
  const newcomers = await travellersOf(trips, request, fetchers);
  const outline = outlineOf(request, newcomers, source);
  const legs = new Legs(outline);
  const rushHour = new RushHour(legs, request.day, hourFactorsOf(request.settings));

  const tripOf = new Map(trips.map((trip) => [trip.id, trip]));
  const travellers = [...newcomers.drivers, ...newcomers.passengers];
  const unlimited = travellers.filter(({ id }) => tripOf.get(id)!.maxTravelMinutes === undefined);
  await limitTravel(unlimited, legs, rushHour, fetchers.car, request.settings);
  for (const each of travellers) Object.assign(each, arrivalsToPlan(each, tripOf.get(each.id)!, request.settings));
  const built = await withLegs(legs, newcomers, rushHour, new LegFetcher(source, request), request.base);
  const roads = new Legs(built.problem);
  for (const each of travellers.filter(hasDepartureWindow)) {
    const trip = tripOf.get(each.id)!;
    const due = trip.isArrivalOpen ? each.latestArrival : windowsAsked(trip, request.day).latestArrival;
    Object.assign(each, reconciled(each, roads.seconds(each.origin, each.destination), due));
  }
  return { ...built, ...rejections, ...warningsOf(warnings), source };
}

/** One for each mode of travel. They report no progress, as that is measured on the matrix alone. */
async function openFetchers(request: ProblemRequest): Promise<Record<AccessMode, LegFetcher>> {
  const { base, trips, travel, settings } = request;
  const places = base?.locations.length ? base.locations : trips.flatMap((trip) => [trip.origin, trip.destination]);
  const sources = request.sources ?? (await chooseSources(travel, places, settings.ferryWaitMinutes));
  await recogniseMaps(sources, request);
  const fetcher = (source: TravelSource): LegFetcher => new LegFetcher(source, { ...request, onProgress: undefined });
  return { walk: fetcher(sources.walk), bike: fetcher(sources.bike), car: fetcher(sources.car) };
}

function hourFactorsOf({ rushHourFactors, drivingTimeFactor }: PlanningSettings): number[] {
  return rushHourFactors.map((factor) => factor * drivingTimeFactor);
}

/** The whole problem, but for the newcomers' legs. */
function outlineOf({ day, settings, base }: ProblemRequest, newcomers: Newcomers, source: TravelSource): Problem {
  const { locations } = newcomers;
  const travel = base?.locations.length ? base.travel : emptyTravel(source, hourFactorsOf(settings));
  if (travel.kind === 'matrix') requireAtMost(locations.length, PROBLEM_LIMITS.matrixLocations, 'placesOfDate');
  return {
    name: day.date,
    date: day.date,
    stopSeconds: base?.stopSeconds ?? settings.stopSeconds,
    locations,
    drivers: [...(base?.drivers ?? []), ...newcomers.drivers],
    passengers: [...(base?.passengers ?? []), ...newcomers.passengers],
    travel,
  };
}

/** Straight lines at one speed all day need no matrix. */
function emptyTravel(source: TravelSource, hourFactors: readonly number[]): Problem['travel'] {
  const [first] = hourFactors;
  return source instanceof StraightLineSource && hourFactors.every((factor) => factor === first)
    ? { kind: 'straight-line', ...source.speed, kmh: source.speed.kmh / first }
    : grownMatrix(0);
}

/** Gives trips that state no longest travel time a multiple of their direct time. */
async function limitTravel(
  trips: Newcomers['drivers' | 'passengers'][number][],
  legs: Legs,
  rushHour: RushHour,
  roads: LegFetcher,
  { detourFactor }: PlanningSettings,
): Promise<void> {
  const direct = await pairSeconds(
    trips.map((trip) => [legs.location(trip.origin), legs.location(trip.destination)]),
    roads,
  );
  trips.forEach((trip, i) => {
    trip.maxTravelSeconds =
      direct[i] === NO_ROAD ? 0 : Math.ceil(detourFactor * rushHour.directSeconds(trip, direct[i]) - 1e-9);
  });
}

/** The outline with a matrix that has the newcomers' legs too, and those legs. */
async function withLegs(
  outline: Legs,
  newcomers: Newcomers,
  rushHour: RushHour,
  fetcher: LegFetcher,
  base?: Problem,
): Promise<Pick<BuiltProblem, 'problem' | 'legs'>> {
  const { problem } = outline;
  if (problem.travel.kind !== 'matrix') return { problem, legs: [] };
  const [size, baseSize] = [problem.locations.length, base?.locations.length ?? 0];
  const travel = grownMatrix(size, problem.travel);
  const isKnown = (from: number, to: number): boolean =>
    from < baseSize && travel.seconds[from * size + to] !== NO_ROAD;
  const legs = await fetcher.legs(problem.locations, wantedLegs(outline, newcomers, isKnown), baseSize);
  for (const row of legs) rushHour.apply(row);
  fillMatrix(travel, legs);
  return { problem: { ...problem, travel }, legs };
}
