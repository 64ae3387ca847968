import { areTied, formatProblem, parseJson, parseProblem, planTotals, Rules, WholeDays } from '@samkjor/domain';
import { describe, expect, test } from 'vitest';

const trip = (id, origin, destination, at) => ({
  id,
  origin,
  destination,
  earliestArrival: at,
  latestArrival: at + 1000,
  maxTravelSeconds: 200,
});
const drives = (...args) => ({ ...trip(...args), seats: 2 });
const rides = (id, origin, destination, at) => ({
  ...trip(id, origin, destination, at),
  pickups: [{ location: origin, accessSeconds: 0 }],
  dropoffs: [{ location: destination, accessSeconds: 0 }],
});
const day = (make, name) => [make(`${name}1`, 'H', 'W', 1000), make(`${name}2`, 'W', 'H', 9000)];

/** Between home and work, 100 s apart: `d` drives, `p` rides, and `e` does either. */
const file = () => ({
  format: 'srrpfl-problem/2',
  name: 'day',
  locations: ['H', 'W'].map((id, i) => ({ id, lat: 60, lon: 5 + i / 100 })),
  travel: {
    kind: 'matrix',
    seconds: [
      [0, 100],
      [100, 0],
    ],
  },
  stopSeconds: 0,
  drivers: [...day(drives, 'd'), ...day(drives, 'ed')],
  passengers: [...day(rides, 'p'), ...day(rides, 'er')],
  people: [
    { id: 'd', ways: [['d1', 'd2']] },
    { id: 'p', ways: [['p1', 'p2']] },
    {
      id: 'e',
      ways: [
        ['ed1', 'ed2'],
        ['er1', 'er2'],
      ],
    },
  ],
});
const changed = (change) => {
  const problem = file();
  change(problem);
  return parseProblem(problem);
};
const written = (problem) => JSON.parse(formatProblem(problem));

function route(driver, ...passengers) {
  const [from, to, departure] = driver.endsWith('1') ? ['H', 'W', 1000] : ['W', 'H', 9000];
  const stops = (action, location, time) => passengers.map((passenger) => ({ passenger, action, location, time }));
  const arrival = departure + 100;
  return { driver, departure, arrival, stops: [...stops('pickup', from, departure), ...stops('dropoff', to, arrival)] };
}
const allRide = [route('d1', 'p1', 'er1'), route('d2', 'p2', 'er2')];

describe('a problem file of whole days', () => {
  test('is written as it was read, and as format 1 if it uses nothing new', () => {
    const problem = changed(
      ({ drivers, people }) => ((drivers[1].earliestDeparture = 9000), (people[0].avoids = ['p'])),
    );
    expect(parseProblem(parseJson(formatProblem(problem)))).toEqual(problem);
    expect(written(problem).format).toBe('srrpfl-problem/2');
    expect(written(changed((each) => delete each.people)).format).toBe('srrpfl-problem/1');
  });

  test.each([
    [/people\[1\]\.ways\[0\]\[1\].*unknown trip/, ({ people }) => (people[1].ways[0][1] = 'x')],
    [/people\[1\]\.ways\[0\]\[1\].*repeated from people\[0\]/, ({ people }) => (people[1].ways[0][1] = 'd2')],
    [/people\[2\]\.ways\[0\]\[1\].*passenger's trip/, ({ people }) => (people[2].ways = [['ed1', 'er2']])],
    [/people\[2\]\.ways\[1\].*second driving way/, ({ people }) => (people[2].ways = [['ed1'], ['ed2']])],
    [/people\[1\]\.ways\[1\].*as many trips/, ({ people }) => (people[1].ways.push(['er1']), people.pop())],
    [/people\[1\]\.ways\[0\]/, ({ people }) => (people[1].ways = [[]])],
    [/people\[1\]\.ways/, ({ people }) => (people[1].ways = [])],
    [/people\[1\]\.id/, ({ people }) => (people[1].id = 'd')],
    [/people\[0\]\.avoids\[0\].*unknown person/, ({ people }) => (people[0].avoids = ['x'])],
    [
      /passengers\[0\]\.\w+Departure/,
      ({ passengers: [p] }) => Object.assign(p, { earliestDeparture: 2, latestDeparture: 1 }),
    ],
  ])('is refused with %s', (message, change) => {
    expect(() => changed(change)).toThrow(message);
  });
});

describe('the rule check of a whole day', () => {
  const check = (routes, change = () => {}) => new Rules(changed(change)).checkedPlan(routes);

  test('lists only the way that each person takes, and saves a car for each who rides all day', () => {
    const plan = check([route('d1', 'er1'), route('d2', 'er2')]);
    expect([plan.served, plan.unserved.map(({ passenger }) => passenger), plan.unrouted]).toEqual([
      2,
      ['p1', 'p2'],
      [],
    ]);
    expect(planTotals(new Rules(parseProblem(file())), plan)).toMatchObject({ cars: 3, carsSaved: 1 });
  });

  test.each([
    [/p rides only part of a way/, [route('d1', 'p1', 'er1'), route('d2', 'er2')]],
    [/e takes 2 ways/, [...allRide, route('ed1'), route('ed2')]],
    [/ed1/, [route('d1'), route('d2')]],
    [/p1 may not share a car with d1/, allRide, ({ people }) => (people[0].avoids = ['p'])],
    [/er1 may not share a car with p1/, allRide, ({ people }) => (people[2].avoids = ['p'])],
    [/p2 sets out at 9000, before 9001/, allRide, ({ passengers }) => (passengers[1].earliestDeparture = 9001)],
    [/d2 sets out at 9000, after 8999/, allRide, ({ drivers }) => (drivers[1].latestDeparture = 8999)],
  ])('finds that %s', (message, routes, change = undefined) => {
    expect(check(allRide).served).toBe(4);
    expect(() => check(routes, change)).toThrow(message);
  });
});

test('a day of either role is tied, even if its trip home was given by its arrival alone', () => {
  const wish = (role) => ({ role, accessMode: 'walk' });
  expect(['either', 'passenger'].map((role) => areTied(wish(role), wish(role)))).toEqual([true, false]);
});

test('tied trips become a person, with a way for each role', () => {
  const trips = changed((each) =>
    Object.assign(each, { drivers: day(drives, 't'), passengers: day(rides, 't'), people: undefined }),
  );
  const days = new WholeDays(trips, { pairs: [['t1', 't2']], apart: [] });
  expect(days.problem.people).toEqual([
    {
      id: 't1',
      ways: [
        ['t1:drives', 't2:drives'],
        ['t1:rides', 't2:rides'],
      ],
    },
  ]);
  const routes = [route('t1'), route('t2')];
  const plan = new Rules(days.problem).checkedPlan(routes.map((each) => days.routeOfWays(each)));
  expect(days.planOfTrips(plan)).toMatchObject({ routes, unserved: [] });
});
