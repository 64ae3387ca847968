import { isBetter, meetsBound, type Random } from '@samkjor/domain';
import { type Car, objectivesOfCars, Options, type Part, reseated, ridersOf } from '@samkjor/routes';
import { MAX_SIMPLEX_ROWS } from './attempt.ts';
import { type Aim, PartProver, type ProofTools } from './part-prover.ts';

export interface Resolving {
  readonly aim: Aim;
  readonly random: Random;
  readonly isSpent: (steps: number) => boolean;
  readonly secondsLeft: () => number;
}

const FIRST_CARS = 40;
const MIN_CARS = 6;
const MAX_CARS = 1000;
const STEPS_PER_NEIGHBOURHOOD = 500;
const WORK_PER_NEIGHBOURHOOD = 20_000_000;
const GROWTH = 1.15;
/** Each passenger in a neighbourhood draws in up to this many of the cars that might take them. */
const CARS_PER_PASSENGER = 4;

/** Improves a plan by solving some related cars at a time exactly. Their number follows how many can be solved quickly. */
export class Neighbourhoods {
  private readonly sizes: Record<Aim, number> = { seats: FIRST_CARS, both: FIRST_CARS };

  constructor(private readonly tools: ProofTools) {}

  improve(start: Part, resolving: Resolving): { cars: readonly Car[]; steps: number } {
    const { problem, compatibility, pricer } = this.tools;
    const { aim, isSpent } = resolving;
    const options = new Options(problem, compatibility, start.cars);
    let part: Part = {
      cars: start.cars,
      unserved: start.unserved.filter((passenger) => options.count(problem.passengers.of[passenger]) > 0),
    };
    let steps = 0;
    while (!isSpent(steps++)) {
      const near = this.neighbourhood(part, options, resolving);
      if (!near) break;
      const prover = new PartProver(this.tools, near, resolving.secondsLeft, 'plan');
      const [lastStep, workLimit] = [steps + STEPS_PER_NEIGHBOURHOOD, pricer.work + WORK_PER_NEIGHBOURHOOD];
      while (steps < lastStep && pricer.work < workLimit && !isSpent(steps) && prover.step(aim)) steps++;
      const isSolved =
        aim === 'seats'
          ? prover.objectives.served === prover.bound.served
          : meetsBound(prover.objectives, prover.bound);
      if (isBetter(prover.objectives, objectivesOfCars(near.cars))) {
        const replaced = new Set(near.cars);
        part = reseated(part, [...part.cars.filter((car) => !replaced.has(car)), ...prover.cars()]);
      }
      prover.dispose();
      if (isSolved && near.cars.length === part.cars.length) break;
      const isAlone = steps - lastStep + STEPS_PER_NEIGHBOURHOOD > steps / 2;
      // One that was merely begun too late says nothing about its size.
      if (isSolved || isAlone || !isSpent(steps))
        this.sizes[aim] = Math.max(MIN_CARS, Math.min(MAX_CARS, this.sizes[aim] * (isSolved ? GROWTH : 1 / GROWTH)));
    }
    return { cars: part.cars, steps };
  }

  /** Spreads from one passenger to cars that might take them, to the passengers of those, and so on. */
  private neighbourhood(part: Part, options: Options, { aim, random }: Resolving): Part | undefined {
    const { problem, compatibility } = this.tools;
    const kinds = problem.passengers.of;
    const carOf = new Map(part.cars.map((car) => [car.driver, car]));
    const riders = ridersOf(part.cars);
    const seeds = aim === 'seats' || riders.length === 0 ? part.unserved : riders;
    if (seeds.length === 0) return undefined;
    const cars = new Set<Car>();
    const queue: number[] = [];
    for (let next = 0; cars.size < Math.min(this.sizes[aim], part.cars.length) && next < 20 * this.sizes[aim]; next++) {
      if (cars.size + queue.length > 0.8 * MAX_SIMPLEX_ROWS) break;
      const passenger = (queue[next] ??= random.pick(seeds));
      const count = options.count(kinds[passenger]);
      const addedSeconds = (at: number): number =>
        Math.max(0, options.floorSeconds[at] - carOf.get(options.car[at])!.seconds);
      const draws = Array.from(
        { length: count > 0 ? 2 * CARS_PER_PASSENGER : 0 },
        () => options.start[kinds[passenger]] + random.below(count),
      );
      for (const at of [...new Set(draws)]
        .sort((a, b) => addedSeconds(a) - addedSeconds(b))
        .slice(0, CARS_PER_PASSENGER)) {
        const car = carOf.get(options.car[at])!;
        if (cars.size < cars.add(car).size) queue.push(...ridersOf([car]));
      }
    }
    const inReach = new Set(
      [...cars].flatMap((car) => [...compatibility.ofDriver[problem.drivers.of[car.driver]].passengers]),
    );
    return { cars: [...cars], unserved: part.unserved.filter((passenger) => inReach.has(kinds[passenger])) };
  }
}
