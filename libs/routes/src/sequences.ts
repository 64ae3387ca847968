import { NO_ROAD } from '@samkjor/domain';
import type { Car, Halt } from './car.ts';
import type { CompiledProblem } from './compiled-problem.ts';

/** Times routes whose order and candidates are given, and puts a passenger into one without moving the others. */
export class Sequences {
  private readonly leftHome: Int32Array;
  private readonly haltLists = { pickups: [] as Halt[][], dropoffs: [] as Halt[][] };

  constructor(readonly problem: CompiledProblem) {
    this.leftHome = new Int32Array(problem.passengers.of.length);
  }

  /** A passenger's candidates at one end. */
  halts(passenger: number, end: 'pickups' | 'dropoffs'): readonly Halt[] {
    const { start, location, accessSeconds } = this.problem.passengers[end];
    const kind = this.problem.passengers.of[passenger];
    return (this.haltLists[end][passenger] ??= Array.from({ length: start[kind + 1] - start[kind] }, (_, i) => ({
      passenger,
      location: location[start[kind] + i],
      accessSeconds: accessSeconds[start[kind] + i],
    })));
  }

  /** The car that drives these stops, if that breaks no rule. */
  car(driver: number, pickups: readonly Halt[], dropoffs: readonly Halt[]): Car | undefined {
    const seconds = this.seconds(driver, pickups, dropoffs);
    return seconds < NO_ROAD ? { driver, seconds, pickups, dropoffs } : undefined;
  }

  /** A shorter route can bring somebody in too early, so this can fail. */
  without(car: Car, passenger: number): Car | undefined {
    const stays = (halt: Halt): boolean => halt.passenger !== passenger;
    return this.car(car.driver, car.pickups.filter(stays), car.dropoffs.filter(stays));
  }

  /** The quickest way to add a passenger, over all positions and candidates. */
  with(car: Car, passenger: number): Car | undefined {
    const { drivers } = this.problem;
    if (car.pickups.length >= drivers.seats[drivers.of[car.driver]]) return undefined;
    const dropoffLists = insertions(car.dropoffs, this.halts(passenger, 'dropoffs'));
    let best: Car | undefined;
    for (const pickups of insertions(car.pickups, this.halts(passenger, 'pickups'))) {
      for (const dropoffs of dropoffLists) {
        const seconds = this.seconds(car.driver, pickups, dropoffs);
        if (seconds < (best?.seconds ?? NO_ROAD)) best = { driver: car.driver, seconds, pickups, dropoffs };
      }
    }
    return best;
  }

  private seconds(driver: number, pickups: readonly Halt[], dropoffs: readonly Halt[]): number {
    const { problem, leftHome } = this;
    const { drivers, passengers, legs } = problem;
    const kind = drivers.of[driver];
    let at = drivers.origin[kind];
    let elapsed = pickups[0]?.location === at ? problem.stopSeconds : 0;
    for (const halt of pickups) {
      elapsed += problem.hop(legs, at, halt.location);
      if (elapsed > drivers.maxTravelSeconds[kind]) return NO_ROAD;
      at = halt.location;
      leftHome[halt.passenger] = elapsed - halt.accessSeconds;
    }
    let earliestDeparture = -NO_ROAD;
    let latestDeparture = NO_ROAD;
    for (const halt of dropoffs) {
      const rider = passengers.of[halt.passenger];
      elapsed += problem.hop(legs, at, halt.location);
      at = halt.location;
      const arrives = elapsed + halt.accessSeconds;
      if (arrives - leftHome[halt.passenger] > passengers.maxTravelSeconds[rider]) return NO_ROAD;
      earliestDeparture = Math.max(earliestDeparture, passengers.earliestArrival[rider] - arrives);
      latestDeparture = Math.min(latestDeparture, passengers.latestArrival[rider] - arrives);
    }
    elapsed += legs.seconds(at, drivers.destination[kind]);
    earliestDeparture = Math.max(earliestDeparture, drivers.earliestArrival[kind] - elapsed);
    latestDeparture = Math.min(latestDeparture, drivers.latestArrival[kind] - elapsed);
    return elapsed <= drivers.maxTravelSeconds[kind] && earliestDeparture <= latestDeparture ? elapsed : NO_ROAD;
  }
}

function insertions(halts: readonly Halt[], choices: readonly Halt[]): Halt[][] {
  const lists: Halt[][] = [];
  for (const choice of choices) for (let at = 0; at <= halts.length; at++) lists.push(halts.toSpliced(at, 0, choice));
  return lists;
}
