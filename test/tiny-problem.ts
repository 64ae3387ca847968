import { parseProblem } from '@samkjor/domain';

/**
 * Small enough to check by hand. A, B, C and D lie along one road, 100 s apart, and everybody is going to D.
 *
 *     A ───── B ───── C ───── D        `near` drives from C and `far` from A, with one seat each.
 *                                      `b` waits at B and `c` at C. A stop takes 10 s.
 *
 * Alone they drive 100 and 300 s. Only `far` can take `b`, so the one best plan has `near` take `c`: 120 + 320 s.
 */
export function tinyProblem() {
  const trip = (id, origin, maxTravelSeconds) => ({
    id,
    origin,
    destination: 'D',
    earliestArrival: 1000,
    latestArrival: 2000,
    maxTravelSeconds,
  });
  const passenger = (id, location) => ({
    ...trip(id, location, 400),
    pickups: [{ location, accessSeconds: 0 }],
    dropoffs: [{ location: 'D', accessSeconds: 0 }],
  });
  const ids = ['A', 'B', 'C', 'D'];
  return parseProblem({
    format: 'srrpfl-problem/1',
    locations: ids.map((id, i) => ({ id, lat: 60, lon: 5 + i / 100 })),
    travel: { kind: 'matrix', seconds: ids.map((_, from) => ids.map((_, to) => 100 * Math.abs(from - to))) },
    stopSeconds: 10,
    drivers: [
      { ...trip('near', 'C', 150), seats: 1 },
      { ...trip('far', 'A', 400), seats: 1 },
    ],
    passengers: [passenger('b', 'B'), passenger('c', 'C')],
  });
}

/** As the solver numbers them. */
export const [NEAR, FAR] = [0, 1];
export const [AT_B, AT_C] = [0, 1];
export const TINY_OPTIMUM = { served: 2, driverSeconds: 440 };
