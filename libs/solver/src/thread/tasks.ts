import { FocusedSearch, Moves, runAlns } from '@samkjor/alns';
import { solveArcFlow } from '@samkjor/arc-flow';
import { isBetter, Legs, Random } from '@samkjor/domain';
import { combineRoutes, Neighbourhoods, PartProver, ProofTools, Scope } from '@samkjor/rcp';
import { Compatibility, CompiledProblem, emptyColumns, objectivesOfCars, routableDrivers } from '@samkjor/routes';
import loadHighs, { type Highs } from 'highs';
import { Meter } from './meter.ts';
import type { Tasks, ThreadEvent } from './protocol.ts';
import { timeFloors } from './time-floor.ts';

type Input<Name extends keyof Tasks> = Parameters<Tasks[Name]>[0];
type Output<Name extends keyof Tasks> = ReturnType<Tasks[Name]>;

/** Towards `--iterations`, one step of a prover counts as this many of the search. */
const ITERATIONS_PER_STEP = 100;
/** Each route combination of the published method is cut short by nodes, and by a share of the time limit. */
const COMBINATION_NODES = 100;
const COMBINATION_SHARE = 0.1;

/** The work of one thread. Everything but the compiled problem is made when first needed. */
export class ThreadTasks implements Tasks {
  private problem!: CompiledProblem;
  private compatibility!: Compatibility;
  private meter!: Meter;
  private highs?: Highs;
  private search?: FocusedSearch;
  private tools?: ProofTools;
  private prover?: PartProver;
  private neighbourhoods?: Neighbourhoods;
  private floors?: Generator<number>;

  constructor(private readonly emit: (event: ThreadEvent) => void) {}

  prepare({ problem, mergeKinds, budgetMs, maxClosureSteps }: Input<'prepare'>): Output<'prepare'> {
    this.problem = new CompiledProblem(problem, { mergeKinds, maxClosureSteps });
    this.compatibility =
      budgetMs === Infinity
        ? new Compatibility(this.problem)
        : new Compatibility(this.problem, budgetMs, () => performance.now());
    const { isComplete, isServable } = this.compatibility;
    return {
      served: isComplete ? this.problem.passengers.of.filter((kind) => isServable[kind]).length : undefined,
      driverSeconds: this.problem.floorsAreCertain ? [...timeFloors(this.problem)].at(-1) : undefined,
    };
  }

  anneal({ stint, allowance }: Input<'anneal'>): Output<'anneal'> {
    const meter = new Meter(allowance);
    // A first plan is worth finishing, however short the stint was meant to be.
    const isFirst = stint.cars.every((car) => car.pickups.length === 0);
    const mayPlace = (): boolean => (isFirst ? meter.runSecondsLeft : meter.secondsLeft) > 0;
    return (this.search ??= new FocusedSearch(this.problem, this.compatibility)).run(
      stint,
      (iterations) => meter.progress(iterations),
      mayPlace,
    );
  }

  async resolve({ part, aim, seed, allowance }: Input<'resolve'>): Output<'resolve'> {
    const meter = new Meter(allowance);
    this.neighbourhoods ??= new Neighbourhoods(await this.proofTools());
    const { cars, steps } = this.neighbourhoods.improve(part, {
      aim,
      random: new Random(seed),
      isSpent: (done) => meter.progress(done * ITERATIONS_PER_STEP) >= 1,
      secondsLeft: () => meter.secondsLeft,
    });
    return { best: cars, iterations: steps * ITERATIONS_PER_STEP };
  }

  async prove({ best, routes, purpose, allowance }: Input<'prove'>): Output<'prove'> {
    const meter = (this.meter = new Meter(allowance));
    if (!this.compatibility.isComplete) return this.raiseFloor(meter);
    const prover = (this.prover ??= new PartProver(
      await this.proofTools(),
      best,
      () => this.meter.runSecondsLeft,
      purpose,
    ));
    prover.learn(best.cars, routes);
    let isDone = false;
    for (let steps = 0; !isDone && meter.progress(steps) < 1; steps++) isDone = !prover.step();
    const cars = isBetter(prover.objectives, objectivesOfCars(best.cars)) ? prover.cars() : undefined;
    return { cars, bound: prover.bound, isDone };
  }

  async published({ parameters, seed, allowance }: Input<'published'>): Output<'published'> {
    const meter = new Meter(allowance);
    const { problem, compatibility } = this;
    const highs = (this.highs ??= await loadHighs());
    const servable = [...compatibility.isServable.keys()].filter((kind) => compatibility.isServable[kind]);
    const scope = Scope.of(problem, emptyColumns(problem), servable);
    return runAlns(new Moves(problem, compatibility), {
      parameters,
      iterations: allowance.iterations,
      random: new Random(seed),
      isLate: () => meter.secondsLeft <= 0,
      combine: (pool, best) => {
        const until = Math.max(0, meter.secondsLeft - (COMBINATION_SHARE * allowance.ms) / 1000 || 0);
        return combineRoutes(highs, scope, pool, best, () => ({
          seconds: meter.secondsLeft - until,
          nodes: COMBINATION_NODES,
        }));
      },
      onBest: (cars) => this.emit({ cars }),
      onSegment: (weights) => this.emit({ weights }),
    });
  }

  async arcFlow({ problem, allowance }: Input<'arcFlow'>): Output<'arcFlow'> {
    const meter = new Meter(allowance);
    const legs = new Legs(problem);
    const positions = new Map(problem.passengers.map(({ id }, position) => [id, position]));
    for (const { routes, bound } of solveArcFlow(
      await loadHighs(),
      legs,
      routableDrivers(legs),
      () => meter.secondsLeft,
    )) {
      const cars = routes?.map(({ seconds, stops }, driver) => {
        const halts = stops.map((stop) => ({
          passenger: positions.get(stop.passenger)!,
          location: legs.positionOf(stop.location),
          accessSeconds: stop.accessSeconds,
        }));
        return { driver, seconds, pickups: halts.slice(0, halts.length / 2), dropoffs: halts.slice(halts.length / 2) };
      });
      if (cars) this.emit({ cars });
      this.emit({ bound });
    }
  }

  /** Where pairs may be missing from the lists, column generation proves nothing, and this is the bound that is certain. */
  private raiseFloor(meter: Meter): Awaited<Output<'prove'>> {
    this.floors ??= timeFloors(this.problem);
    let driverSeconds = 0;
    for (let steps = 0; meter.progress(steps) < 1; steps++) {
      const next = this.floors.next();
      if (next.done) return { bound: { driverSeconds }, isDone: true };
      driverSeconds = next.value;
    }
    return { bound: { driverSeconds }, isDone: false };
  }

  private async proofTools(): Promise<ProofTools> {
    return (this.tools ??= new ProofTools((this.highs ??= await loadHighs()), this.problem, this.compatibility));
  }
}
