import readXlsxFile from 'read-excel-file/node';
import { afterAll, expect, test } from 'vitest';
import { DATE, km, openSite } from '../../../test/site.ts';

const site = await openSite();
afterAll(() => site.close());

const NEXT = '2027-01-12';
const FIGURES = '{ people riders trips drivers passengers served confirmed carsSaved kmSaved co2SavedKg }';
const report = (filter = {}, by = 'EMPLOYER', client = site.admin) =>
  client.ask(
    `query ($filter: ReportFilter!, $by: ReportKey) { report(filter: $filter, by: $by) {
      isWithheld step total ${FIGURES} groups { name isRest figures ${FIGURES} } periods { start figures { people } } unmet { zone hour reason isRest trips people } } }`,
    { filter: { from: DATE, to: NEXT, ...filter }, by },
  );
const peopleBy = async (...given) =>
  (await report(...given)).groups.map(({ name, isRest, figures }) => [isRest ? 'rest' : name, figures.people]);

/** Its file names no workplace, as it has just the one. Every third person drives. */
async function employer(name, { people, from, to, dates = [DATE, NEXT], arrives = '08:00', drives = true }) {
  const { id } = await site.admin.ask(`mutation { createEmployer(name: "${name}") { id } }`);
  const workplace = await site.admin.ask('mutation ($input: WorkplaceInput!) { saveWorkplace(input: $input) { id } }', {
    input: { employerId: id, name: 'Main gate', place: km(to) },
  });
  const rows = dates.flatMap((date) =>
    Array.from({ length: people }, (_, i) =>
      [
        i,
        `${name}-person ${'abcdefghijkl'[i]}`,
        drives && i % 3 === 0 ? 'driver' : 'passenger',
        date,
        km(from).lat,
        10,
        arrives,
        '16:00',
      ].join(),
    ),
  );
  const body = ['participant,name,role,date,origin_lat,origin_lon,latest_arrival,earliest_return', ...rows].join('\n');
  expect((await site.admin.http(`/import/trips?sender=${name}`, { method: 'POST', body })).status).toBe(200);
  return { id, workplaceId: workplace.id };
}

await site.meetingPoint('West', km(0), 'Westside');
await site.meetingPoint('North', km(100), 'Northside');
const yard = await employer('Yard', { people: 9, from: 0, to: 20 });
await employer('School', { people: 6, from: 100, to: 120 });
const shop = await employer('Shop', { people: 2, from: 100, to: 80 });
await employer('Bakery', { people: 5, from: 0, to: 10, dates: [DATE], arrives: '05:00', drives: false });
for (const date of [DATE, NEXT]) await site.plan(date);

test('the total counts people once, and agrees with the impact of the same dates', async () => {
  const { total, step, periods } = await report();
  const [{ impact }] = await site.admin.ask(
    `{ impact(from: "${DATE}", to: "${NEXT}") { impact { drivers passengers served carsSaved kmSaved co2SavedKg } } }`,
  );
  expect(total).toMatchObject({
    ...impact,
    co2SavedKg: expect.closeTo(impact.co2SavedKg),
    people: 22,
    riders: 11,
    trips: 78,
  });
  expect([step, periods.map(({ start, figures }) => [start, figures.people])]).toEqual([
    'DAY',
    [
      [DATE, 22],
      [NEXT, 17],
    ],
  ]);
});

test('a small group is merged with the next smallest, so that the total does not give it away', async () => {
  expect(await peopleBy()).toEqual([
    ['Yard', 9],
    ['School', 6],
    ['rest', 7],
  ]);
  expect((await peopleBy({}, 'WORKPLACE'))[0]).toEqual(['Main gate (Yard)', 9]);
});

test('trips home count under the zone that people live in', async () => {
  expect(await peopleBy({}, 'ZONE')).toEqual([
    ['Westside', 14],
    ['Northside', 8],
  ]);
  expect((await report()).unmet.map(({ zone, hour, trips, people }) => [zone, hour, trips, people])).toEqual([
    ['Westside', 5, 5, 5],
    ['Westside', 16, 5, 5],
  ]);
});

test('a filter moves every part, and one that leaves too few people shows nothing', async () => {
  for (const filter of [{ employerId: yard.id }, { workplaceId: yard.workplaceId }])
    expect(await report(filter)).toMatchObject({
      total: { people: 9, trips: 36, served: 24, carsSaved: 12 },
      periods: [{ figures: { people: 9 } }, { figures: { people: 9 } }],
      unmet: [],
    });
  expect((await report({ zone: 'Northside' })).total.people).toBe(8);
  expect(await report({ employerId: shop.id })).toMatchObject({
    isWithheld: true,
    total: null,
    groups: [],
    periods: [],
  });
  expect(await report({ employerId: 'none' })).toMatchObject({ isWithheld: false, total: null });
});

test('a quarter goes by the week, and more than a year is refused', async () => {
  expect(await report({ from: '2027-01-01', to: '2027-03-31' })).toMatchObject({
    step: 'WEEK',
    periods: [{ start: DATE, figures: { people: 22 } }],
  });
  await expect(report({ to: '2028-06-01' })).rejects.toThrow(
    'filter.to: makes the period longer than the limit of 366 days',
  );
});

test('the workbook has the same figures, and no name', async () => {
  const response = await site.admin.http(`/export/report.xlsx?from=${DATE}&to=${NEXT}&language=en`);
  const sheets = await readXlsxFile(Buffer.from(await response.arrayBuffer()));
  expect(sheets.map(({ sheet }) => sheet)).toEqual(['Employer', 'Over time', 'Without a ride', 'About the report']);
  expect(sheets[0].data.map((row) => row.slice(0, 2))).toEqual([
    ['Employer', 'People'],
    ['Yard', 9],
    ['School', 6],
    ['Smaller groups together', 7],
    ['In all', 22],
  ]);
  expect(JSON.stringify(sheets)).not.toMatch(/-person|Shop/);
});

test("an employer's day has its own people, and no place but meeting points", async () => {
  const response = await site.admin.http(`/export/day.xlsx?date=${DATE}&employerId=${shop.id}&language=en`);
  const [{ data }] = await readXlsxFile(Buffer.from(await response.arrayBuffer()));
  expect(data.slice(1).map((row) => [0, 1, 2, 5, 9].map((at) => row[at]))).toEqual([
    ['Shop-person a', 'Out', 'Driver', null, 'Shop-person b'],
    ['Shop-person a', 'Home', 'Driver', null, 'Shop-person b'],
    ['Shop-person b', 'Out', 'Passenger', 'Shop-person a', null],
    ['Shop-person b', 'Home', 'Passenger', 'Shop-person a', null],
  ]);
});

test('a confirmed ride is counted, and neither erasure nor a new employer moves the figures', async () => {
  const [{ trip_id: tripId, participant_id: id }] = await site.sql(
    'SELECT trip_id, participant_id FROM assignments WHERE employer_id = $1 AND date = $2',
    [yard.id, DATE],
  );
  site.clock.now = new Date('2027-01-13T12:00Z');
  await site.admin.ask(`mutation { confirmRide(tripId: "${tripId}", tookPlace: true) { id } }`);
  const before = await report();
  expect(before.groups[0].figures.confirmed).toBe(1);
  await site.admin.ask(`mutation { updateParticipant(id: "${id}", input: { employerId: "${shop.id}" }) { id } }`);
  await site.admin.ask(`mutation { eraseParticipant(id: "${id}") }`);
  expect(await report({}, 'EMPLOYER', await site.key('HISTORY_READ'))).toEqual(before);
});

test('unmet demand goes by the whole day where each hour has too few people', async () => {
  const date = '2027-01-20';
  for (const hour of [5, 6, 7, 8, 9])
    await site.as(`at ${hour}`).register('PASSENGER', km(100), km(120), { date, latestArrival: `0${hour}:30` });
  await site.plan(date);
  expect((await report({ from: date, to: date })).unmet).toMatchObject([
    { zone: 'Northside', hour: null, isRest: false, trips: 5, people: 5 },
  ]);
});
