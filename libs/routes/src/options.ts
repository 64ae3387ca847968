import type { Car } from './car.ts';
import type { Compatibility, Matches } from './compatibility.ts';
import type { CompiledProblem } from './compiled-problem.ts';

/** For each kind of passenger, the cars of one part that might take them: entries `start[kind]` up to `start[kind + 1]`. */
export class Options {
  readonly start: Int32Array;
  readonly car: Int32Array;
  /** A floor under that car's time with them aboard. */
  readonly floorSeconds: Int32Array;

  constructor({ drivers, passengers }: CompiledProblem, compatibility: Compatibility, cars: readonly Car[]) {
    const matchesOf = (car: Car): Matches => compatibility.ofDriver[drivers.of[car.driver]];
    const start = new Int32Array(passengers.count + 1);
    for (const car of cars) for (const kind of matchesOf(car).passengers) start[kind + 1]++;
    for (let kind = 0; kind < passengers.count; kind++) start[kind + 1] += start[kind];
    this.start = start;
    this.car = new Int32Array(start[passengers.count]);
    this.floorSeconds = new Int32Array(this.car.length);
    const next = start.slice();
    for (const car of cars) {
      const matches = matchesOf(car);
      for (let i = 0; i < matches.passengers.length; i++) {
        const at = next[matches.passengers[i]]++;
        this.car[at] = car.driver;
        this.floorSeconds[at] = matches.floorSeconds[i];
      }
    }
  }

  count(kind: number): number {
    return this.start[kind + 1] - this.start[kind];
  }
}
