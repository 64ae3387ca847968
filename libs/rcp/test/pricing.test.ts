import { NO_ROAD, Random } from '@samkjor/domain';
import { leastTime, MOST_SERVED } from '@samkjor/rcp';
import { columnKey, CompiledProblem, RelaxedEvaluator, RouteEvaluator } from '@samkjor/routes';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { anyProblem, runs, seeds } from '../../../test/brute-force.ts';
import { AT_B, AT_C, FAR, tinyProblem } from '../../../test/tiny-problem.ts';
import { Duals } from '../src/master/duals.ts';
import { AddedHalts } from '../src/pricing/added-halts.ts';
import { BestRoutes, RoutesWithinMargin } from '../src/pricing/collectors.ts';
import { dualsOf, everyColumn, workerOf } from './rig.ts';

const UNLIMITED = { work: Infinity, tolerance: 0, isLate: () => false };

/** Of either objective, with prizes of either sign, and now and then a cut and a branch. */
function randomDuals(random, kinds) {
  const [objective, scale] = random.pick([
    [leastTime(0), 150],
    [leastTime(0), 500],
    [MOST_SERVED, 1],
  ]);
  const prizes = kinds.map(() => scale * random.pick([0, random.next(), random.next(), random.next() - 0.5]));
  const cuts = random.next() < 0.3 ? [[{ kinds: kinds.slice(0, 3), maxPairs: 1 }, scale * random.next()]] : [];
  const variable = objective.perSecond ? { driver: 0, fromSeconds: 500 } : { driver: 0, kind: 0 };
  const branches = random.next() < 0.3 ? [[{ variable, min: 1, max: 1 }, scale * (random.next() - 0.5)]] : [];
  return new Duals({ ...dualsOf(objective, prizes), cuts, branches });
}

/** The first driver of a random problem, with random duals and brute force's columns. */
function forRandomDuals(usualRuns, check) {
  const property = fc.property(seeds, (seed) => {
    const problem = anyProblem(seed, { drivers: 1, passengers: 6 });
    const worker = workerOf(problem);
    fc.pre(worker.masterRows.drivers.length > 0);
    const columns = everyColumn(problem, worker.problem, 0);
    const random = new Random(seed);
    for (let draw = 0; draw < 10; draw++) {
      const duals = randomDuals(random, [...worker.masterRows.passengerCounts.keys()]);
      check({ worker, duals, columns, random, least: Math.min(...columns.map((column) => duals.valueOf(column))) });
    }
  });
  fc.assert(property, runs(usualRuns));
}

describe('exact pricing', () => {
  test('finds the route of least value', () => {
    forRandomDuals(300, ({ worker, duals, least }) => {
      const best = new BestRoutes(least + 5, 1);
      expect(worker.pricers.exact.price(duals, 0, best, UNLIMITED)).toBe(Infinity);
      expect(best.found[0].value).toBeCloseTo(least, 6);
    });
  });

  test('lists every route within a margin', () => {
    forRandomDuals(150, ({ worker, duals, columns, least }) => {
      const margin = duals.objective.perSecond ? 120.001 : 0.4001;
      const list = Object.assign(new RoutesWithinMargin(margin, Infinity), { valueBound: least });
      worker.pricers.exact.price(duals, 0, list, UNLIMITED);
      const wanted = columns.filter((column) => duals.valueOf(column) < least + margin);
      expect(list.columns.map(columnKey).sort()).toEqual([...new Set(wanted.map(columnKey))].sort());
    });
  });

  test.each([
    ['out of time', { ...UNLIMITED, isLate: () => true }],
    ['out of work', { ...UNLIMITED, work: 0.01, tolerance: 5 }],
  ])('when %s, gives a lower bound on what it has not seen', (_, effort) => {
    let missed = 0;
    forRandomDuals(100, ({ worker, duals, least }) => {
      const best = new BestRoutes(least + 5, 1);
      const unexploredBound = worker.pricers.exact.price(duals, 0, best, effort);
      if (best.limit > least + 1e-6) missed++;
      expect(Math.min(unexploredBound, best.limit)).toBeLessThanOrEqual(least + 1e-6);
    });
    expect(missed).toBeGreaterThan(0);
  });
});

describe('local pricing', () => {
  test('finds the passenger who is worth the stop', () => {
    const { pool, pricers } = workerOf(tinyProblem());
    const gain = pricers.local.price(new Duals(dualsOf(leastTime(0), [50, 0])), FAR, 1, 5, new Random(1));
    expect([gain, pool.find(FAR, [AT_B], 1) > 0, pool.find(FAR, [AT_C], 1)]).toEqual([30, true, -1]);
  });

  test('adds only valid routes, with their least time', () => {
    forRandomDuals(100, ({ worker: { pool, pricers }, duals, columns, random }) => {
      pricers.local.price(duals, 0, 50, 5, random);
      const pooled = Array.from({ length: pool.counts[0] }, (_, column) => pool.column(0, column * pool.stride));
      expect(columns).toEqual(expect.arrayContaining(pooled));
    });
  });
});

test('a passenger adds a halt only at an end that nobody aboard shares, and splits it only with those who could', () => {
  const halts = new AddedHalts(workerOf(tinyProblem()).problem);
  expect([halts.partOf(AT_C, 1), halts.partOf(AT_C, 3)]).toEqual([2, 1.5]);
  halts.board(AT_B);
  expect(halts.partOf(AT_C, 1)).toBe(1);
  halts.alight(AT_B);
  expect(halts.partOf(AT_C, 1)).toBe(2);
});

test("a set's relaxed time and the joiners' parts of the added halts never exceed the time with them", () => {
  const property = fc.property(seeds, (seed) => {
    const source = { ...anyProblem(seed), stopSeconds: 60 };
    const drivers = source.drivers.map((driver) => ({ ...driver, seats: 8 }));
    const problem = new CompiledProblem({ ...source, drivers }, { mergeKinds: false });
    fc.pre(problem.drivers.count > 0);
    const [relaxed, exact] = [new RelaxedEvaluator(problem), new RouteEvaluator(problem, 1e6)];
    const membersOf = (set) => [...source.passengers.keys()].filter((i) => set & (1 << i));
    relaxed.setDriver(0);
    for (let set = 1; set < 1 << source.passengers.length; set++) {
      const time = exact.seconds(0, membersOf(set), membersOf(set).length, NO_ROAD);
      for (let part = set; part > 0 && time < NO_ROAD; part = (part - 1) & set) {
        const [aboard, joining, halts] = [membersOf(part), membersOf(set - part), new AddedHalts(problem)];
        aboard.forEach((kind, seat) => relaxed.setSeat(seat, kind));
        aboard.forEach((kind) => halts.board(kind));
        const seconds = relaxed.secondsWith(aboard.length - 1, aboard.at(-1), NO_ROAD);
        const added = joining.reduce((sum, kind) => sum + halts.partOf(kind, joining.length), 0);
        if (!relaxed.hasWaited) expect(seconds + 60 * added).toBeLessThanOrEqual(time + 1e-9);
      }
    }
  });
  fc.assert(property, runs(300));
});

test('a prize that is not a number is refused, as it would make a bound too high', () => {
  expect(() => new Duals(dualsOf(MOST_SERVED, [1, NaN]))).toThrow('a prize is not a finite number');
});
