import { alnsParameters, DESTROY_OPERATORS, Moves, REPAIR_OPERATORS, runAlns } from '@samkjor/alns';
import { isBetter, Random } from '@samkjor/domain';
import { Compatibility, CompiledProblem } from '@samkjor/routes';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { randomProblem, runs, seeds } from '../../../test/brute-force.ts';
import { checkedPlanOf } from '../../../test/cars.ts';
import { problemFile } from '../../../test/files.ts';
import { construct } from '../src/published/construction.ts';

const large = problemFile('data/problems/L1-2.json');

function movesOf(problem) {
  const compiled = new CompiledProblem(problem, { mergeKinds: false });
  return new Moves(compiled, new Compatibility(compiled));
}

/** On constructed plans: of a problem of the study's, and of small awkward ones. */
function forSolutions(check) {
  const run = (problem, seed) =>
    check(
      problem,
      construct(movesOf(problem), () => false),
      new Random(seed),
    );
  fc.assert(
    fc.property(seeds, (seed) => run(large, seed)),
    runs(10),
  );
  fc.assert(
    fc.property(seeds, (seed) => run(randomProblem(seed, { drivers: 4, passengers: 8 }), seed)),
    runs(100),
  );
}

// An operator is tested here as soon as it is listed in operators.ts.
test.each(Object.entries(DESTROY_OPERATORS))(
  'destroying by %s leaves a valid plan that serves no more than it is to keep',
  (_, destroy) => {
    forSolutions((problem, solution, random) => {
      const [before, keep] = [solution.riders(), random.below(solution.served + 1)];
      destroy(solution, keep, random);
      expect(checkedPlanOf(problem, solution.cars).served).toBeLessThanOrEqual(keep);
      expect(before).toEqual(expect.arrayContaining(solution.riders()));
      if (keep === before.length) expect(solution.served).toBe(keep);
    });
  },
);

test.each(Object.entries(REPAIR_OPERATORS))(
  'repairing by %s leaves a valid plan, unseats nobody, and seats somebody if anybody fits',
  (_, repair) => {
    forSolutions((problem, solution, random) => {
      DESTROY_OPERATORS.random(solution, solution.served >> 1, random);
      const kept = solution.riders();
      const hasRoom = solution.unserved().some((passenger) => solution.insertions(passenger).length > 0);
      repair(solution, random, alnsParameters());
      expect(checkedPlanOf(problem, solution.cars).served > kept.length).toBe(hasRoom);
      expect(solution.riders()).toEqual(expect.arrayContaining(kept));
    });
  },
);

describe('a run', () => {
  function search(more = {}) {
    const [bests, segments] = [[], []];
    const iterations = runAlns(movesOf(large), {
      parameters: alnsParameters({ routeCombination: false }),
      iterations: 300,
      random: new Random(1),
      isLate: () => false,
      onBest: (cars) => bests.push(checkedPlanOf(large, cars)),
      onSegment: ({ iteration }) => segments.push(iteration),
      ...more,
    });
    return { bests, segments, iterations };
  }

  test('reports ever better valid plans, and the weights after each segment', () => {
    const { bests, segments, iterations } = search();
    expect([iterations, segments, bests.length > 1]).toEqual([300, [100, 200, 300], true]);
    expect(bests.slice(1).every((plan, i) => isBetter(plan, bests[i]))).toBe(true);
  });

  test('that is late from the start still reports a plan', () => {
    expect(search({ isLate: () => true })).toMatchObject({ iterations: 0, bests: [{ served: 0 }] });
  });
});

test('parameters that contradict each other are refused by name', () => {
  expect(() => alnsParameters({ minRemovalShare: 0.5 })).toThrow('minRemovalShare: is above maxRemovalShare, 0.15');
});
