import { formatProblem, Legs } from '@samkjor/domain';
import { readDemand, readTrips, sotraFile, sotraSketch } from '@samkjor/exchange';
import { solve } from '@samkjor/solver';
import { generateProblem, GROUPS, recipe, Region, reportHtml, tripFile, variation } from '@samkjor/studies';
import { expect, test } from 'vitest';
import { UNHURRIED } from '../../../test/files.ts';

const sketch = await sotraSketch();
const regionOf = async (demand, zone = undefined) =>
  Region.of(sketch.places, await readDemand(Buffer.from(demand), sketch.places), { sketches: [sketch] }, zone);
const sotra = await regionOf(await sotraFile('demand.csv'), '4');
const generate = (options, seed = 1, region = sotra) => generateProblem(region, recipe.parse(options), seed, 'test');

test("a problem follows the study's recipe", async () => {
  const problem = await generate(GROUPS.L3);
  const [legs, trips] = [new Legs(problem), [...problem.drivers, ...problem.passengers]];
  expect([problem.drivers.length, problem.passengers.length]).toEqual([35, 100]);
  expect(new Set(trips.map((trip) => `${trip.earliestArrival}-${trip.latestArrival}`))).toEqual(
    new Set(['25200-27000', '26100-27900', '27000-28800', '27900-29700']),
  );
  expect(new Set(trips.map((trip) => trip.origin[0] + trip.destination[0]))).toEqual(new Set(['OD']));
  for (const trip of trips)
    expect(trip.maxTravelSeconds / legs.seconds(trip.origin, trip.destination)).toBeCloseTo(1.7, 2);
  expect(Math.max(...problem.passengers.map(({ pickups }) => pickups.length))).toBe(4);
  for (const { origin, pickups } of problem.passengers)
    for (const up of pickups) expect(up.accessSeconds).toBe(Math.min(600, legs.seconds(origin, up.location)));
});

test('a seed always gives the same problem, and another seed another', async () => {
  const [a, b, c] = await Promise.all([1, 1, 2].map(async (seed) => formatProblem(await generate(GROUPS.M2, seed))));
  expect([a === b, a === c]).toEqual([true, false]);
});

test('a small problem is redrawn until three quarters can be served', async () => {
  expect((await solve(await generate(GROUPS.S2), { threads: 1, ...UNHURRIED })).plan.served).toBeGreaterThanOrEqual(5);
});

test('a table of counts is followed, and a trip file of it can be read back', async () => {
  const options = { drivers: 100, passengers: 300 };
  const problem = await generate(options, 1, await regionOf('from,to,count\nO1,D1,3\nO2,D2,1\nO3,D3,0'));
  expect(problem.passengers.filter(({ origin }) => origin === 'O1').length / 300).toBeCloseTo(0.75, 1);
  const { trips, faults } = await readTrips(
    Buffer.from(tripFile(problem, recipe.parse(options), '2027-01-11', 300, 1)),
  );
  expect([new Set(trips.map(({ origin }) => `${origin.lat} ${origin.lon}`)).size, faults]).toEqual([400, []]);
});

test('variation is the standard deviation over the mean', () => {
  expect(
    variation(
      [9, 10, 11].map((served) => ({ problem: 'a', served })),
      (run) => run.served,
    ),
  ).toBeCloseTo(0.1);
});

test("a problem's name is text in the report", () => {
  const name = '<script>alert(1)</script>';
  const chart = { style: 'bars', xLabel: name, yLabel: name, categories: [name], series: [{ name, values: [1] }] };
  expect(
    reportHtml([
      { title: name, method: name, sections: [{ title: name, table: { columns: [name], rows: [[name]] }, chart }] },
    ]),
  ).not.toContain('<script');
});
