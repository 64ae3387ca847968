import { clashesIn, describeFault, periodOf, tripsOver } from '@samkjor/exchange';
import { describe, expect, test } from 'vitest';
import { read, tableOf } from './trip-files.ts';

const FIRST = { name: 'First Person', phone: '40000001' };
const SECOND = { name: 'Second Person', phone: '40000002', origin: 'S' };
const BACK = { origin: 'B', destination: 'A', latest_arrival: '16:30' };

describe('people', () => {
  test('without an id column have ids that hold in any order, and that show nothing of them', async () => {
    const ids = async (...rows) =>
      (await read(tableOf(...rows.map((row) => ({ ...row, id: undefined }))))).trips.map(({ id }) => id);
    const [one, other] = await ids(FIRST, SECOND);
    expect(await ids(SECOND, { name: 'PERSON, First', phone: '+47 400 00 001' }, { ...FIRST, ...BACK })).toEqual([
      other,
      one,
      `${one}:2`,
    ]);
    expect(one).toMatch(/^p[\da-f]{11}$/);
    expect(new Set(await ids({}, {}, { origin: 'S' })).size).toBe(3);
  });

  test('with one id and two names are refused by both rows', async () => {
    const later = { id: '1', date: '2027-01-12' };
    expect((await read(tableOf(FIRST, { ...SECOND, ...later }))).faults).toEqual([
      expect.stringContaining('row 3, column id: "1" is "Second Person" here, but "First Person" in row 2'),
    ]);
    expect((await read(tableOf(FIRST, { ...FIRST, ...later, name: 'First M. Person' }))).faults).toEqual([]);
  });

  test('with names that are only alike need a phone or a home in common', async () => {
    const other = { id: '1', date: '2027-01-12', name: 'First', phone: '', origin: 'S' };
    expect((await read(tableOf(FIRST, other))).faults).toEqual([expect.stringContaining('is "First" here')]);
  });

  test('with nothing but a name are named if they have two homes', async () => {
    const row = { id: undefined, name: 'First Person' };
    expect(
      (await read(tableOf(row, { ...row, ...BACK }, { ...row, date: '2027-01-12', origin: 'S' }))).warnings,
    ).toEqual([expect.stringMatching(/^Check row 4: it has the name of row 2 but another home/)]);
  });

  test("without an employee number are not taken for whoever has their row's number", async () => {
    const { trips } = await read(tableOf({ Ansattnr: '2' }, { Ansattnr: '', origin: 'S' }));
    expect(trips.map(({ participant }) => participant)).toEqual(['2', '#2']);
  });

  test('may have the same weekdays twice, in periods that follow each other', async () => {
    const row = { ...FIRST, id: '1', Dager: 'man-fre', 'Til dato': '2027-01-31' };
    const { commutes, faults } = await read(tableOf(row, { ...row, date: '2027-02-01', 'Til dato': '' }));
    expect([commutes.length, faults]).toEqual([2, []]);
  });

  test('who have answered again with another time are asked to choose', async () => {
    expect((await read(tableOf(FIRST, { ...FIRST, latest_arrival: '08:30' }))).faults).toEqual([
      expect.stringMatching(/^row 3, column name: .* has answered in row 2 too/),
    ]);
  });

  test('may have one id for the way there and the way back, but for no other trip that date', async () => {
    const { trips, faults } = await read(
      tableOf({ id: '7', ...BACK }, { id: '7' }, { id: '7', origin: 'S', latest_arrival: '12:00' }),
    );
    expect(trips.map(({ id, participant }) => [id, participant])).toEqual([
      ['7:2', '7'],
      ['7', '7'],
    ]);
    expect(faults).toEqual(['row 4, column id: "7" is repeated from row 2, on the same date']);
  });

  test('who have answered twice are taken once, and those who only seem to have are named', async () => {
    const { trips, warnings } = await read(
      tableOf(FIRST, { ...FIRST, role: 'passenger' }, { ...FIRST, origin: 'S' }, { ...FIRST, ...BACK }),
    );
    expect([trips.map(({ id }) => id), warnings]).toEqual([
      ['1', '3', '4'],
      [
        expect.stringMatching(/^Check row 3: it was left out as a duplicate, since row 2/),
        expect.stringMatching(/^Check row 4: it seems to be the same person as in row 2/),
      ],
    ]);
  });

  test.each([
    [{ role: 'passenger' }, 'has another trip with an overlapping arrival window, in row 2'],
    [
      { ...BACK, earliest_arrival: '08:01', latest_arrival: '08:02' },
      'has no time to make both this trip and the one in row 2',
    ],
  ])('cannot also make the trip %j', async (other, message) => {
    const { trips } = await read(
      tableOf({ participant: 'x', earliest_arrival: '07:58' }, { participant: 'x', ...other }),
    );
    expect(clashesIn(trips).map(describeFault)).toEqual([`row 3, column participant: "x" ${message}`]);
  });
});

describe('a sense check', () => {
  const at = (lat, lon, toLat = 60.39, toLon = 5.32) => ({
    origin: `${lat}, ${lon}`,
    destination: `${toLat}, ${toLon}`,
  });
  const good = at(60.4, 5.01);
  const warningsOf = async (rows, options) => (await read(tableOf(...rows), options)).warnings;

  test.each([
    [
      at(6.04, 5.01),
      /^Check row 3: the origin is far from the rest, and makes a trip of 6,04\d km; a digit may be missing/,
    ],
    [at(60.4, 5.01, 60.39, 0.32), /^Check row 3: the destination is far from the rest/],
    [at(5.01, 60.4), /^Check row 3: the origin .* seem to be swapped/],
    [at(5.01, 60.4, 5.32, 60.39), /^Check row 3: latitude and longitude seem to be swapped/],
    [at(60.39, 5.32), /^Check row 3: the trip ends where it starts/],
    [{ ...good, earliest_return: '4' }, /^Check row 3: the return is 20 hours after the arrival/],
    [{ ...good, date: '2028-01-11' }, /^Check row 3: the date 2028-01-11 is far from the rest/],
  ])('names the row %j', async (row, message) => {
    expect(await warningsOf([{ ...good, earliest_return: '' }, row, good])).toEqual([expect.stringMatching(message)]);
  });

  test('names a way back that comes before the way there', async () => {
    expect(await warningsOf([{ participant: 'a' }, { participant: 'a', ...BACK, latest_arrival: '4:30' }])).toEqual([
      expect.stringMatching(/^Check row 3: the way back comes before/),
    ]);
  });

  test('lets an office in another town be', async () => {
    expect(await warningsOf([good, at(59.9, 10.6, 59.91, 10.75), good])).toEqual([]);
  });

  test('refuses a swapped file where the region is known, and warns of it elsewhere', async () => {
    const swapped = [at(5.01, 60.4, 5.32, 60.39)];
    expect((await read(tableOf(...swapped))).faults).toEqual([
      expect.stringMatching(/^row 2.*latitude and longitude are swapped/),
    ]);
    expect(await warningsOf(swapped, { meetingPoints: [] })).toEqual([
      expect.stringMatching(/Europe\/Oslo.*seem to be swapped/),
    ]);
    expect(
      await warningsOf([at(-37.8, 144.9, -37.81, 144.96)], { meetingPoints: [], timeZone: 'Australia/Melbourne' }),
    ).toEqual([]);
  });

  test('says when no meeting point is near any trip', async () => {
    const meetingPoints = [{ id: 'M', name: 'M', lat: 5.01, lon: 60.4 }];
    expect(await warningsOf([good], { meetingPoints })).toEqual([
      expect.stringMatching(/^No meeting point is within 10 km.*swapped/),
    ]);
  });
});

test('weekdays give trips within a period and their own dates, but not on holidays', async () => {
  const rows = [
    { date: '', Dager: 'man-fre', 'Til dato': '' },
    { date: '2027-03-23', Dager: 'man, tir', 'Til dato': '29.03.2027' },
    { date: '2027-05-01', Dager: 'ons, tor' },
  ];
  const { trips, notes } = await tripsOver(
    (await read(tableOf(...rows))).commutes,
    periodOf({ from: '2027-03-22', to: '2027-03-30' }),
    'NO',
  );
  expect(trips.map(({ id, date }) => `${id} ${date.slice(8)}`)).toEqual(['1 22', '1 23', '1 24', '1 30', '2 23']);
  expect(notes.map(({ code }) => code)).toEqual(['WEEKDAYS_EXPANDED', 'HOLIDAYS_SKIPPED', 'ROWS_OUTSIDE_PERIOD']);
  expect(() => periodOf({ from: '2027-01-01', to: '2029-01-01' })).toThrow('longer than the limit');
});
