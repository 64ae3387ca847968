import { NO_ROAD, Rules } from '@samkjor/domain';
import {
  Compatibility,
  CompiledProblem,
  emptyCar,
  Matcher,
  routableDrivers,
  RouteEvaluator,
  RouteMemo,
  RoutePool,
  Sequences,
  THOROUGH_NODES,
} from '@samkjor/routes';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyProblem, quickest, runs, seeds, withDepartureWindows } from '../../../test/brute-force.ts';
import { problemFile } from '../../../test/files.ts';
import { AT_B, AT_C, FAR, NEAR, tinyProblem } from '../../../test/tiny-problem.ts';

/** Each driver of a random problem with each set of passengers that they have seats for, and brute force's time for it. */
function forEveryCar(usualRuns, check) {
  const property = fc.property(seeds, (seed) => {
    const rules = new Rules(seed % 3 ? anyProblem(seed) : withDepartureWindows(anyProblem(seed), seed));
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
  forEveryCar(400, (problem) => {
    const evaluator = new RouteEvaluator(problem, THOROUGH_NODES);
    return (driver, riders, seconds) => expect(evaluator.seconds(driver, riders, riders.length, NO_ROAD)).toBe(seconds);
  });
});

test('the memo answers as the evaluator would, whatever cutoffs it has been asked with before', () => {
  forEveryCar(100, (problem) => {
    const memo = new RouteMemo(problem, THOROUGH_NODES);
    return (driver, riders, seconds) => {
      for (const cutoff of [200, 700, NO_ROAD, 400])
        expect(memo.seconds(driver, riders, riders.length, cutoff)).toBe(seconds < cutoff ? seconds : NO_ROAD);
    };
  });
});

test('compatibility lists everybody who is in some valid route of a driver', () => {
  forEveryCar(400, (problem) => {
    const { ofDriver } = new Compatibility(problem);
    return (driver, riders, seconds) => {
      if (seconds < NO_ROAD) expect([...ofDriver[driver].passengers]).toEqual(expect.arrayContaining([...riders]));
    };
  });
});

test('matching that runs out of its budget looks at fewer passengers, and says that no bound may rest on it', () => {
  const problem = new CompiledProblem(problemFile('data/problems/hour-1.json'));
  const within = (budget) =>
    new Compatibility(problem, new Matcher(problem).matchWithin(0, problem.drivers.count, budget));
  const pairs = ({ ofDriver }) => ofDriver.reduce((sum, { passengers }) => sum + passengers.length, 0);
  const whole = within({ pairs: Infinity, timeUsed: () => 0 });
  expect([whole.isComplete, pairs(whole)]).toEqual([true, pairs(new Compatibility(problem))]);
  for (const budget of [
    { pairs: pairs(whole) / 2, timeUsed: () => 0 },
    { pairs: Infinity, timeUsed: () => 1 },
  ]) {
    const thinned = within(budget);
    expect([thinned.isComplete, thinned.ofDriver.length]).toEqual([false, problem.drivers.count]);
    expect(pairs(thinned)).toBeLessThan(0.7 * pairs(whole));
  }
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
