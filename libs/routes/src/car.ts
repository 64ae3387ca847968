import type { Objectives, Score } from '@samkjor/domain';
import type { CompiledProblem } from './compiled-problem.ts';
import type { Links } from './links.ts';

/** Where one passenger gets on or off. */
export interface Halt {
  readonly passenger: number;
  readonly location: number;
  readonly accessSeconds: number;
}

/** One driver's valid route, in driving order. */
export interface Car {
  readonly driver: number;
  readonly seconds: number;
  readonly pickups: readonly Halt[];
  readonly dropoffs: readonly Halt[];
  /** Its driver rides instead, so it takes no time and has no route. */
  readonly isParked?: true;
}

/** A route as the choice of routes sees it: a kind of driver, kinds of passengers in rising order, and a time. */
export interface Column {
  readonly driver: number;
  readonly passengers: readonly number[];
  readonly seconds: number;
  readonly isParked?: true;
}

export function parkedColumn(driver: number): Column {
  return { driver, passengers: [], seconds: 0, isParked: true };
}

export function parkedCar(driver: number): Car {
  return { driver, seconds: 0, pickups: [], dropoffs: [], isParked: true };
}

export function emptyCar({ drivers }: CompiledProblem, driver: number): Car {
  return { driver, seconds: drivers.directSeconds[drivers.of[driver]], pickups: [], dropoffs: [] };
}

export function columnOf({ drivers, passengers }: CompiledProblem, car: Car): Column {
  if (car.isParked) return parkedColumn(drivers.of[car.driver]);
  const kinds = car.pickups.map((halt) => passengers.of[halt.passenger]).sort((a, b) => a - b);
  return { driver: drivers.of[car.driver], passengers: kinds, seconds: car.seconds };
}

export function ridersOf(cars: readonly Car[]): number[] {
  return cars.flatMap((car) => car.pickups.map((halt) => halt.passenger));
}

export function objectivesOfCars(cars: readonly Car[]): Objectives {
  return {
    served: cars.reduce((sum, car) => sum + car.pickups.length, 0),
    driverSeconds: cars.reduce((sum, car) => sum + car.seconds, 0),
  };
}

export function objectivesOfColumns(columns: readonly Column[]): Objectives {
  return {
    served: columns.reduce((sum, column) => sum + column.passengers.length, 0),
    driverSeconds: columns.reduce((sum, column) => sum + column.seconds, 0),
  };
}

export function carlessIn({ isCarless }: Links, { passengers }: Column): number {
  let count = 0;
  for (const kind of passengers) count += isCarless[kind];
  return count;
}

export function scoreOfColumns(links: Links, columns: readonly Column[]): Score {
  const unserved = columns.reduce((left, column) => left - carlessIn(links, column), links.carlessTotal);
  return { unserved, ...objectivesOfColumns(columns) };
}
