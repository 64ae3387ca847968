import type { CompiledProblem } from '@samkjor/routes';
import type { ScaleParameters } from './parameters.ts';

/** The sizes by which the parameters are measured, so that they suit short trips and long ones alike. */
export interface Scales {
  /** The mean direct drive. */
  readonly routeSeconds: number;
  /** What a passenger is worth to the search: more than nearly any chain of changes that seats one more can cost. */
  readonly worthSeconds: number;
}

export function scalesOf({ drivers }: CompiledProblem, parameters: ScaleParameters): Scales {
  const { minRouteSeconds, chainCars, spareTimeQuantile } = parameters;
  const { directSeconds, maxTravelSeconds, count } = drivers;
  const routeSeconds = Math.max(
    minRouteSeconds,
    directSeconds.reduce((sum, seconds) => sum + seconds, 0) / (count || 1),
  );
  const spare = maxTravelSeconds.map((most, kind) => most - directSeconds[kind]).sort();
  return {
    routeSeconds,
    worthSeconds: chainCars * Math.max(routeSeconds, spare[Math.floor(spareTimeQuantile * count)] ?? 0),
  };
}
