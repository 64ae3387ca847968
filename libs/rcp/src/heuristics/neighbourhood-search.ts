import type { Random } from '@samkjor/domain';
import { type Column, NO_PERSON } from '@samkjor/routes';
import type { Clock } from '../clock.ts';
import type { ColumnPool } from '../master/column-pool.ts';
import { Duals } from '../master/duals.ts';
import type { EntropicDuals } from '../master/entropic-master.ts';
import { type MasterRows, tripsRidden } from '../master/master-rows.ts';
import type { LocalPricer } from '../pricing/local-pricer.ts';
import { crossover } from './crossover.ts';
import type { Neighbourhoods } from './neighbourhoods.ts';
import type { SearchParameters } from './parameters.ts';
import { PenaltySearch } from './penalty-search.ts';
import type { PlanRepair } from './plan-repair.ts';
import { type Scope, scopeOf } from './scope.ts';
import { NeighbourhoodProblem } from './neighbourhood-problem.ts';

export interface SearchTools {
  readonly masterRows: MasterRows;
  readonly pool: ColumnPool;
  readonly pricer: LocalPricer;
  readonly repair: PlanRepair;
  /** By kind of driver: their places in the plan. */
  readonly carsOfKind: readonly (readonly number[])[];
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
    this.replan(this.scopeOf(cars), this.drawPenalty(cars), progress);
  }

  /** Plans one neighbourhood after another, until the allowance is used. */
  searchNeighbourhoods(neighbourhoods: Neighbourhoods): void {
    const { parameters, random, clock } = this.tools;
    while (clock.progress(this.iterations) < 1) {
      const size = logUniform(parameters.minCars, parameters.maxCars, random);
      const cars = random.shuffle(neighbourhoods.draw(this.plan, this.drawSeeds(), size, random));
      const scope = this.scopeOf(cars);
      const penalty = this.drawPenalty(cars);
      this.price(scope, penalty);
      this.replan(scope, penalty, (sweeps) => (clock.isLate() ? Infinity : sweeps / parameters.sweeps));
    }
  }

  /** Adds routes among the passengers that these cars can have, at prizes that are blurred so that each time finds others. */
  private price({ cars, available }: Scope, penalty: number): void {
    const { pool, pricer, parameters, random } = this.tools;
    const prizes = new Float64Array(this.duals.prizes.length).fill(BARRED, 0, -1);
    available.forEach((count, kind) => {
      if (count > 0) prizes[kind] = this.duals.prizes[kind] + parameters.prizeBlur * penalty * random.next();
    });
    const duals = new Duals({ objective: this.duals.objective, prizes });
    for (const car of cars) {
      if (!this.plan[car].isParked) pool.addColumn(this.plan[car]);
      pricer.price(duals, this.plan[car].driver, penalty, parameters.pricingTries, random);
    }
  }

  private replan(scope: Scope, firstPenalty: number, progress: (sweeps: number) => number): void {
    const { masterRows, pool, repair, parameters, random, clock } = this.tools;
    const { prizes, unservedCost } = this.duals;
    const problem = new NeighbourhoodProblem(pool, this.plan, scope);
    const run = { prizes, unservedCost, worthOf: this.worthsIn(scope), firstPenalty, progress, random };
    const search = new PenaltySearch(problem, run, parameters);
    const choice = [...this.plan];
    problem.routesOf(search.search()).forEach((route, i) => (choice[scope.cars[i]] = route));
    const found = repair.apply(choice, scope.cars, random, () => clock.isLate());
    this.plan = crossover(this.plan, found, (route) => route.passengers, masterRows.links);
    this.iterations += 1 + (search.sweeps * scope.cars.length) / TURNS_PER_ITERATION;
  }

  /** Somebody who must keep their way loses all of it with any one trip. */
  private worthsIn({ people }: Scope): (kind: number) => number {
    const { links } = this.tools.masterRows;
    const { unservedCost, carlessBonus } = this.duals;
    const free = new Set(people);
    return (kind) => {
      const person = links.ofPassenger[kind] === NO_PERSON ? undefined : links.people[links.ofPassenger[kind]];
      const trips = person && !free.has(person) ? tripsRidden(person) : 1;
      return trips * (unservedCost + links.isCarless[kind] * carlessBonus);
    };
  }

  private drawSeeds(): readonly number[] {
    const { masterRows, parameters, random } = this.tools;
    const waiting = random.next() < parameters.unservedSeedChance ? this.scopeOf([]).available : undefined;
    const unserved = waiting ? masterRows.passengers.filter((kind) => waiting[kind] > 0) : [];
    return unserved.length > 0 ? unserved : masterRows.passengers;
  }

  /** In proportion to the prizes in these cars, which are small where seats are plentiful. */
  private drawPenalty(cars: readonly number[]): number {
    const { parameters, random } = this.tools;
    const { prizes, unservedCost } = this.duals;
    const kinds = cars.flatMap((car) => this.plan[car].passengers);
    const meanPrize = kinds.reduce((sum, kind) => sum + Math.min(prizes[kind], unservedCost), 0) / (kinds.length || 1);
    return Math.max(1, meanPrize) * logUniform(parameters.minPenalty, parameters.maxPenalty, random);
  }

  private scopeOf(cars: readonly number[]): Scope {
    return scopeOf(this.plan, cars, this.tools.masterRows, this.tools.carsOfKind);
  }
}

function logUniform(least: number, most: number, random: Random): number {
  return least * (most / least) ** random.next();
}
