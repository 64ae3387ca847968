import { Moves, runAlns } from '@samkjor/alns';
import { outranks, Random } from '@samkjor/domain';
import { combineRoutes, ExactSolver, type PoolWorker } from '@samkjor/rcp';
import { type Compatibility, scoreOfColumns } from '@samkjor/routes';
import loadHighs, { type Highs } from 'highs';
import { Meter } from './meter.ts';
import { PlanCopy } from './plan-copy.ts';
import type { Input, News, Output, PlanningTasks, ThreadEvent } from './protocol.ts';
import { timeFloors } from './time-floor.ts';

/** A thread's work on the plan. */
export class Planning implements PlanningTasks {
  private readonly best: PlanCopy;
  private highs?: Highs;
  private tree?: { solver: ExactSolver; meter: Meter };
  private floors?: Generator<number>;

  constructor(
    private readonly worker: PoolWorker,
    private readonly compatibility: Compatibility,
    private readonly emit: (event: ThreadEvent) => void,
  ) {
    this.best = new PlanCopy(worker.problem);
  }

  learn({ columns, cars }: News): void {
    for (const batch of columns) this.worker.pool.merge(batch);
    this.best.update(cars);
  }

  shareColumns(): void {
    const columns = this.worker.pool.takeNew();
    if (columns.length > 0) this.emit({ columns });
  }

  fill({ seed, allowance }: Input<'fill'>): Output<'fill'> {
    return this.best.changesTo(this.worker.fill(this.best.columns, seed, new Meter(allowance)));
  }

  solveMaster({ request, allowance }: Input<'solveMaster'>): Output<'solveMaster'> {
    return this.worker.solveMaster(request, new Meter(allowance));
  }

  price({ request, allowance }: Input<'price'>): Output<'price'> {
    return this.worker.price(request, new Meter(allowance));
  }

  search({ request, allowance }: Input<'search'>): Output<'search'> {
    const { plan, iterations } = this.worker.search(this.best.columns, request, new Meter(allowance));
    return { cars: this.best.changesTo(plan), iterations };
  }

  async branch(input: Input<'branch'>): Promise<Output<'branch'>> {
    const { best } = this;
    const meter = new Meter(input.allowance);
    const solver = this.tree?.solver ?? (await this.exactSolver(input));
    this.tree = { solver, meter };
    solver.offer(best.driven);
    let isDone = false;
    for (let steps = 0; !isDone && meter.progress(steps) < 1; steps++) isDone = !solver.step();
    const isAhead = outranks(solver.score, scoreOfColumns(this.worker.masterRows.links, best.columns));
    const cars = isAhead ? best.changesTo(best.withParked(solver.plan)) : [];
    return { cars, bound: solver.bound, served: solver.score.served, isDone };
  }

  trivialBound({ allowance }: Input<'trivialBound'>): Output<'trivialBound'> {
    const meter = new Meter(allowance);
    this.floors ??= timeFloors(this.worker.problem, this.worker.problem.links);
    let [driverSeconds, isDone] = [0, false];
    for (let steps = 0; !isDone && meter.progress(steps) < 1; steps++) {
      const next = this.floors.next();
      if (next.done) isDone = true;
      else driverSeconds = next.value;
    }
    return { cars: [], bound: { driverSeconds }, isDone };
  }

  async published({ parameters, seed, allowance }: Input<'published'>): Promise<Output<'published'>> {
    const meter = new Meter(allowance);
    const { problem, masterRows } = this.worker;
    const { combination } = this.worker.parameters;
    const highs = (this.highs ??= await loadHighs());
    return runAlns(new Moves(problem, this.compatibility), {
      parameters,
      iterations: allowance.iterations,
      random: new Random(seed),
      isLate: () => meter.secondsLeft <= 0,
      combine: (pool, best) => {
        const until = Math.max(0, meter.secondsLeft - (combination.timeShare * allowance.ms) / 1000 || 0);
        const limits = (): { seconds: number; nodes: number } => ({
          seconds: meter.secondsLeft - until,
          nodes: combination.mipNodes,
        });
        return combineRoutes({ highs, masterRows, limits, parameters: combination }, pool, best);
      },
      onBest: (cars) => this.emit({ cars }),
      onSegment: (weights) => this.emit({ weights }),
    });
  }

  private async exactSolver({ duals, bound, keepsPlan }: Input<'branch'>): Promise<ExactSolver> {
    const { scales, masterRows, parameters, pricers } = this.worker;
    const highs = (this.highs ??= await loadHighs());
    const columns = this.worker.cheapest(duals, parameters.branching.columnsPerRow * masterRows.count);
    return new ExactSolver(
      { highs, masterRows, pricer: pricers.exact, parameters, secondsLeft: () => this.tree!.meter.runSecondsLeft },
      { plan: this.best.driven, columns, bound, keepsPlan, routeSeconds: scales.routeSeconds },
    );
  }
}
