import { NO_ROAD } from '@samkjor/domain';
import type { BranchVariable } from '../branching/branches.ts';

/** What a route pays for each unit of a variable that is branched on. Negative where the branch asks for more. */
export interface BranchToll {
  readonly variable: BranchVariable;
  readonly toll: number;
}

/** The duals as one driver meets them. Time costs a rate, plus steps up or down from branches on route length. */
export class DriverDuals {
  readonly prizes: Float64Array;
  /** From `starts[i]` seconds on, a route pays `levels[i]` on top of the rate. */
  private readonly starts = [0];
  private readonly levels = [0];

  constructor(
    private readonly perSecond: number,
    prizes: Float64Array,
    tolls: readonly BranchToll[],
  ) {
    this.prizes = tolls.length > 0 ? prizes.slice() : prizes;
    const steps: [seconds: number, toll: number][] = [];
    for (const { variable, toll } of tolls) {
      if ('kind' in variable) this.prizes[variable.kind] -= toll;
      else steps.push([variable.fromSeconds, toll]);
    }
    for (const [seconds, toll] of steps.sort((a, b) => a[0] - b[0])) {
      this.starts.push(seconds);
      this.levels.push(this.levels[this.levels.length - 1] + toll);
    }
  }

  /** What every further second costs at least. */
  get leastRate(): number {
    return this.starts.length === 1 ? this.perSecond : 0;
  }

  timeCost(seconds: number): number {
    let step = this.starts.length - 1;
    while (this.starts[step] > seconds) step--;
    return this.perSecond * seconds + this.levels[step];
  }

  /** The least that a route of at least `floor` seconds can pay for its time. */
  leastTimeCost(floor: number): number {
    let least = this.timeCost(floor);
    for (let step = this.starts.length - 1; this.starts[step] > floor; step--)
      least = Math.min(least, this.timeCost(this.starts[step]));
    return least;
  }

  /** No route of this many seconds or more pays less than `cost` for its time. */
  cutoff(cost: number): number {
    if (this.perSecond === 0) return NO_ROAD;
    for (let step = this.starts.length - 1; step >= 0; step--) {
      const seconds = Math.ceil(cost - this.levels[step]);
      if (seconds > this.starts[step]) return Math.min(seconds, this.starts[step + 1] ?? NO_ROAD);
    }
    return 0;
  }
}
