import type { Destroy } from '../operator.ts';

export const randomRemoval: Destroy = (solution, keep, random) => {
  while (solution.served > keep) solution.remove(random.pick(random.pick(solution.occupiedCars()).pickups).passenger);
};
