import { PROBLEM_LIMITS } from '@samkjor/domain';
import { MAX_SEATS } from './compiled-problem.ts';

export const BRANCHES_PER_LEVEL = MAX_SEATS * PROBLEM_LIMITS.candidates;

/**
 * The untried next stops at each level of a depth-first search, best first. Level `n` owns the entries from
 * `n * BRANCHES_PER_LEVEL`, so nothing is allocated on the way down.
 */
export class BranchStack {
  readonly rank = new Int32Array(2 * MAX_SEATS * BRANCHES_PER_LEVEL);
  readonly seat = new Int32Array(this.rank.length);
  readonly candidate = new Int32Array(this.rank.length);
  readonly secondsLeft = new Int32Array(this.rank.length);

  /** Puts a branch in its place among the entries from `start` to `end`. */
  insert(start: number, end: number, rank: number, seat: number, candidate: number, secondsLeft: number): void {
    let at = end;
    for (; at > start && this.rank[at - 1] > rank; at--) {
      this.rank[at] = this.rank[at - 1];
      this.seat[at] = this.seat[at - 1];
      this.candidate[at] = this.candidate[at - 1];
      this.secondsLeft[at] = this.secondsLeft[at - 1];
    }
    this.rank[at] = rank;
    this.seat[at] = seat;
    this.candidate[at] = candidate;
    this.secondsLeft[at] = secondsLeft;
  }
}
