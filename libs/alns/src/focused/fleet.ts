import { NO_ROAD } from '@samkjor/domain';
import {
  type Car,
  type Column,
  type CompiledProblem,
  MAX_SEATS,
  type RouteEvaluator,
  type RouteMemo,
} from '@samkjor/routes';

export const NO_CAR = -1;
const SIZE = MAX_SEATS;
const SECONDS = MAX_SEATS + 1;
const STRIDE = MAX_SEATS + 2;

/**
 * Who sits in which car, changed in place. A car is a set of passengers with the time of its quickest route; the order
 * of its stops is worked out only when a plan is wanted. Changes can be undone back to the last `commit`, and the best
 * state is kept by copying just the cars that changed since it.
 */
export class Fleet {
  served = 0;
  driverSeconds = 0;
  readonly carOf: Int32Array;
  /** The cars changed since the last `commit`. */
  readonly touched: number[] = [];

  private readonly state: Int32Array;
  private readonly committed: Int32Array;
  private readonly best: Int32Array;
  private readonly isTouched: Uint8Array;
  private readonly changedSinceBest = new Set<number>();
  private readonly kinds = new Int32Array(MAX_SEATS);

  constructor(
    private readonly problem: CompiledProblem,
    private readonly memo: RouteMemo,
    cars: readonly Car[],
  ) {
    this.carOf = new Int32Array(problem.passengers.of.length).fill(NO_CAR);
    this.state = new Int32Array(problem.drivers.of.length * STRIDE);
    this.isTouched = new Uint8Array(problem.drivers.of.length);
    for (const { driver, pickups, seconds } of cars) {
      this.state.set(
        pickups.map((halt) => halt.passenger),
        driver * STRIDE,
      );
      this.state.set([pickups.length, seconds], driver * STRIDE + SIZE);
      this.board(driver);
    }
    this.committed = this.state.slice();
    this.best = this.state.slice();
  }

  size(car: number): number {
    return this.state[car * STRIDE + SIZE];
  }

  seconds(car: number): number {
    return this.state[car * STRIDE + SECONDS];
  }

  rider(car: number, seat: number): number {
    return this.state[car * STRIDE + seat];
  }

  /** The car's time with one more passenger, or `NO_ROAD` if that is not below `cutoff`. */
  secondsWith(car: number, passenger: number, cutoff: number): number {
    const count = this.loadKinds(car);
    this.kinds[count] = this.problem.passengers.of[passenger];
    return this.memo.seconds(this.problem.drivers.of[car], this.kinds, count + 1, cutoff);
  }

  add(car: number, passenger: number, seconds: number): void {
    this.touch(car);
    this.state[car * STRIDE + this.state[car * STRIDE + SIZE]++] = passenger;
    this.carOf[passenger] = car;
    this.served++;
    this.setSeconds(car, seconds);
  }

  /** Moves the passengers in `seats`, a bit mask, to `removed`; and the others too if the route does not hold without them. */
  remove(car: number, seats: number, removed: number[]): void {
    this.touch(car);
    const at = car * STRIDE;
    let kept = 0;
    for (let seat = 0; seat < this.size(car); seat++) {
      const passenger = this.state[at + seat];
      if (seats & (1 << seat)) {
        removed.push(passenger);
        this.carOf[passenger] = NO_CAR;
        this.served--;
      } else {
        this.state[at + kept++] = passenger;
      }
    }
    this.state[at + SIZE] = kept;
    const seconds = this.memo.seconds(this.problem.drivers.of[car], this.kinds, this.loadKinds(car), NO_ROAD);
    if (seconds === NO_ROAD) this.remove(car, -1, removed);
    else this.setSeconds(car, seconds);
  }

  commit(): void {
    for (const car of this.touched) {
      copyCar(this.state, this.committed, car);
      this.changedSinceBest.add(car);
    }
    this.release();
  }

  undo(): void {
    for (const car of this.touched) {
      for (let seat = 0; seat < this.size(car); seat++) this.carOf[this.rider(car, seat)] = NO_CAR;
      this.served -= this.size(car);
      this.driverSeconds -= this.seconds(car);
      copyCar(this.committed, this.state, car);
    }
    for (const car of this.touched) this.board(car);
    this.release();
  }

  keepAsBest(): void {
    for (const car of this.changedSinceBest) copyCar(this.state, this.best, car);
    this.changedSinceBest.clear();
  }

  column(car: number): Column {
    const passengers = Array.from(this.kinds.subarray(0, this.loadKinds(car)).sort());
    return { driver: this.problem.drivers.of[car], passengers, seconds: this.seconds(car) };
  }

  /** The routes of the given cars, now or at their best. Those that are as they were are passed through. */
  cars(which: 'current' | 'best', before: readonly Car[], evaluator: RouteEvaluator): Car[] {
    const state = which === 'best' ? this.best : this.state;
    return before.map((car) => {
      const at = car.driver * STRIDE;
      const riders = Array.from(state.subarray(at, at + state[at + SIZE]));
      const isSame =
        riders.length === car.pickups.length && car.pickups.every((halt) => riders.includes(halt.passenger));
      return isSame && car.seconds <= state[at + SECONDS]
        ? car
        : evaluator.car(car.driver, riders, state[at + SECONDS]);
    });
  }

  private loadKinds(car: number): number {
    const count = this.size(car);
    for (let seat = 0; seat < count; seat++) this.kinds[seat] = this.problem.passengers.of[this.rider(car, seat)];
    return count;
  }

  private board(car: number): void {
    for (let seat = 0; seat < this.size(car); seat++) this.carOf[this.rider(car, seat)] = car;
    this.served += this.size(car);
    this.driverSeconds += this.seconds(car);
  }

  private setSeconds(car: number, seconds: number): void {
    this.driverSeconds += seconds - this.seconds(car);
    this.state[car * STRIDE + SECONDS] = seconds;
  }

  private touch(car: number): void {
    if (!this.isTouched[car]) this.touched.push(car);
    this.isTouched[car] = 1;
  }

  private release(): void {
    while (this.touched.length > 0) this.isTouched[this.touched.pop()!] = 0;
  }
}

function copyCar(from: Int32Array, to: Int32Array, car: number): void {
  for (let at = car * STRIDE; at < (car + 1) * STRIDE; at++) to[at] = from[at];
}
