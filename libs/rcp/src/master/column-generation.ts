import { Duals } from './duals.ts';
import type { EntropicDuals } from './entropic-master.ts';
import { LagrangianBound } from './lagrangian-bound.ts';
import type { Accuracy, GenerationParameters } from './parameters.ts';
import type { MasterRows } from './master-rows.ts';

export interface MasterRequest {
  readonly duals: EntropicDuals;
  readonly temperature: number;
  readonly accuracy: Accuracy;
  /** How often to add violated cuts and solve again. */
  readonly cutRounds: number;
}

export type PricingMethod =
  | { readonly kind: 'local'; readonly temperature: number }
  /** As in `PricingEffort`. */
  | { readonly kind: 'exact'; readonly work: number; readonly tolerance: number };

/** By kind of driver. */
export interface PricingResult {
  /** Their least value in the pool, and by how much it fell. */
  readonly leastValues: Float64Array;
  readonly gains: Float64Array;
  /** How far below that the value of a route could still lie, where pricing was not exact. */
  readonly pricingGaps: Float64Array;
}

/** The two steps of column generation, on a pool that is kept elsewhere. */
export interface GenerationSteps {
  solveMaster(request: MasterRequest): Promise<EntropicDuals>;
  price(duals: EntropicDuals, method: PricingMethod): Promise<PricingResult>;
}

/** What a round of exact pricing gave. `gain` and `pricingGap` are summed over all drivers. */
export interface Certified {
  readonly bound: LagrangianBound;
  readonly gain: number;
  readonly pricingGap: number;
}

/** Column generation for one objective, on the entropic master. */
export class ColumnGeneration {
  constructor(
    private readonly steps: GenerationSteps,
    private readonly masterRows: MasterRows,
    private readonly parameters: GenerationParameters,
    public duals: EntropicDuals,
    public temperature: number,
  ) {}

  /** The few that lie far above an ordinary passenger's worth count as that. */
  get meanPrize(): number {
    const { passengers, passengerCounts } = this.masterRows;
    const { prizes, unservedCost } = this.duals;
    const total = (of: (kind: number) => number): number =>
      passengers.reduce((sum, kind) => sum + of(kind) * passengerCounts[kind], 0);
    return total((kind) => Math.min(prizes[kind], unservedCost || Infinity)) / total(() => 1);
  }

  /** One round with local pricing, after which the temperature falls, though not below `lowest`. Returns its gain. */
  async cool(lowest: number): Promise<number> {
    const { slowCooling, fastCooling, prizeFall } = this.parameters;
    const { temperature, meanPrize } = this;
    const { gains } = await this.steps.price(this.duals, { kind: 'local', temperature });
    await this.solveMaster(0, this.parameters.rough);
    // Prizes that fall with the temperature are mostly its own doing, and say little about which columns are wanted.
    const isIdle = this.isSmall(this.sum(gains)) || this.meanPrize < (1 - prizeFall) * meanPrize;
    this.temperature = Math.min(temperature, Math.max(lowest, temperature * (isIdle ? fastCooling : slowCooling)));
    return this.sum(gains);
  }

  async solveMaster(cutRounds = 0, accuracy = this.parameters.fine): Promise<void> {
    this.duals = await this.steps.solveMaster({
      duals: this.duals,
      temperature: this.temperature,
      accuracy,
      cutRounds,
    });
  }

  /** Searches all routes at the present duals, which makes a bound of them. */
  async certify(work: number, tolerance: number): Promise<Certified> {
    const { duals } = this;
    const { gains, pricingGaps, leastValues } = await this.steps.price(duals, { kind: 'exact', work, tolerance });
    const valueBounds = leastValues.map((value, driver) => value - pricingGaps[driver]);
    const bound = new LagrangianBound(new Duals(duals), valueBounds, this.masterRows);
    return { bound, gain: this.sum(gains), pricingGap: this.sum(pricingGaps) };
  }

  /** Whether a round's gain is too small to go on at this temperature for. */
  isSmall(gain: number): boolean {
    return gain < this.parameters.smallGain * this.temperature * this.masterRows.driverTotal;
  }

  private sum(byDriver: Float64Array): number {
    return byDriver.reduce((sum, value, driver) => sum + value * this.masterRows.driverCounts[driver], 0);
  }
}
