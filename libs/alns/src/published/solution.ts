import type { Objectives } from '@samkjor/domain';
import { type Car, emptyCar, type Halt, ridersOf } from '@samkjor/routes';
import type { Moves } from './moves.ts';

const UNSERVED = -1;

export interface Insertion {
  readonly car: Car;
  readonly addedSeconds: number;
}

/** A plan being worked on. A `Car` is immutable and is replaced as a whole, so copies of a plan share them. */
export class Solution implements Objectives {
  served = 0;
  driverSeconds = 0;
  readonly cars: Car[] = [];
  private readonly driverOf: Int32Array;

  constructor(
    readonly moves: Moves,
    cars: readonly Car[],
  ) {
    this.driverOf = new Int32Array(moves.driversOf.length).fill(UNSERVED);
    for (const car of cars) this.put(car);
  }

  copy(): Solution {
    return new Solution(this.moves, this.cars);
  }

  /** Replaces the route of the car's driver. */
  put(car: Car): void {
    const old: Car | undefined = this.cars[car.driver];
    for (const { passenger } of old?.pickups ?? [])
      if (this.driverOf[passenger] === car.driver) this.driverOf[passenger] = UNSERVED;
    for (const { passenger } of car.pickups) this.driverOf[passenger] = car.driver;
    this.served += car.pickups.length - (old?.pickups.length ?? 0);
    this.driverSeconds += car.seconds - (old?.seconds ?? 0);
    this.cars[car.driver] = car;
  }

  /** Takes a passenger out, and everyone else in their car if the route does not hold without them. */
  remove(passenger: number): void {
    if (!this.isServed(passenger)) return;
    const car = this.carOf(passenger);
    this.put(this.moves.without(car, passenger) ?? emptyCar(this.moves.problem, car.driver));
  }

  isServed(passenger: number): boolean {
    return this.driverOf[passenger] !== UNSERVED;
  }

  carOf(passenger: number): Car {
    return this.cars[this.driverOf[passenger]];
  }

  haltOf(passenger: number, end: 'pickups' | 'dropoffs'): Halt {
    return this.carOf(passenger)[end].find((halt) => halt.passenger === passenger)!;
  }

  occupiedCars(): Car[] {
    return this.cars.filter((car) => car.pickups.length > 0);
  }

  riders(): number[] {
    return ridersOf(this.cars);
  }

  /** Those without a ride whom some driver might take. */
  unserved(): number[] {
    return [...this.driverOf.keys()].filter((p) => !this.isServed(p) && this.moves.driversOf[p].length > 0);
  }

  insertionInto(driver: number, passenger: number): Insertion | undefined {
    const car = this.moves.with(this.cars[driver], passenger);
    return car && { car, addedSeconds: car.seconds - this.cars[driver].seconds };
  }

  /** The best place in each car that has one, cheapest first. */
  insertions(passenger: number): Insertion[] {
    const options: Insertion[] = [];
    for (const driver of this.moves.driversOf[passenger]) {
      const option = this.insertionInto(driver, passenger);
      if (option) options.push(option);
    }
    return options.sort((a, b) => a.addedSeconds - b.addedSeconds);
  }

  /** Tells plans apart by who rides with whom, and their time. */
  fingerprint(): string {
    const hash = this.driverOf.reduce((sum, driver) => (Math.imul(sum, 16_777_619) ^ driver) | 0, 17);
    return `${hash} ${this.driverSeconds}`;
  }
}
