import { Random, Rules } from '@samkjor/domain';
import { ColumnGeneration, leastTime, MOST_SERVED, roundUp, weightedSum } from '@samkjor/rcp';
import fc from 'fast-check';
import loadHighs from 'highs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { anyProblem, leastSecondsByServed, runs, seeds } from '../../../test/brute-force.ts';
import { everyScore, randomDay } from '../../../test/brute-force-days.ts';
import { AT_B, AT_C, FAR, NEAR, tinyProblem } from '../../../test/tiny-problem.ts';
import { SimplexMaster } from '../src/master/simplex-master.ts';
import { dualsOf, everyColumn, parameters, stepsOf, triangleProblem, workerOf } from './rig.ts';

const generationOf = (worker, duals, temperature) =>
  new ColumnGeneration(stepsOf(worker), worker.masterRows, parameters.generation, duals, temperature);

async function boundOf(problem, duals, cutRounds = 0) {
  const generation = generationOf(workerOf(problem), duals, 200);
  for (let round = 0; round < 30; round++) {
    await generation.cool(0.2);
    await generation.solveMaster(cutRounds);
  }
  return (await generation.certify(Infinity, 0)).bound;
}

describe('the column pool', () => {
  test('keeps the quickest route for each driver and set of passengers, in any order', () => {
    const { pool } = workerOf(triangleProblem());
    const offsets = [pool.add(0, [1, 0], 2, 330), pool.add(0, [0, 1], 2, 300), pool.add(0, [0, 1], 2, 340)];
    expect([new Set(offsets).size, pool.find(1, [0, 1], 2)]).toEqual([1, -1]);
    expect(pool.column(0, offsets[0])).toEqual({ driver: 0, passengers: [0, 1], seconds: 300 });
  });

  test("hands its new columns to another thread's pool once, and keeps the empty route when trimmed", () => {
    const [{ pool }, { pool: other }] = [workerOf(tinyProblem()), workerOf(tinyProblem())];
    pool.add(FAR, [AT_B], 1, 320);
    pool.add(FAR, [AT_C], 1, 320);
    other.merge(pool.takeNew());
    expect([other.size, pool.takeNew().length, other.takeNew().length]).toEqual([4, 0, 0]);
    other.keep(FAR, (column) => column === 2);
    expect([0, other.stride].map((at) => other.column(FAR, at).passengers)).toEqual([[], [AT_C]]);
  });
});

describe('column generation on the entropic master', () => {
  test('reaches the optimum of the tiny problem, and one set of duals bounds the time at every number served', async () => {
    const bound = await boundOf(tinyProblem(), dualsOf(weightedSum(1000), [0, 0]));
    expect(roundUp(bound.cost(leastTime(2)))).toBe(440);
    expect(bound.cost(leastTime(1))).toBeLessThanOrEqual(420);
  });

  test('reaches the linear optimum of the triangle, and with a cut its best plan', async () => {
    const duals = dualsOf(leastTime(3), [0, 0, 0], 1000);
    const bounds = [await boundOf(triangleProblem(), duals), await boundOf(triangleProblem(), duals, 1)];
    expect(bounds.map((bound) => bound.cost())).toEqual([expect.closeTo(600, -0.5), expect.closeTo(650, -0.8)]);
  });
});

test('the simplex master solves the relaxation over its columns, with and without a branch', async () => {
  const { problem, masterRows } = workerOf(tinyProblem());
  const master = new SimplexMaster(await loadHighs(), masterRows, leastTime(1), 1e6);
  onTestFinished(() => master.dispose());
  const slow = (column) => ({ ...column, seconds: column.seconds + 5 * column.passengers.length });
  master.addColumns([
    ...everyColumn(tinyProblem(), problem, NEAR),
    ...everyColumn(tinyProblem(), problem, FAR).map(slow),
  ]);
  expect(master.solve(Infinity).cost).toBeCloseTo(420);
  master.restrict([{ variable: { driver: NEAR, kind: AT_C }, min: 0, max: 0 }]);
  expect(master.solve(Infinity).cost).toBeCloseTo(425);
});

test('the Lagrangian bound excludes no plan, whatever the duals and however little work pricing is allowed', async () => {
  const property = fc.asyncProperty(seeds, async (seed) => {
    const problem = anyProblem(seed, { drivers: 3, passengers: 5 });
    const least = leastSecondsByServed(new Rules(problem));
    const worker = workerOf(problem);
    const random = new Random(seed);
    const work = random.pick([0.01, Infinity]);
    const certify = async (objective, scale) => {
      const prizes = Array.from(worker.masterRows.passengerCounts, () => scale * Math.max(0, random.next() - 0.2));
      return (await generationOf(worker, dualsOf(objective, prizes), 1).certify(work, scale / 50)).bound;
    };
    expect(-roundUp((await certify(MOST_SERVED, 1)).cost())).toBeGreaterThanOrEqual(least.length - 1);
    const bound = await certify(weightedSum(500), random.pick([100, 500]));
    least.forEach((seconds, served) => expect(roundUp(bound.cost(leastTime(served)))).toBeLessThanOrEqual(seconds));
  });
  await fc.assert(property, runs(300));
});

test('on a whole day it excludes no plan by any of the three objectives, with prizes of either sign', async () => {
  const property = fc.asyncProperty(seeds, async (seed) => {
    const problem = randomDay(seed);
    const [worker, random] = [workerOf(problem), new Random(seed)];
    const { masterRows } = worker;
    for (const [level, objective, scale] of [
      ['unserved', MOST_SERVED, 1],
      ['served', MOST_SERVED, 2],
      ['driverSeconds', weightedSum(500), 400],
    ]) {
      const prizes = Array.from(masterRows.passengerCounts, () => scale * (random.next() - 0.3));
      const { bound } = await generationOf(worker, dualsOf(objective, prizes), 1).certify(Infinity, 0);
      for (const score of everyScore(problem)) {
        const among = masterRows.objectiveAt(level, score);
        expect(roundUp(bound.cost(among), masterRows.stepOf(among))).toBeLessThanOrEqual(
          masterRows.costAt(level, score),
        );
      }
    }
  });
  await fc.assert(property, runs(100));
});
