import { InputError } from '@samkjor/domain';
import { csvFile, describeFault, readMeetingPoints, readTrips, sotraFile } from '@samkjor/exchange';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { workbook } from '../../../test/workbook.ts';

const sample = (await sotraFile('trips.csv'))
  .toString()
  .trim()
  .split('\n')
  .map((line, i) => `${line},${i === 0 ? 'name' : 'Blåbær Øy'}`)
  .join('\n');
const [header, ...lines] = sample.split('\n');
const read = (text, options) => readTrips(typeof text === 'string' ? Buffer.from(text) : text, options);
const tripsIn = async (file) => (await read(file)).trips.map((trip) => ({ ...trip, row: 0 }));
const faultsIn = async (text, options) => (await read(text, options)).faults.map(describeFault);

const norwegian = [
  'ID;Rolle;Dato;Fra breddegrad;Fra lengdegrad;Til breddegrad;Til lengdegrad;Tidligste ankomst;Seneste ankomst;Maks reisetid (min);Seter;Maks gangtid;Tilkomst;Navn',
  ...lines.map((line) =>
    line
      .replaceAll(',', ';')
      .replaceAll('.', ',')
      .replaceAll(':', '.')
      .replace('2027-01-11', '11.01.2027')
      .replace('driver', 'Sjåfør')
      .replace('passenger', 'passasjer'),
  ),
].join('\r\n');

function asCell(text) {
  const [, hours, minutes] = /^(\d\d):(\d\d)$/.exec(text) ?? [];
  return hours
    ? { time: (hours * 60 + Number(minutes)) / 1440 }
    : text === '2027-01-11'
      ? { date: 46_398 }
      : /^[\d.]+$/.test(text)
        ? Number(text)
        : text;
}

describe('a trip file', () => {
  test.each(
    Object.entries({
      'a byte-order mark': `\uFEFF${sample}`,
      'UTF-16': iconv.encode(sample.replaceAll(',', '\t'), 'utf-16le', { addBOM: true }),
      'big-endian UTF-16 without a mark': iconv.encode(sample, 'utf-16be'),
      'Norwegian Excel': iconv.encode(norwegian, 'windows-1252'),
      'a sep line': `sep=;\n${norwegian}`,
      'other header case and spacing': [
        header.toUpperCase().replaceAll('_', ' ').replaceAll(',', ' , '),
        ...lines,
      ].join('\n'),
      'a title and empty rows': ['Trips, week 2', '', header, ',,,', ...lines.flatMap((line) => [line, ''])].join('\r'),
      'short times': sample.replaceAll(',07:', ',7:'),
      'times with seconds': sample.replace(/,(\d\d:\d\d)/g, ',$1:00'),
      'a workbook with date and time cells': workbook([
        ['Trips'],
        [],
        ...[header, ...lines].map((line) => line.split(',').map(asCell)),
      ]),
    }),
  )('reads the same with %s', async (_, file) => {
    const clean = await tripsIn(sample);
    expect(clean).toHaveLength(135);
    expect(await tripsIn(file)).toEqual(clean);
  });

  test('lists every bad cell by row, column and value', async () => {
    const bad = [
      lines[0].replace('60.352229', '91').replace('07:45', '25:00'),
      lines[1].replace('driver', 'pilot'),
      '',
      lines[2],
      lines[2],
      lines[3].replace(/,\d\d:\d\d,/, ',09:00,'),
    ];
    expect(await faultsIn([header, ...bad].join('\n'))).toEqual([
      'row 2, column origin_lat: "91" must be at most 90',
      'row 2, column earliest_arrival: "25:00" is not a time of day such as 07:30',
      'row 3, column role: "pilot" must be driver, passenger or either (sjåfør, passasjer or begge)',
      'row 6, column id: "d3" is repeated from row 5, on the same date',
      expect.stringMatching(/^row 7, column earliest_arrival: "09:00" is after the latest arrival/),
    ]);
  });

  test('with an ambiguous date says how to settle it', async () => {
    const text = `${header}\n${lines[0].replace('2027-01-11', '03/04/2027')}`;
    expect((await faultsIn(text))[0]).toMatch(/"03\/04\/2027" is ambiguous.*date order/);
    expect([
      (await read(text, { dateOrder: 'dmy' })).trips[0].date,
      (await read(text, { dateOrder: 'mdy' })).trips[0].date,
    ]).toEqual(['2027-04-03', '2027-03-04']);
  });

  test('may name meeting points', async () => {
    const meetingPoints = [{ id: 'A', name: 'Straume', lat: 60, lon: 5 }];
    const text =
      'id,role,date,origin,destination,latest_arrival\n1,driver,2027-01-11,straume,A,08:00\n2,driver,2027-01-11,Oslo,A,08:00';
    expect((await read(text, { meetingPoints })).trips[0]).toMatchObject({
      origin: { meetingPointId: 'A', lat: 60 },
      earliestArrival: 27_000,
      seats: 4,
    });
    expect(await faultsIn(text, { meetingPoints })).toEqual([
      'row 3, column origin: "Oslo" is not the id or name of a meeting point; a street address needs a map or an address register',
    ]);
  });

  test.each([
    ['larger than the limit of 20 MB', () => Buffer.alloc(21 << 20, 'a')],
    [
      'unpacked, the file is larger than the limit of 100 MB',
      () => workbook([], { 'xl/sharedStrings.xml': new Uint8Array(110 << 20) }),
    ],
    [
      'rows are more than the limit',
      () => workbook([], { 'xl/worksheets/sheet1.xml': '<row r="1048576"><c r="A1048576"><v>1</v></c></row>' }),
    ],
    ['the header lacks these columns: latest_arrival', () => sample.replace('latest_arrival', 'when')],
    ['row 3 has a quotation mark that is never closed', () => sample.replace('d2,', '"d2,')],
    ['damaged or cut short', () => workbook([['a']]).subarray(0, 100)],
    ['the file is empty', () => ''],
    ['line 136 has a character that is not UTF-8', () => Buffer.concat([Buffer.from(sample), Buffer.of(0xe5)])],
  ])('is refused: %s', async (message, file) => {
    await expect(read(file())).rejects.toThrow(message);
  });

  test('with any bytes put anywhere is either read or refused as input', async () => {
    const short = Buffer.from([header, ...lines.slice(33, 37)].join('\n'));
    const property = fc.asyncProperty(fc.nat(short.length), fc.uint8Array({ maxLength: 6 }), async (at, bytes) => {
      await read(Buffer.concat([short.subarray(0, at), bytes, short.subarray(at + 1)])).catch((error) =>
        expect(error).toBeInstanceOf(InputError),
      );
    });
    await fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

describe('a trip file of whole days', () => {
  const start = 'id;rolle;dato;fra breddegrad;fra lengdegrad;til breddegrad;til lengdegrad;seneste ankomst';
  const fileOf = (...rows) =>
    [
      `${start};Tidligste retur;Seneste retur;Trenger skyss hjem;Tidligste avreise`,
      ...rows.map(([role, rest], i) => `t${i};${role};11.01.2027;60,35;5,12;60,39;5,32;${rest}`),
    ].join('\n');
  const hours = (seconds) => seconds / 3600;

  test('has either role, the return with its defaults, a night shift, and rows without a return', async () => {
    const { trips, faults } = await read(
      fileOf(
        ['Begge', '08:00;16:00;;;07:00'],
        ['passasjer', '08:00;15.30;17.00;nei;'],
        ['sjåfør', '22:00;06:00;;;'],
        ['passasjer', '08:00;;;;'],
      ),
    );
    const homes = trips.map(
      ({ home }) => home && [hours(home.earliestDeparture), hours(home.latestDeparture), home.bothWaysOnly],
    );
    expect([faults, homes]).toEqual([[], [[16, 16.5, true], [15.5, 17, false], [30, 30.5, true], undefined]]);
    expect(trips[0]).toMatchObject({ role: 'either', earliestDeparture: 7 * 3600, home: { origin: { lat: 60.39 } } });
  });

  test.each([
    ['08:00;;16:00;;', /Tidligste retur/i],
    ['08:00;16:00;15:00;;', /Seneste retur/i],
    ['08:00;16:00;;kanskje;', /Trenger skyss hjem/i],
    ['08:00;16:00;;;08:30', /Tidligste avreise/i],
  ])('names the column at fault in %s', async (rest, column) => {
    expect(await faultsIn(fileOf(['passasjer', rest]))).toEqual([expect.stringMatching(column)]);
  });
});

describe('meeting points', () => {
  const stops =
    'stop_id,stop_name,stop_lat,stop_lon,location_type\n1,Ås,60.3,5.1,\n2,Station,60.3,5.1,1\n3,Far,59,10,0\n';
  const feature = (id, name, coordinates) => ({
    type: 'Feature',
    id,
    geometry: { type: 'Point', coordinates },
    properties: { name },
  });

  test.each(
    Object.entries({
      CSV: Buffer.from('id;navn;breddegrad;lengdegrad\n1;Ås;60,3;5,1\n3;Far;59;10'),
      'stops.txt': Buffer.from(stops),
      'a GTFS feed': zipSync({ 'agency.txt': strToU8('x'), 'stops.txt': strToU8(stops) }),
      GeoJSON: Buffer.from(
        `\uFEFF${JSON.stringify({ type: 'FeatureCollection', features: [feature(1, 'Ås', [5.1, 60.3]), feature(3, 'Far', [10, 59])] })}`,
      ),
    }),
  )('are read from %s, within a box', async (_, bytes) => {
    expect(await readMeetingPoints(bytes, { west: 4, south: 60, east: 6, north: 61 })).toEqual([
      { id: '1', name: 'Ås', lat: 60.3, lon: 5.1 },
    ]);
  });

  test('are kept when their GTFS type is written as a decimal', async () => {
    const stops = 'stop_id,stop_lat,stop_lon,location_type\nQ,60.3,5.1,0.0\nS,60.3,5.2,1.0';
    expect(await readMeetingPoints(Buffer.from(stops))).toMatchObject([{ id: 'Q' }]);
  });

  test('are not dropped in silence when their GTFS type is no number', async () => {
    const stops = 'stop_id,stop_lat,stop_lon,location_type\nQ,60.3,5.1,stop';
    await expect(readMeetingPoints(Buffer.from(stops))).rejects.toThrow(/location_type.*is not a number/);
  });

  test('left blank in a trip file are a fault of the column that the file has', async () => {
    const text = 'id,role,date,origin,destination,latest_arrival\n1,driver,2027-01-11,,,08:00';
    expect((await read(text)).faults.map(({ column }) => column)).toEqual(['origin', 'destination']);
  });

  test('of one GTFS station are one point, which trip files may still name by a platform', async () => {
    const platforms = [
      'stop_id,stop_name,stop_lat,stop_lon,location_type,parent_station',
      'Q1,Torget A,60.3000,5.1,0,S',
      'S,Torget,60.3,5.2,1,',
      'Q2,Torget B,60.3001,5.1,0,S',
      'Q3,Torget C,60.3002,5.1,,S',
      'Q4,Kaia,60.4,5.1,0,',
    ];
    const meetingPoints = await readMeetingPoints(Buffer.from(platforms.join('\n')));
    expect(meetingPoints).toMatchObject([
      { id: 'S', name: 'Torget', lat: 60.3001, lon: 5.1 },
      { id: 'Q4', name: 'Kaia' },
    ]);
    const text = 'id,role,date,origin,destination,latest_arrival\n1,driver,2027-01-11,Q3,Q4,08:00';
    expect((await read(text, { meetingPoints })).trips[0].origin.meetingPointId).toBe('S');
  });
});

test.each([
  ['excel', ';', '-1,5'],
  ['plain', ',', '-1.5'],
])('CSV written as %s keeps any text as text', (dialect, delimiter, number) => {
  const property = fc.property(fc.string({ unit: fc.constantFrom(...'=+-@;,"\n\r\tå 1') }), (text) => {
    const [, row] = parse(csvFile(['text', 'number'], [{ text, number: -1.5 }], dialect), { bom: true, delimiter });
    expect([row[0].replace(/^'/, ''), row[1]]).toEqual([text, number]);
    expect(row[0]).not.toMatch(/^\s*[=+\-@]/);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
