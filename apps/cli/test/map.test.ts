import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { runCli, startCli } from '../../../test/cli.ts';
import { problemFile, rowsOf, scratchFolder } from '../../../test/files.ts';
import { startOsrm } from '../../../test/osrm.ts';
import { at, drawTinyMap, writeTinyMap } from '../../../test/tiny-map.ts';

const folder = scratchFolder();
const map = writeTinyMap(folder);
const env = { SAMKJOR_MAP_CACHE: `${folder}/cache` };

function file(name, content) {
  writeFileSync(`${folder}/${name}`, content);
  return `${folder}/${name}`;
}

const tripFile = (name, ...homes) =>
  file(
    name,
    [
      'id,role,date,origin,destination,latest_arrival',
      ...homes.map((home, i) => `t${i},${i === 0 ? 'driver' : 'passenger'},2027-01-11,"${home}",Verftet AS,08:00`),
    ].join('\n'),
  );
const trips = tripFile('trips.csv', 'Storgata 1, Vestvik', 'storgt. 2');

test("plan takes addresses and the map's meeting points, prepares the map once, and draws along the roads", async () => {
  const [plan, problem, lines] = ['plan.json', 'problem.json', 'plan.geojson'].map((name) => `${folder}/${name}`);
  const first = await runCli(['plan', trips, '--map', map, '--out', plan, '--problem-out', problem], env);
  expect(first).toMatchObject({ code: 0, stderr: expect.stringMatching(/Preparing the map[^]*road graph/) });
  expect(first.stdout).toMatch(/1 of 1 passengers[^]*Travel times +Valhalla on tiny.osm.pbf\n/);
  expect((await runCli(['check', problem, plan])).code).toBe(0);
  expect(problemFile(problem).locations.map(({ name }) => name)).toContain('Torget');

  const second = await runCli(['plan', trips, '--out', lines], { ...env, SAMKJOR_MAP: map });
  expect(second).toMatchObject({ code: 0, stderr: '' });
  const ride = JSON.parse(readFileSync(lines, 'utf8')).features.find(({ geometry }) => geometry.type === 'LineString');
  expect(ride.geometry.coordinates).toContainEqual([at(5500, 0).lon, at(5500, 0).lat]);
});

test('an address that is not sure is a bad cell, until a register has it', async () => {
  const unsure = tripFile('unsure.csv', 'Storgata 1, Vestvik', 'Storgata 40');
  expect(await runCli(['plan', unsure, '--map', map], env)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/unsure.csv[^]*row 3, column origin: "Storgata 40" .*"Storgata 9, Austvik"/),
  });
  const register = file('register.csv', `address,lat,lon\nStorgata 40,${at(520, 50).lat},${at(520, 50).lon}`);
  const { stdout } = await runCli(['plan', unsure, '--map', map, '--addresses', register], env);
  expect(JSON.parse(stdout).served).toBe(1);
});

test("the map's stops are named by id, or by a name that means nothing else", async () => {
  const drawn = drawTinyMap();
  const id = `n${drawn.node(at(1500, 508), { highway: 'bus_stop', name: 'Omveien' })}`;
  drawn.node(at(5520, 500), { amenity: 'cafe', name: 'Krysset' });
  const named = tripFile('stops.csv', 'Torget', id, 'Omveien', 'Krysset');
  const { stdout } = await runCli(
    ['plan', named, '--map', writeTinyMap(folder, drawn, 'stops.osm.pbf'), '--skip-bad-rows'],
    { SAMKJOR_MAP_CACHE: `${folder}/other-cache` },
  );
  const plan = JSON.parse(stdout);
  expect([plan.routes.length, plan.served + plan.unserved.length]).toEqual([1, 1]);
  expect(plan).toMatchObject({
    warnings: [
      expect.stringMatching(`"Omveien" is only a street.*"Omveien 7, 1111 Vestvik".*write its id, ${id}`),
      expect.stringMatching('"Krysset" is also the name of "Krysset, Austvik"'),
    ],
  });
});

test.each([
  [trips, 'trips.csv: the file is not an OpenStreetMap extract'],
  [file('short.osm.pbf', readFileSync(map).subarray(0, 900)), 'short.osm.pbf: the map is cut short'],
  [`${folder}/none.osm.pbf`, 'none.osm.pbf'],
])('a bad map is refused with its name and the cause: %#', async (path, message) => {
  for (const command of [['plan', trips], ['serve', '--data', `${folder}/never`], ['generate']])
    expect(await runCli([...command, '--map', path], env)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(message),
    });
});

test('where Valhalla cannot be loaded, it says what to do, and OSRM then serves', async () => {
  const withoutAddons = { ...env, NODE_OPTIONS: '--no-addons' };
  expect((await runCli(['plan', trips, '--map', map], withoutAddons)).stderr).toMatch(/cannot be loaded.*OSRM_URL/);
  const osrm = await startOsrm({ area: { south: 59, north: 61, west: 9, east: 11 } });
  onTestFinished(osrm.close);
  const { stdout, stderr } = await runCli(['plan', trips, '--map', map, '--osrm', osrm.url], withoutAddons);
  expect(JSON.parse(stdout)).toMatchObject({ travelSource: 'OSRM', served: 1 });
  expect(stderr).toMatch('walking and cycling are estimates');
});

test('generate draws problems and trip files between the buildings of a map, and study runs on it', async () => {
  const size = ['--map', map, '--drivers', '3', '--passengers', '6'];
  const [problem, drawn] = [`${folder}/drawn.json`, `${folder}/drawn.csv`];
  for (const out of [problem, drawn]) expect((await runCli(['generate', ...size, '--out', out], env)).code).toBe(0);
  expect(problemFile(problem)).toMatchObject({ drivers: { length: 3 }, travel: { kind: 'matrix' } });
  expect(rowsOf(drawn).filter((row) => row.includes(String(at(5540, 400).lon)))).toHaveLength(9);
  const small = ['--groups', 'S1', '--instances', '1', '--out', `${folder}/study`];
  expect(await runCli(['study', 'tolerance', ...small, '--map', map], env)).toMatchObject({ code: 0 });
  expect(readFileSync(`${folder}/study/report.html`, 'utf8')).toContain('tiny.osm.pbf');
});

test('the demo on a map plans commuters there, and no address that is searched reaches the log', async () => {
  const data = ['--data', `${folder}/demo`];
  const server = startCli(['serve', '--demo', '--port', '0', '--map', map, ...data], {
    ...env,
    SAMKJOR_LOG_LEVEL: 'debug',
  });
  onTestFinished(() => server.stop());
  await expect
    .poll(() => server.output.stdout)
    .toMatch(/[1-9]\d* of \d+ passenger trips have a ride[^]*Valhalla on tiny[^]*curl /);
  const token = (await runCli(['token', '--role', 'participant', '--subject', 'reader', ...data])).stdout.trim();
  const query = new URLSearchParams({ query: '{ searchAddresses(text: "Omveien 7") { label } }' });
  const reply = await fetch(`${await server.url()}/graphql?${query}`, {
    headers: { authorization: `Bearer ${token}`, 'apollo-require-preflight': '1' },
  });
  expect((await reply.json()).data.searchAddresses).toEqual([{ label: 'Omveien 7, 1111 Vestvik' }]);
  const { code, stderr } = await server.stop();
  expect([code, stderr]).toEqual([0, expect.stringContaining('graphql')]);
  expect(stderr).not.toMatch(/Omveien|Storgata|\b60\.00\d/);
  expect(readdirSync(env.SAMKJOR_MAP_CACHE)).toHaveLength(2);
});
