import { readFileSync } from 'node:fs';
import {
  formatProblem,
  InputError,
  localDateOf,
  parseBoundingBox,
  parseJson,
  parseProblem,
  parseTripWish,
  readProblem,
  Rules,
  ServiceDay,
} from '@samkjor/domain';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';

const file = () => ({
  format: 'srrpfl-problem/1',
  name: 'tiny',
  locations: ['A', 'B', 'C'].map((id, i) => ({ id, lat: 60, lon: 5 + i / 10 })),
  travel: {
    kind: 'matrix',
    seconds: [
      [0, 100, 250],
      [100, 0, 200],
      [null, 200, 0],
    ],
  },
  stopSeconds: 10,
  drivers: [
    {
      id: 'd',
      origin: 'A',
      destination: 'C',
      earliestArrival: 1000,
      latestArrival: 2000,
      maxTravelSeconds: 400,
      seats: 1,
    },
  ],
  passengers: ['p', 'q'].map((id) => ({
    id,
    origin: 'B',
    destination: 'C',
    earliestArrival: 1400,
    latestArrival: 3000,
    maxTravelSeconds: 210,
    pickups: [{ location: 'B', accessSeconds: 0 }],
    dropoffs: [{ location: 'C', accessSeconds: 0 }],
  })),
});

describe('a problem file', () => {
  test.each([
    ['drivers[0].origin: unknown location "X"', (f) => (f.drivers[0].origin = 'X')],
    ['passengers[1].id: "p" is repeated from passengers[0]', (f) => (f.passengers[1].id = 'p')],
    ['drivers[0].earliestArrival: 2001 is after latestArrival', (f) => (f.drivers[0].earliestArrival = 2001)],
    ['passengers[0].maxTravelSeconds: must be at least 0', (f) => (f.passengers[0].maxTravelSeconds = -1)],
    ['travel.seconds[1]: has 2 cells', (f) => f.travel.seconds[1].pop()],
    ['travel.seconds[0][1]: must be whole seconds', (f) => (f.travel.seconds[0][1] = -5)],
    ['drivers[0].seats: must be at most 8', (f) => (f.drivers[0].seats = 9)],
    ['100,003 trips are more than the limit of 100,000', (f) => (f.drivers.length = 100_001)],
  ])('is refused with %s', (message, spoil) => {
    const spoilt = file();
    spoil(spoilt);
    expect(() => parseProblem(spoilt)).toThrow(message);
  });

  test('has decimal seconds rounded, and null taken for absent', () => {
    const loose = { ...file(), name: null, date: null, stopSeconds: 9.6 };
    Object.assign(loose.travel, { metres: null }).seconds[0][1] = 100.4;
    Object.assign(loose.drivers[0], { latestArrival: 2000.2, maxTravelSeconds: 399.5 });
    loose.passengers[0].accessMode = loose.locations[0].name = null;
    loose.passengers[0].pickups[0].accessSeconds = 0.3;
    expect(readProblem(loose)).toEqual({ problem: { ...parseProblem(file()), name: 'problem' }, warnings: [] });
    loose.drivers[0].seats = 1.5;
    expect(() => readProblem(loose)).toThrow('drivers[0].seats: must be a whole number');
  });

  test('names every key that it does not read', () => {
    const odd = { ...file(), stop_seconds: 60 };
    odd.travel.meters = [];
    odd.drivers[0].earliestDeparture = 500;
    for (const passenger of odd.passengers) passenger.pickups[0].walk = 1;
    expect(readProblem(odd).warnings).toEqual([
      'These keys are not known and were ignored: travel.meters, passengers[].pickups[].walk, stop_seconds.',
      'These keys were ignored, as they need srrpfl-problem/2: drivers[].earliestDeparture.',
    ]);
  });

  test('with clock times in hours says that they are taken as seconds', () => {
    const hours = file();
    for (const trip of [...hours.drivers, ...hours.passengers])
      Object.assign(trip, { earliestArrival: 7, latestArrival: 8 });
    expect(readProblem(hours).warnings).toEqual([expect.stringContaining('07:30 is 27000')]);
  });

  test('with broken JSON is refused with its line', () => {
    expect(() => parseJson('{\n  "a": 1,\n}')).toThrow('broken JSON at line 3');
  });

  test('reads the same after being written', () => {
    const problem = parseProblem(JSON.parse(readFileSync('data/cases/no-road.json', 'utf8')));
    expect(parseProblem(JSON.parse(formatProblem(problem)))).toEqual(problem);
  });

  test('with any value anywhere is either read or refused as input', () => {
    const pathsIn = (value) =>
      typeof value === 'object' && value
        ? Object.keys(value).flatMap((key) => [[key], ...pathsIn(value[key]).map((path) => [key, ...path])])
        : [];
    const property = fc.property(fc.constantFrom(...pathsIn(file())), fc.jsonValue(), (path, value) => {
      const spoilt = file();
      path.slice(0, -1).reduce((holder, key) => holder[key], spoilt)[path.at(-1)] = value;
      try {
        parseProblem(spoilt);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});

describe('the rule check', () => {
  const rules = new Rules(parseProblem(file()));
  const visits = (...ids) => [
    ...ids.map((passenger) => ({ passenger, action: 'pickup', location: 'B' })),
    ...ids.map((passenger) => ({ passenger, action: 'dropoff', location: 'C' })),
  ];
  const route = rules.timeRoute(rules.drivers.get('d'), visits('p'));

  test('times a route in the middle of its valid departures', () => {
    expect(route).toMatchObject({ departure: 1380, arrival: 1700, stops: [{ time: 1490 }, { time: 1700 }] });
    expect(rules.checkedPlan([route])).toMatchObject({
      served: 1,
      driverSeconds: 320,
      unserved: [{ passenger: 'q', reason: 'cars-taken' }],
    });
  });

  const shifted = (by) => ({
    ...route,
    departure: route.departure + by,
    arrival: route.arrival + by,
    stops: route.stops.map((stop) => ({ ...stop, time: stop.time + by })),
  });
  test.each([
    ['carries 2 passengers in 1 seats', rules.timeRoute(rules.drivers.get('d'), visits('p', 'q'))],
    ['passenger p arrives at 1399', shifted(-301)],
    ['driver d arrives at 2001', shifted(301)],
    ['never drops off p', { ...route, stops: route.stops.slice(0, 1) }],
    ['is at 1700, not 1701', { ...route, stops: [route.stops[0], { ...route.stops[1], time: 1701 }] }],
    ['A is no pickup candidate', { ...route, stops: [{ ...route.stops[0], location: 'A' }, route.stops[1]] }],
  ])('finds that it %s', (fault, broken) => {
    expect(() => rules.checkedPlan([broken])).toThrow(fault);
  });

  test('finds a bound that the plan beats', () => {
    expect(() => rules.checkedPlan([route], { served: 1, driverSeconds: 321 })).toThrow('better than its own bound');
  });
});

describe('local time', () => {
  test.each([
    ['2027-03-27', '2027-03-27T06:30:00.000Z'],
    ['2027-03-28', '2027-03-28T05:30:00.000Z'],
    ['2027-10-31', '2027-10-31T06:30:00.000Z'],
  ])('07:30 on %s is %s, and 27,000 on its clock', (date, instant) => {
    const day = new ServiceDay(date, 'Europe/Oslo');
    expect([day.clockOfWall(27_000), day.instantOf(27_000).toISOString()]).toEqual([27_000, instant]);
  });

  test('half past eleven on New Year’s Eve in UTC is next year in Oslo', () => {
    expect(localDateOf(new Date('2026-12-31T23:30Z'), 'Europe/Oslo')).toBe('2027-01-01');
  });

  test('a short window may open before midnight, but a reversed one is refused', () => {
    const wish = { role: 'driver', origin: { lat: 60, lon: 5 }, destination: { lat: 61, lon: 5 } };
    expect(parseTripWish({ ...wish, earliestArrival: 85_800, latestArrival: 600 }).earliestArrival).toBe(-600);
    expect(() => parseTripWish({ ...wish, earliestArrival: 30_000, latestArrival: 27_000 })).toThrow(
      'earliestArrival: 08:20 is after the latest arrival, 07:30',
    );
  });
});

test('a bounding box is four numbers around an area', () => {
  expect(parseBoundingBox('4.8,60.1,5.5,60.7')).toEqual({ west: 4.8, south: 60.1, east: 5.5, north: 60.7 });
  expect(['5,60,4,61', '4,61,5,60', '4,60,5', '4,60,5,61,0', '4,60,east,61'].filter(parseBoundingBox)).toEqual([]);
});
