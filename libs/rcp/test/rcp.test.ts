import { Rules } from '@samkjor/domain';
import { combineRoutes, PartProver, ProofTools, Scope } from '@samkjor/rcp';
import { Compatibility, CompiledProblem, emptyCar, emptyColumns, objectivesOfColumns } from '@samkjor/routes';
import fc from 'fast-check';
import loadHighs from 'highs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { expectSound, leastSecondsByServed, optimumOf, randomProblem, runs, seeds } from '../../../test/brute-force.ts';
import { checkedPlanOf } from '../../../test/cars.ts';
import { AT_B, AT_C, FAR, NEAR, TINY_OPTIMUM, tinyProblem } from '../../../test/tiny-problem.ts';

const highs = await loadHighs();

/** It starts with everybody driving alone. */
function proverOf(problem, purpose) {
  const compiled = new CompiledProblem(problem);
  const cars = Array.from(compiled.drivers.of, (_, driver) => emptyCar(compiled, driver));
  const tools = new ProofTools(highs, compiled, new Compatibility(compiled));
  return new PartProver(tools, { cars, unserved: [...problem.passengers.keys()] }, () => Infinity, purpose);
}

describe('the prover', () => {
  test('has a bound that holds at every step, and ends at the optimum with a valid plan', () => {
    const property = fc.property(seeds, (seed) => {
      const problem = randomProblem(seed, { drivers: 4, passengers: 6 });
      const least = leastSecondsByServed(new Rules(problem));
      const prover = proverOf(problem, 'plan and bounds');
      while (prover.step()) expectSound(prover.objectives, prover.bound, least);
      expectSound(prover.objectives, prover.bound, least);
      expect(checkedPlanOf(problem, prover.cars())).toMatchObject(optimumOf(least));
      prover.dispose();
    });
    fc.assert(property, runs(300));
  });

  test.each([
    ['plan and bounds', TINY_OPTIMUM, TINY_OPTIMUM],
    ['bounds', { served: 0, driverSeconds: 400 }, { served: 2, driverSeconds: 400 }],
  ])('asked for %s, ends with the plan %o and the bound %o', (purpose, objectives, bound) => {
    const prover = proverOf(tinyProblem(), purpose);
    onTestFinished(() => prover.dispose());
    while (prover.step());
    expect([prover.objectives, prover.bound]).toEqual([objectives, bound]);
  });
});

describe('route combination', () => {
  const problem = new CompiledProblem(tinyProblem());
  const alone = emptyColumns(problem);
  const route = (driver, passenger, seconds) => ({ driver, passengers: [passenger], seconds });
  const combine = (routes) =>
    objectivesOfColumns(
      combineRoutes(highs, Scope.of(problem, alone, [AT_B, AT_C]), [...alone, ...routes], alone, () => ({
        seconds: Infinity,
      })),
    );

  test('serves the most that the pool allows, though that takes longer', () => {
    expect(combine([route(FAR, AT_C, 320), route(FAR, AT_B, 320), route(NEAR, AT_C, 120)])).toEqual(TINY_OPTIMUM);
  });

  test('seats nobody twice, and takes the quicker of two ways to serve as many', () => {
    expect(combine([route(FAR, AT_C, 350), route(NEAR, AT_C, 120)])).toEqual({ served: 1, driverSeconds: 420 });
  });
});
