import { parseProblem, pickupsOf, Random, Rules } from '@samkjor/domain';
import { mend, mendWithSearch, planFromNow, solve } from '@samkjor/solver';
import { expect, test } from 'vitest';
import { problemFile, UNHURRIED } from '../../../test/files.ts';
import { tinyProblem } from '../../../test/tiny-problem.ts';

const without = (problem, ...ids) => ({
  ...problem,
  drivers: problem.drivers.filter(({ id }) => !ids.includes(id)),
  passengers: problem.passengers.filter(({ id }) => !ids.includes(id)),
});
const seatsOf = (routes) =>
  new Map(
    routes.flatMap((route) => pickupsOf(route).map((stop) => [stop.passenger, { ...stop, driver: route.driver }])),
  );
const mending = (problem, routes, more = {}) =>
  mend({
    problem,
    routes,
    fresh: new Set(),
    now: -Infinity,
    maxShiftSeconds: 300,
    pickupTimes: new Map([...seatsOf(routes)].map(([id, { time }]) => [id, time])),
    ...more,
  });

test('cancelling the companion leaves the other their ride, with the bent limit recorded', async () => {
  const problem = problemFile('data/cases/needs-companion.json');
  const mended = mending(without(problem, 'p2'), (await solve(problem, { threads: 1, ...UNHURRIED })).plan.routes);
  expect(mended.plan).toMatchObject({ served: 1, unserved: [], bound: undefined });
  expect(new Rules(mended.problem).planFaults(mended.plan)).toEqual([]);
  expect(new Rules(without(problem, 'p2')).planFaults(mended.plan).join()).toMatch('outside the window');
});

/** One car passes B and C on its way from A to D. */
async function alongOneRoad(secondsFromAToC) {
  const trip = (id, origin) => ({
    id,
    origin,
    destination: 'D',
    earliestArrival: 1000,
    latestArrival: 2000,
    maxTravelSeconds: 900,
  });
  const passenger = (id, location) => ({
    ...trip(id, location),
    pickups: [{ location, accessSeconds: 0 }],
    dropoffs: [{ location: 'D', accessSeconds: 0 }],
  });
  const problem = parseProblem({
    format: 'srrpfl-problem/1',
    locations: [...'ABCD'].map((id) => ({ id, lat: 60, lon: 5 })),
    travel: {
      kind: 'matrix',
      seconds: [
        [0, 100, secondsFromAToC, 250],
        [null, 0, 110, null],
        [null, null, 0, 120],
        [null, null, null, 0],
      ],
    },
    drivers: [{ ...trip('d', 'A'), seats: 2 }],
    passengers: [passenger('b', 'B'), passenger('c', 'C')],
  });
  const { routes } = (await solve(problem, { threads: 1, ...UNHURRIED })).plan;
  return { problem, routes };
}

test('a leg that exists only by way of a cancelled stop is still driven', async () => {
  const { problem, routes } = await alongOneRoad(null);
  const { plan, bridges } = mending(without(problem, 'b'), routes);
  expect([plan, bridges]).toMatchObject([{ served: 1, driverSeconds: 330 }, [{ from: 'A', to: 'C', seconds: 210 }]]);
});

test('a ride goes its old way past a cancelled stop where the direct road would cost somebody their seat', async () => {
  const { problem, routes } = await alongOneRoad(1500);
  const { plan, bridges, stayed } = mending(without(problem, 'b'), routes, { now: routes[0].departure - 1 });
  expect([plan, bridges]).toMatchObject([{ served: 1, driverSeconds: 330 }, [{ from: 'A', to: 'C', seconds: 210 }]]);
  expect([...stayed]).toEqual(['c']);
});

test('whoever cancels or comes late, all others keep their car, meeting point and time', async () => {
  const whole = problemFile('data/problems/L2-1.json');
  const late = whole.passengers.slice(0, 20).map(({ id }) => id);
  const { routes } = (await solve(without(whole, ...late), { iterations: 3000, threads: 1 })).plan;
  const [before, random] = [seatsOf(routes), new Random(3)];
  let seatedLate = 0;
  for (let round = 0; round < 25; round++) {
    const [gone, comes] = [random.pick(whole.drivers).id, late.filter(() => random.next() < 0.3)];
    const now = random.pick(routes).departure - 1;
    if (routes.find((route) => route.driver === gone).departure <= now) continue;
    const { plan } = mending(without(whole, gone, ...late.filter((id) => !comes.includes(id))), routes, {
      fresh: new Set(comes),
      now,
    });
    const after = seatsOf(plan.routes);
    seatedLate += comes.filter((id) => after.has(id)).length;
    for (const [id, seat] of [...before].filter(([, { driver }]) => driver !== gone)) {
      expect(after.get(id)).toMatchObject({ driver: seat.driver, location: seat.location });
      expect(Math.abs(after.get(id).time - seat.time)).toBeLessThanOrEqual(300);
    }
    for (const route of routes.filter(({ departure }) => departure <= now)) expect(plan.routes).toContain(route);
  }
  expect(seatedLate).toBeGreaterThan(10);
});

test("a driver's harmless change at the same time costs nobody their seat or their promise", async () => {
  const problem = problemFile('data/cases/needs-companion.json');
  const { routes } = (await solve(problem, { threads: 1, ...UNHURRIED })).plan;
  const { plan, stayed } = mending(without(problem, 'p2'), routes, { fresh: new Set([routes[0].driver]) });
  expect([plan.served, [...stayed]]).toEqual([1, ['p1']]);
});

test('a late driver is not told to leave in the past while they can still be in time', () => {
  const problem = problemFile('data/cases/no-passengers.json');
  const now = problem.drivers[0].latestArrival - 1800 - 61;
  expect(mending(problem, [], { now }).plan.routes[0].departure).toBe(now + 31);
});

const everybody = ({ drivers, passengers }) => new Set([...drivers, ...passengers].map(({ id }) => id).reverse());

test('somebody just seated is moved on to make room', () => {
  const tiny = tinyProblem();
  // `c` asks first, and at A adds less to the far car than to the near one.
  const problem = { ...tiny, drivers: [{ ...tiny.drivers[0], origin: 'D', maxTravelSeconds: 250 }, tiny.drivers[1]] };
  const { plan } = mending(problem, [], { fresh: everybody(problem) });
  expect([...seatsOf(plan.routes)].map(([id, { driver }]) => [id, driver]).sort()).toEqual([
    ['b', 'far'],
    ['c', 'near'],
  ]);
});

test('many trips that come at once are planned as well as in a first plan', async () => {
  const problem = problemFile('data/problems/M1-1.json');
  const late = {
    problem,
    routes: [],
    fresh: everybody(problem),
    now: -Infinity,
    maxShiftSeconds: 300,
    pickupTimes: new Map(),
  };
  const { served, driverSeconds } = (await solve(problem, { threads: 1, ...UNHURRIED })).plan;
  expect(mend(late).plan).not.toMatchObject({ served, driverSeconds });
  expect((await mendWithSearch(late, { threads: 1, ...UNHURRIED })).plan).toMatchObject({ served, driverSeconds });
});

test('where the solver gets nothing done, nobody is left out who fits into a car', async () => {
  const problem = problemFile('data/problems/L2-1.json');
  const tooLate = { threads: 1, timeLimitSeconds: 1, startedAt: -1e9, iterations: 0 };
  expect((await solve(problem, tooLate)).plan.served).toBe(0);
  const { plan } = await planFromNow(problem, () => ({ now: -Infinity }), tooLate);
  const again = mending(problem, plan.routes, {
    fresh: new Set(plan.unserved.map(({ passenger }) => passenger)),
    pickupTimes: new Map(),
  });
  expect([plan.served > 0.8 * problem.passengers.length, again.plan.served]).toEqual([true, plan.served]);
});
