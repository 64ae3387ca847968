import type { Random } from '@samkjor/domain';
import type { Column } from '@samkjor/routes';
import type { Clock } from '../clock.ts';
import type { ColumnPool } from '../master/column-pool.ts';
import { Duals } from '../master/duals.ts';
import type { EntropicDuals } from '../master/entropic-master.ts';
import type { MasterRows } from '../master/master-rows.ts';
import type { LocalPricer } from '../pricing/local-pricer.ts';
import { crossover } from './crossover.ts';
import type { Neighbourhoods } from './neighbourhoods.ts';
import type { SearchParameters } from './parameters.ts';
import { PenaltySearch } from './penalty-search.ts';
import type { Repair } from './repair.ts';
import { NeighbourhoodProblem } from './neighbourhood-problem.ts';

export interface SearchTools {
  readonly masterRows: MasterRows;
  readonly pool: ColumnPool;
  readonly pricer: LocalPricer;
  readonly repair: Repair;
  readonly parameters: SearchParameters;
  readonly random: Random;
  readonly clock: Clock;
}

/** An iteration is so many cars' turns in the penalty search. */
export const TURNS_PER_ITERATION = 200;
/** The prize of a passenger who is not to be had. */
const BARRED = -1e9;

/** Large neighbourhood search: plans some cars anew by the penalty search, and keeps what is better. */
export class NeighbourhoodSearch {
  iterations = 0;

  /** `plan` has a column for each driver. */
  constructor(
    private readonly tools: SearchTools,
    private readonly duals: EntropicDuals,
    public plan: readonly Column[],
  ) {}

  /** Plans all cars at once, with the whole allowance. */
  searchAll(): void {
    const cars = [...this.plan.keys()];
    const progress = (sweeps: number): number =>
      this.tools.clock.progress((sweeps * cars.length) / TURNS_PER_ITERATION);
    this.replan(cars, this.availableTo(cars), this.drawPenalty(cars), progress);
  }

  /** Plans one neighbourhood after another, until the allowance is used. */
  searchNeighbourhoods(neighbourhoods: Neighbourhoods): void {
    const { parameters, random, clock } = this.tools;
    while (clock.progress(this.iterations) < 1) {
      const size = logUniform(parameters.minCars, parameters.maxCars, random);
      const cars = random.shuffle(neighbourhoods.draw(this.plan, this.drawSeeds(), size, random));
      const available = this.availableTo(cars);
      const penalty = this.drawPenalty(cars);
      this.price(cars, available, penalty);
      this.replan(cars, available, penalty, (sweeps) => (clock.isLate() ? Infinity : sweeps / parameters.sweeps));
    }
  }

  /** Adds routes among the passengers that these cars can have, at prizes that are blurred so that each time finds others. */
  private price(cars: readonly number[], available: Int32Array, penalty: number): void {
    const { pool, pricer, parameters, random } = this.tools;
    const prizes = new Float64Array(this.duals.prizes.length).fill(BARRED, 0, -1);
    available.forEach((count, kind) => {
      if (count > 0) prizes[kind] = this.duals.prizes[kind] + parameters.prizeBlur * penalty * random.next();
    });
    const duals = new Duals({ objective: this.duals.objective, prizes });
    for (const car of cars) {
      pool.addColumn(this.plan[car]);
      pricer.price(duals, this.plan[car].driver, penalty, parameters.pricingTries, random);
    }
  }

  private replan(
    cars: readonly number[],
    available: Int32Array,
    firstPenalty: number,
    progress: (sweeps: number) => number,
  ): void {
    const { pool, repair, parameters, random, clock } = this.tools;
    const routes = cars.map((car) => this.plan[car]);
    const problem = new NeighbourhoodProblem(pool, routes, available);
    const run = { prizes: this.duals.prizes, unservedCost: this.duals.unservedCost, firstPenalty, progress, random };
    const search = new PenaltySearch(problem, run, parameters);
    const found = repair.apply(problem.routesOf(search.search()), available, random, () => clock.isLate());
    const plan = [...this.plan];
    crossover(routes, found, (route) => route.passengers).forEach((route, i) => (plan[cars[i]] = route));
    this.plan = plan;
    this.iterations += 1 + (search.sweeps * cars.length) / TURNS_PER_ITERATION;
  }

  private drawSeeds(): readonly number[] {
    const { masterRows, parameters, random } = this.tools;
    const waiting = random.next() < parameters.unservedSeedChance ? this.availableTo([]) : undefined;
    const unserved = waiting ? masterRows.passengers.filter((kind) => waiting[kind] > 0) : [];
    return unserved.length > 0 ? unserved : masterRows.passengers;
  }

  /** In proportion to the prizes in these cars, which are small where seats are plentiful. */
  private drawPenalty(cars: readonly number[]): number {
    const { parameters, random } = this.tools;
    const kinds = cars.flatMap((car) => this.plan[car].passengers);
    const meanPrize = kinds.reduce((sum, kind) => sum + this.duals.prizes[kind], 0) / (kinds.length || 1);
    return Math.max(1, meanPrize) * logUniform(parameters.minPenalty, parameters.maxPenalty, random);
  }

  /** By kind: how many passengers are in these cars or in none. */
  private availableTo(cars: readonly number[]): Int32Array {
    const available = this.tools.masterRows.passengerCounts.slice();
    for (const { passengers } of this.plan) for (const kind of passengers) available[kind]--;
    for (const car of cars) for (const kind of this.plan[car].passengers) available[kind]++;
    return available;
  }
}

function logUniform(least: number, most: number, random: Random): number {
  return least * (most / least) ** random.next();
}
