import { isBetter, type Random } from '@samkjor/domain';
import { type Car, columnOf } from '@samkjor/routes';
import { Annealing } from './annealing.ts';
import { construct } from './construction.ts';
import { localSearch } from './local-search/local-search.ts';
import type { Moves, PooledRoute } from './moves.ts';
import { DESTROY_OPERATORS, REPAIR_OPERATORS } from './operators.ts';
import type { AlnsParameters } from './parameters.ts';
import { Roulette } from './roulette.ts';
import { Solution } from './solution.ts';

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
  const { parameters } = run;
  const search = new Search(moves, run);
  let iteration = 0;
  while (iteration < run.iterations && !run.isLate()) {
    search.iterate();
    iteration++;
    if (iteration % parameters.segmentIterations === 0) search.endSegment(iteration);
    if (parameters.routeCombination && iteration % parameters.combineEveryIterations === 0) search.combineRoutes();
  }
  return iteration;
}

class Search {
  private readonly destroyers = new Roulette(DESTROY_OPERATORS);
  private readonly repairers = new Roulette(REPAIR_OPERATORS);
  private readonly annealing: Annealing;
  /** The fingerprints of the plans accepted so far. */
  private readonly seen: Set<string>;
  private current: Solution;
  private best: Solution;

  constructor(
    private readonly moves: Moves,
    private readonly run: AlnsRun,
  ) {
    this.best = this.current = construct(moves, run.isLate);
    run.onBest(this.best.cars);
    const longestRoute = moves.problem.drivers.maxTravelSeconds.reduce((a, b) => Math.max(a, b), 1);
    this.annealing = new Annealing(this.current, longestRoute, run.parameters);
    this.seen = new Set([this.current.fingerprint()]);
  }

  iterate(): void {
    const candidate = this.destroyAndRepair();
    const beatsCurrent = isBetter(candidate, this.current);
    if (isBetter(candidate, this.best) || (beatsCurrent && this.isPromising(candidate))) this.polish(candidate);
    const isAccepted = this.annealing.accepts(candidate, this.current, this.run.random);
    const score = isAccepted ? this.accept(candidate, beatsCurrent) : this.run.parameters.scoreRejected;
    this.destroyers.reward(score);
    this.repairers.reward(score);
    this.annealing.cool();
  }

  endSegment(iteration: number): void {
    const { destroyers, repairers, run } = this;
    if (run.parameters.adaptive) for (const roulette of [destroyers, repairers]) roulette.endSegment(run.parameters);
    run.onSegment({ iteration, destroy: destroyers.weights(), repair: repairers.weights() });
  }

  combineRoutes(): void {
    const { moves, run } = this;
    const bestRoutes = this.best.cars.map((car) => ({ ...columnOf(moves.problem, car), car }));
    const cars = run.combine(moves.pool.columns(), bestRoutes).map((route) => route.car);
    const combined = new Solution(moves, cars);
    if (!isBetter(combined, this.best)) return;
    this.polish(combined);
    this.best = this.current = combined;
    run.onBest(combined.cars);
  }

  private destroyAndRepair(): Solution {
    const { parameters, random } = this.run;
    const { minRemovalShare, maxRemovalShare } = parameters;
    const candidate = this.current.copy();
    const share = minRemovalShare + random.next() * (maxRemovalShare - minRemovalShare);
    const keep = Math.max(0, candidate.served - Math.ceil(share * this.moves.problem.passengers.count));
    this.destroyers.draw(random)(candidate, keep, random);
    this.repairers.draw(random)(candidate, random, parameters);
    return candidate;
  }

  private isPromising({ served, driverSeconds }: Solution): boolean {
    return served === this.best.served && this.best.driverSeconds >= this.run.parameters.promisingShare * driverSeconds;
  }

  private polish(solution: Solution): void {
    if (this.run.parameters.localSearch) localSearch(solution, this.run.isLate);
  }

  /** Returns the score that its operators have earned. */
  private accept(candidate: Solution, beatsCurrent: boolean): number {
    const { parameters } = this.run;
    const fingerprint = candidate.fingerprint();
    const wasSeen = this.seen.has(fingerprint);
    this.seen.add(fingerprint);
    this.current = candidate;
    if (isBetter(candidate, this.best)) {
      this.best = candidate;
      this.run.onBest(candidate.cars);
      return parameters.scoreBest;
    }
    if (wasSeen) return 0;
    return beatsCurrent ? parameters.scoreBetter : parameters.scoreAccepted;
  }
}
