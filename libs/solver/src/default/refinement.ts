import type { ColumnGeneration } from '@samkjor/rcp';
import type { Context } from '../context.ts';

/** The rounds of exact pricing that raise one objective's bound, each with more work or a lower temperature if that would help. */
export class Refinement {
  rounds = 0;
  /** Whether another round at the same objective would gain next to nothing. */
  isStalled = false;
  /** How long the last round took. */
  roundMs = 0;
  private work: number;
  private lastBound = -Infinity;

  /** `routeCost` is about what one route costs. */
  constructor(
    private readonly context: Context,
    readonly generation: ColumnGeneration,
    private readonly routeCost: number,
  ) {
    this.work = context.parameters.schedule.firstWork;
  }

  /** `planCost` is that of the best plan. */
  async round(planCost: number): Promise<void> {
    const { generation, routeCost } = this;
    const { run, masterRows, parameters } = this.context;
    const { workGrowth, maxWork, minTightening, minBoundTemperature, entropyLoss, negligibleGain, boundCooling } =
      parameters.schedule;
    const startedAt = performance.now();
    const { bound, gain, pricingGap } = await generation.certify(this.work, parameters.pricing.tolerance * routeCost);
    run.certify(bound, masterRows);

    const worthwhile = Math.max(negligibleGain * routeCost, minTightening * (planCost - bound.cost()));
    const needsWork = pricingGap > worthwhile && this.work < maxWork;
    const needsCooling =
      generation.temperature > minBoundTemperature * routeCost &&
      entropyLoss * generation.temperature * masterRows.driverTotal > worthwhile;
    if (needsWork && pricingGap > gain) this.work = Math.min(maxWork, this.work * workGrowth);
    if (needsCooling && generation.isSmall(gain)) generation.temperature *= boundCooling;
    this.isStalled = !needsWork && !needsCooling && Math.max(gain, bound.cost() - this.lastBound) <= worthwhile;
    this.lastBound = bound.cost();
    this.roundMs = performance.now() - startedAt;
    this.rounds++;
  }
}
