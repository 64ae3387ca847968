import { type Column, parkedColumn } from '@samkjor/routes';
import { type ColumnPool, PASSENGERS, SECONDS } from '../master/column-pool.ts';
import type { Scope } from './scope.ts';

/** Seats are laid out in groups of this many, which the search adds up in one go. */
export const SEAT_GROUP = 4;

/** The choice of a car whose driver rides. */
export const PARKED = -1;

/** Somebody who may take another way. */
export interface Chooser {
  readonly cars: readonly number[];
  /** As rows. */
  readonly ways: readonly (readonly number[])[];
}

/** Some cars, with the pooled columns whose passengers are all available to them. Passengers' kinds are renumbered as rows. */
export class NeighbourhoodProblem {
  /** By row: its kind, and how many of it are available. One more row, the last, stands for an empty seat. */
  readonly kinds: number[] = [];
  readonly demands: Int32Array;
  readonly choosers: readonly Chooser[];
  /** By car: its columns are `first[car]` up to `end[car]`. Cars of one kind share them. */
  readonly first: Int32Array;
  readonly end: Int32Array;
  /** By car: the column that it has now. Its first is the one without passengers. */
  readonly start: Int32Array;
  readonly seconds: Int32Array;
  /** The rows of a column are the `width` entries from `column * width`. */
  readonly rows: Int32Array;
  readonly width: number;
  private readonly offsets: number[] = [];
  private readonly routes: readonly Column[];

  constructor(
    private readonly pool: ColumnPool,
    plan: readonly Column[],
    { cars, available, people }: Scope,
  ) {
    const routes = (this.routes = cars.map((car) => plan[car]));
    for (const route of routes) if (!route.isParked) pool.addColumn(route);
    const rowOf = new Int32Array(pool.nobody + 1).fill(-1);
    available.forEach((count, kind) => count > 0 && (rowOf[kind] = this.kinds.push(kind) - 1));
    rowOf[pool.nobody] = this.kinds.length;
    this.demands = Int32Array.from([...this.kinds.map((kind) => available[kind]), 0]);
    this.width = SEAT_GROUP * Math.ceil((pool.stride - PASSENGERS) / SEAT_GROUP);
    [this.first, this.end, this.start] = [0, 0, 0].map(() => new Int32Array(routes.length));
    const carOfKind = new Map<number, number>();
    routes.forEach(({ driver, passengers, isParked }, car) => {
      const twin = carOfKind.get(driver);
      this.first[car] = twin === undefined ? this.offsets.length : this.first[twin];
      this.end[car] = twin === undefined ? this.listColumns(driver, rowOf) : this.end[twin];
      this.start[car] = isParked
        ? PARKED
        : this.offsets.indexOf(pool.find(driver, passengers, passengers.length), this.first[car]);
      carOfKind.set(driver, car);
    });
    this.seconds = new Int32Array(this.offsets.length);
    this.rows = new Int32Array(this.offsets.length * this.width).fill(this.kinds.length);
    for (const [driver, car] of carOfKind) this.copyColumns(driver, car, rowOf);
    this.choosers = people.map(({ drivers, ways }) => ({
      cars: drivers.map((driver) => carOfKind.get(driver)!),
      ways: ways.map((way) => way.map((kind) => rowOf[kind])),
    }));
  }

  /** The routes that a choice of columns stands for. Those that are as they were are the same objects. */
  routesOf(choice: Int32Array): Column[] {
    return this.routes.map((route, car) => {
      if (choice[car] === this.start[car]) return route;
      return choice[car] === PARKED
        ? parkedColumn(route.driver)
        : this.pool.column(route.driver, this.offsets[choice[car]]);
    });
  }

  private listColumns(driver: number, rowOf: Int32Array): number {
    const { stride, counts } = this.pool;
    const data = this.pool.data[driver];
    for (let at = 0; at < counts[driver] * stride; at += stride) {
      let seat = PASSENGERS;
      while (seat < stride && rowOf[data[at + seat]] >= 0) seat++;
      if (seat === stride) this.offsets.push(at);
    }
    return this.offsets.length;
  }

  private copyColumns(driver: number, car: number, rowOf: Int32Array): void {
    const data = this.pool.data[driver];
    for (let column = this.first[car]; column < this.end[car]; column++) {
      const at = this.offsets[column];
      this.seconds[column] = data[at + SECONDS];
      for (let seat = PASSENGERS; seat < this.pool.stride; seat++)
        this.rows[column * this.width + seat - PASSENGERS] = rowOf[data[at + seat]];
    }
  }
}
