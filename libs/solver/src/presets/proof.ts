import type { Purpose } from '@samkjor/rcp';
import type { Column } from '@samkjor/routes';
import type { Run } from '../run.ts';
import type { SolverThread } from '../solver-thread.ts';

const SLICE_MS = 200;
const UNTIMED_SLICE_STEPS = 100;

/** The prover's work on the whole problem, in slices between which it learns what the search has found. */
export class Proof {
  isDone = false;
  hasFailed = false;
  private routes: Column[] = [];

  constructor(
    private readonly run: Run,
    private readonly thread: SolverThread,
    private readonly purpose: Purpose,
  ) {}

  addRoutes(routes: readonly Column[]): void {
    if (!this.isDone) this.routes = this.routes.concat(routes);
  }

  async slice(ms = SLICE_MS): Promise<void> {
    const { run, routes, purpose } = this;
    const allowance = run.allow(ms, run.msLeft === Infinity ? UNTIMED_SLICE_STEPS : Infinity);
    this.routes = [];
    try {
      const result = await this.thread.call('prove', { best: run.incumbent.best, routes, purpose, allowance });
      if (result.cars) run.incumbent.offer(result.cars);
      run.incumbent.tighten(result.bound);
      run.noteProgress();
      this.isDone = result.isDone;
    } catch (error) {
      run.noteFailure('bounds', error);
      this.isDone = this.hasFailed = true;
    }
  }

  async workWhile(isWanted: () => boolean): Promise<void> {
    while (!this.isDone && !this.run.isOver && isWanted()) await this.slice();
  }
}
