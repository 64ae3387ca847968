import { refreshImpact } from '@samkjor/store';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { DATE, km, openSite } from '../../../test/site.ts';
import { planQueries } from './plan-queries.ts';

let site;
beforeEach(async () => void (site = await openSite()));
afterEach(() => site.close());

const { driverOf, noticesOf } = planQueries(() => site);
/** In January, by the region's clocks. */
const at = (time, date = DATE) => new Date(`${date}T${time}+01:00`);
const CHANGE = 'mutation ($id: ID!, $input: TripChanges!) { updateTrip(id: $id, input: $input) { id } }';
const change = (id, input) => site.admin.ask(CHANGE, { id, input });
const AVOID = `mutation ($id: ID!, $who: ID, $avoided: Boolean) {
  avoid(companionId: $id, participantId: $who, avoided: $avoided) { avoids { id } }
}`;
const idOf = async (name) => (await site.as(name).ask('{ me { id } }')).id;
const both = (day, fields) => Promise.all([day.out, day.home].map((id) => site.trip(id, fields)));
const driversOf = (day) => Promise.all([day.out, day.home].map(driverOf));
const rolesOf = async (day) => (await both(day, 'plannedRole')).map(({ plannedRole }) => plannedRole);

/** Somebody who works at km 20 from 08:00, and may leave at 16:00. */
async function commutes(name, role, from, { home = { earliestDeparture: '16:00' }, ...more } = {}) {
  const out = await site.as(name).register(role, km(from), km(20), { home, ...more });
  return { out, home: (await site.trip(out, 'home { id }')).home.id };
}
const ridesHome = (name, to = 1) =>
  site.as(name).register('PASSENGER', km(20), km(to), { earliestArrival: '16:00', latestArrival: '17:00' });
const drivesOut = (name, more = {}) => site.as(name).register('DRIVER', km(0), km(20), more);
const drivesHome = (name, earliestDeparture = '16:00', more = {}) =>
  site
    .as(name)
    .register('DRIVER', km(20), km(0), {
      earliestDeparture,
      latestDeparture: earliestDeparture.replace(/00$/, '10'),
      latestArrival: '20:00',
      ...more,
    });

describe('a plan of whole days', () => {
  test('gives a ride both ways or neither, unless one way will do', async () => {
    const driver = await drivesOut('d');
    const needy = await commutes('needy', 'PASSENGER', 2);
    const easy = await commutes('easy', 'PASSENGER', 3, { home: { earliestDeparture: '16:00', bothWaysOnly: false } });
    const released = await commutes('released', 'PASSENGER', 4, { home: { latestArrival: '17:00' } });
    expect(await site.plan()).toMatchObject({ served: 2, isOptimal: true });
    expect(await Promise.all([needy, easy, released].map(driversOf))).toEqual([
      [undefined, undefined],
      [driver, undefined],
      [driver, undefined],
    ]);
    expect(await both(needy, 'unservedReason')).toEqual([
      { unservedReason: 'NO_RIDE_OTHER_WAY' },
      { unservedReason: 'NO_DRIVER_AT_THAT_TIME' },
    ]);
    const plan = await site.admin.ask(
      `{ publishedPlan(date: "${DATE}") { unservedCount bound { unserved } impact { carsSaved } } }`,
    );
    expect(plan).toEqual({ unservedCount: 4, bound: { unserved: 4 }, impact: { carsSaved: 0 } });

    const late = await drivesHome('late');
    await site.mended();
    expect(await driversOf(needy)).toEqual([driver, late]);
  });

  test('chooses who drives, says so, and counts a car for each who rides all day', async () => {
    const [far, near] = [await commutes('far', 'EITHER', 0), await commutes('near', 'EITHER', 5)];
    await site.plan();
    expect([await rolesOf(far), await rolesOf(near)]).toEqual([Array(2).fill('DRIVER'), Array(2).fill('PASSENGER')]);
    expect(await driversOf(near)).toEqual([far.out, far.home]);
    expect((await site.as('near').ask('{ myNotices { nodes { role } } }')).nodes).toEqual(
      Array(2).fill({ role: 'PASSENGER' }),
    );
    const figures = { served: 2, carsSaved: 1, carsSavedShare: 0.5 };
    const fields = `impact { ${Object.keys(figures)} }`;
    expect(await site.admin.ask(`{ impact { ${fields} } }`)).toEqual([{ impact: figures }]);
    expect(await site.admin.ask(`{ publishedPlan(date: "${DATE}") { ${fields} } }`)).toEqual({ impact: figures });
    const lines = (await (await site.admin.http('/export/assignments.csv')).text()).trim().split(/\r?\n/);
    expect(lines.map((line) => line.split(/[,;]/).at(-1)).sort()).toEqual(['direction', 'home', 'out']);
    const problem = await (await site.admin.http(`/export/plans/${(await site.mended()).id}/problem.json`)).json();
    expect([problem.format, problem.people.map(({ ways }) => ways.length)]).toEqual(['srrpfl-problem/2', [2, 2]]);
  });

  test('leaves the figures of a plan that was stored with a car for each trip', async () => {
    await commutes('d', 'DRIVER', 0);
    await commutes('r', 'PASSENGER', 2);
    await site.plan();
    await site.sql(`UPDATE plans SET totals = totals - 'cars' - 'carsSaved'`);
    await refreshImpact(site.service.db, DATE);
    const [fields, impact] = ['impact { carsSaved carsSavedShare }', { carsSaved: 2, carsSavedShare: 0.5 }];
    expect(await site.admin.ask(`{ impact { ${fields} } }`)).toEqual([{ impact }]);
    expect(await site.admin.ask(`{ publishedPlan(date: "${DATE}") { ${fields} } }`)).toEqual({ impact });
  });

  test('lets somebody off where they left their bicycle, also after a mend', async () => {
    await site.meetingPoint('Near', km(3));
    await site.meetingPoint('Far', km(1));
    await site.as('morning').register('DRIVER', km(3), km(20), { maxTravelMinutes: 30 });
    const evening = await drivesHome('evening');
    const cyclist = await commutes('cyclist', 'PASSENGER', 1.5, { accessMode: 'BIKE', pickupAtOrigin: false });
    const stops = async () => {
      const [out, home] = await both(cyclist, 'assignment { pickup { place { label } } dropoff { place { label } } }');
      return [out.assignment.pickup.place.label, home.assignment.dropoff.place.label];
    };
    await site.plan();
    expect(await stops()).toEqual(['Near', 'Near']);
    await drivesHome('spare');
    site.clock.now = at('14:00');
    await site.admin.cancel(evening);
    await site.mended();
    expect(await stops()).toEqual(['Near', 'Near']);
  });

  test('has a night shift go home with the date that it began on, where it can still be seen and cancelled', async () => {
    const night = { latestArrival: '22:00', home: { earliestDeparture: '06:00' } };
    const [driver, rider] = [await commutes('d', 'DRIVER', 0, night), await commutes('r', 'PASSENGER', 2, night)];
    await site.plan();
    const { date, leaveAt } = await site.trip(rider.home, 'date leaveAt');
    expect([date, leaveAt.slice(0, 13)]).toEqual([DATE, '2027-01-12T05']);
    const hours = await site.admin.ask('{ impact(groupBy: [HOUR]) { hour impact { carsSaved } } }');
    expect(hours.filter(({ impact }) => impact.carsSaved > 0).map(({ hour }) => hour)).toEqual([22]);
    site.clock.now = at('03:00', '2027-01-12');
    expect((await site.as('r').ask('{ myTrips { nodes { id } } }')).nodes).toEqual([{ id: rider.home }]);
    await site.as('d').cancel(driver.home);
    await expect.poll(() => site.trip(rider.home, 'stranded'), { timeout: 120_000 }).toEqual({ stranded: true });
  });

  test('keeps a departure window on any trip, and a margin for traffic before what is due', async () => {
    await site.set({ marginMinutes: 10, marginPercent: 10 });
    const early = await drivesOut('early', { earliestDeparture: '06:00', latestDeparture: '06:00' });
    const due = await drivesOut('due', { earliestArrival: '07:44', maxTravelMinutes: 60 });
    await site.plan();
    expect([
      (await site.trip(early, 'leaveAt')).leaveAt,
      (await site.trip(due, 'ride { arrival }')).ride.arrival,
    ]).toEqual([at('06:00'), at('07:44')].map((time) => time.toISOString()));
  });
});

describe("when the evening's driver cancels", () => {
  let morning, evening;
  beforeEach(async () => void ([morning, evening] = [await drivesOut('morning'), await drivesHome('evening')]));
  async function cancelAt(time) {
    site.clock.now = at(time);
    await site.as('evening').cancel(evening);
    await site.mended();
  }

  test('at 06:00, the passenger keeps both rides if another car will do', async () => {
    const rider = await commutes('r', 'PASSENGER', 2);
    await site.plan();
    const spare = await drivesHome('spare');
    await site.mended();
    await cancelAt('06:00');
    expect(await driversOf(rider)).toEqual([morning, spare]);
  });

  test('at 06:00, they otherwise lose both in time, and whoever may drive is told to', async () => {
    const [rider, either] = [await commutes('r', 'PASSENGER', 2), await commutes('e', 'EITHER', 10, { seats: 0 })];
    await site.plan();
    expect(await rolesOf(either)).toEqual(['PASSENGER', 'PASSENGER']);
    await cancelAt('06:00');
    expect(await both(rider, 'stranded ride { id }')).toEqual(Array(2).fill({ stranded: false, ride: null }));
    expect((await noticesOf('r')).slice(2)).toEqual(['WITHDRAWN', 'WITHDRAWN']);
    expect(await rolesOf(either)).toEqual(['DRIVER', 'DRIVER']);
    expect((await site.as('e').ask('{ myNotices { nodes { kind role } } }')).nodes.slice(2)).toEqual(
      Array(2).fill({ kind: 'CHANGED', role: 'DRIVER' }),
    );
  });

  test('once the car has left but the passenger has not, they are still told to stay', async () => {
    const rider = await commutes('r', 'PASSENGER', 15);
    await site.plan();
    await cancelAt('07:15');
    expect(await both(rider, 'stranded ride { id }')).toEqual(Array(2).fill({ stranded: false, ride: null }));
    expect((await site.trip(morning, 'ride { passengers { id } }')).ride.passengers).toEqual([]);
  });

  test("when the morning's driver then cancels, they lose both or drive, whatever was mended meanwhile", async () => {
    const [rider, either] = [await commutes('r', 'PASSENGER', 15), await commutes('e', 'EITHER', 16, { seats: 0 })];
    await site.plan();
    site.clock.now = at('07:10');
    await ridesHome('joiner');
    await site.mended();
    site.clock.now = at('07:12');
    await site.as('morning').cancel(morning);
    await site.mended();
    expect(await both(rider, 'stranded ride { id }')).toEqual(Array(2).fill({ stranded: false, ride: null }));
    expect(await rolesOf(either)).toEqual(['DRIVER', 'DRIVER']);
  });

  test('a new plan at 14:00 does not give the seat of one who came by a ride to somebody nearer', async () => {
    await change(evening, { seats: 1 });
    const rider = await commutes('r', 'PASSENGER', 2);
    await site.plan();
    site.clock.now = at('14:00');
    const nearer = await ridesHome('nearer', 0);
    await site.plan(DATE, 'publish: true, replace: true');
    expect([await driversOf(rider), await driverOf(nearer)]).toEqual([[morning, evening], undefined]);
  });

  test('who comes to avoid a passenger at noon is parted from them at once', async () => {
    const rider = await commutes('r', 'PASSENGER', 2);
    await site.plan();
    site.clock.now = at('12:00');
    await ridesHome('joiner');
    await site.mended();
    await site.admin.ask(AVOID, { who: await idOf('evening'), id: await idOf('r') });
    await site.mended();
    expect(await site.trip(rider.home, 'stranded')).toEqual({ stranded: true });
  });

  test('at 14:00, the one who came by a ride is seated before anybody else', async () => {
    const rider = await commutes('r', 'PASSENGER', 2);
    const other = await ridesHome('other');
    await site.plan();
    await site.stopWorker();
    site.clock.now = at('14:00');
    const spare = await drivesHome('spare', '16:00', { seats: 1 });
    await site.as('evening').cancel(evening);
    await site.startWorker();
    await site.mended();
    expect([await driversOf(rider), await driverOf(other)]).toEqual([[morning, spare], undefined]);
  });

  test('at 14:00, failing that they get the first ride within the next hour, and are told that it is later', async () => {
    const rider = await commutes('r', 'PASSENGER', 2);
    const [, later] = [await drivesHome('latest', '17:15'), await drivesHome('later', '17:00')];
    await site.plan();
    await cancelAt('14:00');
    expect([await driverOf(rider.home), await site.trip(rider.home, 'isLaterThanAsked leaveAt')]).toEqual([
      later,
      { isLaterThanAsked: true, leaveAt: at('17:01').toISOString() },
    ]);
    expect((await site.as('r').ask('{ myNotices { nodes { kind isLaterThanAsked } } }')).nodes.slice(2)).toEqual([
      { kind: 'CHANGED', isLaterThanAsked: true },
    ]);
  });

  test('at 14:00, failing that too they are stranded and told what to do, until a later change seats them', async () => {
    const advice = 'Call 07000 and say Samkjør.';
    await site.set({ strandedAdvice: advice });
    const rider = await commutes('r', 'EITHER', 2);
    await drivesHome('too late', '18:00');
    await site.plan();
    await cancelAt('14:00');
    expect(await both(rider, 'stranded strandedAdvice plannedRole')).toEqual([
      { stranded: false, strandedAdvice: null, plannedRole: 'PASSENGER' },
      { stranded: true, strandedAdvice: advice, plannedRole: 'PASSENGER' },
    ]);
    const strandedTrips = async () =>
      (await site.admin.ask(`{ publishedPlan(date: "${DATE}") { stranded { nodes { trip { id } } } } }`)).stranded
        .nodes;
    expect(await strandedTrips()).toEqual([{ trip: { id: rider.home } }]);
    await drivesHome('no help', '19:00');
    await site.mended();
    expect((await site.as('r').ask('{ myNotices { nodes { kind advice } } }')).nodes.slice(2)).toEqual([
      { kind: 'WITHDRAWN', advice: null },
      { kind: 'STRANDED', advice },
    ]);

    const rescuer = await drivesHome('rescuer', '17:00');
    await site.mended();
    expect([await driverOf(rider.home), await strandedTrips()]).toEqual([rescuer, []]);
  });
});

describe('a driver', () => {
  test('who cancels the way to work loses the way home too, and so do the passengers', async () => {
    const [driver, rider] = [await commutes('d', 'EITHER', 0), await commutes('r', 'PASSENGER', 2)];
    await site.plan();
    await site.as('d').cancel(driver.out);
    await site.mended();
    expect([await both(driver, 'isCancelled'), await driversOf(rider)]).toEqual([
      Array(2).fill({ isCancelled: true }),
      [undefined, undefined],
    ]);
  });

  test('who could ride is offered a seat while they drive alone, but not once they have a passenger', async () => {
    const [alone, needed] = [
      await commutes('alone', 'EITHER', 5, { seats: 0 }),
      await commutes('needed', 'EITHER', 8, { seats: 1 }),
    ];
    await commutes('r', 'PASSENGER', 10);
    await site.plan();
    await commutes('d', 'DRIVER', 0);
    await site.mended();
    expect([await rolesOf(alone), await rolesOf(needed)]).toEqual([
      Array(2).fill('PASSENGER'),
      Array(2).fill('DRIVER'),
    ]);
  });
});

describe('avoiding somebody', () => {
  test('parts the two in a published plan, and nothing tells the one who is avoided', async () => {
    const [driver, rider] = [await commutes('d', 'DRIVER', 0), await commutes('r', 'PASSENGER', 2)];
    expect((await site.as('d').refusal(AVOID, { id: await idOf('r') })).code).toBe('NOT_FOUND');
    await site.plan();
    const [{ id }] = (await site.as('d').ask(`{ trip(id: "${driver.out}") { ride { passengers { id } } } }`)).ride
      .passengers;
    expect(await site.as('d').ask(AVOID, { id })).toEqual({ avoids: [{ id }] });
    const plan = await site.mended();
    expect(await both(rider, 'unservedReason')).toEqual(Array(2).fill({ unservedReason: 'NO_DRIVER_AT_THAT_TIME' }));

    const asAdmin = site.as('r', 'admin');
    const avoider = await idOf('d');
    expect(await asAdmin.ask(`{ participant(id: "${avoider}") { avoids { id } } }`)).toEqual({ avoids: [] });
    expect((await asAdmin.ask(`{ personalData(participantId: "${avoider}") }`)).avoids).toEqual([]);
    expect(
      (await (await site.key('TRIPS_READ')).ask(`{ participant(id: "${avoider}") { avoids { id } } }`)).avoids,
    ).toEqual([]);
    expect(JSON.stringify(await site.as('r').ask('{ personalData }'))).not.toContain(avoider);
    const { people } = await (await asAdmin.http(`/export/plans/${plan.id}/problem.json`)).json();
    expect(people.map(Object.keys)).toEqual(Array(2).fill(['id', 'ways']));
    expect((await site.as('d').ask('{ personalData }')).avoids).toEqual([id]);
  });

  test('can be set by an admin for any pair, holds for a new plan, and can be ended', async () => {
    const [, first, second] = [
      await commutes('d', 'DRIVER', 0),
      await commutes('a', 'PASSENGER', 2),
      await commutes('b', 'PASSENGER', 3),
    ];
    const pair = { who: await idOf('a'), id: await idOf('b') };
    expect((await site.as('d').refusal(AVOID, pair)).code).toBe('NOT_FOUND');
    await site.admin.ask(AVOID, pair);
    expect((await site.plan()).served).toBe(2);
    await site.admin.ask(AVOID, { ...pair, avoided: false });
    expect((await site.mended()).served).toBe(4);
    await site.admin.ask(AVOID, pair);
    await site.mended();
    expect([await rolesOf(second), (await driversOf(first)).filter(Boolean)]).toEqual([['PASSENGER', 'PASSENGER'], []]);
    await site.as('b').ask('mutation { eraseParticipant }');
    expect(await site.sql('SELECT * FROM avoidances')).toEqual([]);
  });
});

describe('the trip home of a whole day', () => {
  const TIMES = 'date earliestDeparture latestDeparture latestArrival isArrivalOpen bothWaysOnly role';

  test('has its defaults, follows the trip out, and can be changed alone', async () => {
    const day = await commutes('r', 'PASSENGER', 10);
    const usual = { date: DATE, earliestDeparture: '16:00', latestDeparture: '16:30', latestArrival: '16:46' };
    expect(await site.trip(day.home, TIMES)).toEqual({
      ...usual,
      isArrivalOpen: true,
      bothWaysOnly: true,
      role: 'PASSENGER',
    });
    await change(day.out, { role: 'EITHER', date: '2027-01-12' });
    await change(day.home, { earliestDeparture: '17:00' });
    expect(await site.trip(day.home, `${TIMES} seats`)).toMatchObject({
      date: '2027-01-12',
      earliestDeparture: '17:00',
      latestDeparture: '17:30',
      role: 'EITHER',
      seats: 4,
    });
    expect((await site.admin.refusal(CHANGE, { id: day.out, input: { latestArrival: '18:00' } })).fault.code).toBe(
      'HOME_TOO_EARLY',
    );
  });

  test.each([
    [{}, 'input.home.latestArrival: is missing: a trip home needs latestArrival or earliestDeparture'],
    [
      { earliestDeparture: '16:00', latestDeparture: '15:00' },
      'input.home.latestDeparture: 15:00 is before the earliest departure, 16:00',
    ],
    [
      { earliestDeparture: '16:00', latestArrival: '15:30' },
      'input.home.latestArrival: 15:30 is before the earliest departure, 16:00',
    ],
  ])('is refused as %o', async (home, message) => {
    await expect(commutes('r', 'PASSENGER', 2, { home })).rejects.toThrow(message);
  });

  test("comes with a commute, whose change leaves a day's own time alone", async () => {
    const input = {
      role: 'EITHER',
      origin: km(2),
      destination: km(20),
      latestArrival: '08:00',
      home: { earliestDeparture: '16:00' },
    };
    const { id } = await site
      .as('r')
      .ask('mutation ($input: CommuteInput!) { registerCommute(input: $input) { id } }', {
        input: { ...input, weekdays: ['MONDAY', 'TUESDAY'], firstDate: DATE, lastDate: '2027-01-12' },
      });
    const homes = async () =>
      (await site.as('r').ask('{ myTrips { nodes { id isTripHome earliestDeparture seats } } }')).nodes.filter(
        (trip) => trip.isTripHome,
      );
    await change((await homes())[0].id, { earliestDeparture: '13:00' });
    await site
      .as('r')
      .ask(`mutation { updateCommute(id: "${id}", input: { seats: 2, home: { earliestDeparture: "15:00" } }) { id } }`);
    expect(await homes()).toMatchObject([
      { earliestDeparture: '13:00', seats: 2 },
      { earliestDeparture: '15:00', seats: 2 },
    ]);
  });

  test('comes with a row of a file, and changes and goes with it', async () => {
    const send = (...returns) => {
      const rows = returns.map((time, i) => `t${i},begge,${DATE},${km(i).lat},10,${km(20).lat},10,08:00,${time}`);
      const header =
        'id,role,date,origin_lat,origin_lon,destination_lat,destination_lon,latest_arrival,earliest_return';
      const file = Buffer.from([header, ...rows].join('\n')).toString('base64');
      return site.admin.ask('mutation ($file: Base64!) { importTrips(file: $file) { created updated unchanged } }', {
        file,
      });
    };
    const returns = async () =>
      (await site.admin.ask('{ trips { nodes { earliestDeparture } } }')).nodes
        .flatMap((trip) => trip.earliestDeparture ?? [])
        .sort();
    expect([await send('16:00', '16:00', '16:00', ''), await returns()]).toEqual([
      { created: 4, updated: 0, unchanged: 0 },
      ['16:00', '16:00', '16:00'],
    ]);
    expect([await send('16:00', '15:00', '', '17:00'), await returns()]).toEqual([
      { created: 0, updated: 3, unchanged: 1 },
      ['15:00', '16:00', '17:00'],
    ]);
  });
});
