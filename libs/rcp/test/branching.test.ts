import { Rules } from '@samkjor/domain';
import { ExactSolver, leastTime, MOST_SERVED } from '@samkjor/rcp';
import fc from 'fast-check';
import loadHighs from 'highs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { anyProblem, expectSound, leastSecondsByServed, optimumOf, runs, seeds } from '../../../test/brute-force.ts';
import { TINY_OPTIMUM, tinyProblem } from '../../../test/tiny-problem.ts';
import { split } from '../src/branching/branches.ts';
import { bestOf, everyScore, expectSoundDay, randomDay } from '../../../test/brute-force-days.ts';
import { alonePlan, parameters, triangleProblem, workerOf } from './rig.ts';

const highs = await loadHighs();
const NO_LINKS = { people: [] };

/** It starts with everybody driving alone. */
function solverOf(problem, keepsPlan = false) {
  const worker = workerOf(problem);
  const { masterRows, pricers } = worker;
  const [plan, bound] = [alonePlan(worker), { unserved: 0, served: masterRows.passengerTotal, driverSeconds: 0 }];
  return new ExactSolver(
    { highs, masterRows, pricer: pricers.exact, parameters, secondsLeft: () => Infinity },
    { plan, columns: plan, bound, routeSeconds: 300, keepsPlan },
  );
}

describe('branch and price', () => {
  test('has a bound that holds at every step, and ends at the optimum', () => {
    const property = fc.property(seeds, (seed) => {
      const problem = anyProblem(seed, { drivers: 4, passengers: 6 });
      const least = leastSecondsByServed(new Rules(problem));
      const solver = solverOf(problem);
      while (solver.step()) expectSound(solver.score, solver.bound, least);
      expectSound(solver.score, solver.bound, least);
      expect(solver.score).toMatchObject(optimumOf(least));
      solver.dispose();
    });
    // In this one, identical trips leave the root fractional with nothing to branch on.
    fc.assert(property, { ...runs(300), examples: [[1762248306]] });
  });

  test('does so for whole days too, on all three objectives', () => {
    const property = fc.property(seeds, (seed) => {
      const problem = randomDay(seed);
      const [scores, solver] = [everyScore(problem), solverOf(problem)];
      while (solver.step()) expectSoundDay(solver.score, solver.bound, scores);
      expect([solver.score, solver.bound]).toEqual([bestOf(scores), bestOf(scores)]);
      solver.dispose();
    });
    fc.assert(property, runs(200));
  });

  const TRIANGLE_OPTIMUM = { served: 3, driverSeconds: 650 };
  test.each([
    ['solves the tiny problem', tinyProblem(), false, TINY_OPTIMUM, TINY_OPTIMUM],
    ['closes the gap of the triangle', triangleProblem(), false, TRIANGLE_OPTIMUM, TRIANGLE_OPTIMUM],
    [
      'bounds a plan that it must keep',
      tinyProblem(),
      true,
      { served: 0, driverSeconds: 400 },
      { served: 2, driverSeconds: 400 },
    ],
  ])('%s', (_, problem, keepsPlan, objectives, bound) => {
    const solver = solverOf(problem, keepsPlan);
    onTestFinished(() => solver.dispose());
    while (solver.step());
    expect([solver.score, solver.bound]).toMatchObject([objectives, bound]);
  });
});

test("a driver's route length is branched on before their seats, unless time does not count", () => {
  const solution = [
    { column: { driver: 0, passengers: [], seconds: 100 }, weight: 0.5 },
    { column: { driver: 0, passengers: [4], seconds: 300 }, weight: 0.5 },
  ];
  const sides = (variable) => [
    { variable, min: 1, max: Infinity },
    { variable, min: 0, max: 0 },
  ];
  expect(split(leastTime(1), solution, NO_LINKS)).toEqual(sides({ driver: 0, fromSeconds: 300 }));
  expect(split(MOST_SERVED, solution, NO_LINKS)).toEqual(sides({ driver: 0, kind: 4 }));
  expect(split(MOST_SERVED, [{ ...solution[1], weight: 1 }], NO_LINKS)).toBeUndefined();
});
