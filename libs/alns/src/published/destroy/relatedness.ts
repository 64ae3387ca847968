import type { Destroy } from '../operator.ts';

/** Removes those nearest to a random passenger, by pick-up to pick-up plus drop-off to drop-off time. */
export const relatednessRemoval: Destroy = (solution, keep, random) => {
  if (solution.served <= keep) return;
  const riders = random.shuffle(solution.riders());
  const apart = (passenger: number, end: 'pickups' | 'dropoffs'): number =>
    solution.moves.problem.legs.seconds(
      solution.haltOf(riders[0], end).location,
      solution.haltOf(passenger, end).location,
    );
  const nearestFirst = riders
    .map((passenger) => ({ passenger, seconds: apart(passenger, 'pickups') + apart(passenger, 'dropoffs') }))
    .sort((a, b) => a.seconds - b.seconds);
  for (const { passenger } of nearestFirst) if (solution.served > keep) solution.remove(passenger);
};
