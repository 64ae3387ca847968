import { NO_ROAD, Random, Rules } from '@samkjor/domain';
import { CompiledProblem, FloorBuilder, RelaxedEvaluator, RouteEvaluator } from '@samkjor/routes';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  anyProblem,
  quickest,
  randomProblem,
  randomTown,
  runs,
  seeds,
  withDepartureWindows,
} from '../../../test/brute-force.ts';
import { AT_B, AT_C, FAR, NEAR, tinyProblem } from '../../../test/tiny-problem.ts';

const membersOf = (set) => [...Array(8).keys()].filter((i) => set & (1 << i));

function relaxedSeconds(evaluator, driver, kinds, cutoff = NO_ROAD) {
  evaluator.setDriver(driver);
  kinds.slice(0, -1).forEach((kind, seat) => evaluator.setSeat(seat, kind));
  return evaluator.secondsWith(kinds.length - 1, kinds.at(-1), cutoff);
}

/** That for the first driver, given eight seats, no set's relaxed time is above the exact time of any larger set. */
function expectFloors(problem) {
  const drivers = problem.drivers.map((driver) => ({ ...driver, seats: 8 }));
  const compiled = new CompiledProblem({ ...problem, drivers }, { mergeKinds: false });
  fc.pre(compiled.drivers.count > 0);
  const [relaxed, exact] = [new RelaxedEvaluator(compiled), new RouteEvaluator(compiled, 1e6)];
  for (let set = 1; set < 1 << problem.passengers.length; set++) {
    const time = exact.seconds(0, membersOf(set), membersOf(set).length, NO_ROAD);
    for (let part = set; part > 0 && time < NO_ROAD; part = (part - 1) & set)
      expect(relaxedSeconds(relaxed, 0, membersOf(part), time + 1)).toBeLessThanOrEqual(time);
  }
}

describe('the relaxed time', () => {
  test('is the exact one on the tiny problem, and is not given at or above the cutoff', () => {
    const relaxed = new RelaxedEvaluator(new CompiledProblem(tinyProblem()));
    const cases = [
      [FAR, [AT_B]],
      [NEAR, [AT_C]],
      [NEAR, [AT_B]],
      [FAR, [AT_B], 320],
    ];
    expect(cases.map((args) => relaxedSeconds(relaxed, ...args))).toEqual([320, 120, NO_ROAD, NO_ROAD]);
  });

  test('is a floor under the time of every larger set', () => {
    fc.assert(
      fc.property(seeds, (seed) => expectFloors(anyProblem(seed))),
      runs(600),
    );
  });

  test('is one too with departure windows, in whichever direction a car is evaluated', () => {
    fc.assert(
      fc.property(seeds, (seed) => expectFloors(withDepartureWindows(anyProblem(seed), seed))),
      runs(600),
    );
  });

  test('is one too where narrow windows at a shared destination make the car wait', () => {
    const property = fc.property(seeds, (seed) => {
      const base = randomProblem(seed);
      const passengers = base.passengers.map((passenger, i) => {
        const earliestArrival = 4400 + 100 * ((seed >> (3 * i)) & 7);
        const { dropoffs } = base.passengers[i % 2];
        return {
          ...passenger,
          earliestArrival,
          latestArrival: earliestArrival + 100,
          maxTravelSeconds: 5000,
          dropoffs,
        };
      });
      const wide = { earliestArrival: 0, latestArrival: 9000, maxTravelSeconds: 5000 };
      expectFloors({ ...base, drivers: base.drivers.map((driver) => ({ ...driver, ...wide })), passengers });
    });
    fc.assert(property, runs(600));
  });

  test('is within a second a leg of the exact time on straight lines, where nobody need wait', () => {
    const property = fc.property(seeds, (seed) => {
      const town = randomTown(seed, { passengers: 3 });
      const wide = (trip) => ({ ...trip, earliestArrival: 0, latestArrival: 9000, maxTravelSeconds: 5000, seats: 3 });
      const travel = { kind: 'straight-line', detour: 1.3, kmh: 50 };
      const problem = { ...town, travel, drivers: town.drivers.map(wide), passengers: town.passengers.map(wide) };
      const relaxed = new RelaxedEvaluator(new CompiledProblem(problem, { mergeKinds: false }));
      const exact = quickest(new Rules(problem), problem.drivers[0], problem.passengers);
      expect(relaxedSeconds(relaxed, 0, [...problem.passengers.keys()])).toBeGreaterThanOrEqual(exact - 7);
    });
    fc.assert(property, runs(100));
  });

  test('stays a floor for legs that are too long for the floor matrix', () => {
    const tiny = tinyProblem();
    const stretch = (trip) => ({ ...trip, earliestArrival: 0, latestArrival: 1e6, maxTravelSeconds: 1e6 });
    const travel = { kind: 'matrix', seconds: tiny.travel.seconds.map((seconds) => 1000 * seconds) };
    expectFloors({ ...tiny, travel, drivers: tiny.drivers.map(stretch), passengers: tiny.passengers.map(stretch) });
  });
});

function expectQuickestWays(problem) {
  const places = [...problem.locations.keys()];
  const ways = places.map((from) => places.map((to) => problem.travel.seconds[from * places.length + to]));
  for (const via of places)
    for (const row of ways) for (const to of places) row[to] = Math.min(row[to], row[via] + ways[via][to]);
  const { floorLegs } = new CompiledProblem(problem);
  const capped = (rows) => rows.map((row) => row.map((seconds) => Math.min(seconds, 0xffff)));
  expect(capped(places.map((from) => places.map((to) => floorLegs.seconds(from, to))))).toEqual(capped(ways));
}

describe('the floors of a matrix', () => {
  test('are the quickest ways through it, whatever legs are missing, take no time or have shortcuts', () => {
    const property = fc.property(seeds, (seed) => {
      const problem = anyProblem(seed);
      fc.pre(problem.travel.kind === 'matrix');
      expectQuickestWays(problem);
    });
    fc.assert(property, runs(200));
  });

  test('are the quickest ways through a large matrix with few legs, which take many sweeps', () => {
    const property = fc.property(seeds, fc.integer({ min: 33, max: 100 }), (seed, size) => {
      const random = new Random(seed);
      const seconds = Int32Array.from({ length: size * size }, (_, cell) =>
        cell % (size + 1) === 0 ? 0 : random.below(size) < 3 ? random.below(20_000) : NO_ROAD,
      );
      const travel = { kind: 'matrix', seconds };
      const locations = Array.from({ length: size }, (_, i) => ({ id: `L${i}` }));
      expectQuickestWays({ ...tinyProblem(), locations, travel, drivers: [], passengers: [] });
    });
    fc.assert(property, runs(20));
  });

  test('need only the legs between neighbours on a road', () => {
    const random = new Random(1);
    const posts = Array.from({ length: 50 }, (_, i) => 100 * i + random.below(90));
    const travel = {
      kind: 'matrix',
      seconds: Int32Array.from(posts.flatMap((from) => posts.map((to) => Math.abs(from - to)))),
    };
    const builder = new FloorBuilder(travel, FloorBuilder.memoryFor(travel));
    expect([0, 20].map((from) => [...builder.essentialLegs(from).sort()])).toEqual([[1], [19, 21]]);
  });
});
