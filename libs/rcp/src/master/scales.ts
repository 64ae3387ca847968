import type { CompiledProblem } from '@samkjor/routes';

/** The sizes by which the parameters are measured, so that they suit short trips and long ones alike. */
export interface Scales {
  /** The mean direct drive. */
  readonly routeSeconds: number;
  /** What a passenger is worth to the search: more than nearly any chain of changes that seats one more can cost. */
  readonly worthSeconds: number;
}

const MIN_ROUTE_SECONDS = 60;
/** Such a chain uses up the spare time of about so many of the drivers who have most. */
const CHAIN_CARS = 5;

export function scalesOf({ drivers }: CompiledProblem): Scales {
  const { directSeconds, maxTravelSeconds, count } = drivers;
  const routeSeconds = Math.max(
    MIN_ROUTE_SECONDS,
    directSeconds.reduce((sum, seconds) => sum + seconds, 0) / (count || 1),
  );
  const spare = maxTravelSeconds.map((most, kind) => most - directSeconds[kind]).sort();
  return { routeSeconds, worthSeconds: CHAIN_CARS * Math.max(routeSeconds, spare[Math.floor(0.99 * count)] ?? 0) };
}
