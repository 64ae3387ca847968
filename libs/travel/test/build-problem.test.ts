import { Legs, parseTripWish, planningSettings, Random, ServiceDay, wayHome } from '@samkjor/domain';
import { readTrips, sotraFile, sotraSketch } from '@samkjor/exchange';
import { solve } from '@samkjor/solver';
import { buildProblem, grownMatrix, packLegs, unpackLegs } from '@samkjor/travel';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { UNHURRIED } from '../../../test/files.ts';
import { startOsrm } from '../../../test/osrm.ts';

const sketch = await sotraSketch();
const [home, work] = [
  { lat: 60.35, lon: 5.1 },
  { lat: 60.39, lon: 5.32 },
];
const trip = (id, more = {}) => ({
  id,
  ...parseTripWish({ role: 'passenger', origin: home, destination: work, latestArrival: 28_800, ...more }),
});
const build = (trips, { settings = {}, ...more } = {}) =>
  buildProblem({
    day: new ServiceDay('2027-01-11', 'Europe/Oslo'),
    trips,
    meetingPoints: [],
    settings: planningSettings.parse(settings),
    travel: { sketches: [sketch] },
    ...more,
  });

async function onOsrm() {
  const osrm = await startOsrm();
  onTestFinished(osrm.close);
  return { osrm, travel: { osrmUrls: { car: osrm.url }, osrm: { firstBackoffMs: 1 } } };
}

test.each(['OSRM', 'the sketch'])(
  'on %s, trips with impossible coordinates are flagged and the rest is planned',
  async (source) => {
    const bad = [
      trip('far', { origin: { lat: 62.772, lon: 5.2 } }),
      trip('zero', { destination: { lat: 0, lon: 0 } }),
      trip('swapped', { origin: { lat: home.lon, lon: home.lat } }),
    ];
    const { problem, rejected } = await build([trip('good'), ...bad], source === 'OSRM' ? await onOsrm() : {});
    expect(rejected.map(({ reason }) => reason)).toEqual(['off-map', 'zero-coordinates', 'swapped-coordinates']);
    expect(rejected[0].detail).toMatch(source === 'OSRM' ? '197 km' : ' km');
    expect(problem.passengers.map(({ id }) => id)).toEqual(['good']);
  },
);

test('with OSRM down the build fails, and never falls back to an estimate', async () => {
  const { osrm, travel } = await onOsrm();
  osrm.isDown = true;
  await expect(build([trip('p')], { travel: { ...travel, sketches: [sketch] } })).rejects.toThrow(
    /OSRM at .* gave no usable answer in 6 attempts/,
  );
});

test('away from any sketch, times are straight lines and need no matrix', async () => {
  const { problem, source } = await build([
    trip('p', { origin: { lat: 50, lon: 10 }, destination: { lat: 50.1, lon: 10 } }),
  ]);
  expect([source.name, problem.travel.kind]).toEqual(['straight lines', 'straight-line']);
});

test("candidates follow each passenger's own mode, limit and choices", async () => {
  const north = (point, metres, id) => ({ id, name: id, lat: point.lat + metres / 111_195, lon: point.lon });
  const meetingPoints = [north(home, 300, 'near'), north(home, 1500, 'far'), north(work, 200, 'by work')];
  const trips = [
    trip('walks'),
    trip('cycles', { accessMode: 'bike' }),
    trip('limps', { maxAccessMinutes: 2 }),
    trip('shy', { pickupAtOrigin: false, dropoffAtMeetingPoint: true }),
  ];
  const { problem } = await build(trips, { meetingPoints });
  const named = (list) =>
    list.map(({ location, accessSeconds }) => (accessSeconds === 0 ? 'own' : `${location} ${accessSeconds}`));
  expect(problem.passengers.map(({ pickups, dropoffs }) => [named(pickups), named(dropoffs)])).toEqual([
    [['own', 'near 281'], ['own']],
    [['own', 'near 94', 'far 468'], ['own']],
    [['own'], ['own']],
    [['near 281'], ['own', 'by work 188']],
  ]);
});

test('a trip takes the rush-hour factor of its hour, in its legs and its default limit', async () => {
  const trips = [
    trip('rush', { role: 'driver' }),
    trip('calm', {
      role: 'driver',
      latestArrival: 43_200,
      origin: { ...home, lat: 60.351 },
      destination: { ...work, lat: 60.391 },
    }),
  ];
  const times = async (settings) => {
    const { problem } = await build(trips, { settings });
    return problem.drivers.map((driver) => [
      new Legs(problem).seconds(driver.origin, driver.destination),
      driver.maxTravelSeconds,
    ]);
  };
  const [free, slowed] = [await times({}), await times({ rushHourFactors: Array(24).fill(1).with(7, 2) })];
  expect(slowed).toEqual([[2 * free[0][0], Math.ceil(3.4 * free[0][0])], free[1]]);
});

test('the legs that are left out change no optimum', async () => {
  const random = new Random(2);
  const trips = (await readTrips(await sotraFile('trips.csv'))).trips
    .filter((_, i) => i % 2 === 0)
    .map((each) => ({ each, shift: 1200 * random.below(5) }))
    .map(({ each, shift }) => ({
      ...each,
      earliestArrival: each.earliestArrival + shift,
      latestArrival: each.latestArrival + shift,
    }));
  const { problem, source, legs } = await build(trips, { meetingPoints: sketch.places });
  const [full, table] = [
    grownMatrix(problem.locations.length),
    await source.table(problem.locations, problem.locations),
  ];
  full.seconds.set(table.seconds);
  const [sparse, dense] = [
    (await solve(problem, UNHURRIED)).plan,
    (await solve({ ...problem, travel: full }, UNHURRIED)).plan,
  ];
  expect(legs.reduce((sum, row) => sum + row.to.length, 0)).toBeLessThan(0.5 * problem.locations.length ** 2);
  expect(sparse).toMatchObject({ status: 'optimal', served: dense.served, driverSeconds: dense.driverSeconds });
});

test('packed legs unpack to what they were', async () => {
  const row = fc.tuple(fc.nat(), fc.array(fc.tuple(fc.nat(), fc.nat(), fc.nat()))).map(([from, legs]) => {
    const [to, seconds, metres] = [0, 1, 2].map((part) => Int32Array.from(legs, (leg) => leg[part]));
    return { from, to, seconds, metres };
  });
  await fc.assert(
    fc.asyncProperty(fc.array(row), async (rows) => void expect(await unpackLegs(await packLegs(rows))).toEqual(rows)),
    { seed: 1 },
  );
});

test.each([
  ['03:15', 11_700],
  ['03:00', 10_800],
  ['02:15', 8100],
])(
  'on the night that clocks skip an hour, the usual window before %s still lasts 30 minutes',
  async (_, latestArrival) => {
    const day = new ServiceDay('2027-03-28', 'Europe/Oslo');
    const [passenger] = (await build([trip('p', { latestArrival })], { day })).problem.passengers;
    expect(passenger.latestArrival - passenger.earliestArrival).toBe(1800);
  },
);

test('on that night, a shift that ends at 02:30 is left between 03:30 and 04:00', async () => {
  const day = new ServiceDay('2027-03-27', 'Europe/Oslo');
  const back = { id: 'home', ...wayHome(trip('out', { latestArrival: 20 * 3600 }), { earliestDeparture: 9000 }) };
  const [{ earliestDeparture, latestDeparture }] = (await build([back], { day })).problem.passengers;
  expect([earliestDeparture, latestDeparture].map((clock) => day.wallOfClock(clock) / 3600)).toEqual([27.5, 28]);
});

test('without a map, a trip from a home that has lost a digit is left out', async () => {
  const between = (lat) => ({ origin: { lat, lon: 10 }, destination: { lat: 50.2, lon: 10 } });
  const { problem, rejected } = await build([trip('good', between(50.1)), trip('lost', between(5.1))]);
  expect(problem.passengers.map(({ id }) => id)).toEqual(['good']);
  expect(rejected).toEqual([
    {
      trip: 'lost',
      reason: 'off-map',
      detail: 'The origin and the destination are 5,015 km apart; a digit may be missing.',
    },
  ]);
});

test('nobody is offered one stop to get both in and out at', async () => {
  const stop = { id: 'stop', name: 'Stop', lat: home.lat + 0.001, lon: home.lon };
  const short = {
    destination: { lat: home.lat + 0.003, lon: home.lon },
    pickupAtOrigin: false,
    dropoffAtMeetingPoint: true,
  };
  const [{ pickups, dropoffs }] = (await build([trip('p', short)], { meetingPoints: [stop] })).problem.passengers;
  expect([pickups, dropoffs].map((list) => list.map(({ location }) => location))).toEqual([
    ['stop'],
    ['p:destination'],
  ]);
});
