import { inEnglish, metresBetween } from '@samkjor/domain';
import { readMeetingPointFile } from '@samkjor/exchange';
import { expect, test } from 'vitest';
import { workbookOf } from '../../../test/workbook.ts';

const SPOT = { lat: 60.35, lon: 5.125 };
const [NORTH, EAST] = [6731252, -43590];

async function read(file, options) {
  const bytes = file instanceof Uint8Array ? file : Buffer.from(typeof file === 'string' ? file : JSON.stringify(file));
  const { points, notes } = await readMeetingPointFile(bytes, { timeZone: 'Europe/Oslo', ...options });
  return { points, notes: notes.map(inEnglish) };
}

const feature = (properties, type = 'Point', coordinates = [SPOT.lon, SPOT.lat]) => ({
  type: 'Feature',
  properties,
  geometry: { type, coordinates },
});
const collection = (...features) => ({ type: 'FeatureCollection', features });

test.each([
  ['Nr;Møtested;Breddegrad;Lengdegrad\n1;Torget;60,35;5,125', '1'],
  ['X,Y,navn\n5.125,60.35,Torget', 'Torget'],
  [`Holdeplass;Nord;Øst;EPSG-kode\nTorget;${NORTH};${EAST};25833`, 'Torget'],
  [`Meeting point;Coordinates\nTorget;60°21'N 5°07'30"E\nSum;`, 'Torget'],
  [collection({ ...feature({ NAVN: 'Torget' }), id: 7 }), '7'],
  [feature({ name: 'Torget' }, 'Point', ['5.125', '60.35']), 'Torget'],
  [feature({ Navn: 'Torget', Nr: 3 }), '3'],
  [
    {
      ...collection(feature({ navn: 'Torget' }, 'Point', [EAST, NORTH])),
      crs: { properties: { name: 'urn:ogc:def:crs:EPSG::25833' } },
    },
    'Torget',
  ],
  [
    collection(
      feature({ name: 'Torget' }, 'Polygon', [
        [
          [5.124, 60.349],
          [5.126, 60.349],
          [5.126, 60.351],
          [5.124, 60.349],
        ],
      ]),
    ),
    'Torget',
  ],
])('the meeting point is found in %j', async (file, id) => {
  const { points } = await read(file);
  expect(points).toMatchObject([{ id, name: 'Torget' }]);
  expect(metresBetween(points[0], SPOT)).toBeLessThan(2);
});

test('a last row that adds the others up is a total, and any other is a meeting point', async () => {
  const names = async (last) =>
    (await read(`name,lat,lon\nA,40.5,5\nB,41,5\nTotal,${last}`)).points.map(({ name }) => name);
  expect([await names('81.5,10'), await names('40.7,5')]).toEqual([
    ['A', 'B'],
    ['A', 'B', 'Total'],
  ]);
});

test('every sheet of meeting points is read, and other headers by a mapping', async () => {
  const sheet = (name) => ({
    name,
    rows: [
      ['Ort', 'B', 'L'],
      [name, 60, 5],
    ],
  });
  const mapping = { columns: { Ort: 'name', B: 'lat', L: 'lon' } };
  expect((await read(workbookOf([sheet('Nord'), sheet('Sør')]), { mapping })).points.map(({ id }) => id)).toEqual([
    'Nord',
    'Sør',
  ]);
});

test('what a file of meeting points has that is not read as it stands is named', async () => {
  const line = feature({ name: 'Kaia', plasser: 4 }, 'LineString', [
    [5, 60],
    [5.001, 60],
  ]);
  expect((await read(collection(line, { ...feature({ name: 'Planlagt' }), geometry: null }))).notes).toEqual([
    'These keys are not known and were ignored: plasser.',
    'These are areas or lines, and their middle was taken: Kaia.',
    'These have no geometry, and were left out: Planlagt.',
  ]);
  expect((await read('stop_id,stop_lat,stop_lon,location_type,stop_desc\nQ,60,5,0,x\nE,60,5,2,')).notes).toEqual([
    'These columns are not known and were ignored: stop_desc.',
    expect.stringMatching(/no car stops, and were left out: 3/),
  ]);
});

test('swapped meeting points, and a box that keeps none, are warned of', async () => {
  expect((await read('name,lat,lon\nTorget,5.125,60.35')).notes).toEqual([
    expect.stringContaining('seem to be swapped'),
  ]);
  expect((await read('name,lat,lon\nTorget,63.4,10.4', { region: [SPOT] })).notes).toEqual([
    'No meeting point is within 50 km of any trip.',
  ]);
  const box = { west: 60, south: 5, east: 61, north: 6 };
  expect((await read('name,lat,lon\nTorget,60.35,5.125', { box })).notes).toEqual([
    expect.stringMatching(/keeps 0 of 1 meeting points.*swapped/),
  ]);
});

test('a single point that is swapped or at zero is named, but not one that is only far off', async () => {
  const file =
    'name,POINT_Y,POINT_X\nA,60.3,5.1\nB,60.4,5.2\nC,60.5,5.1\nD,60.3,5.2\nNull,0,0\nSnudd,5.1,60.3\nNord,69.6,18.9';
  expect((await read(file)).notes).toEqual([expect.stringMatching(/far from the rest.*: "Null", "Snudd"\.$/)]);
});

test('metres on a grid that is not UTM are refused by the name of the grid', async () => {
  const crs = { properties: { name: 'urn:ogc:def:crs:EPSG::3857' } };
  const file = { ...collection(feature({ name: 'Torget' }, 'Point', [1_891_000, 8_478_000])), crs };
  await expect(read(file)).rejects.toThrow('crs: must be the EPSG code of a UTM zone');
});
