import type { Destroy } from '../operator.ts';

/** Removes from a random car the passenger whose pick-up is farthest from its nearest fellow pick-up; repeated. */
export const spreadRemoval: Destroy = (solution, keep, random) => {
  const { legs } = solution.moves.problem;
  while (solution.served > keep) {
    const { pickups } = random.pick(solution.occupiedCars());
    const isolation = pickups.map((halt) =>
      Math.min(
        ...pickups.filter((other) => other !== halt).map((other) => legs.seconds(halt.location, other.location)),
      ),
    );
    solution.remove(pickups[isolation.indexOf(Math.max(...isolation))].passenger);
  }
};
