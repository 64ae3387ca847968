import type { Objectives } from '@samkjor/domain';
import type { CompiledProblem } from './compiled-problem.ts';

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
}

/** A route as the choice of routes sees it: a kind of driver, kinds of passengers in rising order, and a time. */
export interface Column {
  readonly driver: number;
  readonly passengers: readonly number[];
  readonly seconds: number;
}

export function emptyCar({ drivers }: CompiledProblem, driver: number): Car {
  return { driver, seconds: drivers.directSeconds[drivers.of[driver]], pickups: [], dropoffs: [] };
}

export function columnOf({ drivers, passengers }: CompiledProblem, car: Car): Column {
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
