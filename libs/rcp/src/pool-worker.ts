import { Random } from '@samkjor/domain';
import type { Column, Compatibility, CompiledProblem } from '@samkjor/routes';
import type { Clock } from './clock.ts';
import { violatedCuts } from './cuts/separation.ts';
import { NeighbourhoodSearch } from './heuristics/neighbourhood-search.ts';
import { Neighbourhoods } from './heuristics/neighbourhoods.ts';
import { PlanRepair } from './heuristics/plan-repair.ts';
import type { MasterRequest, PricingResult } from './master/column-generation.ts';
import { ColumnPool } from './master/column-pool.ts';
import { Duals, type DualValues } from './master/duals.ts';
import { type EntropicDuals, EntropicMaster } from './master/entropic-master.ts';
import { MasterRows } from './master/master-rows.ts';
import { type Scales, scalesOf } from './master/scales.ts';
import type { Parameters } from './parameters.ts';
import { ExactPricer } from './pricing/exact-pricer.ts';
import { LocalPricer } from './pricing/local-pricer.ts';
import { priceDrivers, type Pricers, type PricingRequest } from './pricing/pricing-round.ts';

export interface SearchRequest {
  readonly duals: EntropicDuals;
  /** Whether to plan all cars at once, or one neighbourhood after another. */
  readonly isWhole: boolean;
  readonly seed: number;
}

/** One thread's copy of the column pool, and the work that it can do on it. */
export class PoolWorker {
  readonly masterRows: MasterRows;
  readonly scales: Scales;
  readonly pool: ColumnPool;
  readonly pricers: Pricers;
  private readonly repair: PlanRepair;
  private neighbourhoods?: Neighbourhoods;
  private searches = 0;

  constructor(
    readonly problem: CompiledProblem,
    compatibility: Compatibility,
    readonly parameters: Parameters,
  ) {
    const pool = (this.pool = new ColumnPool(problem));
    this.masterRows = MasterRows.of(problem, compatibility);
    this.scales = scalesOf(problem, parameters.scales);
    this.pricers = {
      pool,
      local: new LocalPricer(problem, compatibility, pool, parameters.pricing),
      exact: new ExactPricer(problem, compatibility, parameters.pricing),
      parameters: parameters.pricing,
    };
    this.repair = new PlanRepair(problem, compatibility, this.masterRows, pool, parameters.search);
  }

  /** Seats greedily whoever fits into a plan. */
  fill(plan: readonly Column[], seed: number, clock: Clock): Column[] {
    return this.repair.apply(plan, [...plan.keys()], new Random(seed), () => clock.isLate());
  }

  solveMaster({ duals, temperature, accuracy, cutRounds }: MasterRequest, clock: Clock): EntropicDuals {
    const { masterRows, pool, parameters } = this;
    this.trim(duals);
    for (let round = 0; ; round++) {
      const master = new EntropicMaster(masterRows, pool, duals, temperature, parameters.master);
      master.solve(accuracy, clock);
      duals = master.values;
      if (round === cutRounds || clock.progress(0) >= 1) return duals;
      const binding = duals.cuts.filter(([, toll]) => toll > 0);
      const held = new Set(binding.map(([cut]) => cut.kinds.join()));
      const violated = violatedCuts(master.solution(parameters.cuts.minWeight), masterRows, parameters.cuts);
      const fresh = violated.filter((cut) => !held.has(cut.kinds.join()));
      duals = { ...duals, cuts: [...binding, ...fresh.map((cut) => [cut, 0] as const)] };
    }
  }

  price(request: PricingRequest, clock: Clock): PricingResult {
    this.trim(request.duals);
    return priceDrivers(this.pricers, request, clock);
  }

  search(plan: readonly Column[], { duals, isWhole, seed }: SearchRequest, clock: Clock): NeighbourhoodSearch {
    const { masterRows, pool, repair, problem, pricers, parameters } = this;
    const carsOfKind = problem.drivers.members;
    const tools = { masterRows, pool, repair, carsOfKind, pricer: pricers.local, parameters: parameters.search, clock };
    const search = new NeighbourhoodSearch({ ...tools, random: new Random(seed) }, duals, plan);
    this.trim(duals);
    if (isWhole) {
      search.searchAll();
    } else {
      if (this.searches++ % parameters.search.searchesPerPoolCopy === 0)
        this.neighbourhoods = new Neighbourhoods(
          pool,
          new Duals(duals),
          carsOfKind,
          masterRows.links,
          parameters.search,
        );
      search.searchNeighbourhoods(this.neighbourhoods!);
    }
    return search;
  }

  /** Every driver's empty column and, if there are duals, so many of least reduced cost. */
  cheapest(duals: DualValues | undefined, count: number): Column[] {
    const { pool, masterRows } = this;
    const columnsOf = (driver: number): Column[] =>
      Array.from({ length: pool.counts[driver] }, (_, column) => pool.column(driver, column * pool.stride));
    const empty = masterRows.drivers.map((driver) => pool.column(driver, 0));
    return duals
      ? [...empty, ...new Duals(duals).cheapest(masterRows.drivers.flatMap(columnsOf), masterRows, count)]
      : empty;
  }

  /** Keeps each driver's best columns, where they have grown too many. Duals that ignore time cannot tell which those are. */
  private trim(values: DualValues): void {
    const { pool, masterRows } = this;
    const { poolColumns, minColumnsPerDriver, maxColumnsPerDriver, trimFactor } = this.parameters.master;
    const even = Math.ceil(poolColumns / masterRows.drivers.length);
    const kept = Math.max(minColumnsPerDriver, Math.min(maxColumnsPerDriver, even));
    const crowded = masterRows.drivers.filter((driver) => pool.counts[driver] > trimFactor * kept);
    if (values.objective.perSecond === 0 || crowded.length === 0) return;
    const duals = new Duals(values);
    for (const driver of crowded) {
      const own = new Float64Array(pool.counts[driver]);
      duals.leastValue(pool, driver, own);
      const best = new Set([...own.keys()].sort((a, b) => own[a] - own[b]).slice(0, kept));
      pool.keep(driver, (column) => best.has(column));
    }
  }
}
