import {
  type Car,
  columnOf,
  type Column,
  type Compatibility,
  type CompiledProblem,
  RoutePool,
  Sequences,
} from '@samkjor/routes';

export interface PooledRoute extends Column {
  readonly car: Car;
}

/** Beyond this many routes the pool stops growing, as HiGHS could no longer choose among them in time. */
const MAX_POOL_ROUTES = 100_000;

/**
 * Adds passengers to routes and takes them out, remembering each answer for as long as the route lives.
 * Needs a problem compiled without merged kinds.
 */
export class Moves {
  readonly sequences: Sequences;
  readonly pool = new RoutePool<PooledRoute>();
  /** By passenger: the drivers who might take them. */
  readonly driversOf: number[][];
  private readonly added = new WeakMap<Car, Map<number, Car | undefined>>();
  private readonly removed = new WeakMap<Car, Map<number, Car | undefined>>();

  constructor(
    readonly problem: CompiledProblem,
    readonly compatibility: Compatibility,
  ) {
    this.sequences = new Sequences(problem);
    this.driversOf = problem.passengers.members.map(() => []);
    compatibility.ofDriver.forEach(({ passengers }, driver) =>
      passengers.forEach((p) => this.driversOf[p].push(driver)),
    );
  }

  with(car: Car, passenger: number): Car | undefined {
    return remember(this.added, car, passenger, () => this.meet(this.sequences.with(car, passenger)));
  }

  without(car: Car, passenger: number): Car | undefined {
    return remember(this.removed, car, passenger, () => this.meet(this.sequences.without(car, passenger)));
  }

  /** Notes a valid route for route combination. */
  meet<T extends Car | undefined>(car: T): T {
    if (car && this.pool.size < MAX_POOL_ROUTES) this.pool.add({ ...columnOf(this.problem, car), car });
    return car;
  }
}

function remember<T>(memory: WeakMap<Car, Map<number, T>>, car: Car, passenger: number, compute: () => T): T {
  let answers = memory.get(car);
  if (!answers) memory.set(car, (answers = new Map()));
  if (!answers.has(passenger)) answers.set(passenger, compute());
  return answers.get(passenger)!;
}
