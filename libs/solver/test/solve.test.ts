import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { certifiedGap, packageUrl } from '@samkjor/domain';
import { solve } from '@samkjor/solver';
import { describe, expect, test, vi } from 'vitest';
import { outside, problemFile, rowsOf, scratchFolder, UNHURRIED } from '../../../test/files.ts';

const folder = scratchFolder();
const medium = problemFile('data/problems/M2-1.json');

describe.each(['default', 'arc-flow'])('with the %s preset', (preset) => {
  test.each(rowsOf('data/cases/expected.csv'))('the case %s serves %s in %s s', async (name, served, driverSeconds) => {
    const { plan } = await solve(problemFile(`data/cases/${name}.json`), { preset, threads: 1, ...UNHURRIED });
    expect(plan).toMatchObject({
      served: Number(served),
      driverSeconds: Number(driverSeconds),
      status: 'optimal',
      warnings: [],
    });
  });
});

test('each unserved passenger gets the first reason that applies', async () => {
  const { plan } = await solve(problemFile('data/cases/reasons.json'), { threads: 1, ...UNHURRIED });
  expect(plan.unserved.map(({ reason }) => reason)).toEqual([
    'cars-taken',
    'no-driver-at-that-time',
    'detour-too-long',
  ]);
});

test('two threads prove the optimum of a large problem of the study', async () => {
  const { plan } = await solve(problemFile('data/problems/L2-2.json'), { threads: 2, ...UNHURRIED });
  expect(plan).toMatchObject({ served: 70, driverSeconds: 46_248, status: 'optimal' });
});

test.each(['default', 'published'])('a seed and a number of iterations repeat a %s run', async (preset) => {
  const run = async (seed) =>
    (await solve(problemFile('data/problems/L1-2.json'), { preset, seed, iterations: 400, threads: 1 })).plan;
  expect(await run(5)).toEqual(await run(5));
});

test('the published method improves on its construction, and adapts its weights unless told not to', async () => {
  const run = (iterations, parameters = {}) => solve(medium, { preset: 'published', iterations, parameters });
  const [construction, full, plain] = [
    await run(0),
    await run(900),
    await run(200, { adaptive: false, localSearch: false, routeCombination: false }),
  ];
  expect(full.plan).toMatchObject({ served: 21, driverSeconds: 17_861 });
  expect(construction.plan.served * 1e6 - construction.plan.driverSeconds).toBeLessThan(21e6 - 17_861);
  expect([full, plain].map(({ weights }) => new Set(Object.values(weights.at(-1).destroy)).size > 1)).toEqual([
    true,
    false,
  ]);
});

test('a run ends once its plan is proved within the gap, in both objectives', async () => {
  const { plan } = await solve(problemFile('data/problems/hour-1.json'), { gap: 0.02, ...UNHURRIED });
  expect(plan).toMatchObject({ status: 'feasible', warnings: [] });
  expect(plan.served).toBeGreaterThanOrEqual(0.98 * plan.bound.served);
  expect(certifiedGap(plan.driverSeconds, plan.bound.driverSeconds)).toBeLessThanOrEqual(0.02);
});

test('tuning out of range is refused, by its name', async () => {
  const tunings = [{ master: { momentum: 1 } }, { search: { minCars: 500 } }, { schedule: { heat: 1 } }];
  const refusals = await Promise.all(
    tunings.map((tuning) => solve(medium, { tuning }).catch((error) => error.message)),
  );
  expect(refusals).toEqual(
    [/master\.momentum/, /search\.minCars.*maxCars/, /heat/].map((text) => expect.stringMatching(text)),
  );
});

test('500 identical passengers fill eight-seat cars', async () => {
  const base = problemFile('data/cases/same-place.json');
  const copies = (trip, count) => Array.from({ length: count }, (_, i) => ({ ...trip, id: `${trip.id}-${i}` }));
  const problem = {
    ...base,
    drivers: copies({ ...base.drivers[0], seats: 8 }, 50),
    passengers: copies(base.passengers[0], 500),
  };
  expect((await solve(problem, { threads: 1, ...UNHURRIED })).plan).toMatchObject({ served: 400, status: 'optimal' });
});

test("the arc-flow model's refusal of a problem reaches the caller", async () => {
  await expect(
    solve(problemFile('data/problems/hour-1.json'), { preset: 'arc-flow', ...UNHURRIED }),
  ).rejects.toMatchObject({ name: 'InputError', message: expect.stringContaining('more than the limit') });
});

test.each([
  ['throws', 'throw new Error("broken")', /bounds failed \(broken\)/],
  ['never returns', 'new BroadcastChannel("stuck").postMessage(""); for (;;);', /overran its time limit/],
])(
  'if the prover %s, the best plan so far comes with a warning, and the next run works',
  async (name, fault, warning) => {
    const script = `${folder}/${name}.mjs`;
    const wrapper = `import { parentPort } from 'node:worker_threads';
    const listen = parentPort.on.bind(parentPort);
    parentPort.on = (name, handle) => listen(name, (request) => {
      if (request.task === 'branch') { ${fault} }
      handle(request);
    });
    await import('${packageUrl('dist/solver-thread.js')}');`;
    writeFileSync(script, wrapper);
    // The time limit passes when the prover is stuck, and not before.
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const stuck = Object.assign(new BroadcastChannel('stuck'), { onmessage: () => vi.runOnlyPendingTimers() });
    const { plan } = await solve(medium, {
      ...UNHURRIED,
      threads: 2,
      iterations: 20_000,
      threadScript: pathToFileURL(script),
    }).finally(() => {
      stuck.close();
      vi.useRealTimers();
    });
    expect(plan.warnings.join()).toMatch(warning);
    expect(plan.served).toBeGreaterThan(15);
    expect((await solve(medium, { threads: 2, ...UNHURRIED })).plan).toMatchObject({ status: 'optimal', warnings: [] });
  },
);

const checker = outside('tools/check-plan.mjs');
test.runIf(checker).each(['L3-flex-1', 'L3-addr-1', 'hour-1'])(
  'an independent checker accepts the plan of %s',
  async (name) => {
    const path = `data/problems/${name}.json`;
    writeFileSync(`${folder}/plan.json`, JSON.stringify((await solve(problemFile(path), { iterations: 2000 })).plan));
    expect(() => execFileSync(process.execPath, [checker, path, `${folder}/plan.json`])).not.toThrow();
  },
);
