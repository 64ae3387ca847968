import { emptyCar } from '@samkjor/routes';
import type { Moves } from './moves.ts';
import { Solution } from './solution.ts';

/** Starts with every driver alone, and puts each passenger in turn where they add least driver time. */
export function construct(moves: Moves, isLate: () => boolean): Solution {
  const { problem } = moves;
  const solution = new Solution(
    moves,
    Array.from(problem.drivers.of, (_, driver) => moves.meet(emptyCar(problem, driver))),
  );
  for (const passenger of solution.unserved()) {
    if (isLate()) break;
    const [cheapest] = solution.insertions(passenger);
    if (cheapest) solution.put(cheapest.car);
  }
  return solution;
}
