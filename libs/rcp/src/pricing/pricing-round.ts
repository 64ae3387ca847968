import { Random } from '@samkjor/domain';
import type { Clock } from '../clock.ts';
import type { PricingMethod, PricingResult } from '../master/column-generation.ts';
import type { ColumnPool } from '../master/column-pool.ts';
import { Duals, type DualValues } from '../master/duals.ts';
import { BestRoutes } from './collectors.ts';
import type { ExactPricer } from './exact-pricer.ts';
import type { LocalPricer } from './local-pricer.ts';
import type { PricingParameters } from './parameters.ts';

export interface PricingRequest {
  readonly duals: DualValues;
  readonly method: PricingMethod;
  /** The kinds of driver from `first` up to `end`. */
  readonly first: number;
  readonly end: number;
  readonly seed: number;
}

export interface Pricers {
  readonly pool: ColumnPool;
  readonly local: LocalPricer;
  readonly exact: ExactPricer;
  readonly parameters: PricingParameters;
}

const EPSILON = 1e-6;

/** Prices some drivers into the pool. Those who come late get less effort if the round is behind. */
export function priceDrivers(
  { pool, local, exact, parameters }: Pricers,
  request: PricingRequest,
  clock: Clock,
): PricingResult {
  const { method, first, end } = request;
  const duals = new Duals(request.duals);
  const random = new Random(request.seed);
  const [leastValues, gains, pricingGaps] = [0, 0, Infinity].map((value) => new Float64Array(end - first).fill(value));
  for (let i = 0, driver = first; driver < end; i++, driver++) {
    const lag = clock.progress(0) - i / (end - first);
    const effort = 2 ** Math.min(0, (parameters.freeLag - lag) / parameters.lagPerHalving);
    const before = duals.leastValue(pool, driver);
    if (method.kind === 'local') {
      const tries = Math.round(effort * parameters.localTries);
      if (tries > 0) gains[i] = local.price(duals, driver, method.temperature, tries, random);
    } else {
      const best = new BestRoutes(before - EPSILON, parameters.columnsPerDriver);
      const work = Math.max(1, effort * method.work);
      const unexploredBound = exact.price(duals, driver, best, {
        work,
        tolerance: method.tolerance,
        isLate: () => clock.isLate(),
      });
      for (const { column } of best.found) pool.addColumn(column);
      gains[i] = before - (best.found[0]?.value ?? before);
      pricingGaps[i] = Math.max(EPSILON, before - gains[i] - unexploredBound);
    }
    leastValues[i] = before - gains[i];
  }
  return { leastValues, gains, pricingGaps };
}
