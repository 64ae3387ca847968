import { Rules } from '@samkjor/domain';
import { solve } from '@samkjor/solver';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyProblem, expectSound, leastSecondsByServed, optimumOf, runs, seeds } from '../../../test/brute-force.ts';

/** As a large problem is solved. */
const WITHOUT_BRANCHING = { schedule: { maxBranchingRows: 0, maxLateBranchingRows: 0 } };

test.each([
  ['the default preset', { iterations: 3000 }, true],
  ['the default preset without branching', { iterations: 3000, tuning: WITHOUT_BRANCHING }, false],
  ['the published preset', { preset: 'published', iterations: 300 }, false],
])('%s never beats brute force or misstates its bound', async (_, options, isExact) => {
  const property = fc.asyncProperty(seeds, async (seed) => {
    const problem = anyProblem(seed);
    const least = leastSecondsByServed(new Rules(problem));
    const { plan } = await solve(problem, { ...options, threads: 1, seed });
    expect(plan.warnings).toEqual([]);
    expect(plan.driverSeconds).toBeGreaterThanOrEqual(least[plan.served]);
    expectSound(plan, plan.bound, least);
    if (isExact || plan.status === 'optimal') expect(plan).toMatchObject(optimumOf(least));
  });
  await fc.assert(property, runs(15));
});
