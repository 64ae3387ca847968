import { groupBy, type Objectives } from '@samkjor/domain';
import {
  type Car,
  type Column,
  columnKey,
  columnOf,
  type Compatibility,
  type CompiledProblem,
  type Part,
  ridersOf,
  RouteEvaluator,
  THOROUGH_NODES,
} from '@samkjor/routes';
import type { Highs } from 'highs';
import { Scope } from './scope.ts';
import { Pricer } from './pricer.ts';
import { Prover } from './prover.ts';
import type { Steps } from './relaxation.ts';

/** The number served alone, or driver time as well. */
export type Aim = 'seats' | 'both';

/** What is wanted of a prover. With `plan`, its bounds are guesses. With `bounds`, it keeps the plan that it is given. */
export type Purpose = 'plan' | 'bounds' | 'plan and bounds';

/** What provers of one problem share, memory of routes included. */
export class ProofTools {
  readonly pricer: Pricer;
  readonly evaluator: RouteEvaluator;

  constructor(
    readonly highs: Highs,
    readonly problem: CompiledProblem,
    readonly compatibility: Compatibility,
  ) {
    this.pricer = new Pricer(problem, compatibility);
    this.evaluator = new RouteEvaluator(problem, { maxNodes: THOROUGH_NODES });
  }
}

/** A prover for actual drivers and passengers, where `Prover` knows only their kinds. */
export class PartProver {
  private readonly prover: Prover;
  private readonly steps: Record<Aim, Steps>;

  constructor(
    private readonly tools: ProofTools,
    private readonly part: Part,
    secondsLeft: () => number,
    purpose: Purpose,
  ) {
    const { problem, compatibility, highs, pricer } = tools;
    const plan = this.columns(part.cars);
    const unserved = part.unserved
      .map((passenger) => problem.passengers.of[passenger])
      .filter((kind) => compatibility.isServable[kind]);
    this.prover = new Prover(
      problem,
      { highs, pricer, scope: Scope.of(problem, plan, unserved), secondsLeft, isRough: purpose === 'plan' },
      plan,
      purpose !== 'bounds',
    );
    this.steps = { seats: this.prover.servedSteps(), both: this.prover.steps() };
  }

  get bound(): Objectives {
    return this.prover.bound;
  }

  get objectives(): Objectives {
    return this.prover.objectives;
  }

  /** Does a little work. False once there is none left. */
  step(aim: Aim = 'both'): boolean {
    return !this.steps[aim].next().done;
  }

  learn(cars: readonly Car[], routes: readonly Column[]): void {
    this.prover.learn(this.columns(cars), routes);
  }

  /** The best plan. Cars that it leaves as they were are the same objects. */
  cars(): Car[] {
    const { problem, evaluator } = this.tools;
    const wanted = groupBy(this.prover.plan, (column) => `${columnKey(column)} ${column.seconds}`);
    const kept = new Set(
      this.part.cars.filter((car) => wanted.get(`${columnKey(columnOf(problem, car))} ${car.seconds}`)?.pop()),
    );
    const changed = this.part.cars.filter((car) => !kept.has(car));
    const drivers = groupBy(changed, (car) => problem.drivers.of[car.driver]);
    const passengers = groupBy(
      [...this.part.unserved, ...ridersOf(changed)],
      (passenger) => problem.passengers.of[passenger],
    );
    const fresh = [...wanted.values()].flat().map((column) => {
      const riders = column.passengers.map((kind) => passengers.get(kind)!.pop()!);
      return evaluator.car(drivers.get(column.driver)!.pop()!.driver, riders, column.seconds);
    });
    return [...kept, ...fresh];
  }

  dispose(): void {
    this.prover.dispose();
  }

  private columns(cars: readonly Car[]): Column[] {
    return cars.map((car) => columnOf(this.tools.problem, car));
  }
}
