import { afterAll, describe, expect, test } from 'vitest';
import { DATE, km, openSite } from '../../../test/site.ts';

const site = await openSite();
afterAll(() => site.close());

const REGISTER = 'mutation ($input: TripInput!) { registerTrip(input: $input) { id } }';
const input = { role: 'PASSENGER', date: DATE, origin: km(1), destination: km(20), latestArrival: '08:00' };
const datesOf = async (person) =>
  (await person.ask('{ myTrips(first: 100) { nodes { date latestArrival } } }')).nodes
    .map(({ date, latestArrival }) => `${date.slice(5)} ${latestArrival}`)
    .sort();

describe('a trip', () => {
  test('comes back as a ride after planning, with when to leave and with whom', async () => {
    const [driver, passenger] = [site.as('d'), site.as('p')];
    await driver.ask(
      'mutation { updateProfile(input: { name: "Driver Surname", phone: "+47 400 00 000", carDescription: "Red estate" }) { id } }',
    );
    await driver.register('DRIVER', km(0), km(20));
    await passenger.register('PASSENGER', km(5, 'Home'), km(20));
    expect(await site.plan()).toMatchObject({
      state: 'PUBLISHED',
      served: 1,
      isOptimal: true,
      travelSource: 'straight lines (an estimate)',
    });
    const mine =
      '{ myTrips { nodes { isPlanned leaveAt assignment { pickup { place { label } } dropoff { time } } ride { driver { firstName carDescription phone } } } } }';
    const [trip] = (await passenger.ask(mine)).nodes;
    expect(trip).toMatchObject({
      isPlanned: true,
      assignment: { pickup: { place: { label: 'Home' } }, dropoff: { time: '2027-01-11T06:45:00.000Z' } },
    });
    expect(Date.parse('2027-01-11T06:45Z') - Date.parse(trip.leaveAt)).toBeCloseTo(1000 * (15 * 93.6 + 60), -3.5);
    expect(trip.ride.driver).toEqual({ firstName: 'Driver', carDescription: 'Red estate', phone: null });
    await driver.ask('mutation { updateProfile(input: { sharesPhone: true }) { id } }');
    expect((await passenger.ask(mine)).nodes[0].ride.driver.phone).toBe('+47 400 00 000');
  });

  test('sent twice with one client id is one trip, even at the same moment', async () => {
    const person = site.as('twice');
    const ids = await Promise.all(
      [1, 2, 3].map(() => person.register('PASSENGER', km(1), km(20), { clientId: 'a', date: '2027-01-12' })),
    );
    expect([new Set(ids).size, await datesOf(person)]).toEqual([1, ['01-12 08:00']]);
  });

  test("may not overlap another of the same person's, across midnight either", async () => {
    const person = site.as('overlap');
    const attempt = async (date, latestArrival) =>
      (await person.refusal(REGISTER, { input: { ...input, date, latestArrival } }))?.code;
    expect((await Promise.all([attempt('2027-01-12', '08:00'), attempt('2027-01-12', '08:10')])).sort()).toEqual([
      'CONFLICT',
      undefined,
    ]);
    expect([
      await attempt('2027-01-12', '23:55'),
      await attempt('2027-01-13', '00:10'),
      await attempt('2027-01-13', '00:25'),
    ]).toEqual([undefined, 'CONFLICT', undefined]);
  });

  test.each([
    ['input.date', { date: '2027-02-30' }],
    ['input.date', { date: '2027-01-03' }],
    ['input.latestArrival', { latestArrival: '8 am' }],
    ['input.earliestArrival', { earliestArrival: '08:30' }],
    ['input.origin.lat', { origin: { lat: 91, lon: 5 } }],
    ['input.destination.lon', { destination: { lat: 60 } }],
    ['input.origin.meetingPointId', { origin: { meetingPointId: 'nowhere' } }],
    ['input.origin.label', { origin: km(1, 'a\0b') }],
    ['input.seats', { seats: 9 }],
    ['input.role', { role: 'PILOT' }],
    ['input.home.latestArrival', { home: { latestArrival: '07:00' } }],
  ])('is bad input at %s with %o', async (field, change) => {
    expect(await site.as('bad').refusal(REGISTER, { input: { ...input, ...change } })).toMatchObject({
      code: 'BAD_USER_INPUT',
      field,
    });
  });

  test('with a malformed date written into the query is bad input too', async () => {
    expect(await site.admin.refusal('{ publishedPlan(date: "tomorrow") { id } }')).toMatchObject({
      code: 'BAD_USER_INPUT',
      field: 'date',
    });
  });

  test('can be changed in part, and takes its trip home along', async () => {
    const person = site.as('changes');
    const id = await person.register('DRIVER', km(0), km(20), {
      date: '2027-01-14',
      seats: 2,
      maxTravelMinutes: 50,
      home: { latestArrival: '16:30' },
    });
    const change =
      'mutation ($id: ID!, $input: TripChanges!) { updateTrip(id: $id, input: $input) { earliestArrival seats maxTravelMinutes home { date origin { label } } } }';
    expect(
      await person.ask(change, {
        id,
        input: { date: '2027-01-15', latestArrival: '09:00', maxTravelMinutes: null, destination: km(21, 'Work') },
      }),
    ).toEqual({
      earliestArrival: '08:30',
      seats: 2,
      maxTravelMinutes: null,
      home: { date: '2027-01-15', origin: { label: 'Work' } },
    });
  });
});

test('a change to the trip out leaves what was changed on the trip home', async () => {
  const person = site.as('gym');
  const id = await person.register('DRIVER', km(0), km(20), { date: '2027-01-14', home: { latestArrival: '16:30' } });
  const change = (trip, input) =>
    person.ask(
      'mutation ($trip: ID!, $input: TripChanges!) { updateTrip(id: $trip, input: $input) { home { seats destination { label } } } }',
      { trip, input },
    );
  await change((await site.trip(id, 'home { id }')).home.id, { destination: km(3, 'Gym') });
  expect(await change(id, { seats: 1 })).toEqual({ home: { seats: 1, destination: { label: 'Gym' } } });
});

describe('a commute', () => {
  const commute = (person, more) =>
    person.ask('mutation ($input: CommuteInput!) { registerCommute(input: $input) { id } }', {
      input: { role: 'DRIVER', origin: km(0), destination: km(20), latestArrival: '07:30', ...more },
    });

  test('skips public holidays and chosen dates, and follows changes', async () => {
    const person = site.as('easter');
    const { id } = await commute(person, {
      weekdays: ['MONDAY', 'WEDNESDAY', 'THURSDAY'],
      firstDate: '2027-03-22',
      lastDate: '2027-04-01',
    });
    expect(await datesOf(person)).toEqual(['03-22 07:30', '03-24 07:30', '03-31 07:30', '04-01 07:30']);
    await person.ask(`mutation { skipCommute(id: "${id}", dates: ["2027-03-24"]) { id } }`);
    await person.cancel((await person.ask('{ myTrips(first: 1) { nodes { id } } }')).nodes[0].id);
    await person.ask(
      `mutation { updateCommute(id: "${id}", input: { latestArrival: "09:00", weekdays: [MONDAY, WEDNESDAY], home: { latestArrival: "17:00" } }) { id } }`,
    );
    expect(await datesOf(person)).toEqual(['03-31 09:00', '03-31 17:00']);
    await person.ask(`mutation { skipCommute(id: "${id}", dates: ["2027-03-24"], skipped: false) { id } }`);
    expect(await datesOf(person)).toContain('03-24 09:00');
    await expect(
      commute(person, { weekdays: ['MONDAY'], firstDate: '2027-01-11', latestArrival: '09:10' }),
    ).rejects.toThrow('CONFLICT');
    await person.ask(`mutation { cancelCommute(id: "${id}") { id } }`);
    expect(await datesOf(person)).toEqual([]);
  });

  test('can skip a date though a single trip overlaps it on another', async () => {
    const person = site.as('overlapped');
    await person.register('DRIVER', km(0), km(20), { date: '2027-02-08', latestArrival: '07:30' });
    const { id } = await commute(person, { weekdays: ['MONDAY'], firstDate: '2027-01-05' });
    const { now } = site.clock;
    site.clock.now = new Date('2027-01-20');
    await person
      .ask(`mutation { skipCommute(id: "${id}", dates: ["2027-01-25"]) { id } }`)
      .finally(() => (site.clock.now = now));
    expect(await datesOf(person)).toEqual(['01-11 07:30', '01-18 07:30', '02-01 07:30', '02-08 07:30', '02-15 07:30']);
  });

  test('at 07:30 is at 07:30 on both sides of the clock change, in the API and in raw SQL', async () => {
    const person = site.as('clocks');
    await commute(person, { weekdays: ['SATURDAY', 'TUESDAY'], firstDate: '2027-02-01', earliestArrival: '07:30' });
    for (const date of ['2027-03-27', '2027-03-30']) await site.plan(date);
    const { nodes } = await person.ask('{ myTrips { nodes { ride { arrival } } } }');
    expect(nodes.flatMap(({ ride }) => ride?.arrival ?? [])).toEqual([
      '2027-03-27T06:30:00.000Z',
      '2027-03-30T05:30:00.000Z',
    ]);
    const rows = await site.sql(
      `SELECT (arrival AT TIME ZONE 'Europe/Oslo')::text AS local FROM rides WHERE date > '2027-03-01' ORDER BY 1`,
    );
    expect(rows).toEqual([{ local: '2027-03-27 07:30:00' }, { local: '2027-03-30 07:30:00' }]);
  });
});

test('a trip that arrives at 00:10 leaves the day before', async () => {
  const id = await site
    .as('night')
    .register('DRIVER', km(0), km(20), { date: '2027-02-05', earliestArrival: '00:10', latestArrival: '00:10' });
  await site.plan('2027-02-05');
  expect((await site.trip(id, 'leaveAt')).leaveAt).toMatch('2027-02-04T22:38');
});

describe('an import', () => {
  const file = (...rows) =>
    Buffer.from(
      ['id;rolle;dato;fra lat;fra lon;til lat;til lon;seneste ankomst;deltaker', ...rows].join('\n'),
    ).toString('base64');
  const row = (id, time = '08.00', date = '19.01.2027', person = id) =>
    `${id};sjåfør;${date};50;10;50,1;10;${time};${person}`;
  const run = (rows, flags = '') =>
    site.admin.ask(
      `mutation ($file: Base64!) { importTrips(file: $file ${flags}) { isStored created updated unchanged faults { row column } } }`,
      { file: file(...rows) },
    );
  const count = async () =>
    (await site.admin.ask('{ trips(filter: { from: "2027-01-19", to: "2027-01-19" }) { totalCount } }')).totalCount;

  test('stores nothing if a row is bad, unless told to take the good ones, and never duplicates', async () => {
    const rows = [
      row('a'),
      row('b', 'soon'),
      row('c', '08.00', '01.01.2027'),
      row('d', '08.10', '19.01.2027', 'a'),
      row('e'),
    ];
    const faults = [
      { row: 3, column: 'seneste ankomst' },

      { row: 5, column: 'participant' },
    ];
    expect([await run(rows), await count()]).toEqual([
      { isStored: false, created: 2, updated: 0, unchanged: 0, faults },
      0,
    ]);
    expect([(await run([row('a')], 'dryRun: true')).created, await count()]).toEqual([1, 0]);
    expect([(await run(rows, 'skipBadRows: true')).isStored, await count()]).toEqual([true, 2]);
    expect([await run([row('a', '09.00'), row('b'), row('e')]), await count()]).toEqual([
      { isStored: true, created: 1, updated: 1, unchanged: 1, faults: [] },
      3,
    ]);
  });

  test('of meeting points updates them, and phones find the nearest in use', async () => {
    const post = async (text) =>
      (await site.admin.http('/import/meeting-points', { method: 'POST', body: `id,name,lat,lon\n${text}` })).json();
    expect(await post('1,Near,51,10\n2,Far,51.1,10\n3,Gone,51.001,10')).toMatchObject({ created: 3 });
    expect(await post('1,Nearest,51,10\n2,Far,51.1,10')).toMatchObject({ created: 0, updated: 1, unchanged: 1 });
    const near = () =>
      site
        .as('p')
        .ask('{ meetingPointsNear(lat: 51.001, lon: 10, withinMetres: 5000) { metres meetingPoint { id name } } }');
    await site.admin.ask(`mutation { retireMeetingPoint(id: "${(await near())[0].meetingPoint.id}") { id } }`);
    expect(await near()).toMatchObject([{ metres: 111, meetingPoint: { name: 'Nearest' } }]);
  });
});
