import { Legs, metresBetween, NO_ROAD, parseTripWish, planningSettings, ServiceDay } from '@samkjor/domain';
import { buildProblem, chooseSources, describeSource } from '@samkjor/travel';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../../../test/files.ts';
import { startOsrm } from '../../../test/osrm.ts';
import { ABOVE_TUNNEL, at, BESIDE_MOTORWAY, FERRY_MINUTES, ON_ISLAND, openTinyMap } from '../../../test/tiny-map.ts';

const { map } = await openTinyMap(scratchFolder());
const sources = await chooseSources({ map }, []);

async function leg(from, to, source = sources.car) {
  const { seconds, metres } = await source.table([from], [to]);
  return { seconds: seconds[0], hundreds: Math.round(metres[0] / 100) };
}

const trip = (id, origin, destination, more = {}) => ({
  id,
  ...parseTripWish({ role: 'passenger', origin, destination, latestArrival: 28_800, ...more }),
});
const build = (trips, settings = {}) =>
  buildProblem({
    day: new ServiceDay('2027-01-11', 'Europe/Oslo'),
    trips,
    meetingPoints: map.meetingPoints,
    settings: planningSettings.parse(settings),
    travel: { map },
  });

test('the source is named, and is no estimate', () => {
  expect(describeSource(sources.car)).toBe('Valhalla on tiny.osm.pbf');
});

describe('a one-way street', () => {
  const [south, north] = [at(1000, 100), at(1000, 400)];

  test('is driven one way, and walked both ways', async () => {
    const legs = [leg(south, north), leg(north, south), leg(north, south, sources.walk)];
    expect((await Promise.all(legs)).map(({ hundreds }) => hundreds)).toEqual([3, 27, 3]);
  });

  test("is driven around by a ride's line", async () => {
    expect(await sources.car.path([north, south])).toEqual([
      north,
      at(1000, 500),
      at(2000, 500),
      at(2000, 0),
      at(1000, 0),
      south,
    ]);
  });
});

test('a footpath is a short cut for walking alone', async () => {
  const ends = [at(500, 600), at(1000, 500)];
  expect([(await leg(...ends, sources.walk)).hundreds, (await leg(...ends)).hundreds]).toEqual([5, 16]);
});

test.each([
  ['above a tunnel', ABOVE_TUNNEL, at(3000, -1100), 36],
  ['beside a motorway', BESIDE_MOTORWAY, at(4750, 1150), 49],
  ['on a ferry', at(6800, 0), at(6000, 0), 35],
])('somebody %s is fetched by the nearest street', async (_, home, kerb, hundreds) => {
  expect((await leg(at(2500, 0), home)).hundreds).toBe(hundreds);
  expect(metresBetween((await sources.car.path([at(2500, 0), home])).at(-1), kerb)).toBeLessThan(2);
});

test('a ferry takes its crossing and the wait that is set', async () => {
  const across = async (wait) =>
    (await leg(at(5900, 0), ON_ISLAND, (await chooseSources({ map }, [], wait)).car)).seconds;
  expect(await across(0)).toBeGreaterThan(60 * FERRY_MINUTES);
  expect(Math.round(((await across(15)) - (await across(0))) / 60)).toBe(15);
});

test('a walk from far off any path takes at least the straight line', async () => {
  const [farm, stop] = [at(200, -900), at(300, 0)];
  for (const ends of [
    [farm, stop],
    [stop, farm],
  ])
    expect((await leg(...ends, sources.walk)).seconds).toBe(Math.ceil(metresBetween(farm, stop) / 1.5));
});

test('a point far off the map has no legs, and spoils none of the others', async () => {
  const points = [at(100, 0), { lat: -33, lon: 151 }, at(900, 0)];
  const { seconds } = await sources.car.table(points, points);
  expect([...seconds].map((time) => time !== NO_ROAD)).toEqual([1, 0, 1, 0, 0, 0, 1, 0, 1].map(Boolean));
});

test('a leg has the same time alone, in a row and in a column', async () => {
  const point = fc.tuple(fc.nat(120), fc.integer({ min: -24, max: 24 })).map(([x, y]) => at(50 * x, 50 * y));
  const property = fc.asyncProperty(point, point, point, async (from, to, other) => {
    const { seconds } = await leg(from, to);
    const [row, column] = [await sources.car.table([from], [to, other]), await sources.car.table([from, other], [to])];
    for (const table of [row, column]) expect(Math.abs(table.seconds[0] - seconds)).toBeLessThanOrEqual(2);
  });
  await fc.assert(property, { seed: 1, numRuns: 100 });
});

test('the driving time factor slows driving, and not walking', async () => {
  const trips = [trip('d', at(0, 0), at(5500, 400), { role: 'driver' }), trip('p', at(480, 300), at(5500, 400))];
  const [usual, slow] = await Promise.all(
    [1, 1.5].map(async (drivingTimeFactor) => {
      const { problem } = await build(trips, { drivingTimeFactor });
      const [{ origin, destination }] = problem.drivers;
      return { drive: new Legs(problem).seconds(origin, destination), walks: problem.passengers[0].pickups };
    }),
  );
  expect(slow.drive).toBe(Math.ceil(1.5 * usual.drive));
  expect(usual.walks.some(({ accessSeconds }) => accessSeconds > 0)).toBe(true);
  expect(slow.walks).toEqual(usual.walks);
});

test('trips outside the map are named, and the rest is planned', async () => {
  const { problem, rejected } = await build([
    trip('inside', at(480, 100), at(5500, 400)),
    trip('outside', at(480, 100), at(0, 30_000)),
  ]);
  expect(problem.passengers.map(({ id }) => id)).toEqual(['inside']);
  expect(rejected).toEqual([
    {
      trip: 'outside',
      reason: 'off-map',
      detail: 'The destination is outside the map, and 29 km from the nearest street on the map.',
    },
  ]);
});

test("OSRM wins where it is set, and is asked about the map's kerbs", async () => {
  const osrm = await startOsrm();
  onTestFinished(osrm.close);
  const { car, walk } = await chooseSources({ map, osrmUrls: { car: osrm.url } }, []);
  await car.table([ABOVE_TUNNEL], [at(0, 0)]);
  expect([car.name, walk.name, osrm.asked]).toEqual(['OSRM', 'Valhalla on tiny.osm.pbf', [at(3000, -1100)]]);
});

test('a trip far from any street is planned, with a warning that names it', async () => {
  const { problem, warnings } = await build([
    trip('near', at(480, 100), at(5540, 400)),
    trip('far', at(3000, 700), at(5540, 400)),
  ]);
  expect(problem.passengers).toHaveLength(2);
  expect(warnings).toEqual([expect.stringMatching(/over 300 m from the map's nearest street.*: far\.$/)]);
});
