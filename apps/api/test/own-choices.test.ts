import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { DATE, km, openSite } from '../../../test/site.ts';

let site;
beforeEach(async () => void (site = await openSite()));
afterEach(() => site.close());

const change = (id, input) => site.admin.ask(`mutation { updateTrip(id: "${id}", input: { ${input} }) { id } }`);
const tripsOn = async (date) =>
  (
    await site.admin.ask(`{ trips(filter: { from: "${date}", to: "${date}" }) { nodes { id latestArrival seats } } }`)
  ).nodes.sort((a, b) => a.latestArrival.localeCompare(b.latestArrival));
const dayOf = async (date) => (await tripsOn(date)).map(({ latestArrival, seats }) => `${latestArrival} ${seats}`);

describe("a commute's day", () => {
  let id;
  const edit = (input) => site.admin.ask(`mutation { updateCommute(id: "${id}", input: { ${input} }) { id } }`);
  const skip = (date, skipped) =>
    site.admin.ask(`mutation { skipCommute(id: "${id}", dates: ["${date}"], skipped: ${skipped}) { id } }`);
  beforeEach(async () => {
    const input = {
      role: 'DRIVER',
      origin: km(0),
      destination: km(20),
      latestArrival: '08:00',
      weekdays: ['MONDAY', 'WEDNESDAY'],
      firstDate: '2027-01-05',
    };
    ({ id } = await site
      .as('d')
      .ask('mutation ($input: CommuteInput!) { registerCommute(input: $input) { id } }', { input }));
  });

  test('that is cancelled stays so through a pause and other weekdays, and gains no trip home', async () => {
    await site.admin.cancel((await tripsOn(DATE))[0].id);
    for (const input of ['lastDate: "2027-01-06"', 'lastDate: null', 'weekdays: [FRIDAY]', 'weekdays: [MONDAY]'])
      await edit(input);
    for (const skipped of [true, false]) await skip(DATE, skipped);
    await edit('home: { latestArrival: "16:00" }');
    expect([await dayOf(DATE), await dayOf('2027-01-18')]).toEqual([[], ['08:00 4', '16:00 4']]);
  });

  test('keeps what was chosen for it, follows the commute in the rest, and has it again after a pause', async () => {
    await change((await tripsOn(DATE))[0].id, 'latestArrival: "09:00", home: { latestArrival: "15:00" }');
    await change((await tripsOn('2027-01-13'))[0].id, 'seats: 1');
    await edit('seats: 2, latestArrival: "07:30"');
    for (const skipped of [true, false]) await skip(DATE, skipped);
    expect([await dayOf(DATE), await dayOf('2027-01-13')]).toEqual([['09:00 2', '15:00 2'], ['07:30 1']]);
  });

  test('is not rewritten by an edit that same morning, but can be skipped', async () => {
    site.clock.now = new Date(`${DATE}T05:00Z`);
    await edit('latestArrival: "10:00"');
    await skip('2027-01-18', true);
    expect([await dayOf(DATE), await dayOf('2027-01-13')]).toEqual([['08:00 4'], ['10:00 4']]);
    await skip(DATE, true);
    expect(await dayOf(DATE)).toEqual([]);
  });

  test('goes when it becomes a holiday, and comes back when it is one no more', async () => {
    await site.set({ holidayCountry: 'SE' });
    await expect.poll(() => dayOf('2027-01-06')).toEqual([]);
    await site.set({ holidayCountry: 'NO' });
    await expect.poll(() => dayOf('2027-01-06')).toEqual(['08:00 4']);
  });

  test('can have its trip home after midnight', async () => {
    await edit('latestArrival: "16:00", home: { latestArrival: "00:30" }');
    expect([await dayOf(DATE), await dayOf('2027-01-12')]).toEqual([['16:00 4'], ['00:30 4']]);
    await skip(DATE, true);
    expect(await dayOf('2027-01-12')).toEqual([]);
  });
});

test('a file that is sent again revives nothing, undoes no change, and is not refused for a past row', async () => {
  const header = 'id,role,date,origin_lat,origin_lon,destination_lat,destination_lon,latest_arrival,name';
  const rows = [
    ['past', '2027-01-05', '06:00'],
    ['cancelled', DATE, '07:00'],
    ['changed', DATE, '08:00'],
    ['erased', DATE, '09:00'],
  ];
  const body = [
    header,
    ...rows.map(([id, date, time]) => `${id},driver,${date},50,10,50.1,10,${time},Name of ${id}`),
  ].join('\n');
  const send = async () => (await site.admin.http('/import/trips', { method: 'POST', body })).json();
  await send();
  const [cancelled, changed, erased] = await tripsOn(DATE);
  await change(cancelled.id, 'seats: 1');
  await site.admin.cancel(cancelled.id);
  await change(changed.id, 'latestArrival: "08:30"');
  await site.admin.ask(
    `mutation { eraseParticipant(id: "${(await site.trip(erased.id, 'participant { id }')).participant.id}") }`,
  );
  site.clock.now = new Date('2027-01-07T12:00Z');
  expect(await send()).toMatchObject({
    isStored: true,
    created: 0,
    updated: 0,
    warnings: [
      'These rows were left out, as their trips are in the past or have begun: 2.',
      'These rows were left out, as their people have been erased: 5.',
      'The trips of these rows have been cancelled or changed one by one, and that stands: 3, 4.',
    ],
  });
  expect([await dayOf(DATE), await site.sql(`SELECT FROM participants WHERE name = 'Name of erased'`)]).toEqual([
    ['08:30 4'],
    [],
  ]);
});

test('a retired meeting point refuses only the rows that are new to it, and a past row nothing', async () => {
  const stop = await site.meetingPoint('Stop', km(5));
  const send = async (...rows) => {
    const body = ['id,role,date,origin,destination_lat,destination_lon,latest_arrival', ...rows].join('\n');
    return (await site.admin.http('/import/trips', { method: 'POST', body })).json();
  };
  const row = (id, time = '08:00') => `${id},passenger,${DATE},Stop,50.2,10,${time}`;
  await send(row('same'), row('later'));
  await site.admin.ask(`mutation { retireMeetingPoint(id: "${stop}") { id } }`);
  const past = 'past,pilot,2026-01-05,Nowhere,50.2,10,08:00';
  expect(await send(row('same'), row('later', '09:00'), past)).toMatchObject({
    isStored: true,
    updated: 1,
    unchanged: 1,
    warnings: [expect.stringMatching(/in the past.*: 4/)],
  });
  expect((await send(row('new'))).faults).toMatchObject([
    { row: 2, column: 'origin', value: 'Stop', problem: 'is not a meeting point in use' },
  ]);
});

test('somebody erased comes back only by a change of their own', async () => {
  const person = site.as('gone');
  const stored = async () => (await site.sql(`SELECT FROM participants WHERE subject = 'gone'`)).length;
  await person.register('DRIVER', km(0), km(20));
  for (let time = 0; time < 2; time++) await person.ask('mutation { eraseParticipant }');
  expect((await person.send('{ me { isErased } myTrips { totalCount } personalData }')).data).toMatchObject({
    me: { isErased: true },
    myTrips: { totalCount: 0 },
    personalData: { trips: [] },
  });
  await expect(person.register('DRIVER', km(0), km(20), { date: '2026-01-05' })).rejects.toThrow('DATE_IN_PAST');
  expect((await person.refusal('mutation { updateProfile(input: { phone: "x" }) { id } }')).code).toBe(
    'BAD_USER_INPUT',
  );
  const refusal = await site.admin.refusal(
    'mutation { updateProfile(onBehalfOf: "gone", input: { name: "Back" }) { id } }',
  );
  expect([refusal.fault.code, await stored()]).toEqual(['PERSON_ERASED', 0]);
  await person.register('DRIVER', km(0), km(20));
  expect([await stored(), await person.ask('{ myTrips { totalCount } }')]).toEqual([1, { totalCount: 1 }]);
});
