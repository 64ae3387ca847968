import { readFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { columnsNamed, layoutOf, TEMPLATE_LANGUAGES, TRIP_SHAPE, tripTemplate, xlsxFile } from '@samkjor/exchange';
import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import readXlsxFile from 'read-excel-file/node';
import { describe, expect, test } from 'vitest';
import { POINTS, read } from './trip-files.ts';

// What is written is read back by another library than our own reader.

const write = (headers, rows, maxRows) =>
  buffer(xlsxFile([{ name: 'plan', columns: columnsNamed(headers), batches: [rows] }], maxRows));

test('a workbook has dates, times and numbers as such, and goes on in another sheet when one is full', async () => {
  const sheets = await readXlsxFile(
    await write(
      ['date', 'pickup_time', 'km'],
      [
        ['2027-01-11', '06:00', 1.5],
        [null, '', 2],
        [null, null, 3],
      ],
      3,
    ),
  );
  expect(sheets.map(({ sheet, data }) => [sheet, data.length])).toEqual([
    ['plan', 3],
    ['plan 2', 2],
  ]);
  expect(sheets[0].data[1]).toEqual([new Date('2027-01-11'), new Date('1899-12-30T06:00Z'), 1.5]);
});

test('a workbook keeps any text as text', async () => {
  const unit = fc.constantFrom(...'=+@<>&"å 1\n\u0001😀', '_x0041_');
  const property = fc.asyncProperty(fc.string({ unit }), async (middle) => {
    const bytes = await write(['name', 'role'], [[`=${middle}.`, 'x']]);
    expect(strFromU8(unzipSync(bytes)['xl/worksheets/sheet1.xml'])).not.toContain('<f>');
    expect(layoutOf(bytes, TRIP_SHAPE).sheets[0].lines[1].cells[0]).toBe(`=${middle}.`);
  });
  await fc.assert(property, { seed: 1, numRuns: 100 });
});

describe.each(TEMPLATE_LANGUAGES)('the template in %s', async (language) => {
  const bytes = await buffer(tripTemplate(language, POINTS));
  const [trips, guide, survey, places] = (await readXlsxFile(bytes)).map(({ data }) => data);

  test('has only its first sheet read, and offers the meeting points', async () => {
    expect(layoutOf(bytes, TRIP_SHAPE).readable.map(({ bound }) => bound.size)).toEqual([trips[0].length]);
    expect(places.slice(1).flat().sort()).toEqual(POINTS.map(({ name }) => name).sort());
  });

  test("reads with the guide's examples, and with every choice of its lists", async () => {
    const examples = guide
      .slice(1)
      .map(([, , example]) => example ?? '')
      .with(5, 'Straume')
      .with(6, 'Bergen sentrum');
    const xml = strFromU8(unzipSync(bytes)['xl/worksheets/sheet1.xml']);
    const lists = [...xml.matchAll(/sqref="([A-Z])2:\w+"><formula1>&#34;(.*?)&#34;</g)];
    const rows = lists.flatMap(([, letter, choices]) =>
      choices.split(',').map((choice) => examples.with(letter.charCodeAt(0) - 65, choice)),
    );
    const file = await read([
      trips[0],
      ...[examples, ...rows].map((row, i) => row.with(0, String(i)).with(11, row[4].startsWith('P') ? '' : row[11])),
    ]);
    expect([lists.length, file.commutes.length, file.faults, file.warnings]).toEqual([
      4,
      rows.length + 1,
      [],
      [expect.stringContaining('from that date on')],
    ]);
  });

  test("has the manual's survey questions, whose answers are read as they come", async () => {
    const questions = survey.slice(1).map(([question]) => question);
    const roles = survey[4][1].split(': ')[1].split(', ');
    const answers = roles.map((role, i) => [
      `Person ${i}`,
      `4000000${i}`,
      `person${i}@example.org`,
      role,
      'Straume',
      'Bergen sentrum',
      'Mandag;Friday;',
      '08:00:00',
      '15:30',
      '2',
    ]);
    const { commutes, faults } = await read([questions, ...answers]);
    expect([commutes.map(({ role }) => role), faults]).toEqual([['driver', 'passenger', 'either'], []]);
    expect(commutes[0]).toMatchObject({
      name: 'Person 0',
      phone: '40000000',
      email: 'person0@example.org',
      weekdays: [1, 5],
      seats: 2,
      home: { earliestDeparture: 55_800 },
    });
    for (const question of questions) expect(readFileSync('docs/spreadsheets.md', 'utf8')).toContain(question);
  });
});
