import type { BalanceRequest, EntropicDuals, GenerationSteps, PricingMethod, PricingResult } from '@samkjor/rcp';
import type { Context } from '../context.ts';

/** Pricing is cut into this many slices for each thread, so that none waits long for another. */
const SLICES_PER_THREAD = 6;
const MIN_SLICE_DRIVERS = 8;

/** The steps of column generation on a crew's threads: the master on one of them, and pricing on all. */
export class SharedSteps implements GenerationSteps {
  /** The most that one step may take. */
  stepMs = Infinity;

  constructor(private readonly context: Context) {}

  balance(request: BalanceRequest): Promise<EntropicDuals> {
    const { run, crew } = this.context;
    return crew.take('bounds', (turn) =>
      turn.call('balance', { request, allowance: run.allow(this.stepMs, Infinity) }),
    );
  }

  async price(duals: EntropicDuals, method: PricingMethod): Promise<PricingResult> {
    const { run, crew, scope } = this.context;
    const drivers = scope.driverCounts.length;
    const count = Math.ceil(Math.min(SLICES_PER_THREAD * crew.size, drivers / MIN_SLICE_DRIVERS));
    const sliceMs = (this.stepMs * Math.min(count, crew.size)) / count;
    const whole = {
      gains: new Float64Array(drivers),
      doubts: new Float64Array(drivers),
      leastValues: new Float64Array(drivers),
    };
    const slices = Array.from({ length: count }, async (_, slice) => {
      const [first, end] = [slice, slice + 1].map((edge) => Math.floor((edge * drivers) / count));
      const request = { duals, method, first, end, seed: run.random.bits() };
      const part = await crew.take('bounds', (turn) =>
        turn.call('price', { request, allowance: run.allow(sliceMs, Infinity) }),
      );
      for (const field of ['gains', 'doubts', 'leastValues'] as const) whole[field].set(part[field], first);
    });
    await Promise.all(slices);
    return whole;
  }
}
