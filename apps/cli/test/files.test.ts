import { readFileSync, writeFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { expect, onTestFinished, test } from 'vitest';
import { runCli, startCli } from '../../../test/cli.ts';
import { scratchFolder } from '../../../test/files.ts';
import { startOsrm } from '../../../test/osrm.ts';

const folder = scratchFolder();
const write = (name, content) => (writeFileSync(`${folder}/${name}`, content), `${folder}/${name}`);
const PROBLEM = 'data/cases/stop-time.json';
const [header, ...rows] = readFileSync('data/sotra/trips.csv', 'utf8').trim().split('\n');
const some = rows.filter((_, i) => i % 5 === 0);

test('solve writes a plan into a pipe, and check accepts it but not a spoilt one', async () => {
  const { code, stdout } = await runCli(['solve', PROBLEM, '--time-limit', '500']);
  expect([code, JSON.parse(stdout)]).toMatchObject([0, { served: 2, driverSeconds: 1920, status: 'optimal' }]);
  expect((await runCli(['check', PROBLEM, write('plan.json', stdout)])).code).toBe(0);
  expect(
    await runCli(['check', PROBLEM, write('spoilt.json', stdout.replace('"served":2', '"served":3'))]),
  ).toMatchObject({ code: 1, stdout: expect.stringContaining('served is 2, not 3') });
});

test('solve stops at a gap, and says how many more could at most have had a ride', async () => {
  const flags = ['--gap', '100', '--time-limit', '500', '--out', `${folder}/loose.json`];
  const { stdout } = await runCli(['solve', PROBLEM, ...flags]);
  expect(stdout).toContain('at most 3 more could have had a ride; as many would take at most 100.00% less driver time');
});

test.each([
  [/--gap .* must be a number/, ['solve', PROBLEM, '--gap', '101']],
  [/broken.json: broken JSON at line 1/, ['solve', write('broken.json', '{"format": ')]],
  [
    /drivers\[0\].origin: unknown location "X"/,
    ['solve', write('unknown.json', readFileSync(PROBLEM, 'utf8').replace(/"origin": ?"\w+"/, '"origin": "X"'))],
  ],
  [/missing.json: no such file/, ['solve', 'missing.json']],
  [/cannot be written/, ['solve', PROBLEM, '--out', `${folder}/no/plan.json`]],
  [/would be overwritten/, ['plan', write('own.csv', header), '--out', `${folder}/own.csv`]],
  [/--time-limit .* must be a number/, ['solve', PROBLEM, '--time-limit', 'soon']],
  [/speed: is no search parameter/, ['solve', PROBLEM, '--preset', 'published', '--set', 'speed=2']],
  [
    /1 bad row.*\n +row 2, column role: "pilot"/,
    ['plan', write('bad.csv', `${header}\n${rows[0].replace('driver', 'pilot')}`)],
  ],
])('bad input exits with 2 and %s', async (message, args) => {
  const { code, stderr } = await runCli(args);
  expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(stderr).not.toMatch(/\n\s+at /);
});

test('Ctrl-C writes the best plan so far', async () => {
  const run = startCli(['solve', 'data/problems/hour-1.json', '--time-limit', '500', '--threads', '1']);
  await expect.poll(() => run.output.stderr).toMatch(/: 6\d\d served/);
  const { code, stdout } = await run.stop();
  expect([code, JSON.parse(stdout).served >= 600]).toEqual([130, true]);
});

test('plan gives a plan for each date, as JSON, CSV or GeoJSON', async () => {
  const trips = write(
    'two-days.csv',
    [
      header,
      ...some,
      ...some.map((row) => row.replace('2027-01-11', '2027-01-12')),
      'lost,passenger,2027-01-11,0,0,60.3,5.3,07:30,08:00,,,,',
    ].join('\n'),
  );
  const plan = (...args) =>
    runCli([
      'plan',
      trips,
      '--meeting-points',
      'data/sotra/locations.csv',
      '--iterations',
      '3000',
      '--threads',
      '1',
      ...args,
    ]);
  const days = (await plan('--problem-out', `${folder}/problem.json`)).stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(days).toMatchObject([
    {
      date: '2027-01-11',
      rejected: [{ trip: 'lost', reason: 'zero-coordinates' }],
      travelSource: 'road sketch of Sotra (an estimate)',
    },
    { date: '2027-01-12', served: days[0].served },
  ]);
  expect(
    (await runCli(['check', `${folder}/problem-2027-01-12.json`, write('day.json', JSON.stringify(days[1]))])).code,
  ).toBe(0);

  await Promise.all([plan('--out', `${folder}/plan.csv`), plan('--out', `${folder}/plan.geojson`)]);
  const people = parse(readFileSync(`${folder}/plan.csv`), { delimiter: ';', columns: true, bom: true });
  expect([
    people.length,
    people.filter((row) => row.role === 'passenger' && row.car && row.pickup_time).length,
  ]).toEqual([2 * some.length + 1, 2 * days[0].served]);
  expect(
    JSON.parse(readFileSync(`${folder}/plan.geojson`, 'utf8')).features.filter(
      ({ properties }) => properties.kind === 'ride',
    ),
  ).toHaveLength(2 * days[0].routes.length);
});

test("plan uses OSRM or a region's own sketch when given one", async () => {
  const osrm = await startOsrm();
  onTestFinished(osrm.close);
  const sketch = [
    '--places',
    write('places.csv', 'id,lat,lon\nA,60.3,5.1\nB,60.38,5.3'),
    '--roads',
    write('island.csv', 'from,to,metres,seconds\nA,B,20000,1200'),
  ];
  const runs = await Promise.all(
    [['--osrm', osrm.url], sketch].map((args) =>
      runCli(['plan', write('day.csv', [header, ...some].join('\n')), '--iterations', '500', ...args]),
    ),
  );
  expect(runs.map(({ stdout }) => JSON.parse(stdout).travelSource)).toEqual([
    'OSRM',
    'road sketch of island (an estimate)',
  ]);
});

test('plan takes whole days, and check accepts the plan by the problem that it wrote', async () => {
  const rows = ['far,either,60.0', 'near,either,60.05', 'night,passenger,60.06'].map(
    (row, i) => `${row},10,60.2,10,2027-01-11,08:00,${i < 2 ? '16:00' : '23:00'}`,
  );
  const columns = 'id,role,origin_lat,origin_lon,destination_lat,destination_lon,date,latest_arrival,earliest_return';
  const [problem, plan] = [`${folder}/day.json`, `${folder}/day-plan.json`];
  const trips = write('days.csv', [columns, ...rows].join('\n'));
  const { stdout } = await runCli(['plan', trips, '--problem-out', problem, '--out', plan]);
  expect(stdout).toMatch(/2 of 4 passenger trips[^]*optimal[^]*1 car \(33.3%\)[^]*1 with no ride the other way/);
  expect(JSON.parse(readFileSync(plan, 'utf8')).routes.map(({ driver }) => driver)).toEqual([
    'far:drives',
    'far:home:drives',
  ]);
  expect((await runCli(['check', problem, plan])).code).toBe(0);
});

test('the studies of whole days show what the ride home and a margin do', async () => {
  await runCli(['generate', '--drivers', '4', '--passengers', '10', '--out', `${folder}/few.json`]);
  const runsOf = async (study) => {
    await runCli(['study', study, `${folder}/few.json`, '--time-limit', '500', '--out', `${folder}/${study}`]);
    return parse(readFileSync(`${folder}/${study}/${study}.csv`), { columns: true, bom: true });
  };
  const promised = (await runsOf('ride-home')).filter(({ variant }) => variant !== 'Separate trips');
  expect(new Set(promised.map((run) => run['Ride one way only']))).toEqual(new Set(['0']));
  expect(Number(promised.at(-1).served)).toBeGreaterThan(0);
  const late = Object.fromEntries(
    (await runsOf('margin')).map((run) => [run.variant, Number(run['Late %, legs +25%'])]),
  );
  expect(late['10 min']).toBeLessThan(late.none);
});

test('a study on a generated problem writes CSV and a page that needs nothing else', async () => {
  await runCli(['generate', '--drivers', '4', '--passengers', '10', '--out', `${folder}/small.json`]);
  expect((await runCli(['study', 'tolerance', `${folder}/small.json`, '--out', `${folder}/study`])).code).toBe(0);
  const served = parse(readFileSync(`${folder}/study/tolerance.csv`), { columns: true, bom: true }).map((row) =>
    Number(row.served),
  );
  expect([served.length, served, served[0] < served[4]]).toEqual([5, served.toSorted((a, b) => a - b), true]);
  const page = readFileSync(`${folder}/study/report.html`, 'utf8');
  expect([page.includes('<svg'), /src=|href=/.test(page)]).toEqual([true, false]);
});
