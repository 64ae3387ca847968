import { FocusedSearch } from '@samkjor/alns';
import { isBetter } from '@samkjor/domain';
import { Compatibility, CompiledProblem, emptyCar } from '@samkjor/routes';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { randomProblem, runs, seeds } from '../../../test/brute-force.ts';
import { checkedPlanOf } from '../../../test/cars.ts';
import { problemFile } from '../../../test/files.ts';
import { TINY_OPTIMUM, tinyProblem } from '../../../test/tiny-problem.ts';

/** From everybody driving alone. */
function search(problem, seed, iterations) {
  const compiled = new CompiledProblem(problem);
  const cars = Array.from(compiled.drivers.of, (_, driver) => emptyCar(compiled, driver));
  const stint = {
    cars,
    unserved: [...problem.passengers.keys()],
    seed,
    cooling: [0, 1],
    pressing: true,
    collectColumns: true,
  };
  return new FocusedSearch(compiled, new Compatibility(compiled)).run(
    stint,
    (done) => (done + 1) / (iterations + 1),
    () => true,
  );
}

test('the default search finds the best plan of the tiny problem', () => {
  expect(checkedPlanOf(tinyProblem(), search(tinyProblem(), 1, 50).best)).toMatchObject(TINY_OPTIMUM);
});

test('its current and best plans are valid, and the best is no worse than the current or the first', () => {
  const property = fc.property(seeds, (seed) => {
    const problem = randomProblem(seed, { drivers: 4, passengers: 8 });
    const result = search(problem, seed, 200);
    const [best, current, first] = [result.best, result.current, search(problem, seed, 0).best].map((cars) =>
      checkedPlanOf(problem, cars),
    );
    expect([isBetter(current, best), isBetter(first, best)]).toEqual([false, false]);
  });
  fc.assert(property, runs(100));
});

test('a seed repeats it, and another seed takes another way', () => {
  const problem = problemFile('data/problems/M2-1.json');
  expect(search(problem, 1, 300)).toEqual(search(problem, 1, 300));
  expect(search(problem, 2, 300).columns).not.toEqual(search(problem, 1, 300).columns);
});
