import type { ColumnGeneration } from '@samkjor/rcp';
import type { Context } from '../context.ts';

/** The entropy keeps a bound from its best by about this share of a temperature for each driver. */
const ENTROPY_LOSS = 0.1;
/** A gain of less than this share of one route's cost is never worth a round. */
const NEGLIGIBLE = 0.01;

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
    const { run, scope, parameters } = this.context;
    const { workGrowth, maxWork, minTightening, minBoundTemperature } = parameters.schedule;
    const startedAt = performance.now();
    const { bound, gain, doubt } = await generation.certify(this.work, parameters.pricing.tolerance * routeCost);
    run.certify(bound);

    const worthwhile = Math.max(NEGLIGIBLE * routeCost, minTightening * (planCost - bound.cost()));
    const needsWork = doubt > worthwhile && this.work < maxWork;
    const needsCooling =
      generation.temperature > minBoundTemperature * routeCost &&
      ENTROPY_LOSS * generation.temperature * scope.driverTotal > worthwhile;
    if (needsWork && doubt > gain) this.work *= workGrowth;
    if (needsCooling && generation.isSmall(gain)) generation.temperature /= 2;
    this.isStalled = !needsWork && !needsCooling && Math.max(gain, bound.cost() - this.lastBound) <= worthwhile;
    this.lastBound = bound.cost();
    this.roundMs = performance.now() - startedAt;
    this.rounds++;
  }
}
