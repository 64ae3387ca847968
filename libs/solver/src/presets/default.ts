import type { Aim } from '@samkjor/rcp';
import { type Car, type Part, reseated } from '@samkjor/routes';
import type { Run } from '../run.ts';
import type { SolverThread } from '../solver-thread.ts';
import { Proof } from './proof.ts';
import { splitPlan } from './split.ts';

const OPENING_ITERATIONS_PER_PASSENGER = 60;
const OPENING_SHARE = 0.08;
/** Seats are short if the opening serves less than this share of those whom some driver could take. */
const TIGHT_SHARE = 0.99;
const TIME_SHARE = 0.35;
const ITERATIONS_PER_PASSENGER = 1000;
const ANNEALING_SHARE = 0.6;
const EPOCH_MS = 1000;
const MIN_EPOCHS = 10;
const MAX_EPOCHS = 100;
/** For this share of an annealing, passengers who are left out grow dearer. */
const PRESSING_SHARE = 0.4;
const RESOLVE_EPOCH_MS = 3000;
const FRUITLESS_EPOCHS = 2;
const CARS_PER_FRUITLESS_EPOCH = 2000;
/** A part smaller than this has too little choice to be worth a thread. */
const MIN_PART_CARS = 60;
/** On a single thread, the prover has this long after each epoch. */
const SHARED_PROOF_MS = 1000;

/**
 * One thread proves bounds on the whole problem, and joins the others when it is done. Those alternate between
 * annealing and exact re-solving of neighbourhoods, in epochs: the plan is split among them, and stitched afterwards.
 */
export async function defaultPreset(run: Run): Promise<void> {
  try {
    await new DefaultSearch(
      run,
      await Promise.all(Array.from({ length: run.threadCount }, () => run.readyThread())),
    ).search();
  } catch (error) {
    run.noteFailure('search', error);
  }
}

class DefaultSearch {
  private readonly proof: Proof;
  private proving?: Promise<void>;
  /** The threads that search. The prover's is among them until there is a first plan, and when it is the only one. */
  private searchers: SolverThread[];
  private trustsHighs = true;

  constructor(
    private readonly run: Run,
    private readonly threads: readonly SolverThread[],
  ) {
    this.proof = new Proof(run, threads[0], 'plan and bounds');
    this.searchers = [...threads];
  }

  async search(): Promise<void> {
    const { run } = this;
    const { served: servable } = run.incumbent.bound;
    await this.anneal(OPENING_ITERATIONS_PER_PASSENGER, OPENING_SHARE);
    // Where seats are short, moving one passenger means moving a chain of others, which annealing is poor at.
    if (run.incumbent.objectives.served < TIGHT_SHARE * servable) await this.resolveWhileFruitful();
    for (let round = 0; this.goesOn; round++) {
      await this.anneal(ITERATIONS_PER_PASSENGER * 2 ** round, ANNEALING_SHARE);
      await this.resolveWhileFruitful();
    }
    await this.proving;
  }

  /** Looks for seats first, but leaves some of the time for the driving that the new seats cost. */
  private async resolveWhileFruitful(): Promise<void> {
    const { run } = this;
    const msForTime = run.msLeft < Infinity ? TIME_SHARE * run.msLeft : 0;
    for (const aim of ['seats', 'both'] as const) {
      const isWanted = (): boolean =>
        aim === 'both' || (run.incumbent.objectives.served < run.incumbent.bound.served && run.msLeft > msForTime);
      const patience = FRUITLESS_EPOCHS + run.incumbent.drivers.length / CARS_PER_FRUITLESS_EPOCH;
      for (let fruitless = 0; this.goesOn && this.trustsHighs && isWanted() && fruitless < patience;) {
        fruitless = (await this.resolve(aim)) ? 0 : fruitless + 1;
      }
    }
  }

  private get goesOn(): boolean {
    return !this.run.isOver && this.run.iterationsLeft > 0;
  }

  /** Runs for so many iterations a passenger, or a share of the time that is left if that is less. */
  private async anneal(iterationsPerPassenger: number, share: number): Promise<void> {
    const { run } = this;
    const ms = share * run.msLeft;
    const iterations = Math.min(
      iterationsPerPassenger * run.problem.passengers.length,
      Math.ceil(share * run.iterationsLeft),
    );
    const epochs = Math.round(Math.max(MIN_EPOCHS, Math.min(MAX_EPOCHS, ms / EPOCH_MS, iterations / 20_000)));
    let current = run.incumbent.best;
    for (let epoch = 0; epoch < epochs && this.goesOn; epoch++) {
      const stint = {
        cooling: [epoch / epochs, (epoch + 1) / epochs] as const,
        pressing: epoch < PRESSING_SHARE * epochs && run.incumbent.objectives.served < run.incumbent.bound.served,
        collectColumns: !this.proof.isDone && epoch >= epochs / 2 && epoch % Math.ceil(epochs / MIN_EPOCHS) === 0,
      };
      const results = await this.inParts(current, (thread, part, parts) => {
        const allowance = run.allow(
          Math.max(50, ms / epochs),
          Math.ceil(Math.min(run.iterationsLeft, iterations / epochs) / parts),
        );
        return thread.call('anneal', { stint: { ...part, ...stint, seed: run.random.bits() }, allowance });
      });
      current = reseated(
        current,
        results.flatMap((result) => result.current),
      );
      this.proof.addRoutes(results.flatMap((result) => result.columns));
      await this.endEpoch(results);
    }
  }

  /** Returns whether the plan improved. */
  private async resolve(aim: Aim): Promise<boolean> {
    const { run } = this;
    try {
      const results = await this.inParts(run.incumbent.best, (thread, part, parts) => {
        const allowance = run.allow(
          RESOLVE_EPOCH_MS,
          Math.ceil(Math.min(run.iterationsLeft, run.msLeft === Infinity ? 20_000 : Infinity) / parts),
        );
        return thread.call('resolve', { part, aim, seed: run.random.bits(), allowance });
      });
      return await this.endEpoch(results);
    } catch (error) {
      run.noteFailure('resolving', error);
      this.trustsHighs = false;
      const broken = this.searchers.splice(0);
      await Promise.all(broken.map((thread) => thread.stop()));
      if (broken.includes(this.threads[0])) this.proof.isDone = true;
      this.searchers.push(...(await Promise.all(broken.map(() => run.readyThread()))));
      return false;
    }
  }

  private inParts<T>(whole: Part, work: (thread: SolverThread, part: Part, parts: number) => Promise<T>): Promise<T[]> {
    const count = Math.max(1, Math.min(this.searchers.length, Math.floor(whole.cars.length / MIN_PART_CARS)));
    return Promise.all(splitPlan(this.run, whole, count).map((part, i) => work(this.searchers[i], part, count)));
  }

  private async endEpoch(results: readonly { best: readonly Car[]; iterations: number }[]): Promise<boolean> {
    const { run, proof } = this;
    run.iterations += Math.max(
      1,
      results.reduce((sum, result) => sum + result.iterations, 0),
    );
    const improved = run.incumbent.offer(results.flatMap((result) => result.best));
    run.noteProgress();
    if (this.threads.length > 1) {
      this.proving ??= this.proveAside();
    } else if (!proof.isDone && !run.isOver) {
      await proof.slice(SHARED_PROOF_MS);
      if (proof.hasFailed) this.searchers = [await run.readyThread()];
    }
    return improved;
  }

  private async proveAside(): Promise<void> {
    const { run, proof } = this;
    const [thread] = this.searchers.splice(0, 1);
    await proof.workWhile(() => run.iterationsLeft > 0);
    proof.isDone = true;
    if (!proof.hasFailed) this.searchers.push(thread);
  }
}
