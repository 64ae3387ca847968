import { metresBetween } from '@samkjor/domain';
import { listen, reply } from './http.ts';

const MAP = { south: 60, north: 61, west: 4.5, east: 6 };
const METRES_PER_SECOND = 12;

/** A point on a parallel that crosses the server's map. */
export const at = (lon) => ({ lat: 60.3, lon });

function decodePolyline6(text) {
  const numbers = [];
  for (let at = 0; at < text.length;) {
    let [bits, shift, part] = [0, 0, 32];
    for (; part >= 32; shift += 5) bits |= ((part = text.charCodeAt(at++) - 63) & 31) << shift;
    numbers.push((bits & 1 ? ~(bits >> 1) : bits >> 1) + (numbers.at(-2) ?? 0));
  }
  return Array.from({ length: numbers.length / 2 }, (_, i) => ({
    lat: numbers[2 * i] / 1e6,
    lon: numbers[2 * i + 1] / 1e6,
  }));
}

const snap = ({ lat, lon }, area) => ({
  lat: Math.min(area.north, Math.max(area.south, lat)),
  lon: Math.min(area.east, Math.max(area.west, lon)),
});

/** Northward legs are slower, and those between close points slightly negative, as OSRM's can be. */
export function osrmSeconds(from, to, area = MAP) {
  const metres = metresBetween(snap(from, area), snap(to, area));
  return metres > 0 && metres < 10
    ? -0.1
    : Math.round((10 * metres * (to.lat > from.lat ? 1.1 : 1)) / METRES_PER_SECOND) / 10;
}

/** Behaves as OSRM does. `faults` are used up one a request; nothing leads out of an `island`; `asked` has the last table's sources. */
export async function startOsrm({ maxTableSize = 100, maxUrl = Infinity, area = MAP } = {}) {
  const state = {
    faults: [],
    isDown: false,
    island: undefined,
    slowing: 1,
    dataVersion: undefined,
    asked: [],
    tables: 0,
    cells: 0,
    routes: 0,
    longestUrl: 0,
    open: 0,
    mostOpen: 0,
  };
  const server = await listen(async (request, response) => {
    state.longestUrl = Math.max(state.longestUrl, request.url.length);
    if (state.isDown) return request.socket.destroy();
    if (request.url.length > maxUrl) return response.writeHead(414).end('<h1>Too long</h1>');
    const fault = state.faults.shift();
    if (fault) return fault(request, response);
    state.mostOpen = Math.max(state.mostOpen, ++state.open);
    await new Promise(setImmediate);
    state.open--;
    const [, service, line, query] = /^\/(table|route)\/v1\/\w+\/polyline6\((.*)\)\?(.*)$/.exec(request.url) ?? [];
    if (!service) return reply(response, 400, { code: 'InvalidUrl' });
    const [points, options] = [decodePolyline6(decodeURIComponent(line)), new URLSearchParams(query)];
    if (points.length < 2) return reply(response, 400, { code: 'InvalidOptions' });
    if (service === 'route') {
      state.routes++;
      if (options.get('continue_straight') !== 'false') return reply(response, 400, { code: 'InvalidOptions' });
      return reply(response, 200, {
        code: 'Ok',
        routes: [
          {
            geometry: {
              coordinates: points.flatMap(({ lat, lon }) => [
                [lon, lat],
                [lon, lat + 0.0001],
              ]),
            },
          },
        ],
      });
    }
    const [sources, destinations] = ['sources', 'destinations'].map((name) =>
      options
        .get(name)
        .split(';')
        .map((i) => points[i]),
    );
    if (sources.length * destinations.length > maxTableSize ** 2)
      return reply(response, 400, { code: 'TooBig', message: 'Too many table coordinates' });
    state.tables++;
    state.asked = sources;
    state.cells += sources.length * destinations.length;
    const durations = sources.map((from) =>
      destinations.map((to) =>
        from.lat === state.island?.lat && from.lat !== to.lat ? null : state.slowing * osrmSeconds(from, to, area),
      ),
    );
    const distances = durations.map((row) => row.map((seconds) => seconds && seconds * METRES_PER_SECOND));
    return reply(response, 200, {
      code: 'Ok',
      data_version: state.dataVersion,
      durations,
      distances,
      sources: sources.map((point) => ({ distance: metresBetween(point, snap(point, area)) })),
    });
  });
  return Object.assign(state, server);
}
