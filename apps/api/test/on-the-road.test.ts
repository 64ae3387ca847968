import { Planner, publishDraft } from '@samkjor/service';
import { datesToMend } from '@samkjor/store';
import { afterEach, beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { at as onTheMap, startOsrm } from '../../../test/osrm.ts';
import { DATE, km, openSite } from '../../../test/site.ts';
import { planQueries } from './plan-queries.ts';

let site;
beforeEach(async () => void (site = await openSite()));
afterEach(() => site.close());

const { driverOf, noticesOf, publish } = planQueries(() => site);
const drives = (name, from, more = {}) => site.as(name).register('DRIVER', km(from), km(20), more);
const asks = (name, from, more = {}) => site.as(name).register('PASSENGER', km(from), km(20), more);
const CHANGE = 'mutation ($id: ID!, $input: TripChanges!) { updateTrip(id: $id, input: $input) { id } }';
const change = (id, input) => site.admin.ask(CHANGE, { id, input });
const pickupOf = async (id) =>
  (await site.trip(id, 'assignment { pickup { time place { label lat } } }')).assignment?.pickup;
/** In January, by the region's clocks. */
const at = (time, date = DATE) => new Date(`${date}T${time}+01:00`);
const versionsOf = async (id) =>
  (await site.sql(`SELECT type, data FROM events WHERE data ->> 'tripId' = $1 ORDER BY number`, [id])).map(
    ({ type, data }) => `${type} ${data.planVersion}`,
  );

describe('after setting off', () => {
  // The car leaves at 07:11, and picks them up at 07:15 and 07:37.
  let driver, first, second;
  beforeEach(async () => {
    [driver, first, second] = [await drives('d', 0), await asks('first', 2), await asks('second', 15)];
    await site.plan();
  });

  test('a driver who cancels frees those not yet picked up, and those who were are told', async () => {
    const spare = await drives('spare', 14);
    await site.mended();
    site.clock.now = at('07:20');
    const picked = await pickupOf(first);
    await site.as('d').cancel(driver);
    await site.mended();
    expect([await driverOf(second), await pickupOf(first)]).toEqual([spare, picked]);
    expect((await site.trip(first, 'ride { isCancelled stops { action } }')).ride).toEqual({
      isCancelled: true,
      stops: [{ action: 'PICKUP' }, { action: 'DROPOFF' }],
    });
    expect(await Promise.all(['d', 'first', 'second'].map(noticesOf))).toEqual([
      ['ASSIGNED', 'WITHDRAWN'],
      ['ASSIGNED', 'CHANGED'],
      ['ASSIGNED', 'CHANGED'],
    ]);
  });

  test('a cancellation counts from when it was made, though no worker saw it until later', async () => {
    await site.stopWorker();
    site.clock.now = at('07:13');
    await site.as('d').cancel(driver);
    site.clock.now = at('09:00', '2027-01-12');
    await site.startWorker();
    expect([(await site.mended()).served, (await site.trip(first)).unservedReason]).toEqual([0, 'TOO_LATE']);
  });

  test('a passenger who moves to another date leaves the ride, and counts only there', async () => {
    const tomorrow = await drives('d', 0, { date: '2027-01-12' });
    await site.plan('2027-01-12');
    for (const name of ['x', 'y']) await drives(name, 0, { latestArrival: '12:00' }).then(() => site.mended());
    site.clock.now = at('07:12');
    const others = await pickupOf(second);
    await change(first, { date: '2027-01-12' });
    await site.mended();
    await site.mended('2027-01-12');
    expect([await driverOf(first), await pickupOf(second), await noticesOf('second')]).toEqual([
      tomorrow,
      others,
      ['ASSIGNED'],
    ]);
    expect((await site.trip(driver, 'ride { freeSeats }')).ride.freeSeats).toBe(3);
    expect(await versionsOf(first)).toEqual(['ride.assigned 1', 'ride.withdrawn 4', 'ride.assigned 5']);
    expect((await site.admin.ask('{ impact { impact { passengers } } }'))[0].impact.passengers).toBe(2);
  });

  test('a change that the ride still suits costs nobody anything, and one that would undo a pick-up is refused', async () => {
    site.clock.now = at('07:20');
    await change(driver, { seats: 2 });
    await change(second, { latestArrival: '08:10' });
    expect([(await site.mended()).served, await noticesOf('second'), await site.trip(second, 'isPlanned')]).toEqual([
      2,
      ['ASSIGNED'],
      { isPlanned: true },
    ]);
    const refusal = async (id) =>
      (await site.admin.refusal(CHANGE, { id, input: { latestArrival: '10:00' } })).fault.code;
    expect(await refusal(driver)).toBe('TRIP_UNDER_WAY');
    site.clock.now = at('08:30');
    expect(await refusal(first)).toBe('TRIP_IN_PAST');
  });

  test('a longer walk that they do not need, or a cancellation once all are out, changes nothing', async () => {
    site.clock.now = at('07:14');
    for (const id of [driver, first]) await change(id, { maxAccessMinutes: 15 });
    await change(driver, { accessMode: 'BIKE' });
    await site.mended();
    site.clock.now = new Date((await site.trip(second, 'assignment { dropoff { time } }')).assignment.dropoff.time);
    await site.as('d').cancel(driver);
    expect([(await site.mended()).served, await noticesOf('first')]).toEqual([2, ['ASSIGNED']]);
  });

  test('a plan that replaces the published one takes over the rides under way', async () => {
    site.clock.now = at('07:20');
    const picked = await pickupOf(second);
    await drives('better', 15);
    await site.plan(DATE, 'publish: true, replace: true');
    await expect.poll(async () => (await site.sql(`SELECT FROM plans WHERE state = 'draft'`)).length).toBe(0);
    expect([await driverOf(second), await pickupOf(second), await noticesOf('second')]).toEqual([
      driver,
      picked,
      ['ASSIGNED'],
    ]);
  });
});

describe('somebody who has left for a meeting point', () => {
  // They leave at 07:07 for a pick-up at 07:20. A neighbour drives from their door at 07:26.
  const home = { lat: km(5).lat, lon: km(5).lon + 0.012 };
  let stop, driver, passenger, neighbour;
  beforeEach(async () => {
    stop = await site.meetingPoint('Stop', km(5));
    driver = await drives('d', 0);
    passenger = await site.as('p').register('PASSENGER', home, km(20), { maxAccessMinutes: 15, maxTravelMinutes: 60 });
    await site.plan();
    neighbour = await site
      .as('neighbour')
      .register('DRIVER', home, km(20), { earliestArrival: '07:30', latestArrival: '08:10' });
    await site.mended();
    site.clock.now = at('07:19');
  });

  test.each(['a mend', 'a draft that replaces the plan'])('is fetched there in %s', async (way) => {
    site.clock.now = at('07:00');
    const draft = way === 'a mend' ? undefined : await site.plan(DATE, '');
    await site.stopWorker();
    site.clock.now = at('07:19');
    await site.as('d').cancel(driver);
    if (draft) await publishDraft(new Planner(site.service), draft.id, true);
    await site.startWorker();
    await site.mended();
    expect([await driverOf(passenger), (await pickupOf(passenger)).place.label]).toEqual([neighbour, 'Stop']);
  });

  test('is not fetched at home sooner than they can be back, if it is retired', async () => {
    await site.admin.ask(`mutation { retireMeetingPoint(id: "${stop}") { id } }`);
    await site.mended();
    expect((await site.trip(passenger)).unservedReason).toBe('CARS_TAKEN');
  });
});

test('the news that a driver has cancelled does not wait for a silent OSRM', async () => {
  const osrm = await startOsrm();
  const own = await openSite({ env: { OSRM_URL: osrm.url } });
  onTestFinished(() => osrm.close().then(own.close));
  const register = (name, role, lon) => own.as(name).register(role, onTheMap(lon), onTheMap(5.3));
  const [driver, passenger] = [await register('d', 'DRIVER', 5), await register('p', 'PASSENGER', 5.1)];
  await own.plan();
  own.clock.now = at('07:10');
  const silences = 1000;
  osrm.faults.push(...Array(silences).fill(() => {}));
  const late = await register('late', 'PASSENGER', 5.2);
  await expect.poll(() => osrm.faults.length).toBeLessThan(silences);
  await own.as('d').cancel(driver);
  await expect.poll(async () => (await own.trip(passenger)).unservedReason).toBe('NO_DRIVER_AT_THAT_TIME');
  expect(await own.trip(late, 'isPlanned')).toEqual({ isPlanned: false });
});

describe('the clock', () => {
  test.each(['a first plan', 'a draft from the day before'])('%s gives nobody a time without notice', async (kind) => {
    const [far, near] = [await drives('far', 0), await drives('near', 15)];
    const [early, late] = [await asks('early', 2), await asks('late', 16)];
    await site.set({ reviewBeforePublishing: true, noticeMinutes: 3 });
    const draft = kind === 'a first plan' ? undefined : await site.plan(DATE, '');
    site.clock.now = at('07:45');
    await (draft ? publish(draft.id) : site.plan());
    const trips = await Promise.all([far, early, near, late].map((id) => site.trip(id, 'unservedReason leaveAt')));
    expect(trips.map((trip) => trip.unservedReason ?? new Date(trip.leaveAt) >= at('07:48'))).toEqual([
      'TOO_LATE',
      'TOO_LATE',
      true,
      true,
    ]);
  });

  test('an old draft that replaces a mended plan gets a higher version', async () => {
    await drives('d', 0);
    await site.plan();
    await site.stopWorker();
    await asks('late', 5);
    await site.admin.ask(`mutation { planDay(date: "${DATE}") { id } }`);
    await site.startWorker();
    const [{ id }] = await site.sql('SELECT id FROM plans WHERE version = 2');
    await Promise.all([site.finished(id), site.mended()]);
    expect((await publish(id, true)).data.publishPlan).toEqual({ version: 4, isMended: false, served: 1 });
  });

  test('a trip home at 00:30 is on the next date, and moves back with its time', async () => {
    const out = await asks('p', 5, { latestArrival: '16:00', home: { latestArrival: '00:30' } });
    const home = async () => (await site.trip(out, 'home { id date }')).home;
    expect((await home()).date).toBe('2027-01-12');
    await change((await home()).id, { latestArrival: '23:30' });
    expect((await home()).date).toBe(DATE);
  });
});

describe('a date that was published early', () => {
  test('is optimised over what is not yet promised', async () => {
    await site.plan();
    await site.stopWorker();
    await Promise.all([drives('far', 0, { seats: 1 }), drives('near', 14, { seats: 1, maxTravelMinutes: 15 })]);
    await asks('fits both', 13.5);
    await asks('fits far', 2);
    await site.startWorker();
    expect((await site.mended()).served).toBe(2);
  });

  test('leaves straight lines once most of its trips are on the road sketch', async () => {
    const places = [0, 20].map((north) => ({ id: `km ${north}`, ...km(north) }));
    const own = await openSite({
      sketches: [{ name: 'here', places, links: [{ from: 'km 0', to: 'km 20', seconds: 900, metres: 20_000 }] }],
    });
    onTestFinished(own.close);
    const stray = await own.as('stray').register('DRIVER', km(900), km(920));
    expect((await own.plan()).travelSource).toMatch('straight lines');
    await own.as('d').register('DRIVER', km(0), km(20));
    expect(await own.planOf((await own.mended()).id)).toMatchObject({
      travelSource: 'road sketch of here (an estimate)',
      driverSeconds: 900,
    });
    expect((await own.trip(stray)).unservedReason).toBe('OFF_MAP');
  });

  test('goes on filling its cars when it gets other travel times', async () => {
    const osrm = await startOsrm();
    const register = (own, name, role, lon) => own.as(name).register(role, onTheMap(lon), onTheMap(5.3));
    const [driver, first] = [await register(site, 'd', 'DRIVER', 5), await register(site, 'first', 'PASSENGER', 5.1)];
    await site.plan();
    const promised = await pickupOf(first);
    await site.close();
    site = await openSite({ url: site.databaseUrl, env: { OSRM_URL: osrm.url } });
    onTestFinished(osrm.close);
    const second = await register(site, 'second', 'PASSENGER', 5.1);
    expect((await site.planOf((await site.mended()).id)).travelSource).toMatch('OSRM');
    expect([await driverOf(first), await driverOf(second), await pickupOf(first)]).toEqual([driver, driver, promised]);
  });
});

describe('one person', () => {
  test('is refused a trip that they cannot make beside another, which is named', async () => {
    const other = await drives('both', 0, { earliestArrival: '07:50' });
    await expect(asks('both', 5, { earliestArrival: '08:00', latestArrival: '08:20' })).rejects.toThrow(
      `their other one (${other}), which arrives from 07:50 to 08:00 on ${DATE}`,
    );
  });

  test('gets a seat once the trip that was in the way is cancelled', async () => {
    const window = { earliestArrival: '07:55' };
    const driver = await drives('d', 0, window);
    const other = await site
      .as('p')
      .register('DRIVER', km(-5), km(5), { earliestArrival: '07:20', latestArrival: '07:54' });
    await site.plan();
    const passenger = await asks('p', 5, window);
    await site.mended();
    expect((await site.trip(passenger)).unservedReason).toBe('OTHER_TRIP');
    await site.as('p').cancel(other);
    await site.mended();
    expect(await driverOf(passenger)).toBe(driver);
  });

  test('is freed likewise by a cancellation on the other side of midnight', async () => {
    const next = { date: '2027-01-12', earliestArrival: '00:00', latestArrival: '00:05' };
    const other = await site
      .as('p')
      .register('DRIVER', km(-5), km(0), { earliestArrival: '23:20', latestArrival: '23:59' });
    await site.plan();
    const night = await drives('p', 0, next);
    await site.plan(next.date);
    expect((await site.trip(night)).unservedReason).toBe('OTHER_TRIP');
    await site.as('p').cancel(other);
    await site.mended();
    await site.mended(next.date);
    expect((await site.trip(night)).unservedReason).toBeNull();
  });

  test('has two close trips timed so that both can be made', async () => {
    const out = await drives('both', 0);
    const back = await site
      .as('both')
      .register('DRIVER', km(20), km(0), { earliestArrival: '08:00', latestArrival: '08:10' });
    await site.plan();
    const [first, second] = await Promise.all(
      [out, back].map(async (id) => (await site.trip(id, 'ride { departure arrival }')).ride),
    );
    expect(first.arrival <= second.departure).toBe(true);
  });

  test('who goes by car to a meeting point has no car at work in the evening', async () => {
    await site.meetingPoint('Car park', km(16));
    await site.as('d').register('DRIVER', km(20), km(15.5), { latestArrival: '16:30' });
    const out = await asks('p', 14, { accessMode: 'CAR', maxTravelMinutes: 60, home: { latestArrival: '16:30' } });
    await site.plan();
    const { home } = await site.trip(
      out,
      'home { assignment { pickup { place { lat } } dropoff { place { label } } } }',
    );
    expect(home.assignment).toEqual({
      pickup: { place: { lat: km(20).lat } },
      dropoff: { place: { label: 'Car park' } },
    });
  });
});

describe('a meeting point', () => {
  let stop, passenger;
  beforeEach(async () => {
    stop = await site.meetingPoint('Stop', km(10));
    await drives('d', 0);
    passenger = await site.as('p').register('PASSENGER', { meetingPointId: stop }, km(20));
    await site.plan();
  });
  const retire = (retired) =>
    site.admin
      .ask(`mutation { retireMeetingPoint(id: "${stop}", retired: ${retired}) { id } }`)
      .then(() => site.mended());

  test('that is retired leaves its rides, is not given out again, and blocks no change', async () => {
    await site.meetingPoint('Next', km(10.3));
    await retire(true);
    expect([(await pickupOf(passenger)).place.label, await noticesOf('p'), await noticesOf('d')]).toEqual([
      'Next',
      ['ASSIGNED', 'CHANGED'],
      ['ASSIGNED', 'CHANGED'],
    ]);
    await change(passenger, { latestArrival: '08:05' });
    await site.mended();
    expect((await pickupOf(passenger)).place.label).toBe('Next');
  });

  test('that is retired leaves the dates before today alone', async () => {
    site.clock.now = at('09:00', '2027-01-12');
    await site.admin.ask(`mutation { retireMeetingPoint(id: "${stop}") { id } }`);
    expect([await datesToMend(site.service.db, '2027-01-12', 7), (await pickupOf(passenger)).place.label]).toEqual([
      [],
      'Stop',
    ]);
  });

  test('that is restored gives back the ride that it took', async () => {
    await retire(true);
    expect((await site.trip(passenger)).unservedReason).toBe('UNREACHABLE');
    await retire(false);
    expect(await noticesOf('p')).toEqual(['ASSIGNED', 'WITHDRAWN', 'ASSIGNED']);
  });

  test.each([
    ['the evening before', at('21:00', '2027-01-10'), 11],
    ['a little, while the car is on the road', at('07:20'), 10.1],
  ])('that is moved %s takes its trips and rides along', async (_, now, north) => {
    site.clock.now = now;
    const { lat } = km(north);
    await site.admin.ask(`mutation { updateMeetingPoint(id: "${stop}", input: { lat: ${lat} }) { id } }`);
    await site.mended();
    expect([(await pickupOf(passenger)).place.lat, (await site.trip(passenger, 'origin { lat }')).origin.lat]).toEqual([
      lat,
      lat,
    ]);
    expect(await noticesOf('p')).toEqual(['ASSIGNED', 'CHANGED']);
  });
});
