import { Rules } from '@samkjor/domain';
import { solve } from '@samkjor/solver';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectSound, leastSecondsByServed, optimumOf, randomProblem, runs, seeds } from '../../../test/brute-force.ts';

test.each([
  ['default', 3000],
  ['published', 300],
])('the %s preset never beats brute force or misstates its bound', async (preset, iterations) => {
  const property = fc.asyncProperty(seeds, async (seed) => {
    const problem = randomProblem(seed);
    const least = leastSecondsByServed(new Rules(problem));
    const { plan } = await solve(problem, { preset, iterations, threads: 1, seed });
    expect(plan.warnings).toEqual([]);
    expect(plan.driverSeconds).toBeGreaterThanOrEqual(least[plan.served]);
    expectSound(plan, plan.bound, least);
    if (preset === 'default' || plan.status === 'optimal') expect(plan).toMatchObject(optimumOf(least));
  });
  await fc.assert(property, runs(15));
});
