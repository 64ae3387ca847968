import { isBetter, outranks, Random } from '@samkjor/domain';
import { combineRoutes, crossover, weightedSum } from '@samkjor/rcp';
import { Compatibility, objectivesOfColumns, scoreOfColumns, withoutLinks } from '@samkjor/routes';
import fc from 'fast-check';
import loadHighs from 'highs';
import { describe, expect, test } from 'vitest';
import { anyProblem, runs, seeds } from '../../../test/brute-force.ts';
import { randomDay } from '../../../test/brute-force-days.ts';
import { AT_B, AT_C, FAR, NEAR, TINY_OPTIMUM, tinyProblem } from '../../../test/tiny-problem.ts';
import { Neighbourhoods } from '../src/heuristics/neighbourhoods.ts';
import { PenaltySearch } from '../src/heuristics/penalty-search.ts';
import { PlanRepair } from '../src/heuristics/plan-repair.ts';
import { NeighbourhoodProblem } from '../src/heuristics/neighbourhood-problem.ts';
import { Duals } from '../src/master/duals.ts';
import { alonePlan, dualsOf, everyColumn, forIterations, parameters, TIMELESS, workerOf } from './rig.ts';

const highs = await loadHighs();
const route = (driver, passengers, seconds) => ({ driver, passengers, seconds });
/** The far car has taken the one passenger whom the near car could have had. */
const STUCK = [route(NEAR, [], 100), route(FAR, [AT_C], 320)];

function tinyWorker() {
  const worker = workerOf(tinyProblem());
  for (const driver of [NEAR, FAR])
    for (const column of everyColumn(tinyProblem(), worker.problem, driver)) worker.pool.addColumn(column);
  return worker;
}

test('the penalty search moves a passenger over to make room for another', () => {
  const { pool, masterRows } = tinyWorker();
  const problem = new NeighbourhoodProblem(pool, STUCK, {
    cars: [NEAR, FAR],
    available: masterRows.passengerCounts,
    people: [],
  });
  const run = {
    prizes: Float64Array.of(20, 20),
    unservedCost: 1000,
    worthOf: () => 1000,
    firstPenalty: 5,
    progress: (sweeps) => sweeps / 50,
  };
  const choice = new PenaltySearch(problem, { ...run, random: new Random(1) }, parameters.search).search();
  expect(objectivesOfColumns(problem.routesOf(choice))).toEqual(TINY_OPTIMUM);
});

test('a subproblem has only the columns whose passengers are available', () => {
  const problem = new NeighbourhoodProblem(tinyWorker().pool, STUCK, {
    cars: [FAR],
    available: Int32Array.of(0, 1),
    people: [],
  });
  expect([problem.kinds, [...problem.seconds]]).toEqual([[AT_C], [300, 320]]);
});

test('a neighbourhood has the car that could take its seed, and then the one that could take their passenger', () => {
  const { pool, problem } = tinyWorker();
  const neighbourhoods = new Neighbourhoods(
    pool,
    new Duals(dualsOf(weightedSum(1000), [20, 20])),
    problem.drivers.members,
    problem.links,
    parameters.search,
  );
  const draw = (size) => neighbourhoods.draw(STUCK, [AT_B], size, new Random(1));
  expect([draw(1), draw(1.5)]).toEqual([[FAR], [FAR, NEAR]]);
});

test('repair takes a passenger out of the car where that saves most, and fills the free seat', () => {
  const { problem, pool, masterRows } = workerOf(tinyProblem());
  const twice = [route(NEAR, [AT_C], 120), route(FAR, [AT_C], 390)];
  const repair = new PlanRepair(problem, new Compatibility(problem), masterRows, pool, parameters.search);
  expect(repair.apply(twice, [NEAR, FAR], new Random(1), () => false)).toEqual([twice[NEAR], route(FAR, [AT_B], 320)]);
});

test('crossover takes the better of two plans in each group of cars that trade passengers', () => {
  const plan = [route(0, [1], 100), route(1, [2], 100), route(2, [3], 100), route(3, [], 50)];
  const other = [route(0, [2], 90), route(1, [1], 130), route(2, [3, 4], 500), route(3, [], 40)];
  expect(crossover(plan, other, ({ passengers }) => passengers, withoutLinks(4, 5, 5))).toEqual([
    plan[0],
    plan[1],
    other[2],
    other[3],
  ]);
});

test('the greedy plan and the search give plans of valid routes, and the search never makes one worse', () => {
  const property = fc.property(seeds, (seed) => {
    const problem = anyProblem(seed, { drivers: 4, passengers: 6 });
    const worker = workerOf(problem);
    fc.pre(worker.masterRows.passengerTotal > 0);
    const valid = worker.masterRows.drivers.flatMap((driver) => everyColumn(problem, worker.problem, driver));
    const duals = dualsOf(weightedSum(3000), Array.from(worker.masterRows.passengerCounts).fill(300));
    const greedy = worker.fill(alonePlan(worker), seed, TIMELESS);
    for (const isWhole of [true, false]) {
      const { plan } = worker.search(greedy, { duals, isWhole, seed }, forIterations(5));
      expect(valid).toEqual(expect.arrayContaining([...greedy, ...plan]));
      expect([worker.masterRows.holds(plan), isBetter(objectivesOfColumns(greedy), objectivesOfColumns(plan))]).toEqual(
        [true, false],
      );
    }
  });
  fc.assert(property, runs(100));
});

test('on a whole day, they leave everybody with one whole way, and the search never makes a plan worse', () => {
  const property = fc.property(seeds, (seed) => {
    const worker = workerOf(randomDay(seed, { people: 20 }));
    const { masterRows } = worker;
    fc.pre(masterRows.passengerTotal > 0);
    const duals = dualsOf(weightedSum(3000, 9000), Array.from(masterRows.passengerCounts).fill(1000));
    const greedy = worker.fill(alonePlan(worker), seed, TIMELESS);
    const searched = [false, true].map(
      (isWhole) => worker.search(greedy, { duals, isWhole, seed }, forIterations(5)).plan,
    );
    for (const plan of [greedy, ...searched]) {
      const isWorse = outranks(scoreOfColumns(masterRows.links, greedy), scoreOfColumns(masterRows.links, plan));
      expect([masterRows.holds(plan), isWorse]).toEqual([true, false]);
    }
  });
  fc.assert(property, runs(60));
});

describe('route combination', () => {
  const worker = workerOf(tinyProblem());
  const alone = alonePlan(worker);
  const combine = (routes) =>
    objectivesOfColumns(
      combineRoutes(
        {
          highs,
          masterRows: worker.masterRows,
          parameters: parameters.combination,
          limits: () => ({ seconds: Infinity }),
        },
        [...alone, ...routes],
        alone,
      ),
    );

  test('serves the most that the pool allows, though that takes longer', () => {
    expect(combine([route(FAR, [AT_C], 320), route(FAR, [AT_B], 320), route(NEAR, [AT_C], 120)])).toEqual(TINY_OPTIMUM);
  });

  test('seats nobody twice, and takes the quicker of two ways to serve as many', () => {
    expect(combine([route(FAR, [AT_C], 350), route(NEAR, [AT_C], 120)])).toEqual({ served: 1, driverSeconds: 420 });
  });
});
