import { Readable } from 'node:stream';
import { applyRetention } from '@samkjor/service';
import { parse } from 'csv-parse/sync';
import { strFromU8, unzipSync } from 'fflate';
import gtfs from 'gtfs-stream';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { startOsrm } from '../../../test/osrm.ts';
import { DATE, km, openSite } from '../../../test/site.ts';

// By hand, with 1.3 km of road for each km. A driver goes 20 km (26). One passenger drives 2 km (2.6) to the car park
// at km 6, from which they would have gone 12 km (15.6) alone. A late one rides 10 km (13) from the door. A third, whose
// 5 km (6.5) nobody drives at noon, goes alone. Alone: 26 + 15.6 + 13 + 6.5 = 61.1. Shared: 26 + 2.6 + 6.5 = 35.1.
const site = await openSite();
afterAll(() => site.close());
const park = await site.meetingPoint('Ås; "øst"', km(6), 'north');
await site.meetingPoint('Town', km(-30), 'south');
await site.as('driver').ask('mutation { updateProfile(input: { name: "=1+1" }) { id } }');
await site.as('driver').register('DRIVER', km(0), km(20));
await site.as('parks').register('PASSENGER', km(8), km(20), { accessMode: 'CAR', pickupAtOrigin: false });
await site.as('noon').register('PASSENGER', km(-25), km(-20), { latestArrival: '12:00' });
await site.plan();
await site.as('late').register('PASSENGER', km(10), km(20));
await site.mended();

const FIGURES =
  'drivers passengers served carsSavedShare kmAlone kmShared kmByDrivers kmSaved co2SavedKg occupancy driverExtraMinutes meetingPointShare accessMinutes';

describe('a small day', () => {
  test('has the impact worked out by hand, in history and on its plan', async () => {
    const byHand = {
      drivers: 1,
      passengers: 3,
      served: 2,
      carsSavedShare: 0.5,
      kmAlone: 61.1,
      kmShared: 35.1,
      kmByDrivers: 26,
      kmSaved: 26,
      co2SavedKg: 3.12,
      occupancy: 3,
      driverExtraMinutes: 3,
      meetingPointShare: 0.5,
      accessMinutes: 3.13,
    };
    const close = Object.fromEntries(Object.entries(byHand).map(([name, value]) => [name, expect.closeTo(value, 1)]));
    expect(await site.admin.ask(`{ impact { impact { ${FIGURES} } } }`)).toEqual([{ impact: close }]);
    expect(await site.admin.ask(`{ publishedPlan(date: "${DATE}") { impact { ${FIGURES} } } }`)).toEqual({
      impact: close,
    });
  });

  test('can be grouped, and shows where demand was unmet', async () => {
    expect(
      await site.admin.ask(
        '{ impact(groupBy: [MONTH, WEEK, ZONE, HOUR]) { month week zone hour impact { passengers served } } }',
      ),
    ).toEqual([
      { month: '2027-01', week: '2027-W02', zone: 'north', hour: 8, impact: { passengers: 2, served: 2 } },
      { month: '2027-01', week: '2027-W02', zone: 'south', hour: 12, impact: { passengers: 1, served: 0 } },
    ]);
    expect(
      await site.admin.ask('{ impact(groupBy: [MEETING_POINT]) { meetingPoint { id } impact { served } } }'),
    ).toEqual([{ meetingPoint: { id: park }, impact: { served: 1 } }]);
    expect(await site.admin.ask('{ unmetDemand { zone hour reason trips } }')).toEqual([
      { zone: 'south', hour: 12, reason: 'NO_DRIVER_AT_THAT_TIME', trips: 1 },
    ]);
  });

  test('is listed by any filter, a page at a time', async () => {
    const [driver, late] = await Promise.all(
      ['driver', 'late'].map(async (name) => (await site.as(name).ask('{ me { id } }')).id),
    );
    const count = async (list, filter) =>
      (await site.admin.ask(`{ ${list}(filter: { ${filter} }) { totalCount } }`)).totalCount;
    const filters = [
      '',
      `driverId: "${driver}"`,
      `participantId: "${late}"`,
      `meetingPointId: "${park}"`,
      'zone: "south"',
      'from: "2027-01-12"',
      'participantId: "nobody"',
    ];
    expect(await Promise.all(filters.map((filter) => count('assignments', filter)))).toEqual([2, 2, 1, 1, 0, 0, 0]);
    expect(await Promise.all(filters.map((filter) => count('rides', filter)))).toEqual([1, 1, 1, 1, 0, 0, 0]);
    expect(await count('unservedTrips', 'zone: "south"')).toBe(1);
    const page = (after) =>
      site.admin.ask(
        'query ($after: String) { assignments(first: 1, after: $after) { nodes { id } pageInfo { hasNextPage endCursor } } }',
        { after },
      );
    const first = await page();
    const second = await page(first.pageInfo.endCursor);
    expect([first.pageInfo.hasNextPage, second.pageInfo.hasNextPage, first.nodes[0].id < second.nodes[0].id]).toEqual([
      true,
      false,
      true,
    ]);
  });

  test('keeps odd names as text in every export, even after the meeting point is renamed', async () => {
    const get = async (path) => (await site.admin.http(`/export/${path}`)).text();
    const { id } = await site.mended();
    expect(JSON.parse(await get('meeting-points.geojson')).features.map(({ properties }) => properties)).toContainEqual(
      expect.objectContaining({ name: 'Ås; "øst"', pickups: 1 }),
    );
    await site.admin.ask(`mutation { updateMeetingPoint(id: "${park}", input: { name: "Renamed" }) { id } }`);
    const rows = parse(await get(`assignments.csv?meetingPointId=${park}`), {
      delimiter: ';',
      columns: true,
      bom: true,
    });
    expect(rows).toMatchObject([
      { driver_name: "'=1+1", pickup_place: 'Ås; "øst"', alone_km: '15,6', dropoff_time: '07:46' },
    ]);
    expect(JSON.parse(await get('rides.geojson')).features[0].properties.stops[0].place).toBe('Ås; "øst"');
    expect(JSON.parse(await get(`plans/${id}/problem.json`)).locations.map(({ name }) => name)).toContain('Ås; "øst"');
    expect((await site.admin.ask('{ adminLog(first: 1) { nodes { action } } }')).nodes).toEqual([
      { action: 'exportProblem' },
    ]);
  });

  test('is withheld from a key for statistics until five different people are in a group', async () => {
    const key = await site.key('STATISTICS_READ');
    const ask = () => key.ask('{ impact { isWithheld impact { drivers } } }');
    await site.as('driver').register('DRIVER', km(0), km(20), { date: '2027-01-12' });
    await site.plan('2027-01-12');
    expect(await ask()).toEqual([{ isWithheld: true, impact: null }]);
    await site.as('fifth').register('DRIVER', km(0), km(20), { date: '2027-01-12' });
    await site.mended('2027-01-12');
    expect(await ask()).toEqual([{ isWithheld: false, impact: { drivers: 3 } }]);
    expect(await key.ask('{ unmetDemand { isWithheld trips } }')).toEqual([{ isWithheld: true, trips: null }]);
    expect(
      (await (await key.http('/export/meeting-points.geojson')).json()).features.find(
        ({ properties }) => properties.id === park,
      ).properties.pickups,
    ).toBeNull();
  });
});

test('the GTFS feed has opted-in rides at meeting points only, timed right on the day that clocks change', async () => {
  await Promise.all([site.meetingPoint('=Start', km(100)), site.meetingPoint('End', km(120))]);
  for (const [name, listsRides, seats] of [
    ['listed', true, 2],
    ['private', false, 2],
    ['full', true, 0],
  ]) {
    await site.as(name).ask(`mutation { updateProfile(input: { listsRides: ${listsRides} }) { id } }`);
    await site
      .as(name)
      .register('DRIVER', km(100.4), km(119.7), {
        date: '2027-03-28',
        earliestArrival: '07:30',
        latestArrival: '07:30',
        seats,
      });
  }
  await site.plan('2027-03-28');
  const zip = Buffer.from(await (await fetch(`${site.url}/export/gtfs.zip`)).arrayBuffer());
  const entities = [];
  Readable.from([zip])
    .pipe(gtfs({ raw: true }))
    .on('data', (entity) => entities.push(entity));
  await expect.poll(() => entities.at(-1)?.type).toBe('feed_info');
  const of = (type) => entities.filter((entity) => entity.type === type).map(({ data }) => data);
  expect(of('stop').map((stop) => [stop.stop_name, Number(stop.stop_lat)])).toEqual([
    ['=Start', km(100).lat],
    ['End', km(120).lat],
  ]);
  expect(of('stop_time')).toMatchObject([
    { departure_time: '06:59:53', pickup_type: '3', drop_off_type: '1' },
    { arrival_time: '07:30:00', pickup_type: '1', drop_off_type: '3' },
  ]);
  expect([of('calendar_date')[0].date, of('route').map((route) => route.route_type)]).toEqual(['20270328', ['1551']]);
  expect(
    Object.values(unzipSync(zip))
      .map((file) => strFromU8(file))
      .join(),
  ).not.toContain(String(km(100.4).lat).slice(0, 7));
});

describe('personal data', () => {
  const [HOME, SECRETS] = [{ lat: 60.312345, lon: 5.112345, label: 'Secret Street 1' }, /60\.?312345|Secret|40012345/];

  async function travelled() {
    const osrm = await startOsrm();
    const own = await openSite({ env: { OSRM_URL: osrm.url } });
    onTestFinished(() => Promise.all([own.close(), osrm.close()]));
    await own.meetingPoint('Square', { lat: 60.35, lon: 5.1 });
    const person = own.as('Secret subject');
    await person.ask('mutation { updateProfile(input: { name: "Secret Name", phone: "40012345" }) { id } }');
    for (const date of ['2027-01-05', DATE]) {
      await own.as('driver').register('DRIVER', { lat: 60.3, lon: 5 }, { lat: 60.3, lon: 5.3 }, { date });
      await person.register('PASSENGER', HOME, { lat: 60.3, lon: 5.29 }, { date, clientId: `Secret ${date}` });
      await own.plan(date);
    }
    const tablesWith = async (pattern) => {
      const tables = (await own.sql(`SELECT tablename FROM pg_tables WHERE schemaname = 'public' ORDER BY 1`)).map(
        ({ tablename }) => tablename,
      );
      const texts = await Promise.all(
        tables.map(async (table) => JSON.stringify(await own.sql(`SELECT t::text FROM ${table} t`))),
      );
      return tables.filter((_, i) => pattern.test(texts[i]));
    };
    return {
      own,
      person,
      tablesWith,
      impact: () => own.admin.ask(`{ impact(to: "2027-01-05") { impact { ${FIGURES} } } }`),
    };
  }

  test('can be taken away, and after erasure is in no table while the statistics stay', async () => {
    const { own, person, tablesWith, impact } = await travelled();
    own.clock.now = new Date('2027-01-07T12:00Z');
    expect(await person.ask('{ personalData }')).toMatchObject({
      participant: { name: 'Secret Name' },
      trips: [{ origin: HOME }, { origin: HOME }],
      assignments: [{}, {}],
    });
    expect(await tablesWith(SECRETS)).toEqual([
      'assignments',
      'cached_points',
      'events',
      'participants',
      'problems',
      'rides',
      'trips',
    ]);
    const before = await impact();
    await person.ask('mutation { eraseParticipant }');
    expect((await own.mended()).served).toBe(0);
    expect([await tablesWith(SECRETS), await impact()]).toEqual([[], before]);
    expect(
      (await own.admin.ask('{ assignments { nodes { pickup { place { label } } participant { isErased } } } }')).nodes,
    ).toEqual([{ pickup: { place: { label: 'Square' } }, participant: { isErased: true } }]);
    await own.as('late').register('PASSENGER', { lat: 60.3, lon: 5.1 }, { lat: 60.3, lon: 5.3 });
    expect((await own.mended()).served).toBe(1);
  });

  test('is gone from the cache and the problem, former addresses too, when erased on the road', async () => {
    const { own, person, tablesWith } = await travelled();
    const [, { id }] = (await person.ask('{ myTrips { nodes { id } } }')).nodes;
    for (const lat of [60.323456, 60.301234]) {
      await person.ask(`mutation { updateTrip(id: "${id}", input: { origin: { lat: ${lat}, lon: 5.11 } }) { id } }`);
      await own.mended();
    }
    own.clock.now = new Date((await own.trip(id)).assignment.pickup.time);
    await own.stopWorker();
    await own
      .as('late')
      .register('PASSENGER', { lat: 60.3, lon: 5.1 }, { lat: 60.3, lon: 5.3 }, { latestArrival: '10:00' });
    await person.ask('mutation { eraseParticipant }');
    await own.startWorker();
    await own.mended();
    expect(await tablesWith(/60\.?(312345|323456|301234)|Secret/)).toEqual([]);
  });

  test('loses its addresses when the retention period ends', async () => {
    const { own, tablesWith, impact } = await travelled();
    const before = await impact();
    own.clock.now = new Date('2027-04-11T12:00Z');
    await applyRetention(own.service);
    expect(await own.sql('SELECT date::text FROM problems')).toEqual([{ date: DATE }]);
    own.clock.now = new Date('2027-04-12T12:00Z');
    await applyRetention(own.service);
    expect([await tablesWith(/60\.?312345|Street/), await own.sql('SELECT FROM problem_legs'), await impact()]).toEqual(
      [[], [], before],
    );
  });
});
