import { EventEmitter, once } from 'node:events';
import { type EntropicDuals, TURNS_PER_ITERATION } from '@samkjor/rcp';
import type { Context } from '../context.ts';
import type { Turn } from '../crew.ts';
import type { Allowance } from '../thread/protocol.ts';

/** Neighbourhoods are searched in slices, between which the threads learn of each other's gains. */
const MIN_SLICE_MS = 150;
const SLICE_MS_PER_CAR = 0.1;
const UNTIMED_SLICE_ITERATIONS = 150;
/** Each way of searching keeps at least this share of the work. */
const MIN_SHARE = 0.08;
/** What a gain still counts for when as much work again has been done. */
const MEMORY = 0.1;

/** What one way of searching has lately gained for its work. */
class Payoff {
  iterations = 0;
  private gain = 0;
  private recentIterations = 0;

  get rate(): number {
    return this.gain / (this.recentIterations || 1);
  }

  note(gain: number, iterations: number): void {
    const fading = MEMORY ** (iterations / (this.iterations || 1));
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
  private readonly payoffs = { whole: new Payoff(), neighbourhoods: new Payoff() };
  /** How many iterations searches of all cars are owed. One is started whenever that is more than none. */
  private owed = 1;
  private wholeSearches = 0;
  private hasFirstPlan = false;
  private hasEnded = false;

  constructor(
    private readonly context: Context,
    private readonly duals: () => EntropicDuals,
  ) {}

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
    const isTelling = this.hasFirstPlan;
    const allowance = isWhole ? this.wholeAllowance() : this.sliceAllowance();
    const request = { duals: this.duals(), isWhole, seed: run.random.bits() };
    const { cars, iterations } = await turn.call('search', { request, allowance });
    const before = run.incumbent.objectives;
    run.merge(turn.cars, cars);
    run.iterations += Math.max(1, Math.round(iterations));
    const { served, driverSeconds } = run.incumbent.objectives;
    const gain = Math.max(0, (served - before.served) * scales.worthSeconds + before.driverSeconds - driverSeconds);
    if (isTelling) this.payoffs[isWhole ? 'whole' : 'neighbourhoods'].note(gain, iterations);
    if (isTelling && !isWhole) this.owed += iterations * this.wholeOdds();
    this.hasFirstPlan ||= isWhole;
    this.events.emit(isWhole ? 'whole' : 'slice');
  }

  private wholeOdds(): number {
    const { whole, neighbourhoods } = this.payoffs;
    const earned = whole.iterations === 0 ? 0.5 : whole.rate / (whole.rate + neighbourhoods.rate || 1);
    const share = Math.max(MIN_SHARE, Math.min(1 - MIN_SHARE, earned));
    return share / (1 - share);
  }

  /** Each is longer than the last. */
  private wholeAllowance(): Allowance {
    const { run, scope, parameters } = this.context;
    const { wholeSweeps, wholeSearchShare } = parameters.schedule;
    const sweeps = wholeSweeps * Math.sqrt(++this.wholeSearches);
    const iterations = Math.min((sweeps * scope.driverTotal) / TURNS_PER_ITERATION, run.iterationsLeft / 2);
    this.owed -= Math.max(1, iterations);
    return run.allow(wholeSearchShare * run.msLeft, iterations);
  }

  private sliceAllowance(): Allowance {
    const { run, scope } = this.context;
    const ms = Math.max(MIN_SLICE_MS, SLICE_MS_PER_CAR * scope.driverTotal);
    return run.allow(ms, Math.min(run.iterationsLeft, run.isTimed ? Infinity : UNTIMED_SLICE_ITERATIONS));
  }
}
