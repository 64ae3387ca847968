import { type Driver, Legs, type Problem, PROBLEM_LIMITS, unroutedReason } from '@samkjor/domain';
import { closureOf } from './closure.ts';
import { DriverKinds, PassengerKinds } from './kinds.ts';
import { type LegTable, MatrixTable, StraightLineTable } from './leg-table.ts';

export const MAX_SEATS = PROBLEM_LIMITS.seats;

export interface CompileOptions {
  /** Whether identical trips share a kind. If not, a trip's kind is its own number. */
  readonly mergeKinds?: boolean;
  /** The most inner-loop steps to spend on the closure of a matrix. */
  readonly maxClosureSteps?: number;
}

/** The drivers who can make their trip. The solver numbers drivers by their place in this list. */
export function routableDrivers(legs: Legs): Driver[] {
  return legs.problem.drivers.filter((driver) => !unroutedReason(legs, driver));
}

/** A problem as numbers in typed arrays. */
export class CompiledProblem {
  readonly drivers: DriverKinds;
  readonly passengers: PassengerKinds;
  readonly stopSeconds: number;
  readonly locations: Problem['locations'];
  readonly legs: LegTable;
  /** The times to prune by. Where they are the same object as `legs`, no stop is taken to be a shortcut. */
  readonly floorLegs: LegTable;
  /** False for a matrix too large to close: pruning by `floorLegs` is then a good guess, on which no bound may rest. */
  readonly floorsAreCertain: boolean;

  constructor(problem: Problem, { mergeKinds = true, maxClosureSteps = Infinity }: CompileOptions = {}) {
    const legs = new Legs(problem);
    const { travel, locations } = problem;
    this.drivers = new DriverKinds(routableDrivers(legs), legs, mergeKinds);
    this.passengers = new PassengerKinds(problem.passengers, legs, mergeKinds);
    this.stopSeconds = problem.stopSeconds;
    this.locations = locations;
    if (travel.kind === 'matrix') {
      const table = new MatrixTable(travel.seconds, locations.length);
      const stops = new Set([...this.passengers.pickups.location, ...this.passengers.dropoffs.location]);
      this.legs = table;
      const closure = closureOf(table, stops, problem.stopSeconds, maxClosureSteps);
      this.floorsAreCertain = closure !== undefined;
      this.floorLegs = closure ?? table;
    } else {
      this.legs = this.floorLegs = new StraightLineTable(locations, travel);
      this.floorsAreCertain = true;
    }
  }

  /** From leaving one stop to leaving the next. */
  hop(legs: LegTable, from: number, to: number): number {
    return from === to ? 0 : legs.seconds(from, to) + this.stopSeconds;
  }
}
