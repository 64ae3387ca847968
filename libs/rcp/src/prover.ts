import { isBetter, type Objectives } from '@samkjor/domain';
import { type Column, type CompiledProblem, objectivesOfColumns, RoutePool } from '@samkjor/routes';
import { Attempt } from './attempt.ts';
import { leastTime, MOST_SERVED } from './goal.ts';
import type { Steps, Workbench } from './relaxation.ts';

/** About how many passengers one route carries. */
const SERVED_SCALE = 3;
/** The number served comes first, so it gets this many stages for each one on the time. */
const SERVED_STAGES_PER_TURN = 8;

/** Raises the bounds on one scope and improves its plan, until the two meet. */
export class Prover {
  private readonly bench: Workbench;
  private readonly served: Attempt;
  private time?: Attempt;
  private readonly timeScale: number;

  constructor(
    problem: CompiledProblem,
    tools: Omit<Workbench, 'pool' | 'plan' | 'offer'>,
    public plan: readonly Column[],
    /** False where the plan must stay another method's, and only its bounds are wanted. */
    improves = true,
  ) {
    const { scope } = tools;
    const { directSeconds, seats } = problem.drivers;
    const sumOverCars = (values: Int32Array): number => plan.reduce((sum, { driver }) => sum + values[driver], 0);
    this.bench = {
      ...tools,
      pool: new RoutePool(),
      plan: () => this.plan,
      offer: (other) => improves && this.learn(other, []),
    };
    this.learn(
      plan,
      scope.drivers.map((driver) => ({ driver, passengers: [], seconds: directSeconds[driver] })),
    );
    this.timeScale = Math.max(60, sumOverCars(directSeconds) / (plan.length || 1));
    this.served = new Attempt(
      this.bench,
      MOST_SERVED,
      SERVED_SCALE,
      -Math.min(scope.passengerTotal, sumOverCars(seats)),
    );
  }

  /** Holds for `plan` and for any plan that serves more. */
  get bound(): Objectives {
    return { served: Math.abs(this.served.bound), driverSeconds: this.time?.bound ?? 0 };
  }

  get objectives(): Objectives {
    return objectivesOfColumns(this.plan);
  }

  /** Takes in a plan and routes found elsewhere. */
  learn(plan: readonly Column[], routes: readonly Column[]): void {
    if (this.bench.scope.holds(plan) && isBetter(objectivesOfColumns(plan), this.objectives)) {
      if (objectivesOfColumns(plan).served > this.objectives.served) this.time?.freeze();
      this.plan = plan;
    }
    for (const column of [...plan, ...routes]) this.bench.pool.add(column);
  }

  /** Works on the number served alone. */
  *servedSteps(): Steps {
    while (yield* this.served.advance());
  }

  /** Ends when both bounds are met, or there is nothing left to try. */
  *steps(): Steps {
    for (let worked = true; worked;) {
      worked = false;
      for (let turn = 0; turn < SERVED_STAGES_PER_TURN; turn++) if (yield* this.served.advance()) worked = true;
      if (this.time && (yield* this.time.advance())) {
        worked = true;
      } else if (this.time?.goal.atLeast !== this.objectives.served) {
        this.time?.dispose();
        this.time = new Attempt(
          this.bench,
          leastTime(this.objectives.served),
          this.timeScale,
          this.bound.driverSeconds,
        );
        worked = true;
      }
    }
  }

  dispose(): void {
    this.served.dispose();
    this.time?.dispose();
  }
}
