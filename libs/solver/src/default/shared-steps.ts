import type { MasterRequest, EntropicDuals, GenerationSteps, PricingMethod, PricingResult } from '@samkjor/rcp';
import type { Context } from '../context.ts';

/** The steps of column generation on a crew's threads: the master on one of them, and pricing on all. */
export class SharedSteps implements GenerationSteps {
  /** The most that one step may take. */
  stepMs = Infinity;

  constructor(private readonly context: Context) {}

  solveMaster(request: MasterRequest): Promise<EntropicDuals> {
    const { run, crew } = this.context;
    return crew.take('bounds', (turn) =>
      turn.call('solveMaster', { request, allowance: run.allow(this.stepMs, Infinity) }),
    );
  }

  async price(duals: EntropicDuals, method: PricingMethod): Promise<PricingResult> {
    const { run, crew, masterRows, parameters } = this.context;
    const { pricingSlices, minSliceDrivers } = parameters.schedule;
    const drivers = masterRows.driverCounts.length;
    const count = Math.ceil(Math.min(pricingSlices * crew.size, drivers / minSliceDrivers));
    const sliceMs = (this.stepMs * Math.min(count, crew.size)) / count;
    const whole = {
      gains: new Float64Array(drivers),
      pricingGaps: new Float64Array(drivers),
      leastValues: new Float64Array(drivers),
    };
    const slices = Array.from({ length: count }, async (_, slice) => {
      const [first, end] = [slice, slice + 1].map((edge) => Math.floor((edge * drivers) / count));
      const request = { duals, method, first, end, seed: run.random.bits() };
      const part = await crew.take('bounds', (turn) =>
        turn.call('price', { request, allowance: run.allow(sliceMs, Infinity) }),
      );
      for (const field of ['gains', 'pricingGaps', 'leastValues'] as const) whole[field].set(part[field], first);
    });
    await Promise.all(slices);
    return whole;
  }
}
