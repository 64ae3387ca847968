import type { Problem } from '@samkjor/domain';
import { PoolWorker } from '@samkjor/rcp';
import { Compatibility, CompiledProblem, FloorBuilder, Matcher } from '@samkjor/routes';
import { Meter } from './meter.ts';
import { Planning } from './planning.ts';
import type { Allowance, Input, Output, Portion, SetupTasks, ThreadEvent } from './protocol.ts';
import { timeFloors } from './time-floor.ts';

/** Threads take rows in runs of this many, so that they write to different cache lines. */
const ROWS_PER_RUN = 16;
/** A task gives up once it is behind its pace by this share of its time. */
const MAX_LAG = 0.2;
const MAX_PAIRS = 60_000_000;

/** A thread's part in preparing the problem. */
export class Setup implements SetupTasks {
  /** Once the setup is done. */
  planning?: Planning;
  private source!: Problem;
  private floors?: FloorBuilder;
  private problem!: CompiledProblem;

  constructor(private readonly emit: (event: ThreadEvent) => void) {}

  load({ problem, floorMemory }: Input<'load'>): void {
    this.source = problem;
    if (problem.travel.kind === 'matrix' && floorMemory) this.floors = new FloorBuilder(problem.travel, floorMemory);
  }

  findEssentialLegs({ portion, allowance }: Input<'findEssentialLegs'>): Output<'findEssentialLegs'> {
    const found = new Map<number, Int32Array>();
    return getThrough(this.rowsOf(portion), allowance, (row) => found.set(row, this.floors!.essentialLegs(row)))
      ? found
      : undefined;
  }

  closeFloors({ portion, essential, allowance }: Input<'closeFloors'>): Output<'closeFloors'> {
    const shortcuts: boolean[] = [];
    const steps = this.floors!.closingSteps(essential).filter((_, step) => step % portion.count === portion.index);
    const isDone = getThrough(steps, allowance, (step) => shortcuts.push(step()));
    return isDone ? { haveShortcuts: shortcuts.includes(true) } : undefined;
  }

  guessFloors({ portion }: Input<'guessFloors'>): void {
    for (const row of this.rowsOf(portion)) this.floors!.guess(row);
  }

  compile({ floors, mergeKinds }: Input<'compile'>): void {
    this.problem = new CompiledProblem(this.source, { mergeKinds, floors });
  }

  match({ portion: { index, count }, allowance }: Input<'match'>): Output<'match'> {
    const meter = new Meter(allowance);
    const [first, end] = [index, index + 1].map((edge) => Math.floor((edge * this.problem.drivers.count) / count));
    return new Matcher(this.problem).matchWithin(first, end, {
      pairs: MAX_PAIRS / count,
      timeUsed: () => meter.progress(0),
    });
  }

  begin({ tables, parameters }: Input<'begin'>): Output<'begin'> {
    const { problem } = this;
    const compatibility = new Compatibility(problem, tables);
    const worker = new PoolWorker(problem, compatibility, parameters);
    const { driverCounts, passengerCounts, passengerTotal, carlessTotal, links } = worker.masterRows;
    this.planning = new Planning(worker, compatibility, this.emit);
    return {
      driverCounts,
      passengerCounts,
      links,
      scales: worker.scales,
      canProve: compatibility.isComplete,
      bound: {
        ...(compatibility.isComplete && { unserved: links.carlessTotal - carlessTotal, served: passengerTotal }),
        driverSeconds: problem.floorsAreCertain
          ? [...timeFloors(problem, compatibility.isComplete ? links : problem.links)].at(-1)
          : undefined,
      },
    };
  }

  private rowsOf({ index, count }: Portion): number[] {
    return [...this.source.locations.keys()].filter((row) => Math.floor(row / ROWS_PER_RUN) % count === index);
  }
}

/** Returns whether it did, within the allowance. */
function getThrough<T>(items: readonly T[], allowance: Allowance, work: (item: T) => void): boolean {
  const meter = new Meter(allowance);
  return items.every((item, done) => {
    const timeUsed = meter.progress(0);
    work(item);
    return timeUsed < MAX_LAG + done / items.length;
  });
}
