import { parseProblem, Rules } from '@samkjor/domain';
import { PoolWorker, rcpParameters } from '@samkjor/rcp';
import { Compatibility, CompiledProblem, routableDrivers } from '@samkjor/routes';
import { quickest } from '../../../test/brute-force.ts';

export const parameters = rcpParameters.parse({});
export const TIMELESS = { progress: () => 0, isLate: () => false };
export const forIterations = (most) => ({ progress: (done) => done / most, isLate: () => false });

export function workerOf(problem) {
  const compiled = new CompiledProblem(problem);
  return new PoolWorker(compiled, new Compatibility(compiled), parameters);
}

/** Everybody driving alone. */
export const alonePlan = ({ problem, pool }) => Array.from(problem.drivers.of, (kind) => pool.column(kind, 0));

export const dualsOf = (objective, prizes, unservedCost = -objective.perPassenger) => ({
  objective,
  prizes: Float64Array.of(...prizes, 0),
  cuts: [],
  unservedCost,
  maxUnservedCost: 10 * unservedCost,
  carlessBonus: -objective.perCarless,
  maxCarlessBonus: -objective.perCarless,
});

/** The steps of column generation, on one worker. */
export const stepsOf = (worker) => ({
  solveMaster: async (request) => worker.solveMaster(request, TIMELESS),
  price: async (duals, method) =>
    worker.price({ duals, method, first: 0, end: worker.problem.drivers.count, seed: 1 }, TIMELESS),
});

/** By brute force: every valid column of a kind of driver. */
export function everyColumn(problem, { drivers, passengers }, driver) {
  const rules = new Rules(problem);
  const trip = routableDrivers(rules.legs)[drivers.members[driver][0]];
  return [...Array(1 << problem.passengers.length).keys()]
    .map((set) => [...problem.passengers.keys()].filter((i) => set & (1 << i)))
    .map((riders) => ({
      driver,
      passengers: riders.map((rider) => passengers.of[rider]).sort((a, b) => a - b),
      seconds: quickest(
        rules,
        trip,
        riders.map((rider) => problem.passengers[rider]),
      ),
    }))
    .filter(({ seconds }) => seconds < Infinity);
}

/**
 * Three passengers wait at a stop each, and everybody is going to W. The car from A can fetch the first two, that from B
 * the last two, and that from C the last and the first, or either alone. A pair takes 300 s, one passenger 250 s and none
 * 100 s. So the best plan takes 650 s, while the linear relaxation has half of each pair, for 600 s.
 */
export function triangleProblem() {
  const ids = ['A', 'B', 'C', 'P0', 'P1', 'P2', 'W'];
  const legs = { 'A P0': 100, 'A P1': 150, 'B P1': 100, 'B P2': 150, 'C P2': 100, 'C P0': 150 };
  const seconds = (from, to) => {
    if (to === 'W') return from.startsWith('P') ? 150 : 100;
    return legs[`${from} ${to}`] ?? (['P0 P1', 'P1 P2', 'P2 P0'].includes(`${from} ${to}`) ? 50 : null);
  };
  const trip = (origin) => ({
    id: origin,
    origin,
    destination: 'W',
    earliestArrival: 0,
    latestArrival: 5000,
    maxTravelSeconds: 300,
  });
  const at = (location) => [{ location, accessSeconds: 0 }];
  return parseProblem({
    format: 'srrpfl-problem/1',
    locations: ids.map((id) => ({ id, lat: 60, lon: 5 })),
    travel: {
      kind: 'matrix',
      seconds: ids.map((from) => ids.map((to) => (from === to ? 0 : from === 'W' ? null : seconds(from, to)))),
    },
    drivers: ['A', 'B', 'C'].map((origin) => ({ ...trip(origin), seats: 2 })),
    passengers: ['P0', 'P1', 'P2'].map((origin) => ({ ...trip(origin), pickups: at(origin), dropoffs: at('W') })),
  });
}
