import { isBetter, type Random } from '@samkjor/domain';
import { type Car, columnOf } from '@samkjor/routes';
import { Annealing } from './annealing.ts';
import { construct } from './construction.ts';
import { clusterRemoval } from './destroy/cluster.ts';
import { randomRemoval } from './destroy/random.ts';
import { relatednessRemoval } from './destroy/relatedness.ts';
import { spreadRemoval } from './destroy/spread.ts';
import { worstDeviationRemoval } from './destroy/worst-deviation.ts';
import { localSearch } from './local-search/local-search.ts';
import type { Moves, PooledRoute } from './moves.ts';
import type { AlnsParameters } from './parameters.ts';
import { insertionRepair } from './repair/insertion.ts';
import { maximumCapacityRepair } from './repair/maximum-capacity.ts';
import { regretRepair } from './repair/regret.ts';
import { Roulette } from './roulette.ts';
import { Solution } from './solution.ts';

export const DESTROY_OPERATORS = {
  random: randomRemoval,
  'worst deviation': worstDeviationRemoval,
  relatedness: relatednessRemoval,
  spread: spreadRemoval,
  cluster: clusterRemoval,
};

export const REPAIR_OPERATORS = {
  insertion: insertionRepair,
  regret: regretRepair,
  'maximum capacity': maximumCapacityRepair,
};

export interface OperatorWeights {
  readonly iteration: number;
  readonly destroy: Record<string, number>;
  readonly repair: Record<string, number>;
}

export interface AlnsRun {
  readonly parameters: AlnsParameters;
  readonly iterations: number;
  readonly random: Random;
  readonly isLate: () => boolean;
  /** Picks one route for each driver from the pool, doing at least as well as `best`. */
  readonly combine: (pool: PooledRoute[], best: PooledRoute[]) => readonly PooledRoute[];
  readonly onBest: (cars: readonly Car[]) => void;
  readonly onSegment: (weights: OperatorWeights) => void;
}

/** The adaptive large neighbourhood search of Nitter and Yang (2023). Returns how many iterations it ran. */
export function runAlns(moves: Moves, run: AlnsRun): number {
  const { parameters, random, isLate } = run;
  const { problem } = moves;
  const destroyers = new Roulette(DESTROY_OPERATORS);
  const repairers = new Roulette(REPAIR_OPERATORS);
  let current = construct(moves, isLate);
  let best = current;
  run.onBest(best.cars);
  const longestRoute = problem.drivers.maxTravelSeconds.reduce((a, b) => Math.max(a, b), 1);
  const annealing = new Annealing(current, longestRoute, parameters);
  const seen = new Set([current.fingerprint()]);

  const iterate = (): number => {
    const candidate = current.copy();
    const share =
      parameters.minRemovalShare + random.next() * (parameters.maxRemovalShare - parameters.minRemovalShare);
    destroyers.draw(random)(
      candidate,
      Math.max(0, candidate.served - Math.ceil(share * problem.passengers.count)),
      random,
    );
    repairers.draw(random)(candidate, random, parameters);

    const beatsCurrent = isBetter(candidate, current);
    const isPromising =
      candidate.served === best.served && best.driverSeconds >= parameters.promisingShare * candidate.driverSeconds;
    if (parameters.localSearch && (isBetter(candidate, best) || (beatsCurrent && isPromising)))
      localSearch(candidate, isLate);

    if (!annealing.accepts(candidate, current, random)) return parameters.scoreRejected;
    const isUnseen = seen.size < seen.add(candidate.fingerprint()).size;
    current = candidate;
    if (isBetter(candidate, best)) {
      run.onBest((best = candidate).cars);
      return parameters.scoreBest;
    }
    return isUnseen ? (beatsCurrent ? parameters.scoreBetter : parameters.scoreAccepted) : 0;
  };

  const combineRoutes = (): void => {
    const chosen = run.combine(
      moves.pool.columns(),
      best.cars.map((car) => ({ ...columnOf(problem, car), car })),
    );
    const combined = new Solution(
      moves,
      chosen.map((route) => route.car),
    );
    if (!isBetter(combined, best)) return;
    if (parameters.localSearch) localSearch(combined, isLate);
    run.onBest((best = current = combined).cars);
  };

  let iteration = 0;
  while (iteration < run.iterations && !isLate()) {
    const score = iterate();
    destroyers.reward(score);
    repairers.reward(score);
    annealing.cool();
    iteration++;
    if (iteration % parameters.segmentIterations === 0) {
      if (parameters.adaptive) for (const roulette of [destroyers, repairers]) roulette.endSegment(parameters);
      run.onSegment({ iteration, destroy: destroyers.weights(), repair: repairers.weights() });
    }
    if (parameters.routeCombination && iteration % parameters.combineEveryIterations === 0) combineRoutes();
  }
  return iteration;
}
