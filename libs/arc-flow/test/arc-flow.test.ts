import { solveArcFlow } from '@samkjor/arc-flow';
import { Legs, Rules, unroutedReason } from '@samkjor/domain';
import fc from 'fast-check';
import loadHighs from 'highs';
import { expect, test } from 'vitest';
import { leastSecondsByServed, optimumOf, randomProblem, runs, seeds } from '../../../test/brute-force.ts';
import { problemFile } from '../../../test/files.ts';
import { tinyProblem } from '../../../test/tiny-problem.ts';

const highs = await loadHighs();
const solveAll = (problem) => [...solveArcFlow(highs, new Legs(problem), problem.drivers, () => Infinity)];

test('it settles the number served first, and then the time for so many', () => {
  const [first, second] = solveAll(tinyProblem());
  expect([first.bound, second.bound]).toEqual([{ served: 2 }, { driverSeconds: 440 }]);
  expect(
    second.routes.map(({ seconds, stops }) => [seconds, ...stops.map((stop) => `${stop.passenger} ${stop.location}`)]),
  ).toEqual([
    [120, 'c C', 'c D'],
    [320, 'b B', 'b D'],
  ]);
});

test('it finds and proves the optimum that brute force finds', () => {
  const property = fc.property(seeds, (seed) => {
    const rules = new Rules(randomProblem(seed, { drivers: 2, passengers: 4 }));
    const drivers = rules.problem.drivers.filter((driver) => !unroutedReason(rules.legs, driver));
    fc.pre(drivers.length > 0);
    const [first, second] = solveArcFlow(highs, rules.legs, drivers, () => Infinity);
    const plan = rules.checkedPlan(
      second.routes.map(({ stops }, i) => rules.timeRoute(drivers[i], stops)),
      { served: first.bound.served, driverSeconds: second.bound.driverSeconds + 0 },
    );
    expect(plan).toMatchObject({ ...optimumOf(leastSecondsByServed(rules)), status: 'optimal' });
  });
  fc.assert(property, runs(40));
});

test('a model that would be too large is refused before it is built', () => {
  expect(() => solveAll(problemFile('data/problems/hour-1.json'))).toThrow('more than the limit of 150,000 arcs');
});
