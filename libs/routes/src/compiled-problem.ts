import { type Driver, Legs, People, type Problem, PROBLEM_LIMITS, unroutedReason } from '@samkjor/domain';
import { Company } from './company.ts';
import { backwards, type Direction, forwards, isTimedByStart } from './direction.ts';
import { DriverKinds, PassengerKinds } from './kinds.ts';
import { type LegTable, MatrixTable, StraightLineTable } from './leg-table.ts';
import { isLinked, type Links, linksOf } from './links.ts';
import { FloorMatrix } from './relaxed/floor-matrix.ts';
import { type Floors, floorsOf } from './relaxed/floors.ts';
import { KernelMemory } from './relaxed/kernel-memory.ts';
import { TripRecords } from './relaxed/trip-records.ts';

export const MAX_SEATS = PROBLEM_LIMITS.seats;

export interface CompileOptions {
  /** Whether identical trips share a kind. If not, a trip's kind is its own number. */
  readonly mergeKinds?: boolean;
  /** Those of its matrix, if they have been worked out already. */
  readonly floors?: Floors;
}

/** The drivers who can make their trip. The solver numbers drivers by their place in this list. */
export function routableDrivers(legs: Legs): Driver[] {
  return legs.problem.drivers.filter((driver) => !unroutedReason(legs, driver));
}

/** A direction, and its trips as the kernel reads them. */
export interface Walk extends Direction {
  readonly records: TripRecords;
}

/** A problem as numbers in typed arrays. */
export class CompiledProblem {
  readonly drivers: DriverKinds;
  readonly passengers: PassengerKinds;
  readonly links: Links;
  readonly company: Company;
  readonly stopSeconds: number;
  readonly locations: Problem['locations'];
  readonly legs: LegTable;
  /** The times to prune by. Where they are the same object as `legs`, no stop is taken to be a shortcut. */
  readonly floorLegs: LegTable;
  /** If not, pruning by `floorLegs` is a good guess, on which no bound may rest. */
  readonly floorsAreCertain: boolean;
  readonly memory: KernelMemory;
  readonly forwards: Walk;
  /** By kind of driver: the direction in which their routes are evaluated. */
  readonly walks: readonly Walk[];

  constructor(problem: Problem, { mergeKinds = true, floors }: CompileOptions = {}) {
    const legs = new Legs(problem);
    const { travel, locations } = problem;
    const people = new People(problem);
    const isSingular = singularTripTest(people);
    const mayMerge = (trip: string): boolean => mergeKinds && !isSingular(trip);
    this.drivers = new DriverKinds(routableDrivers(legs), legs, mayMerge);
    this.passengers = new PassengerKinds(problem.passengers, legs, mayMerge);
    this.links = linksOf(people, this.drivers, this.passengers);
    this.company = new Company(people, this.drivers, this.passengers, isSingular);
    this.stopSeconds = problem.stopSeconds;
    this.locations = locations;
    if (travel.kind === 'matrix') {
      const { memory, areCertain, haveShortcuts } = floors ?? floorsOf(travel);
      this.memory = new KernelMemory(memory);
      this.legs = new MatrixTable(travel.seconds, locations.length);
      this.floorLegs = haveShortcuts ? new FloorMatrix(this.memory, locations.length) : this.legs;
      this.floorsAreCertain = areCertain;
    } else {
      this.memory = KernelMemory.create();
      this.legs = this.floorLegs = new StraightLineTable(locations, travel);
      this.floorsAreCertain = true;
    }
    this.forwards = this.walkOf(forwards(this.drivers, this.passengers, this.legs, this.floorLegs));
    let mirror: Walk | undefined;
    this.walks = Array.from({ length: this.drivers.count }, (_, kind) =>
      isTimedByStart(this.forwards.drivers, kind)
        ? (mirror ??= this.walkOf(backwards(this.forwards, this.stopSeconds)))
        : this.forwards,
    );
  }

  /** A floor under the time of every route of a kind of driver. */
  floorOfDriver(driver: number): number {
    return this.floorLegs.seconds(this.drivers.origin[driver], this.drivers.destination[driver]);
  }

  /** From leaving one stop to leaving the next. */
  hop(legs: LegTable, from: number, to: number): number {
    return from === to ? 0 : legs.seconds(from, to) + this.stopSeconds;
  }

  private walkOf(direction: Direction): Walk {
    return { ...direction, records: new TripRecords(direction, this.legs, this.memory) };
  }
}

/** Gives the test of whether it matters whose a trip is, so that no other is identical to it. */
function singularTripTest(people: People): (trip: string) => boolean {
  const avoided = new Set(people.all.flatMap((person) => person.avoids ?? []));
  return (trip) => {
    const person = people.of(trip);
    return (
      person !== undefined && (isLinked(people, person) || avoided.has(person.id) || Boolean(person.avoids?.length))
    );
  };
}
