import { certifiedGap, meetsBound, type Bound, type Problem } from '@samkjor/domain';
import { defaultTimeLimitSeconds, mostSecondsFor, type SolveOptions } from './options.ts';

/** Kept back for checking and writing the plan. */
const CLOSING_MS = 100;
const CLOSING_MS_PER_TRIP = 0.1;
/** Without a limit, a run goes on until it has seated nobody for this share of the most that it may take. */
const PATIENCE = 0.05;

/** When a run ends. */
export class Stopping {
  /** Since the start. Without a limit given, it grows while people are being seated. */
  limitSeconds: number;
  private readonly usualSeconds: number;
  private readonly mostSeconds: number;
  private readonly closingMs: number;
  private readonly gap: number;
  private lastSeating = { unserved: Infinity, served: 0, elapsedSeconds: 0 };

  constructor(problem: Problem, options: SolveOptions) {
    const { timeLimitSeconds, iterations, preset = 'default' } = options;
    const usual = timeLimitSeconds ?? (iterations === undefined ? defaultTimeLimitSeconds(problem, preset) : Infinity);
    const isOpen = timeLimitSeconds === undefined && preset === 'default';
    this.limitSeconds = this.usualSeconds = usual;
    this.mostSeconds = isOpen ? Math.max(usual, options.mostSeconds ?? mostSecondsFor(usual)) : usual;
    this.closingMs = CLOSING_MS + CLOSING_MS_PER_TRIP * (problem.drivers.length + problem.passengers.length);
    this.gap = options.gap ?? 0;
  }

  /** Since the start: when the threads must be done. */
  get deadlineMs(): number {
    return Math.max(this.limitSeconds * 1000 - this.closingMs, this.limitSeconds * 750);
  }

  /** To be called whenever the plan or its bound may have changed. */
  note({ unserved = Infinity, served }: Bound, bound: Bound, elapsedSeconds: number): void {
    // Some of the work has already ended.
    if (elapsedSeconds * 1000 >= this.deadlineMs) return;
    const isSeating = served > this.lastSeating.served || (served > 0 && unserved < this.lastSeating.unserved);
    if (isSeating) this.lastSeating = { unserved, served, elapsedSeconds };
    // Once nobody more can be seated, there remains only the driving that the last seats cost.
    const couldSeatMore = served < bound.served || unserved > (bound.unserved ?? Infinity);
    const patience = couldSeatMore ? PATIENCE * this.mostSeconds : this.usualSeconds / 4;
    const wanted = Math.ceil(this.lastSeating.elapsedSeconds + patience);
    this.limitSeconds = Math.min(this.mostSeconds, Math.max(this.usualSeconds, wanted));
  }

  /** Whether the plan is proved to lie within the gap on every objective. */
  isCloseEnough(plan: Bound, bound: Bound): boolean {
    const isNear =
      (plan.unserved ?? 0) - (bound.unserved ?? 0) <= this.gap * bound.served &&
      bound.served - plan.served <= this.gap * bound.served &&
      certifiedGap(plan.driverSeconds, bound.driverSeconds) <= this.gap;
    return isNear || meetsBound(plan, bound);
  }
}
