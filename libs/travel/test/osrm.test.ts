import { readFileSync } from 'node:fs';
import { NO_ROAD } from '@samkjor/domain';
import { OsrmSource } from '@samkjor/travel';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { outside } from '../../../test/files.ts';
import { listen, reply } from '../../../test/http.ts';
import { osrmSeconds, startOsrm } from '../../../test/osrm.ts';

const points = (count) =>
  Array.from({ length: count }, (_, i) => ({
    lat: (60_100_000 + ((i * 79_190) % 800_000)) / 1e6,
    lon: (4_600_000 + ((i * 104_729) % 1_200_000)) / 1e6,
  }));

async function setUp(server = {}, client = {}) {
  const osrm = await startOsrm(server);
  onTestFinished(osrm.close);
  return { osrm, source: new OsrmSource({ url: `${osrm.url}/`, firstBackoffMs: 1, ...client }) };
}

test('a large table is tiled, halved on TooBig, asked a few at a time, and put together right', async () => {
  const { osrm, source } = await setUp({ maxTableSize: 30 }, { concurrency: 3 });
  const all = points(130);
  expect([...(await source.table(all, all)).seconds]).toEqual(
    all.flatMap((from) => all.map((to) => Math.ceil(osrmSeconds(from, to)))),
  );
  expect(osrm.mostOpen).toBeLessThanOrEqual(3);
});

test('no request line reaches 8 KB, however large a table the server takes', async () => {
  const { osrm, source } = await setUp({ maxTableSize: 5000 }, { maxTableSize: 5000 });
  await source.table(points(2), points(3000));
  expect(osrm.longestUrl).toBeLessThan(8000);
});

test("a proxy's 414 shortens the requests, and is named as the proxy's if that does not help", async () => {
  const { source } = await setUp({ maxUrl: 600 });
  const [from, to] = [points(3), points(200)];
  expect([...(await source.table(from, to)).seconds]).toEqual(
    from.flatMap((a) => to.map((b) => Math.ceil(osrmSeconds(a, b)))),
  );
  await expect((await setUp({ maxUrl: 20 })).source.table(from, to)).rejects.toThrow(/A proxy .* \(HTTP 414\)/);
});

test('null is no road in that direction, and a negative cell is zero', async () => {
  const { osrm, source } = await setUp();
  const [a, beside, b] = [
    { lat: 60.3, lon: 5 },
    { lat: 60.30001, lon: 5 },
    { lat: 60.4, lon: 5 },
  ];
  osrm.island = b;
  expect([...(await source.table([a, b], [a, beside, b])).seconds]).toEqual([0, 0, 1020, NO_ROAD, NO_ROAD, 0]);
});

const FAULTS = {
  'a reset': [(request) => request.socket.destroy(), /connection failed/],
  'a 429': [(_, response) => reply(response, 429, { message: 'Too Many Requests' }), /HTTP 429/],
  'a 500': [
    (request, response) => reply(response, 500, { code: 'InternalError', message: `Out of memory at ${request.url}` }),
    /HTTP 500, InternalError: Out of memory at \/table\/v1\/driving\/…$/,
  ],
  'an HTML error page': [
    (_, response) => response.writeHead(504).end('<html>Gateway Timeout</html>'),
    /HTTP 504, with a body that is not OSRM's/,
  ],
  'an HTML page sent as a success': [(_, response) => response.end('<html>Sign in</html>'), /HTTP 200, with a body/],
  'a reply cut short': [
    (request, response) =>
      response.writeHead(200, { 'content-length': 99 }).write('{"code"', () => request.socket.destroy()),
    /connection failed/,
  ],
  // The client's clock moves only here, so a slow machine cannot make a good reply late.
  silence: [() => vi.advanceTimersByTime(30_000), /no reply within 30 s/],
};

test.each(Object.entries(FAULTS))('%s is tried again, and named if it lasts', async (name, [fault, cause]) => {
  const { osrm, source } = await setUp({}, { attempts: 3 });
  if (name === 'silence') vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => vi.useRealTimers());
  osrm.faults.push(fault);
  expect((await source.table(points(1), points(2))).seconds[1]).toBeGreaterThan(0);
  osrm.faults.push(fault, fault, fault);
  const failure = await source.table(points(1), points(2)).catch((error) => error.message);
  expect(failure).toMatch(cause);
  expect(failure).not.toMatch('polyline');
});

test('Retry-After is honoured', async () => {
  const { osrm, source } = await setUp();
  const times = [];
  const busy = (_, response) => (
    times.push(Date.now()),
    reply(response, 429, {}, times.length === 1 ? { 'retry-after': '1' } : {})
  );
  osrm.faults.push(busy, busy);
  await source.table(points(1), points(2));
  expect(times[1] - times[0]).toBeGreaterThanOrEqual(990);
});

const recordings = outside('data/osrm-replies');
describe.runIf(recordings)("a real server's recorded reply", () => {
  async function replaying(name) {
    const { status, body } = JSON.parse(readFileSync(`${recordings}/${name}.json`, 'utf8'));
    const server = await listen((_, response) => reply(response, status, body));
    onTestFinished(server.close);
    return new OsrmSource({ url: server.url });
  }

  test('with a null, or negative cells, is read', async () => {
    expect([...(await (await replaying('table-unreachable-null')).table(points(2), points(2))).seconds]).toEqual([
      0,
      NO_ROAD,
      1,
      0,
    ]);
    expect([...(await (await replaying('table-negdur-car-tight')).table(points(3), points(3))).seconds]).toEqual([
      0, 0, 61, 0, 0, 60, 171, 171, 0,
    ]);
  });

  test('with sources and destinations is read', async () => {
    expect([...(await (await replaying('table-sources-destinations')).table(points(2), points(4))).metres]).toEqual([
      2125, 1664, 2399, 2512, 3240, 2092, 1294, 2940,
    ]);
  });

  test('with a route, or with none, is read', async () => {
    expect((await (await replaying('route-4-geojson-continue-straight-false')).path(points(4)))[0]).toEqual({
      lat: 43.731377,
      lon: 7.419627,
    });
    expect(await (await replaying('route-unreachable')).path(points(2))).toEqual(points(2));
  });

  test.each([
    ['table-toobig-101', 'TooBig'],
    ['table-exponent-coordinate', 'InvalidQuery'],
  ])('%s is a refusal as %s', async (name, code) => {
    await expect((await replaying(name)).table(points(2), points(2))).rejects.toThrow(`refused a request as ${code}`);
  });
});
