import type { Solution } from '../solution.ts';
import { betweenCars } from './between-cars.ts';
import { shiftCandidate } from './shift-candidate.ts';
import { swapStops } from './swap-stops.ts';

const OPERATORS = [swapStops, betweenCars, shiftCandidate];

/** Runs the operators in order, round after round until none helps. */
export function localSearch(solution: Solution, isLate: () => boolean): void {
  for (let improved = true; improved && !isLate();) {
    improved = false;
    for (const operator of OPERATORS) {
      const changed = operator(solution);
      for (const driver of changed ?? []) offerToUnserved(solution, driver);
      improved ||= changed !== undefined;
    }
  }
}

function offerToUnserved(solution: Solution, driver: number): void {
  for (const passenger of solution.moves.compatibility.ofDriver[driver].passengers) {
    const option = solution.isServed(passenger) ? undefined : solution.insertionInto(driver, passenger);
    if (option) solution.put(option.car);
  }
}
