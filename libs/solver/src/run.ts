import type { OperatorWeights } from '@samkjor/alns';
import {
  fault,
  type Fault,
  inEnglish,
  messageOf,
  type Plan,
  type Problem,
  Random,
  Rules,
  type Score,
} from '@samkjor/domain';
import type { LagrangianBound, MasterRows } from '@samkjor/rcp';
import type { Car } from '@samkjor/routes';
import { Incumbent } from './incumbent.ts';
import { defaultThreads, type Progress, type SolveOptions } from './options.ts';
import { refutationOf } from './refuted-bound.ts';
import { SolverThread } from './solver-thread.ts';
import { Stopping } from './stopping.ts';
import type { Allowance } from './thread/protocol.ts';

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
  private readonly stopping: Stopping;

  constructor(
    readonly problem: Problem,
    readonly options: SolveOptions,
    private readonly onCloseEnough: () => void,
  ) {
    this.startedAt = options.startedAt ?? performance.now();
    this.stopping = new Stopping(problem, options);
    this.incumbent = new Incumbent(new Rules(problem));
    this.random = new Random(options.seed ?? 1);
    this.threadCount = options.threads ?? defaultThreads();
  }

  get isTimed(): boolean {
    return this.stopping.limitSeconds < Infinity;
  }

  get msLeft(): number {
    return this.startedAt + this.stopping.deadlineMs - performance.now();
  }

  get iterationsLeft(): number {
    return (this.options.iterations ?? Infinity) - this.iterations;
  }

  get isCloseEnough(): boolean {
    return this.stopping.isCloseEnough(this.incumbent.score, this.incumbent.bound);
  }

  get isOver(): boolean {
    return this.isStopped || this.msLeft <= 0 || this.isCloseEnough;
  }

  /** Whether there is time and iterations for more work. */
  get goesOn(): boolean {
    return !this.isOver && this.iterationsLeft > 0;
  }

  get progress(): Progress {
    const { score, bound } = this.incumbent;
    return {
      ...score,
      bound,
      elapsedSeconds: (performance.now() - this.startedAt) / 1000,
      timeLimitSeconds: this.stopping.limitSeconds,
    };
  }

  /** A task's limits. Without a time limit the clock is left out, so that the run can be repeated. */
  allow(ms: number, iterations: number): Allowance {
    const { msLeft } = this;
    return { ms: msLeft === Infinity ? Infinity : Math.min(ms, msLeft), iterations, runMs: msLeft };
  }

  tighten(bound: Partial<Score>, served?: number): void {
    this.incumbent.tighten(bound, served);
    this.noteProgress();
  }

  certify(bound: LagrangianBound, masterRows: MasterRows): void {
    this.incumbent.certify(bound, masterRows);
    this.noteProgress();
  }

  /** Takes what is better of some changes to an earlier plan. */
  merge(earlier: readonly Car[], changes: readonly Car[]): void {
    this.incumbent.merge(earlier, changes);
    this.noteProgress();
  }

  private noteProgress(): void {
    this.stopping.note(this.incumbent.score, this.incumbent.bound, this.progress.elapsedSeconds);
    if (this.isCloseEnough) this.onCloseEnough();
  }

  startThread(): SolverThread {
    if (this.isStopped) throw new Error('the run has ended');
    const thread = new SolverThread(this.options, (event) => {
      if ('cars' in event) this.incumbent.offer(event.cars);
      else if ('bound' in event) this.incumbent.tighten(event.bound);
      else if ('weights' in event) this.weights.push(event.weights);
    });
    this.threads.add(thread);
    return thread;
  }

  /** The best plan, with the best bound unless the plan refutes it. */
  plan(): Plan {
    const refutation = refutationOf(this.incumbent.bound, this.incumbent.score);
    if (refutation) {
      this.warn(refutation);
      this.incumbent.forgetBounds();
    }
    return this.incumbent.plan([...this.warnings.keys()]);
  }

  warn(warning: Fault): void {
    this.warnings.set(inEnglish(warning), warning);
  }

  noteFailure(part: 'search' | 'bounds' | 'arcFlow', error: unknown): void {
    if (!this.isStopped) this.warn(fault('SOLVER_PART_FAILED', { part, cause: messageOf(error) }));
  }
}
