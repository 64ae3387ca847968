import type { Repair } from '../operator.ts';

/** In random order, each at its cheapest place, with ties broken at random. */
export const insertionRepair: Repair = (solution, random) => {
  for (const passenger of random.shuffle(solution.unserved())) {
    const options = solution.insertions(passenger);
    const cheapest = options.filter((option) => option.addedSeconds === options[0].addedSeconds);
    if (cheapest.length > 0) solution.put(random.pick(cheapest).car);
  }
};
