import type { Destroy } from '../operator.ts';

/** Removes, one at a time, the passenger whose removal saves most driver time. */
export const worstDeviationRemoval: Destroy = (solution, keep, random) => {
  const riders = random.shuffle(solution.riders());
  while (solution.served > keep) {
    let worst = { passenger: -1, saving: -Infinity };
    for (const passenger of riders) {
      if (!solution.isServed(passenger)) continue;
      const car = solution.carOf(passenger);
      const saving = car.seconds - (solution.moves.without(car, passenger) ?? car).seconds;
      if (saving > worst.saving) worst = { passenger, saving };
    }
    solution.remove(worst.passenger);
  }
};
