import { isBetter, type Objectives, Random } from '@samkjor/domain';
import {
  type Car,
  type Column,
  type Compatibility,
  type CompiledProblem,
  Options,
  type Part,
  ridersOf,
  RouteEvaluator,
  RouteMemo,
  RoutePool,
  THOROUGH_NODES,
} from '@samkjor/routes';
import { Fleet, NO_CAR } from './fleet.ts';
import { RuinRecreate } from './ruin-recreate.ts';
import { WaitingList } from './waiting-list.ts';

/** Temperatures, and the worth of a passenger, as shares of the mean direct drive. */
const START_TEMPERATURE = 0.12;
const END_TEMPERATURE = 0.012;
const PRESSING_WORTH = 3;
const SETTLED_WORTH = 30;
/** How much dearer it gets to leave a passenger out each time that a move aimed at them fails. */
const WORTH_GROWTH = 0.02;
const UNSERVED_SEED_CHANCE = 0.2;
/** How far past the acceptable time a move is carried on, in the hope that it frees a seat for somebody waiting. */
const SEAT_SLACK = 0.5;
/** Cars of up to four finish well within this. Larger ones get the best route found by then. */
const SEARCH_NODES = 1500;
const MAX_COLUMNS = 30_000;

export interface Stint extends Part {
  readonly seed: number;
  /** How far cooling has come at the start and at the end of the stint, from 0 to 1. */
  readonly cooling: readonly [from: number, to: number];
  /** Whether passengers who keep being left out grow dearer. That finds the last seats, at a cost in driver time. */
  readonly pressing: boolean;
  readonly collectColumns: boolean;
}

export interface StintResult {
  readonly current: Car[];
  readonly best: Car[];
  /** The routes of the plans accepted on the way. */
  readonly columns: Column[];
  readonly iterations: number;
}

/** The default search: ruin and recreate on a few cars at a time, under slow annealing, with every route exact. */
export class FocusedSearch {
  private readonly memo: RouteMemo;
  private readonly evaluator: RouteEvaluator;
  private readonly scaleSeconds: number;
  /** By passenger: their added worth from being left out. */
  private readonly pressure: Float64Array;

  constructor(
    private readonly problem: CompiledProblem,
    private readonly compatibility: Compatibility,
  ) {
    const { drivers, passengers } = problem;
    this.memo = new RouteMemo(problem, { maxNodes: SEARCH_NODES });
    this.evaluator = new RouteEvaluator(problem, { maxNodes: THOROUGH_NODES });
    this.scaleSeconds = Math.max(
      60,
      drivers.directSeconds.reduce((sum, seconds) => sum + seconds, 0) / (drivers.count || 1),
    );
    this.pressure = new Float64Array(passengers.of.length);
  }

  /** Places the unserved while it may, then searches until `progress`, given the iterations so far, reaches 1. */
  run(stint: Stint, progress: (iterations: number) => number, mayPlace: () => boolean): StintResult {
    const { problem, pressure, scaleSeconds } = this;
    const kinds = problem.passengers.of;
    const random = new Random(stint.seed);
    const fleet = new Fleet(problem, this.memo, stint.cars);
    const options = new Options(problem, this.compatibility, random.shuffle([...stint.cars]));
    const move = new RuinRecreate(problem, this.compatibility, fleet, options, random);
    const pool = new RoutePool();

    const hasOptions = (passenger: number): boolean => options.count(kinds[passenger]) > 0;
    const everyone = [...ridersOf(stint.cars), ...stint.unserved].filter(hasOptions);
    const hardestFirst = stint.unserved
      .filter(hasOptions)
      .sort((a, b) => options.count(kinds[a]) - options.count(kinds[b]));
    for (const passenger of hardestFirst) if (mayPlace()) move.insert(passenger);
    fleet.commit();
    fleet.keepAsBest();

    const waiting = new WaitingList(
      problem,
      hardestFirst.filter((passenger) => fleet.carOf[passenger] === NO_CAR),
    );
    const worth = (passenger: number): number =>
      scaleSeconds * (stint.pressing ? PRESSING_WORTH + pressure[passenger] : SETTLED_WORTH);
    const placed: number[] = [];
    let best: Objectives = { served: fleet.served, driverSeconds: fleet.driverSeconds };
    let temperature = 0;
    let iterations = 0;
    for (; everyone.length > 0; iterations++) {
      const done = progress(iterations);
      if (done >= 1) break;
      if (iterations % 64 === 0) {
        const cooled = stint.cooling[0] + done * (stint.cooling[1] - stint.cooling[0]);
        temperature = scaleSeconds * START_TEMPERATURE * (END_TEMPERATURE / START_TEMPERATURE) ** cooled;
      }
      const aimsAtUnserved = waiting.all.length > 0 && random.next() < UNSERVED_SEED_CHANCE;
      const seed = random.pick(aimsAtUnserved ? waiting.all : everyone);
      const seedWaits = fleet.carOf[seed] === NO_CAR;
      let allowance = fleet.driverSeconds - temperature * Math.log(1 - random.next()) + (seedWaits ? worth(seed) : 0);

      move.ruin(seed);
      placed.length = 0;
      const finished = move.recreate(
        seedWaits ? seed : undefined,
        waiting.all.length > 0 ? allowance + SEAT_SLACK * scaleSeconds : allowance,
      );
      if (finished && waiting.all.length > 0) move.offerSeats(waiting.byKind, placed);
      for (const passenger of placed) allowance += worth(passenger);
      for (const passenger of move.loose) if (fleet.carOf[passenger] === NO_CAR) allowance -= worth(passenger);

      if (finished && fleet.driverSeconds <= allowance) {
        if (stint.collectColumns && pool.size < MAX_COLUMNS)
          for (const car of fleet.touched) pool.add(fleet.column(car));
        fleet.commit();
        for (const passenger of placed) waiting.set(passenger, false);
        for (const passenger of move.loose) waiting.set(passenger, fleet.carOf[passenger] === NO_CAR);
        if (isBetter(fleet, best)) {
          best = { served: fleet.served, driverSeconds: fleet.driverSeconds };
          fleet.keepAsBest();
        }
      } else {
        fleet.undo();
      }
      if (stint.pressing && fleet.carOf[seed] === NO_CAR) pressure[seed] += WORTH_GROWTH;
    }
    const [current, bestCars] = (['current', 'best'] as const).map((which) =>
      fleet.cars(which, stint.cars, this.evaluator),
    );
    return { current, best: bestCars, columns: pool.columns(), iterations };
  }
}
