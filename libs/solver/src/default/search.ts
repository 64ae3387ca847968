import { EventEmitter, once } from 'node:events';
import { type EntropicDuals, TURNS_PER_ITERATION } from '@samkjor/rcp';
import type { Context } from '../context.ts';
import type { Turn } from '../crew.ts';
import type { Allowance } from '../thread/protocol.ts';

/** What one way of searching has lately gained for its work. */
class Payoff {
  iterations = 0;
  private gain = 0;
  private recentIterations = 0;

  constructor(private readonly memory: number) {}

  get rate(): number {
    return this.gain / (this.recentIterations || 1);
  }

  note(gain: number, iterations: number): void {
    const fading = this.memory ** (iterations / (this.iterations || 1));
    this.gain = fading * this.gain + gain;
    this.recentIterations = fading * this.recentIterations + iterations;
    this.iterations += iterations;
  }
}

/** Improves the plan on every thread that the bounds leave free: all cars at once, or by neighbourhoods, as has paid best. */
export class Search {
  private readonly events = new EventEmitter();
  /** Settles when the first search of all cars is done, or has failed. */
  readonly firstPlan = once(this.events, 'whole');
  private readonly payoffs: Record<'whole' | 'neighbourhoods', Payoff>;
  /** How many iterations searches of all cars are owed. One is started whenever that is more than none. */
  private owed = 1;
  private wholeSearches = 0;
  private hasFirstPlan = false;
  private hasEnded = false;

  constructor(
    private readonly context: Context,
    private readonly duals: () => EntropicDuals,
  ) {
    const { payoffMemory } = context.parameters.schedule;
    this.payoffs = { whole: new Payoff(payoffMemory), neighbourhoods: new Payoff(payoffMemory) };
  }

  async run(): Promise<void> {
    await Promise.all(Array.from({ length: this.context.crew.size }, () => this.keepSearching()));
    this.hasEnded = true;
    for (const event of ['whole', 'slice']) this.events.emit(event);
  }

  /** Waits for another slice of the search. False if it has ended. */
  async goesOn(): Promise<boolean> {
    if (!this.hasEnded) await once(this.events, 'slice');
    return !this.hasEnded;
  }

  private async keepSearching(): Promise<void> {
    const { run, crew } = this.context;
    try {
      while (run.goesOn) await crew.take('search', (turn) => this.slice(turn));
    } catch (error) {
      run.noteFailure('search', error);
      this.events.emit('whole');
    }
  }

  private async slice(turn: Turn): Promise<void> {
    const { run, scales } = this.context;
    const isWhole = this.owed > 0;
    // The first searches have the greedy plan to beat, which says nothing about the next.
    const countsForPayoff = this.hasFirstPlan;
    const allowance = isWhole ? this.wholeAllowance() : this.sliceAllowance();
    const request = { duals: this.duals(), isWhole, seed: run.random.bits() };
    const { cars, iterations } = await turn.call('search', { request, allowance });
    const before = run.incumbent.score;
    run.merge(turn.cars, cars);
    run.iterations += Math.max(1, Math.round(iterations));
    const { unserved, served, driverSeconds } = run.incumbent.score;
    const worth =
      (served - before.served) * scales.worthSeconds + (before.unserved - unserved) * request.duals.carlessBonus;
    const gain = Math.max(0, worth + before.driverSeconds - driverSeconds);
    if (countsForPayoff) this.payoffs[isWhole ? 'whole' : 'neighbourhoods'].note(gain, iterations);
    if (countsForPayoff && !isWhole) this.owed += iterations * this.wholeOdds();
    this.hasFirstPlan ||= isWhole;
    this.events.emit(isWhole ? 'whole' : 'slice');
  }

  private wholeOdds(): number {
    const { whole, neighbourhoods } = this.payoffs;
    const { minSearchShare } = this.context.parameters.schedule;
    const earned = whole.iterations === 0 ? 0.5 : whole.rate / (whole.rate + neighbourhoods.rate || 1);
    const share = Math.max(minSearchShare, Math.min(1 - minSearchShare, earned));
    return share / (1 - share);
  }

  /** Each is longer than the last. */
  private wholeAllowance(): Allowance {
    const { run, masterRows, parameters } = this.context;
    const { wholeSweeps, wholeSearchShare } = parameters.schedule;
    const sweeps = wholeSweeps * Math.sqrt(++this.wholeSearches);
    const iterations = Math.min((sweeps * masterRows.driverTotal) / TURNS_PER_ITERATION, run.iterationsLeft / 2);
    this.owed -= Math.max(1, iterations);
    return run.allow(wholeSearchShare * run.msLeft, iterations);
  }

  private sliceAllowance(): Allowance {
    const { run, masterRows, parameters } = this.context;
    const { sliceMs, sliceMsPerCar, untimedSliceIterations } = parameters.schedule;
    const ms = Math.max(sliceMs, sliceMsPerCar * masterRows.driverTotal);
    return run.allow(ms, Math.min(run.iterationsLeft, run.isTimed ? Infinity : untimedSliceIterations));
  }
}
