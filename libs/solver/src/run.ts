import type { OperatorWeights } from '@samkjor/alns';
import { fault, type Fault, inEnglish, messageOf, type Problem, Random, Rules } from '@samkjor/domain';
import { Incumbent } from './incumbent.ts';
import { defaultThreads, defaultTimeLimitSeconds, type Progress, type SolveOptions } from './options.ts';
import { SolverThread } from './solver-thread.ts';
import type { Allowance } from './thread/protocol.ts';

/** Kept back for checking and writing the plan. */
const CLOSING_MS = 100;
const CLOSING_MS_PER_TRIP = 0.1;
const SETUP_SHARE = 0.2;
/** About how many steps of a matrix's closure a core does in a millisecond. */
const CLOSURE_STEPS_PER_MS = 700_000;
const UNTIMED_CLOSURE_STEPS = 1e10;

/** The state of one call of `solve`, which its strategies share. */
export class Run {
  readonly incumbent: Incumbent;
  readonly random: Random;
  readonly threadCount: number;
  /** By their text, so that each is given once. */
  readonly warnings = new Map<string, Fault>();
  readonly weights: OperatorWeights[] = [];
  readonly threads = new Set<SolverThread>();
  iterations = 0;
  isStopped = false;
  private readonly startedAt: number;
  private readonly timeLimitSeconds: number;
  private readonly deadline: number;

  constructor(
    readonly problem: Problem,
    readonly options: SolveOptions,
    private readonly onOptimal: () => void,
  ) {
    this.startedAt = options.startedAt ?? performance.now();
    this.timeLimitSeconds =
      options.timeLimitSeconds ??
      (options.iterations === undefined ? defaultTimeLimitSeconds(problem, options.preset) : Infinity);
    const closingMs = CLOSING_MS + CLOSING_MS_PER_TRIP * (problem.drivers.length + problem.passengers.length);
    this.deadline = this.startedAt + Math.max(this.timeLimitSeconds * 1000 - closingMs, this.timeLimitSeconds * 750);
    this.incumbent = new Incumbent(new Rules(problem));
    this.random = new Random(options.seed ?? 1);
    this.threadCount = options.threads ?? defaultThreads();
  }

  get msLeft(): number {
    return this.deadline - performance.now();
  }

  get iterationsLeft(): number {
    return (this.options.iterations ?? Infinity) - this.iterations;
  }

  get isOver(): boolean {
    return this.isStopped || this.msLeft <= 0 || this.incumbent.isOptimal;
  }

  get progress(): Progress {
    const { objectives, bound } = this.incumbent;
    return {
      ...objectives,
      bound,
      elapsedSeconds: (performance.now() - this.startedAt) / 1000,
      timeLimitSeconds: this.timeLimitSeconds,
    };
  }

  /** A task's limits. Without a time limit the clock is left out, so that the run can be repeated. */
  allow(ms: number, iterations: number): Allowance {
    const { msLeft } = this;
    return { ms: msLeft === Infinity ? Infinity : Math.min(ms, msLeft), iterations, runMs: msLeft };
  }

  /** To be called after the incumbent may have changed. */
  noteProgress(): void {
    if (this.incumbent.isOptimal) this.onOptimal();
  }

  startThread(): SolverThread {
    if (this.isStopped) throw new Error('the run has ended');
    const thread = new SolverThread(this.options, (event) => {
      if ('cars' in event) this.incumbent.offer(event.cars);
      else if ('bound' in event) this.incumbent.tighten(event.bound);
      else this.weights.push(event.weights);
    });
    this.threads.add(thread);
    return thread;
  }

  /** A thread that has compiled the problem. */
  async readyThread(mergeKinds = true): Promise<SolverThread> {
    const thread = this.startThread();
    const budgetMs = SETUP_SHARE * this.msLeft;
    const maxClosureSteps = budgetMs === Infinity ? UNTIMED_CLOSURE_STEPS : budgetMs * CLOSURE_STEPS_PER_MS;
    this.incumbent.tighten(
      await thread.call('prepare', { problem: this.problem, mergeKinds, budgetMs, maxClosureSteps }),
    );
    return thread;
  }

  warn(warning: Fault): void {
    this.warnings.set(inEnglish(warning), warning);
  }

  noteFailure(part: 'search' | 'bounds' | 'resolving' | 'arcFlow', error: unknown): void {
    if (!this.isStopped) this.warn(fault('SOLVER_PART_FAILED', { part, cause: messageOf(error) }));
  }
}
