import { solveArcFlow } from '@samkjor/arc-flow';
import { NO_ROAD, Rules } from '@samkjor/domain';
import { PartProver, ProofTools } from '@samkjor/rcp';
import { Compatibility, CompiledProblem, emptyCar, routableDrivers, RouteEvaluator } from '@samkjor/routes';
import { solve } from '@samkjor/solver';
import fc from 'fast-check';
import loadHighs from 'highs';
import { expect, test } from 'vitest';
import { leastSecondsByServed, randomProblem } from './brute-force.ts';

const highs = await loadHighs();
const seeds = fc.noShrink(fc.noBias(fc.nat()));
const runs = (usual) => ({ seed: 7, numRuns: usual * Number(process.env.PROPERTY_SCALE ?? 1) });
const optimumOf = (least) => ({ served: least.length - 1, driverSeconds: least.at(-1) });

function expectSound(objectives, bound, least) {
  expect(bound.served).toBeGreaterThanOrEqual(least.length - 1);
  expect(bound.driverSeconds).toBeLessThanOrEqual(Math.min(...least.slice(objectives.served).filter(Number.isFinite)));
}

test('at every step of the prover its bound holds, and it ends at the optimum', () => {
  const property = fc.property(seeds, (seed) => {
    const problem = randomProblem(seed, { drivers: 4, passengers: 6 });
    const least = leastSecondsByServed(new Rules(problem));
    const compiled = new CompiledProblem(problem);
    const cars = Array.from(compiled.drivers.of, (_, driver) => emptyCar(compiled, driver));
    const prover = new PartProver(
      new ProofTools(highs, compiled, new Compatibility(compiled)),
      { cars, unserved: [...problem.passengers.keys()] },
      () => Infinity,
      'plan and bounds',
    );
    while (prover.step()) expectSound(prover.objectives, prover.bound, least);
    expectSound(prover.objectives, prover.bound, least);
    expect(prover.objectives).toEqual(optimumOf(least));
    prover.dispose();
  });
  fc.assert(property, runs(300));
});

test('the arc-flow model finds and proves the optimum', () => {
  const property = fc.property(seeds, (seed) => {
    const rules = new Rules(randomProblem(seed, { drivers: 2, passengers: 4 }));
    const drivers = routableDrivers(rules.legs);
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

test('the relaxed time of a set of passengers is a floor under the time of every larger set', () => {
  const property = fc.property(seeds, (seed) => {
    const base = randomProblem(seed);
    // Narrow windows at a shared destination, where the order of getting out matters once waiting is allowed.
    const passengers = base.passengers.map((passenger, i) => {
      const earliestArrival = 4400 + 100 * ((seed >> (3 * i)) & 7);
      return {
        ...passenger,
        earliestArrival,
        latestArrival: earliestArrival + 100,
        maxTravelSeconds: 5000,
        dropoffs: base.passengers[i % 2].dropoffs,
      };
    });
    const drivers = base.drivers.map((driver) => ({
      ...driver,
      earliestArrival: 0,
      latestArrival: 9000,
      maxTravelSeconds: 5000,
    }));
    const compiled = new CompiledProblem({ ...base, drivers, passengers }, { mergeKinds: false });
    fc.pre(compiled.drivers.count > 0);
    const [relaxed, exact] = [true, false].map(
      (isRelaxed) => new RouteEvaluator(compiled, { relaxed: isRelaxed, maxNodes: 1e6 }),
    );
    const seconds = (evaluator, set) => {
      const kinds = [...passengers.keys()].filter((i) => set & (1 << i));
      return evaluator.seconds(0, kinds, kinds.length, NO_ROAD);
    };
    for (let set = 1; set < 1 << passengers.length; set++) {
      const time = seconds(exact, set);
      for (let part = set; part > 0 && time < NO_ROAD; part = (part - 1) & set)
        expect(seconds(relaxed, part)).toBeLessThanOrEqual(time);
    }
  });
  fc.assert(property, runs(1000));
});
