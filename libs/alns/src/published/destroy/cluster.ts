import type { Random } from '@samkjor/domain';
import type { Destroy } from '../operator.ts';

const MAX_ROUNDS = 10;

/** Car by car, splits the passengers in two by k-means on where they get on and off, and removes one of the clusters. */
export const clusterRemoval: Destroy = (solution, keep, random) => {
  const { locations } = solution.moves.problem;
  const coordinates = (passenger: number): number[] =>
    (['pickups', 'dropoffs'] as const).flatMap((end) => {
      const { lat, lon } = locations[solution.haltOf(passenger, end).location];
      return [lat, lon * Math.cos((lat * Math.PI) / 180)];
    });
  while (solution.served > keep) {
    const riders = random.shuffle(random.pick(solution.occupiedCars()).pickups.map((halt) => halt.passenger));
    const sides = twoMeans(riders.map(coordinates), random);
    riders.filter((_, i) => sides[i] === sides[0]).forEach((passenger) => solution.remove(passenger));
  }
};

/** Lloyd's algorithm: the cluster, 0 or 1, of each point. */
function twoMeans(points: number[][], random: Random): number[] {
  const distance = (a: number[], b: number[]): number => Math.hypot(...a.map((value, i) => value - b[i]));
  const others = points.filter((point) => distance(point, points[0]) > 0);
  let sides = points.map(() => 0);
  if (others.length === 0) return sides;
  let centres = [points[0], random.pick(others)];
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const next = points.map((point) => (distance(point, centres[0]) <= distance(point, centres[1]) ? 0 : 1));
    if (next.every((side, i) => side === sides[i])) break;
    sides = next;
    centres = centres.map((centre, side) => {
      const members = points.filter((_, i) => sides[i] === side);
      return centre.map((_, axis) => members.reduce((sum, point) => sum + point[axis], 0) / members.length);
    });
  }
  return sides;
}
