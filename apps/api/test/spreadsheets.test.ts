import { parse } from 'csv-parse/sync';
import readXlsxFile from 'read-excel-file/node';
import { afterAll, expect, test } from 'vitest';
import { DATE, km, openSite } from '../../../test/site.ts';

const site = await openSite();
afterAll(() => site.close());

const FOREIGN = 'Name;Rolle;Datum;Wohnort;Ankunft\nT;Fahrer;19.01.2027;50.0 10.0;8';
const post = async (client, path, parameters = {}, body = FOREIGN) => {
  const response = await client.http(`/import/${path}?${new URLSearchParams(parameters)}`, { method: 'POST', body });
  return { status: response.status, ...(await response.json()) };
};
const sheetAt = async (path) =>
  (await readXlsxFile(Buffer.from(await (await site.admin.http(path)).arrayBuffer())))[0].data;

test('over HTTP a file is refused, gets a mapping, is stored by it, and is undone by its own sender alone', async () => {
  const key = await site.key('TRIPS_WRITE');
  expect(await post(key, 'trips')).toMatchObject({
    status: 400,
    errors: [{ extensions: { fault: { code: 'COLUMNS_MISSING' } } }],
  });
  const { columns, values, defaults } = await post(key, 'trips/columns');
  expect(defaults).toEqual({ destination: '' });
  const mapping = JSON.stringify({ columns, values, defaults: { destination: '50.2 10.0' } });
  const own = await post(key, 'trips', { columns: mapping, saveColumns: true });
  expect([own, await post(key, 'trips')]).toMatchObject([{ status: 200, created: 1 }, { unchanged: 1 }]);

  const other = await post(site.admin, 'trips', { columns: mapping });
  expect(await key.ask('{ imports { nodes { id sender } } }')).toEqual({
    nodes: [{ id: own.importId, sender: 'system' }],
  });
  expect((await post(key, `trips/${other.importId}/undo`)).status).toBe(404);
  expect(await post(key, `trips/${own.importId}/undo`)).toEqual({ status: 200, removed: 1, restored: 0, kept: 0 });
});

test.each([
  ['{', /^columns: broken JSON/],
  ['{"columns":{"Name":"who"}}', /^columns.columns.Name: "who" is not a column/],
  ['{"columns":{"\\u0000":null}}', /must not hold a NUL/],
])('the mapping %s is refused', async (columns, message) => {
  expect(await post(site.admin, 'trips', { columns })).toMatchObject({
    status: 400,
    errors: [{ message: expect.stringMatching(message) }],
  });
});

test('a preview guesses, shows rows as understood with their corrections, and stores nothing', async () => {
  const preview = (variables) =>
    site.admin.ask(
      `query ($file: Base64!, $columns: JSON, $corrections: [CellCorrection!]) {
        previewTripImport(file: $file, columns: $columns, corrections: $corrections, sender: "preview") {
          isGuessed refusal { code } rows { row trip { role latestArrival } faults { column } } report { created }
        }
      }`,
      { file: Buffer.from(`${FOREIGN}\nU;Mitfahrer;19.01.2027;50.1 10.0;bald`).toString('base64'), ...variables },
    );
  expect(await preview({})).toEqual({ isGuessed: true, refusal: { code: 'COLUMNS_MISSING' }, rows: [], report: null });
  const columns = { defaults: { destination: '50.2 10.0' } };
  expect((await preview({ columns })).rows[1]).toEqual({ row: 3, trip: null, faults: [{ column: 'Ankunft' }] });
  expect(await preview({ columns, corrections: [{ row: 3, header: 'Ankunft', value: '730' }] })).toMatchObject({
    rows: [{ trip: { role: 'DRIVER' } }, { trip: { role: 'PASSENGER', latestArrival: '07:30' } }],
    report: { created: 2 },
  });
  expect(await site.sql(`SELECT FROM participants WHERE sender = 'preview'`)).toEqual([]);
});

test('exports come as xlsx, and a pick-up on the evening before has its date', async () => {
  await site.meetingPoint('=Torget', km(40));
  await site.as('d').register('DRIVER', km(0), km(20), { latestArrival: '00:10' });
  await site.as('p').register('PASSENGER', km(2), km(20), { latestArrival: '00:10' });
  await site.plan();
  const [seat] = parse(await (await site.admin.http('/export/assignments.csv?dialect=plain')).text(), {
    columns: true,
    bom: true,
  });
  expect(seat).toMatchObject({ date: DATE, pickup_time: expect.stringMatching(/^23:/), pickup_date: '2027-01-10' });
  const [headers, cells] = await sheetAt('/export/assignments.xlsx');
  expect([headers, cells[headers.indexOf('pickup_date')]]).toEqual([Object.keys(seat), new Date('2027-01-10')]);
  expect((await sheetAt('/export/rides.xlsx'))[1]).toEqual(
    expect.arrayContaining([seat.ride_id, new Date('2027-01-10'), 1]),
  );
  expect((await sheetAt('/export/meeting-points.xlsx'))[1]).toContain('=Torget');
  expect((await sheetAt('/import/template.xlsx?language=en'))[0]).toContain('Workplace');
});
