import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { formatProblem, scoreOf } from '@samkjor/domain';
import { solve } from '@samkjor/solver';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bestOf, everyScore, expectSoundDay, randomDay } from '../../../test/brute-force-days.ts';
import { runs, seeds } from '../../../test/brute-force.ts';
import { outside, problemFile, rowsOf, scratchFolder, UNHURRIED } from '../../../test/files.ts';

const folder = scratchFolder();
const [checker, roadDays] = ['tools/check-plan.mjs', 'data/day-cases'].map(outside);

async function expectProved(path, ...figures) {
  const { plan } = await solve(problemFile(path), { threads: 1, ...UNHURRIED });
  const [unserved, served, driverSeconds] = figures.map(Number);
  expect([scoreOf(plan), plan.bound]).toEqual(Array(2).fill({ unserved, served, driverSeconds }));
  expect(plan).toMatchObject({ status: 'optimal', warnings: [] });
}

test.each(rowsOf('data/day-cases/expected.csv'))(
  'the day %s leaves %s unserved and serves %s in %s s',
  (name, ...figures) => expectProved(`data/day-cases/${name}.json`, ...figures),
);

test.runIf(roadDays)('the days on real roads reach their optima', async () => {
  for (const [name, ...figures] of rowsOf(`${roadDays}/expected-road-days.csv`))
    await expectProved(`${roadDays}/${name}.json`, ...figures);
});

test.each([
  ['with branching', {}, true],
  ['as a large day is solved', { schedule: { maxBranchingRows: 0, maxLateBranchingRows: 0 } }, false],
])('%s, a day never beats brute force or misstates its bound', async (_, tuning, isExact) => {
  const property = fc.asyncProperty(seeds, async (seed) => {
    const problem = randomDay(seed);
    const scores = everyScore(problem);
    const { plan } = await solve(problem, { iterations: 3000, tuning, threads: 1, seed });
    expect(plan.warnings).toEqual([]);
    expectSoundDay(scoreOf(plan), plan.bound, scores);
    if (isExact) expect(plan.status).toBe('optimal');
    if (plan.status === 'optimal') expect(scoreOf(plan)).toEqual(bestOf(scores));
  });
  await fc.assert(property, runs(20));
});

test.runIf(checker)('an independent checker accepts the plans of random days, and their reasons', async () => {
  const property = fc.asyncProperty(seeds, async (seed) => {
    const problem = randomDay(seed, { people: 9 });
    writeFileSync(`${folder}/day.json`, formatProblem(problem));
    writeFileSync(`${folder}/plan.json`, JSON.stringify((await solve(problem, { iterations: 200, threads: 1 })).plan));
    expect(() => execFileSync(process.execPath, [checker, `${folder}/day.json`, `${folder}/plan.json`])).not.toThrow();
  });
  await fc.assert(property, runs(10));
});

test.each(['published', 'arc-flow'])('the %s preset says that it cannot take a whole day', async (preset) => {
  await expect(solve(problemFile('data/day-cases/who-drives.json'), { preset })).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(/cannot plan a whole day.*default preset/),
  });
});
