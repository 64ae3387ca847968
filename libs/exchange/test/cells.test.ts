import { metresBetween } from '@samkjor/domain';
import { describe, expect, test } from 'vitest';
import { workbookOf } from '../../../test/workbook.ts';
import { clock, read, tableOf, tripOf } from './trip-files.ts';

const MONDAY = 46_398;

describe('a time', () => {
  test.each([
    ...[
      '730',
      '0730',
      '7,30',
      '7.30',
      '7,3',
      'kl 7.30',
      'Kl. 07.30.00',
      'ca. 07:30',
      '07h30',
      '7:30 Uhr',
      '7:30 AM',
      'før 07:30',
      'senest kl 7.30',
      '0.3125',
    ].map((cell) => [cell, '07:30']),
    ...[
      '8',
      'kl 8',
      'klokka 8',
      '8 am',
      '0,333333',
      '1899-12-30 08:00:00',
      '2027-01-11T08:00:00',
      '11.01.2027 kl. 08.00',
    ].map((cell) => [cell, '08:00']),
    ['0,75', '18:00'],
    ['4:15 PM', '16:15'],
    ['0.30', '00:30'],
    [7.3, '07:30'],
    [730, '07:30'],
    [0.3125, '07:30'],
    [{ time: 0.3125 }, '07:30'],
    [{ time: 8 }, '08:00'],
    [{ time: 7.3 }, '07:30'],
    [{ time: 730 }, '07:30'],
    [{ date: 8 }, '08:00'],
    [{ both: MONDAY + 0.25 }, '06:00'],
    [{ time: MONDAY - 40 + 0.25 }, '06:00'],
  ])('%j is %s', async (cell, time) => {
    const trip = await tripOf({ latest_arrival: cell });
    expect([trip.date, clock(trip.latestArrival)]).toEqual(['2027-01-11', time]);
  });

  test.each([['24:15'], ['2027-01-12 00:15'], [{ duration: 97 / 96 }], [{ both: MONDAY + 97 / 96 }]])(
    '%j is just after the end of its date',
    async (cell) => {
      const { trips, warnings } = await read(tableOf({ latest_arrival: cell }));
      expect(trips).toMatchObject([{ date: '2027-01-12', earliestArrival: -900, latestArrival: 900 }]);
      expect(warnings).toEqual(['These rows arrive after midnight, and so have the next date: 2.']);
    },
  );

  test.each([
    ['7,5', /could be 7:30 or 7:50/],
    [7.75, /not a time of day/],
    ['0.25', /is a number, not a time/],
    ['37,5', /not a time of day/],
    ['etter 7', /an earliest time, but the column is for the latest/],
    [{ xml: 's="2"><f>Z9</f><v>0</v>' }, /has found nothing/],
    ['25:00', /not a time of day/],
    ['halv åtte', /not a time of day/],
    ['2027-01-11T07:00:00Z', /not a time of day/],
    [{ date: 46_667 }, /"2027-10-07" is a date/],
    [{ time: 1.15 }, /is a number, not a time/],
    [{ both: MONDAY + 3.25 }, /does not fit a trip on 2027-01-11/],
    ['08:00-16:00', /looks like the working day/],
    ['08:00-07:30', /is after the latest arrival/],
    [{ xml: 't="e"><v>#N/A</v>' }, /formula that has failed/],
    [{ xml: '><f>A1</f>' }, /without its result/],
  ])('%j is refused', async (cell, message) => {
    expect(await tripOf({ latest_arrival: cell })).toMatch(message);
  });

  test.each(['07:15-08:00', '7.15 – 8', 'kl 0715 til 0800'])('%s is a window', async (cell) => {
    const trip = await tripOf({ latest_arrival: cell });
    expect(clock(trip.earliestArrival, trip.latestArrival)).toBe('07:15-08:00');
    expect(await tripOf({ latest_arrival: cell, earliest_arrival: '07:00' })).toMatch(/does not agree/);
  });

  test('that could be typed or a share of a day goes by the rest of its column', async () => {
    const first = async (...cells) =>
      clock((await read(tableOf(...cells.map((cell) => ({ latest_arrival: cell }))))).trips[0].latestArrival);
    expect([await first('0.25', '0.3125'), await first(0.25, 7.3)]).toEqual(['06:00', '00:25']);
  });

  test('of working hours gives the arrival and the return', async () => {
    const trip = await tripOf({ latest_arrival: undefined, Arbeidstid: '08-15.30' });
    expect(clock(trip.latestArrival, trip.home.earliestDeparture)).toBe('08:00-15:30');
  });

  test.each([
    ['8-4', '16:00', 1],
    ['9:00-5:30', '17:30', 1],
    ['22-6', '30:00', 0],
  ])('of the working hours %s ends at %s', async (Arbeidstid, end, notes) => {
    const { trips, warnings } = await read(tableOf({ latest_arrival: undefined, Arbeidstid }));
    const [hours, minutes] = end.split(':').map(Number);
    expect([trips[0].home.earliestDeparture, warnings.length]).toEqual([3600 * hours + 60 * minutes, notes]);
  });

  test('with a date does for the date column, and a return must be on the date that it shows', async () => {
    expect(await tripOf({ date: undefined, latest_arrival: { both: MONDAY + 0.25 } })).toMatchObject({
      date: '2027-01-11',
    });
    expect(await tripOf({ earliest_return: '2027-01-12 16:00' })).toMatch(/earliest_return.*does not fit/);
  });
});

describe('a date', () => {
  test.each([
    'mandag 11.01.2027',
    'man. 11. jan. 2027',
    'måndag den 11. januar 2027',
    'Monday, January 11, 2027',
    '11th of January 2027',
    '11-Jan-27',
    '11/1-27',
    '11. Jänner 2027',
    '11.01.2027 (mandag)',
    '11. januar',
    '46398.0',
  ])('%s is 11 January 2027', async (date) => {
    expect((await tripOf({ date })).date).toBe('2027-01-11');
  });

  test.each([
    ['tirsdag 11.01.2027', /2027-01-11 is a Monday/],
    ['31. februar 2027', /is not a date/],
    ['1/11/2027', /ambiguous/],
    [11.1, /is not a date/],
  ])('%j is refused', async (date, message) => {
    expect(await tripOf({ date })).toMatch(message);
  });

  test('takes its order from its weekday, its header, or the others in its column', async () => {
    expect((await tripOf({ date: 'Tue 1/12/2027' })).date).toBe('2027-01-12');
    expect((await tripOf({ date: undefined, 'Date (mm/dd/yyyy)': '1/11/2027' })).date).toBe('2027-01-11');
    const { trips, warnings } = await read(tableOf({ date: '1/11/2027' }, { date: '1/13/2027' }));
    expect([trips[0].date, warnings]).toEqual(['2027-01-11', [expect.stringContaining('month first')]]);
  });

  test('is read in a workbook that counts from 1904', async () => {
    const sheet = { name: 'A', rows: tableOf({ date: { date: MONDAY - 1462 }, latest_arrival: { time: 0.25 } }) };
    expect((await read(workbookOf([sheet], {}, '<workbookPr date1904="1"/>'))).trips).toMatchObject([
      { date: '2027-01-11', latestArrival: 21_600 },
    ]);
  });
});

describe('weekdays', () => {
  test.each([
    ['man-fre', '12345'],
    ['Monday to Thursday', '1234'],
    ['mandag til onsdag og fredag', '1235'],
    ['tir, tor', '24'],
    ['ma ti to fr', '1245'],
    ['Mandag;Onsdag;', '13'],
    ['fre–man', '1567'],
    ['hverdager', '12345'],
  ])('%s are %s', async (Dager, days) => {
    expect((await tripOf({ date: undefined, Dager })).weekdays.join('')).toBe(days);
  });

  test('may have a column each', async () => {
    expect((await tripOf({ date: undefined, Man: 'x', Tir: '', Ons: 'ja', Tor: 'nei' })).weekdays).toEqual([1, 3]);
  });

  test('may be a grid of questions, or be ticked with their own names', async () => {
    const grid = { 'Which days do you travel? [Monday]': 'Yes', 'Which days do you travel? [Friday]': 'Friday' };
    expect((await tripOf({ date: undefined, ...grid })).weekdays).toEqual([1, 5]);
    expect(await tripOf({ date: undefined, Man: '', Tir: 'nei' })).toMatch(/column Man: is not ticked/);
  });

  test('beside a first date make a commute, even if they are one', async () => {
    expect(await tripOf({ date: undefined, 'Fra dato': '11.01.2027', Dag: 'tirsdag' })).toMatchObject({
      weekdays: [2],
    });
    const { trips, commutes } = await read(tableOf({ Dag: 'mandag' }, { Dag: 'mandag' }, { Dag: 'man-fre' }));
    expect([trips.length, commutes.length]).toEqual([2, 1]);
  });

  test('only describe somebody who has a row for each date', async () => {
    const row = { id: '1', Arbeidsdager: 'man-fre' };
    const { trips, commutes, warnings } = await read(tableOf(row, { ...row, date: '2027-01-12' }));
    expect([trips.length, commutes, warnings]).toEqual([2, [], [expect.stringContaining('weekdays were ignored')]]);
  });

  test('that are unclear are refused', async () => {
    const { faults } = await read(
      tableOf(...['man', 'ons', 'hver dag', 'man-fre unntatt tir'].map((Dager) => ({ date: undefined, Dager }))),
    );
    expect(faults).toEqual([expect.stringMatching(/five days or seven/), expect.stringMatching(/is not weekdays/)]);
  });

  test('that only spell out the date make no commute, and must agree with it', async () => {
    const { trips, commutes, faults } = await read(tableOf({ Ukedag: 'mandag' }, { Ukedag: 'tirsdag' }));
    expect([trips.length, commutes, faults]).toEqual([1, [], [expect.stringMatching(/row 3.*is a Monday/)]]);
  });

  test('move on a day with an arrival after midnight', async () => {
    expect(await tripOf({ Dager: 'fre-søn', latest_arrival: '24:00' })).toMatchObject({
      weekdays: [1, 6, 7],
      firstDate: '2027-01-12',
    });
  });
});

describe('units', () => {
  test.each([
    ['maks reisetid', '45 min', 45],
    ['maks reisetid', '0:45', 45],
    ['maks reisetid', '1 t 15 min', 75],
    ['maks reisetid', '1,5 timer', 90],
    ['maks reisetid', { time: 1 / 32 }, 45],
    ['maks reisetid', { time: 45 }, 45],
    ['maks reisetid', '-', undefined],
    ['Maks reisetid (timer)', 0.75, 45],
    ['Maks reisetid (timer)', '40 min', 40],
    ['Max travel [s]', 2700, 45],
    ['Maks reisetid (min, timer)', 45, 45],
  ])('%s of %j is %s minutes', async (header, cell, minutes) => {
    const { trips, warnings } = await read(tableOf({ [header]: cell }));
    expect([trips[0].maxTravelMinutes, warnings]).toEqual([minutes, []]);
  });

  test.each([
    ['seter', '3 stk', 3],
    ['Antall ledige seter', 'to', 2],
    ['seter', 'ingen', 0],
    ['Antall seter (inkl. sjåfør)', 2, 1],
    ['Seats (excluding driver)', 2, 2],
    ['Seter (ikke inkl. sjåfør)', 2, 2],
    ['Seats (not including the driver)', 2, 2],
    ['How many seats does your car have, including yours?', 5, 4],
  ])('%s of %j is %s seats', async (header, cell, seats) => {
    const { trips, warnings } = await read(tableOf({ [header]: cell }));
    expect([trips[0].seats, warnings]).toEqual([seats, []]);
  });

  test.each(['Maks gangtid (m)', 'Maks reisetid (km)', 'Tidligste retur (UTC)'])(
    'in the header %s refuse the file',
    async (header) => {
      await expect(read(tableOf({ [header]: '5' }))).rejects.toThrow(`the header "${header}" has a unit`);
    },
  );

  test('of another kind in a cell, or a date there, are refused', async () => {
    expect(await tripOf({ 'maks gangtid': '500 m' })).toMatch(/is not a number/);
    expect(await tripOf({ seter: { date: MONDAY } })).toMatch(/is a date/);
  });

  test("of seats in a passenger's row are refused, unless they are of their own car", async () => {
    expect(await tripOf({ role: 'passenger', seats: 2 })).toMatch(/a trip is for one person/);
    expect((await read(tableOf({ role: 'passenger', 'Ledige seter': 2 }))).warnings).toEqual([
      expect.stringMatching(/seats were ignored.*: 2/),
    ]);
  });
});

test.each([
  ['Sjåfør;Passasjer;', 'either'],
  ['Driver, Passenger', 'either'],
  ['Begge deler', 'either'],
  ['Sjåfør;', 'driver'],
  ['Jeg vil kjøre', 'driver'],
  ['Sitte på', 'passenger'],
])('the role %s is %s', async (role, read) => {
  expect((await tripOf({ role })).role).toBe(read);
});

test('the role may be ticked in columns of its own', async () => {
  const rows = [
    ['x', ''],
    ['', 'x'],
    ['x', 'x'],
    ['', ''],
  ].map(([Sjåfør, Passasjer]) => ({ role: undefined, Sjåfør, Passasjer }));
  const { trips, faults } = await read(tableOf(...rows));
  expect([trips.map(({ role }) => role), faults]).toEqual([
    ['driver', 'passenger', 'either'],
    ['row 5, column Sjåfør: is not ticked, and neither is any other role'],
  ]);
  expect((await tripOf({ role: undefined, 'Kan du kjøre?': 'Nei' })).role).toBe('passenger');
});

test('a phone number that a spreadsheet has rounded is left out', async () => {
  const { trips, warnings } = await read(tableOf({ phone: '4,74E+09' }));
  expect([trips[0].phone, warnings]).toEqual([undefined, [expect.stringMatching(/^Check row 2: the phone number/)]]);
});

describe('a place', () => {
  // The UTM figures are the point's own, worked out from its degrees.
  const [home, utm32, utm33] = [{ lat: 60.35, lon: 5.125 }, [6696677, 286232], [6731252, -43590]];

  test.each([
    ...[
      '60.35, 5.125',
      '60,35 5,125',
      '60,35;5,125',
      '(60.35,5.125)',
      'N 60.35 Ø 5.125',
      '5.125°E 60.35°N',
      `60°21'N 5°07'30"E`,
      'POINT (5.125 60.35)',
    ].map((origin) => ({ origin })),
    { origin: `32V ${utm32[1]} ${utm32[0]}` },
    { origin: `${utm33[0]}, ${utm33[1]}` },
    { origin: undefined, origin_lat: '60.35° N', origin_lon: `5° 7,5' Ø` },
    { origin: undefined, 'fra nord': utm32[0], 'fra øst': utm32[1] },
    { origin: undefined, 'Fra X (UTM33)': utm33[0], 'Fra Y (UTM33)': utm33[1] },
    { origin: undefined, Breddegrad: home.lat, Lengdegrad: home.lon },
  ])('is found in %j', async (cells) => {
    expect(metresBetween((await tripOf(cells)).origin, home)).toBeLessThan(2);
  });

  test('in UTM needs its zone where nothing gives that away', async () => {
    const cells = { origin: undefined, 'fra nord': utm32[0], 'fra øst': utm32[1], destination: '60.39, 5.32' };
    expect(await tripOf(cells, { meetingPoints: [] })).toMatch(/UTM, but in which zone is not known/);
    expect(
      metresBetween((await tripOf(cells, { meetingPoints: [], mapping: { epsg: 25_832 } })).origin, home),
    ).toBeLessThan(2);
  });

  test('marked for the other axis is refused', async () => {
    expect(await tripOf({ origin_lat: '5.125 E', origin_lon: '60.35' })).toMatch(/marked as a longitude/);
  });

  test.each(['Agotnes', 'Aagotnes', 'Ågotness'])(
    'that is nearly a name, as %s, is refused with that name',
    async (origin) => {
      expect(await tripOf({ origin })).toBe(
        `row 2, column origin: "${origin}" is not quite the name of a meeting point, but close to "Ågotnes"`,
      );
    },
  );

  test('may be an address over several columns, at each end', async () => {
    const addresses = {
      resolve: (label) => ({ lat: 60.3 + label.length / 1000, lon: 5.1, label }),
      doubtOf: () => undefined,
    };
    const { trips } = await read(
      [
        [
          'Rolle',
          'Dato',
          'Oppmøte',
          'Gate',
          'Husnr',
          'Postnr',
          'Poststed',
          'Arbeidssted',
          'Arbeidsadresse',
          'Postnr',
          'Poststed',
        ],
        [
          'Sjåfør',
          '11.01.2027',
          '8',
          'Storgata',
          1,
          155,
          'Oslo',
          'Rådhuset',
          'Kaigaten 4, 5016 Bergen',
          5016,
          'Bergen',
        ],
      ],
      { addresses },
    );
    expect([trips[0].origin.label, trips[0].destination.label]).toEqual([
      'Storgata 1, 0155 Oslo',
      'Kaigaten 4, 5016 Bergen',
    ]);
  });
});
