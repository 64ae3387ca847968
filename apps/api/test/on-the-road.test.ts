import { afterEach, beforeEach, describe, expect, onTestFinished, test } from 'vitest';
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

test('somebody who has left for a meeting point is fetched there by another car', async () => {
  await site.meetingPoint('Stop', km(10));
  const [driver, passenger] = [
    await drives('d', 0),
    await asks('p', 9.1, { pickupAtOrigin: false, maxAccessMinutes: 15, maxTravelMinutes: 45 }),
  ];
  await site.plan();
  const spare = await drives('spare', 9.5);
  await site.mended();
  // They left at 07:14 for a pick-up at 07:28. From home they could not be there before 07:42.
  site.clock.now = at('07:23');
  await site.as('d').cancel(driver);
  await site.mended();
  const { place, time } = await pickupOf(passenger);
  expect([await driverOf(passenger), place.label, new Date(time) < at('07:42')]).toEqual([spare, 'Stop', true]);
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
});

describe('one person', () => {
  test('is refused a trip that they cannot make beside another, which is named', async () => {
    const other = await drives('both', 0, { earliestArrival: '07:50' });
    await expect(asks('both', 5, { earliestArrival: '08:00', latestArrival: '08:20' })).rejects.toThrow(
      `their other one (${other}), which arrives from 07:50 to 08:00 on ${DATE}`,
    );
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

  test('who parks in the morning is let off there in the evening, and picked up at work', async () => {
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
