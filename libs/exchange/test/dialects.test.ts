import { InputError, Random } from '@samkjor/domain';
import { stringify } from 'csv-stringify/sync';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { workbookOf } from '../../../test/workbook.ts';
import { read } from './trip-files.ts';

// One table, written in many ways. Each way of writing a cell is given with its value, and `unclear` ones may be refused.

const FILES = 400;
const two = (number) => String(number).padStart(2, '0');
const WEEKDAYS = ['søndag', 'mandag', 'tirsdag', 'onsdag', 'torsdag', 'fredag', 'lørdag'];
const MONTHS = [
  'januar',
  'februar',
  'mars',
  'april',
  'mai',
  'juni',
  'juli',
  'august',
  'september',
  'oktober',
  'november',
  'desember',
];

function drawTable(random) {
  const within = (least, most) => least + Math.floor(random.next() * (most - least + 1));
  return Array.from({ length: within(1, 6) }, (_, i) => {
    const role = random.pick(['driver', 'passenger', 'either']);
    const arrival = 5 * within(60, 130);
    return {
      id: `t${i}`,
      name: random.pick(['Blåbær', 'Øy; "Sør"', 'A, B & <C>']) + ` ${i}`,
      role,
      date: new Date(Date.UTC(2027, within(0, 11), within(1, 28))),
      origin: { lat: 60 + within(300, 399) / 1000, lon: 5 + within(1, 150) / 1000 },
      destination: { lat: 60.39, lon: 5.32 },
      arrival,
      leaving: random.pick([undefined, arrival + 5 * within(60, 110)]),
      minutes: random.pick([undefined, 15 * within(2, 6)]),
      seats: role === 'passenger' ? undefined : within(1, 4),
    };
  });
}

const DATES = {
  clear: [
    (y, m, d) => `${y}-${two(m)}-${two(d)}`,
    (y, m, d) => `${d}.${m}.${y % 100}`,
    (y, m, d, date) => `${WEEKDAYS[date.getUTCDay()]} ${d}. ${MONTHS[m - 1]} ${y}`,
    (y, m, d, date) => date.toLocaleDateString('en-US', { dateStyle: 'full', timeZone: 'UTC' }),
    (y, m, d, date) => ({ date: date / 86_400_000 + 25_569 }),
  ],
  unclear: [(y, m, d) => `${m}/${d}/${y}`, (y, m, d) => `${two(d)}/${two(m)}/${y}`],
};
const TIMES = {
  clear: [
    (h, m) => `${two(h)}:${two(m)}`,
    (h, m) => `kl. ${h}.${two(m)}`,
    (h, m) => `${h},${two(m)}`,
    (h, m) => 100 * h + m,
    (h, m) => `${h % 12 || 12}:${two(m)}:00 ${h < 12 ? 'AM' : 'PM'}`,
    (h, m) => ({ time: 100 * h + m }),
  ],
  unclear: [
    (h, m) => ({ time: (h + m / 60) / 24 }),
    (h, m) => Number(`${h}.${two(m)}`),
    (h, m) => ({ time: Number(`${h}.${two(m)}`) }),
  ],
};
const ROLES = [
  { driver: 'driver', passenger: 'passenger', either: 'either' },
  { driver: 'Sjåfør', passenger: 'PASSASJER', either: 'Sjåfør;Passasjer;' },
  { driver: 'Kjøre', passenger: 'Sitte på', either: 'Begge deler' },
];
const ENDS = { origin: ['origin', 'Fra', 'From'], destination: ['destination', 'Til', 'Reisemål'] };

function degrees(value, letter) {
  const seconds = Math.round(value * 36_000) / 10;
  return `${Math.floor(seconds / 3600)}°${Math.floor(seconds / 60) % 60}'${(seconds % 60).toFixed(1)}"${letter}`;
}

/** Each is a header and what a trip has under it. */
function drawColumns(random, isClear) {
  const form = (forms) => random.pick(isClear ? forms.clear : [...forms.clear, ...forms.unclear]);
  const time =
    (field, write = form(TIMES)) =>
    (trip) =>
      trip[field] && write(Math.floor(trip[field] / 60), trip[field] % 60);
  const [date, roles] = [form(DATES), random.pick(ROLES)];
  const end = (field, word = random.pick(ENDS[field])) =>
    random.pick([
      [
        [`${word} lat`, (trip) => trip[field].lat],
        [`${word} lon`, (trip) => trip[field].lon],
      ],
      [
        [`Breddegrad ${word}`, (trip) => `${trip[field].lat}° N`],
        [`Lengdegrad ${word}`, (trip) => `Ø ${trip[field].lon}`],
      ],
      [[word, (trip) => `${trip[field].lat}, ${trip[field].lon}`]],
      [[word, (trip) => `${degrees(trip[field].lat, 'N')} ${degrees(trip[field].lon, 'E')}`]],
    ]);
  return [
    [random.pick(['id', 'Tur-ID', 'Ansattnr']), (trip) => trip.id],
    [random.pick(['name', 'Navn', 'Hva heter du?']), (trip) => trip.name],
    [random.pick(['role', 'Rolle', 'Vil du kjøre eller sitte på?']), (trip) => roles[trip.role]],
    [
      random.pick(['date', 'Dato', 'Travel date']),
      ({ date: day }) => date(day.getUTCFullYear(), day.getUTCMonth() + 1, day.getUTCDate(), day),
    ],
    ...end('origin'),
    ...end('destination'),
    [random.pick(['latest_arrival', 'Oppmøtetid', 'Når må du være framme?']), time('arrival')],
    [random.pick(['earliest_return', 'Hjemreise', 'Shift end']), time('leaving')],
    random.pick([
      ['max_travel_minutes', (trip) => trip.minutes],
      ['Maks reisetid (timer)', (trip) => trip.minutes && trip.minutes / 60],
      ['Maks reisetid', (trip) => (trip.minutes ? `${trip.minutes} min` : '-')],
    ]),
    random.pick([
      ['seats', (trip) => trip.seats],
      ['Antall ledige seter', (trip) => trip.seats && `${trip.seats} stk`],
      ['Seter (inkl. sjåfør)', (trip) => trip.seats && trip.seats + 1],
    ]),
    ...random.pick([[], [['Kommentar', () => 'ring, før 08:00']], [['Tidsmerke', () => '04.01.2027 kl. 09.01.12']]]),
  ];
}

function drawBlock(random, trips, isClear) {
  const columns = drawColumns(random, isClear)
    .map((column) => [random.next(), column])
    .sort(([a], [b]) => a - b)
    .map(([, column]) => column);
  const spell = random.pick([(text) => text, (text) => text.toUpperCase(), (text) => ` ${text.normalize('NFD')}: `]);
  return [
    ...random.pick([[], [['Påmelding til samkjøring'], []]]),
    columns.map(([header]) => spell(header)),
    ...trips.map((trip) => columns.map(([, cell]) => cell(trip) ?? '')),
    ...random.pick([[], [[], ['Totalt', trips.length]]]),
  ];
}

function drawFile(random, trips, isClear) {
  const cut = random.pick([0, 0, Math.floor(trips.length / 2)]);
  const blocks = [trips.slice(0, cut), trips.slice(cut)]
    .filter((own) => own.length > 0)
    .map((own) => drawBlock(random, own, isClear));
  if (random.next() < 0.4)
    return workbookOf((random.next() < 0.5 ? blocks : [blocks.flat()]).map((rows, i) => ({ name: `Ark${i}`, rows })));
  const [delimiter, mark] = random.pick([
    [',', '.'],
    [';', ','],
    ['\t', '.'],
  ]);
  const text = (cell) => (typeof cell === 'string' ? cell : String(Object.values(cell)[0] ?? cell).replace('.', mark));
  const csv = stringify(
    blocks.flat().map((row) => row.map(text)),
    { delimiter, record_delimiter: random.pick(['\n', '\r\n']), quoted: random.next() < 0.3 },
  );
  const encoding = random.pick(['utf-8', 'utf-16le', 'windows-1252']);
  return iconv.encode(encoding === 'windows-1252' ? csv.normalize() : csv, encoding, { addBOM: random.next() < 0.5 });
}

const rounded = ({ lat, lon }) => [lat.toFixed(5), lon.toFixed(5)];

test.each([
  ['is read as the same trips', true],
  ['with unclear cells is read as the same trips or refused, and never as others', false],
])('a table in any dialect, order and spelling %s', async (_, isClear) => {
  let refused = 0;
  for (let seed = 1; seed <= FILES; seed++) {
    const random = new Random(seed);
    const table = drawTable(random);
    const file = await read(drawFile(random, table, isClear)).catch((error) =>
      error instanceof InputError ? { trips: [], faults: [error.message] } : Promise.reject(error),
    );
    const got = file.trips.map((trip) => [
      trip.id,
      trip.name,
      trip.role,
      trip.date,
      rounded(trip.origin),
      rounded(trip.destination),
      trip.latestArrival / 60,
      trip.home && trip.home.earliestDeparture / 60,
      trip.maxTravelMinutes,
      trip.seats,
    ]);
    const wanted = table.map((trip) => [
      trip.id,
      trip.name,
      trip.role,
      trip.date.toISOString().slice(0, 10),
      rounded(trip.origin),
      rounded(trip.destination),
      trip.arrival,
      trip.leaving,
      trip.minutes,
      trip.seats ?? 0,
    ]);
    if (isClear) expect(file.faults, `seed ${seed}`).toEqual([]);
    expect(got, `seed ${seed}`).toEqual(
      file.faults.length > 0 ? wanted.filter(([id]) => got.some(([own]) => own === id)) : wanted,
    );
    refused += Number(file.faults.length > 0);
  }
  expect(refused > 0 && refused < FILES / 2).toBe(!isClear);
});
