import { NO_ROAD, Rules } from '@samkjor/domain';
import {
  Compatibility,
  CompiledProblem,
  emptyCar,
  routableDrivers,
  RouteEvaluator,
  RouteMemo,
  RoutePool,
  Sequences,
  THOROUGH_NODES,
} from '@samkjor/routes';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { quickest, randomProblem, runs, seeds } from '../../../test/brute-force.ts';
import { AT_B, AT_C, FAR, NEAR, tinyProblem } from '../../../test/tiny-problem.ts';

/** Each driver of a random problem with each set of passengers that they have seats for, and brute force's time for it. */
function forEveryCar(usualRuns, check) {
  const property = fc.property(seeds, (seed) => {
    const rules = new Rules(randomProblem(seed));
    const { passengers } = rules.problem;
    const compiled = new CompiledProblem(rules.problem, { mergeKinds: false });
    const checkCar = check(compiled);
    routableDrivers(rules.legs).forEach((trip, driver) => {
      for (let set = 1; set < 1 << passengers.length; set++) {
        const riders = [...passengers.keys()].filter((i) => set & (1 << i));
        if (riders.length > trip.seats) continue;
        const seconds = quickest(
          rules,
          trip,
          riders.map((i) => passengers[i]),
        );
        checkCar(driver, Int32Array.from(riders), Math.min(seconds, NO_ROAD));
      }
    });
  });
  fc.assert(property, runs(usualRuns));
}

test('the evaluator finds the quickest valid route, over all orders and candidates', () => {
  forEveryCar(200, (problem) => {
    const evaluator = new RouteEvaluator(problem, { maxNodes: THOROUGH_NODES });
    return (driver, riders, seconds) => expect(evaluator.seconds(driver, riders, riders.length, NO_ROAD)).toBe(seconds);
  });
});

test('the memo answers as the evaluator would, whatever cutoffs it has been asked with before', () => {
  forEveryCar(100, (problem) => {
    const memo = new RouteMemo(problem, { maxNodes: THOROUGH_NODES });
    return (driver, riders, seconds) => {
      for (const cutoff of [200, 700, NO_ROAD, 400])
        expect(memo.seconds(driver, riders, riders.length, cutoff)).toBe(seconds < cutoff ? seconds : NO_ROAD);
    };
  });
});

test('compatibility lists everybody who is in some valid route of a driver', () => {
  forEveryCar(200, (problem) => {
    const { ofDriver } = new Compatibility(problem);
    return (driver, riders, seconds) => {
      if (seconds < NO_ROAD) expect([...ofDriver[driver].passengers]).toEqual(expect.arrayContaining([...riders]));
    };
  });
});

test('the relaxed time of a set of passengers is a floor under the time of every larger set', () => {
  const property = fc.property(seeds, (seed) => {
    const base = randomProblem(seed);
    // Narrow windows at a shared destination, where the order of getting out matters once waiting is allowed.
    const passengers = base.passengers.map((passenger, i) => {
      const earliestArrival = 4400 + 100 * ((seed >> (3 * i)) & 7);
      return {
        ...passenger,
        earliestArrival,
        latestArrival: earliestArrival + 100,
        maxTravelSeconds: 5000,
        dropoffs: base.passengers[i % 2].dropoffs,
      };
    });
    const drivers = base.drivers.map((driver) => ({
      ...driver,
      earliestArrival: 0,
      latestArrival: 9000,
      maxTravelSeconds: 5000,
    }));
    const compiled = new CompiledProblem({ ...base, drivers, passengers }, { mergeKinds: false });
    fc.pre(compiled.drivers.count > 0);
    const [relaxed, exact] = [true, false].map(
      (isRelaxed) => new RouteEvaluator(compiled, { relaxed: isRelaxed, maxNodes: 1e6 }),
    );
    const seconds = (evaluator, set) => {
      const kinds = [...passengers.keys()].filter((i) => set & (1 << i));
      return evaluator.seconds(0, kinds, kinds.length, NO_ROAD);
    };
    for (let set = 1; set < 1 << passengers.length; set++) {
      const time = seconds(exact, set);
      for (let part = set; part > 0 && time < NO_ROAD; part = (part - 1) & set)
        expect(seconds(relaxed, part)).toBeLessThanOrEqual(time);
    }
  });
  fc.assert(property, runs(1000));
});

test('identical trips share a kind, unless told not to', () => {
  const tiny = tinyProblem();
  const problem = { ...tiny, passengers: [...tiny.passengers, { ...tiny.passengers[0], id: 'twin' }] };
  const kinds = (options) => [...new CompiledProblem(problem, options).passengers.of];
  expect([kinds({}), kinds({ mergeKinds: false })]).toEqual([
    [0, 1, 0],
    [0, 1, 2],
  ]);
});

test('a passenger is put into a route only within its seats and limits, and can be taken out again', () => {
  const problem = new CompiledProblem(tinyProblem());
  const sequences = new Sequences(problem);
  const full = sequences.with(emptyCar(problem, FAR), AT_B);
  expect(full.seconds).toBe(320);
  expect(sequences.with(full, AT_C)).toBeUndefined();
  expect(sequences.with(emptyCar(problem, NEAR), AT_B)).toBeUndefined();
  expect(sequences.without(full, AT_B)).toEqual(emptyCar(problem, FAR));
});

test('the pool keeps the quickest route for each driver and set of passengers', () => {
  const pool = new RoutePool();
  const added = [330, 340, 320].map((seconds) => pool.add({ driver: FAR, passengers: [AT_B], seconds }));
  expect([added, pool.columns()]).toEqual([[true, false, true], [{ driver: FAR, passengers: [AT_B], seconds: 320 }]]);
});
