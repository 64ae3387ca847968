import { addDays } from '@samkjor/domain';
import { afterAll, expect, test } from 'vitest';
import { DATE, km, openSite } from '../../../test/site.ts';

const site = await openSite();
afterAll(() => site.close());

const OFFERS = `query ($planId: ID!, $tripId: ID!, $rideId: ID) { seatOffers(planId: $planId, tripId: $tripId, rideId: $rideId) {
  tripId adjustments { tripId kind minutes } ride { id trip { id } } pickupTime pickupPlace { label } } }`;
const SEAT = `mutation ($planId: ID!, $tripId: ID!, $rideId: ID, $adjustments: [AdjustmentInput!]) {
  seatPassenger(planId: $planId, tripId: $tripId, rideId: $rideId, adjustments: $adjustments) { id state served } }`;
const KEEP = 'mutation ($id: ID!, $kept: Boolean) { keepRide(id: $id, kept: $kept) { isKept } }';

let days = 0;

/** A date of its own, with people of its own. */
function newDay() {
  const date = addDays(DATE, days++);
  let people = 0;
  const trip = (role, from, more = {}) =>
    site.as(`${date} ${people++}`).register(role, km(from), km(more.to ?? 20), { date, ...more, to: undefined });
  return { date, trip, draft: () => site.plan(date, 'publish: false'), publish: () => site.plan(date) };
}

const offersFor = (plan, tripId, rideId) => site.admin.ask(OFFERS, { planId: plan.id, tripId, rideId });
const take = (plan, { tripId, ride, adjustments }) =>
  site.admin.ask(SEAT, { planId: plan.id, tripId, rideId: ride?.id, adjustments });

/** By the driver's trip. */
async function carsOf(plan) {
  const { rides } = await site.admin.ask(
    `{ plan(id: "${plan.id}") { rides { nodes { id isKept departure trip { id } assignments { trip { id } pickup { time } } } } } }`,
  );
  const carOf = ({ id, isKept, departure, assignments }) => ({
    id,
    isKept,
    seats: assignments.map(({ trip }) => trip.id),
    times: [departure, ...assignments.map(({ pickup }) => pickup.time)],
  });
  return Object.fromEntries(rides.nodes.map((ride) => [ride.trip.id, carOf(ride)]));
}

test('the smallest change comes first, and making it gives that seat at that time', async () => {
  const { trip, publish } = newDay();
  const early = await trip('DRIVER', 0, { earliestArrival: '07:00', latestArrival: '07:22' });
  const late = await trip('DRIVER', 0, { earliestArrival: '08:25', latestArrival: '09:00' });
  const passenger = await trip('PASSENGER', 5);
  const plan = await publish();
  const offers = await offersFor(plan, passenger);
  expect(offers.map(({ ride, adjustments: [{ kind, minutes }] }) => [ride?.trip.id, kind, minutes])).toEqual([
    [early, 'EARLIER', 10],
    [late, 'LATER', 30],
    [undefined, 'DRIVE', null],
  ]);
  expect(await take(plan, offers[0])).toMatchObject({ state: 'PUBLISHED', served: 1 });
  expect(await site.trip(passenger, 'earliestArrival latestArrival assignment { pickup { time } }')).toEqual({
    earliestArrival: '07:20',
    latestArrival: '08:00',
    assignment: { pickup: { time: offers[0].pickupTime } },
  });
});

test('another stop is offered where no car can come to the door', async () => {
  const { trip, publish } = newDay();
  await site.meetingPoint('Krysset', km(101));
  await trip('DRIVER', 101, { to: 120, maxTravelMinutes: 33 });
  const passenger = await trip('PASSENGER', 100.1, { to: 120, maxAccessMinutes: 5 });
  const plan = await publish();
  const [offer] = await offersFor(plan, passenger);
  expect(offer).toMatchObject({ adjustments: [{ kind: 'OTHER_STOP' }], pickupPlace: { label: 'Krysset' } });
  expect((await take(plan, offer)).served).toBe(1);
});

test('somebody who needs both ways is offered the change that gives both, or else one way, or driving', async () => {
  const { trip, publish } = newDay();
  await trip('DRIVER', 0, { home: { earliestDeparture: '16:40', latestDeparture: '16:45' } });
  const near = await trip('PASSENGER', 5, { home: { earliestDeparture: '16:00' } });
  const far = await trip('PASSENGER', 6, { home: { earliestDeparture: '21:00' } });
  const third = await trip('PASSENGER', 7, { home: { earliestDeparture: '22:00' } });
  const plan = await publish();
  const [both] = await offersFor(plan, near);
  const homeOf = async (id) => (await site.trip(id, 'home { id }')).home.id;
  expect(both.adjustments).toEqual([{ tripId: await homeOf(near), kind: 'LATER', minutes: 15 }]);
  expect((await take(plan, both)).served).toBe(2);
  const [oneWay] = await offersFor(plan, far);
  expect(oneWay).toMatchObject({ tripId: far, adjustments: [{ tripId: await homeOf(far), kind: 'ONE_WAY' }] });
  expect((await take(plan, oneWay)).served).toBe(3);
  await take(plan, (await offersFor(plan, third)).at(-1));
  expect(await site.trip(third, 'plannedRole unservedReason home { plannedRole }')).toEqual({
    plannedRole: 'DRIVER',
    unservedReason: null,
    home: { plannedRole: 'DRIVER' },
  });
});

test('a change to a draft gives a new draft and tells nobody, until that is published', async () => {
  const { date, trip, draft } = newDay();
  await trip('DRIVER', 0, { latestArrival: '07:22' });
  const passenger = await trip('PASSENGER', 5);
  const first = await draft();
  const second = await take(first, (await offersFor(first, passenger))[0]);
  expect(second).toMatchObject({ state: 'DRAFT', served: 1 });
  expect(await site.sql('SELECT type FROM events WHERE date = $1', [date])).toEqual([]);
  await trip('PASSENGER', 6, { latestArrival: '07:25' });
  const state = `{ plan(id: "${first.id}") { state latest { id isUpToDate } } }`;
  expect(await site.admin.ask(state)).toEqual({ state: 'SUPERSEDED', latest: { id: second.id, isUpToDate: false } });
  const third = await site.admin.ask(`mutation { updatePlan(id: "${first.id}") { id state served isUpToDate } }`);
  expect(third).toMatchObject({ state: 'DRAFT', served: 2, isUpToDate: true });
  await trip('PASSENGER', 7, { latestArrival: '07:25' });
  expect(await site.admin.ask(`mutation { publishPlan(id: "${third.id}") { state served } }`)).toEqual({
    state: 'PUBLISHED',
    served: 3,
  });
});

test.each(['draft', 'publish'])(
  'after %s, a passenger is moved to a given car only where the rules allow',
  async (step) => {
    const day = newDay();
    const drivers = [await day.trip('DRIVER', 0), await day.trip('DRIVER', 1)];
    const [late, full] = [
      await day.trip('DRIVER', 0, { latestArrival: '11:00' }),
      await day.trip('DRIVER', 0, { seats: 0 }),
    ];
    const tripId = await day.trip('PASSENGER', 5);
    const plan = await day[step]();
    const cars = await carsOf(plan);
    const other = drivers.find((driver) => cars[driver].seats.length === 0);
    const refusalIn = async (driver) =>
      (await site.admin.refusal(SEAT, { planId: plan.id, tripId, rideId: cars[driver].id })).fault.code;
    expect([await refusalIn(late), await refusalIn(full)]).toEqual(['SEAT_REFUSED', 'CAR_FULL']);
    expect((await site.admin.ask(`{ plan(id: "${plan.id}") { latest { id } } }`)).latest.id).toBe(plan.id);
    expect(await offersFor(plan, tripId, cars[late].id)).toEqual([]);
    const offers = await offersFor(plan, tripId);
    expect(offers).toMatchObject([{ adjustments: [], ride: { trip: { id: other } } }]);
    expect((await carsOf(await take(plan, offers[0])))[other]).toMatchObject({ seats: [tripId], isKept: true });
  },
);

test('nobody is offered, or given, a seat beside somebody who avoids them', async () => {
  const { date, trip, publish } = newDay();
  const driver = await trip('DRIVER', 0);
  const tripId = await trip('PASSENGER', 5);
  const ownerOf = async (id) => (await site.trip(id, 'participant { id }')).participant.id;
  await site.admin.ask(
    `mutation { avoid(participantId: "${await ownerOf(driver)}", companionId: "${await ownerOf(tripId)}") { id } }`,
  );
  const plan = await publish();
  expect((await offersFor(plan, tripId)).map(({ ride }) => ride)).toEqual([null]);
  const rideId = (await carsOf(plan))[driver].id;
  expect((await site.admin.refusal(SEAT, { planId: plan.id, tripId, rideId })).fault.code).toBe('SEAT_REFUSED');
  expect((await site.mended(date)).served).toBe(0);
});

test('a kept car has the same people and times after a new run, and its passenger still a ride home', async () => {
  const { date, trip, draft } = newDay();
  const home = { earliestDeparture: '16:00' };
  const driver = await trip('DRIVER', 0, { seats: 2, home });
  const passenger = await trip('PASSENGER', 5, { home });
  const before = (await carsOf(await draft()))[driver];
  expect(await site.admin.ask(KEEP, { id: before.id })).toEqual({ isKept: true });
  // A free run would fill the car both ways with others.
  const rivals = [await trip('PASSENGER', 0), await trip('PASSENGER', 0)];
  for (const name of ['a', 'b'])
    await site
      .as(name)
      .register('PASSENGER', km(20), km(0), { date, earliestArrival: '16:20', latestArrival: '17:15' });
  const kept = await draft();
  const after = await carsOf(kept);
  expect(after[driver]).toMatchObject({ isKept: true, seats: [passenger], times: before.times });
  expect(kept).toMatchObject({ served: 3, isOptimal: false });

  await trip('DRIVER', 300, { to: 320 });
  const published = await site.admin.ask(`mutation { publishPlan(id: "${kept.id}") { id } }`);
  expect((await carsOf(published))[driver]).toMatchObject({ seats: [passenger], times: before.times });

  await site.admin.ask(KEEP, { id: after[driver].id, kept: false });
  expect((await carsOf(await draft()))[driver].seats.sort()).toEqual(rivals.sort());
});

test('a run says so when a kept car could not stay as it was', async () => {
  const { trip, draft } = newDay();
  const driver = await trip('DRIVER', 0);
  const passenger = await trip('PASSENGER', 5);
  await site.admin.ask(KEEP, { id: (await carsOf(await draft()))[driver].id });
  await site.admin.ask(`mutation { updateTrip(id: "${passenger}", input: { latestArrival: "11:00" }) { id } }`);
  const { id, served } = await draft();
  const { warningFaults } = await site.admin.ask(`{ plan(id: "${id}") { warningFaults { code } } }`);
  expect([served, warningFaults]).toEqual([0, [{ code: 'CARS_NOT_KEPT' }]]);
});

test('cars that were kept in different plans all stay, also after an erasure has ended the draft', async () => {
  const { date, trip, draft, publish } = newDay();
  const [west, east] = [await trip('DRIVER', 0), await trip('DRIVER', 100, { to: 120 })];
  const leaver = await trip('PASSENGER', 300, { to: 320 });
  const [published, drafted] = [await publish(), await draft()];
  await site.admin.ask(KEEP, { id: (await carsOf(published))[west].id });
  await site.admin.ask(KEEP, { id: (await carsOf(drafted))[east].id });
  await site.admin.ask(
    `mutation { eraseParticipant(id: "${(await site.trip(leaver, 'participant { id }')).participant.id}") }`,
  );
  await site.mended(date);
  expect((await site.planOf(drafted.id)).state).toBe('CANCELLED');
  const cars = await carsOf(await draft());
  expect([cars[west].isKept, cars[east].isKept]).toEqual([true, true]);
});

test('a change that would fit two cars gives one new version, with the car that was asked for', async () => {
  const { trip, publish } = newDay();
  const early = { earliestArrival: '07:00', latestArrival: '07:22' };
  const [, asked] = [await trip('DRIVER', 5, early), await trip('DRIVER', 0, early)];
  await trip('PASSENGER', 5, early);
  const tripId = await trip('PASSENGER', 5);
  const plan = await publish();
  const ride = (await carsOf(plan))[asked];
  await expect(take(plan, { tripId, ride, adjustments: [{ tripId, kind: 'EARLIER' }] })).rejects.toThrow('minutes');
  const next = await take(plan, { tripId, ride, adjustments: [{ tripId, kind: 'EARLIER', minutes: 10 }] });
  expect([(await site.planOf(next.id)).version, (await carsOf(next))[asked].seats]).toEqual([
    2,
    expect.arrayContaining([tripId]),
  ]);
});

test("a plan's cars are filtered, and searched only by those who may read trips", async () => {
  const { date, trip, draft } = newDay();
  const home = { earliestDeparture: '16:00' };
  await trip('DRIVER', 100, { to: 120 });
  const [driver, passenger] = [await trip('DRIVER', 0, { home }), await trip('PASSENGER', 5)];
  await site.as(`${date} 2`).ask('mutation { updateProfile(input: { phone: "+47 911 22 333" }) { id } }');
  const { id } = await draft();
  const query = (filter) =>
    `{ plan(id: "${id}") { cars(filter: { ${filter} }) { totalCount nodes { trip { id } } } } }`;
  expect((await site.admin.ask(query('isTripHome: false'))).cars.totalCount).toBe(2);
  for (const filter of ['search: "9112 2333"', `driverTripId: "${driver}"`])
    expect((await site.admin.ask(query(filter))).cars.nodes).toEqual([{ trip: { id: driver } }]);
  expect((await (await site.key('PLANS_READ')).refusal(query('search: "911"'))).code).toBe('FORBIDDEN');
  expect(await site.trip(passenger, 'ride { id } inDraft { ride { trip { id } } }')).toEqual({
    ride: null,
    inDraft: { ride: { trip: { id: driver } } },
  });
});
