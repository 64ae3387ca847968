import { planFromNow, solve } from '@samkjor/solver';
import { afterEach, expect, test, vi } from 'vitest';
import { problemFile } from '../../../test/files.ts';
import { Incumbent } from '../src/incumbent.ts';

const problem = problemFile('data/problems/M2-1.json');
const options = { threads: 1, iterations: 300 };
const { tighten } = Incumbent.prototype;

afterEach(() => vi.restoreAllMocks());

/** Each bound that the threads hand in comes with this one, which is false. */
function misstate(falseBound) {
  vi.spyOn(Incumbent.prototype, 'tighten').mockImplementation(function (bound, served) {
    tighten.call(this, bound, served);
    tighten.call(this, falseBound);
  });
}

test.each([{ driverSeconds: 1e7 }, { served: 1 }, { unserved: 1000 }])(
  'a plan that beats the bound %o comes with a warning, and a bound that holds',
  async (falseBound) => {
    misstate(falseBound);
    const { plan, warningFaults } = await solve(problem, options);
    expect(plan.served).toBeGreaterThan(1);
    expect(plan).toMatchObject({ status: 'feasible', bound: { driverSeconds: 0 } });
    expect(plan.bound.served).toBeGreaterThanOrEqual(plan.served);
    expect(plan.warnings).toEqual([
      expect.stringMatching(`plan of ${plan.served} served .* in ${plan.driverSeconds} s beats the bound of`),
    ]);
    expect(warningFaults).toMatchObject([{ code: 'SOLVER_PART_FAILED', values: { part: 'bounds' } }]);
  },
);

test('a day that beats its bound only once the rest are seated is kept too', async () => {
  misstate({ served: 0 });
  vi.spyOn(Incumbent.prototype, 'offer').mockImplementation(() => {});
  const { plan, warningFaults } = await planFromNow(problem, () => ({ now: -Infinity }), options);
  expect(plan.served).toBeGreaterThan(0);
  expect(plan).toMatchObject({ status: 'feasible', bound: undefined });
  expect(plan.warnings).toEqual([expect.stringContaining('beats the bound of 0 served')]);
  expect(warningFaults).toMatchObject([{ code: 'SOLVER_PART_FAILED', values: { part: 'bounds' } }]);
});
