import type { Clock } from '@samkjor/rcp';
import type { Allowance } from './protocol.ts';

/** Tracks one task against its allowance. */
export class Meter implements Clock {
  private readonly startedAt = performance.now();

  constructor(readonly allowance: Allowance) {}

  get secondsLeft(): number {
    return (this.allowance.ms - this.elapsedMs) / 1000;
  }

  get runSecondsLeft(): number {
    return (this.allowance.runMs - this.elapsedMs) / 1000;
  }

  isLate(): boolean {
    return this.runSecondsLeft <= 0;
  }

  /** From 0 to 1, and beyond when the allowance is spent. */
  progress(iterations: number): number {
    const { ms, iterations: allowed } = this.allowance;
    return ms <= 0 || allowed <= 0 ? 1 : Math.max(iterations / allowed, this.elapsedMs / ms);
  }

  private get elapsedMs(): number {
    return performance.now() - this.startedAt;
  }
}
