import { addDays } from '@samkjor/domain';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { DATE, km, openSite } from '../../../test/site.ts';

let site;
beforeEach(async () => void (site = await openSite()));
afterEach(() => site.close());

async function traveller(name, role, from, more = {}, to = 20) {
  const client = site.as(name);
  await client.ask(`mutation { updateProfile(input: { name: "${name}" }) { id } }`);
  const trip = await client.register(role, km(from), km(to), more);
  return { ...client, trip, own: async (fields) => client.ask(`{ trip(id: "${trip}") { ${fields} } }`) };
}
const faultOf = async (client, mutation) => (await client.refusal(`mutation { ${mutation} { id } }`))?.fault.code;

test("a ride's cost is split leg by leg, and a passenger sees only their own share", async () => {
  const [driver, first] = [await traveller('d', 'DRIVER', 0), await traveller('a', 'PASSENGER', 5)];
  await traveller('b', 'PASSENGER', 10);
  await site.plan();
  const sharesOf = async ({ own }) =>
    (await own('ride { costShares { amount currency passenger { firstName } } }')).ride.costShares.map(
      ({ passenger, amount, currency }) => `${passenger.firstName} ${amount} ${currency}`,
    );
  // 6.5 km between two and 13 km between three, at 3.50: 11.38 + 15.17.
  expect([await sharesOf(driver), await sharesOf(first)]).toEqual([['a 26 NOK', 'b 15 NOK'], ['a 26 NOK']]);
  await site.set({ costPerKm: 0.3, currency: 'eur' });
  expect(await sharesOf(first)).toEqual(['a 2.27 EUR']);
  await site.set({ costPerKm: 0 });
  expect(await sharesOf(driver)).toEqual([]);
});

describe('in a shared car', () => {
  let [driver, first, second, alone] = [];
  beforeEach(async () => {
    [driver, first, second] = [
      await traveller('d', 'DRIVER', 0),
      await traveller('a', 'PASSENGER', 5),
      await traveller('b', 'PASSENGER', 10),
    ];
    alone = await traveller('e', 'DRIVER', 0, { latestArrival: '12:00' });
    await site.plan();
  });

  test('being late is told to the others, and only about the time of the ride', async () => {
    const late = (who, minutes = 10) => faultOf(who, `reportLate(tripId: "${who.trip}", minutes: ${minutes})`);
    expect(await late(first)).toBe('NOT_ON_THE_WAY');
    site.clock.now = new Date(`${DATE}T06:00Z`);
    const [heard, unheard] = await Promise.all(
      [second, alone].map((who) => who.subscribe('subscription { myDayChanged }')),
    );
    expect([await late(alone), await late(first, 61), await late(first)]).toEqual([
      'NO_SHARED_RIDE',
      'INSTEAD',
      undefined,
    ]);
    await expect.poll(() => heard.values).toEqual([DATE]);
    expect((await driver.own('ride { signals { from { firstName } isOwn lateMinutes } }')).ride.signals).toEqual([
      { from: { firstName: 'a' }, isOwn: false, lateMinutes: 10 },
    ]);
    expect([unheard.values, (await second.ask('{ myNotices { totalCount } }')).totalCount]).toEqual([[], 1]);
  });

  test("a seat is confirmed by its passenger's word, or else the driver's", async () => {
    const say = (who, tookPlace) => faultOf(who, `confirmRide(tripId: "${who.trip}", tookPlace: ${tookPlace})`);
    const counts = async () => {
      const { impact } = await site.admin.ask(`{ publishedPlan(date: "${DATE}") { impact { confirmed denied } } }`);
      expect((await site.admin.ask('{ impact { impact { confirmed denied } } }'))[0].impact).toEqual(impact);
      return Object.values(impact);
    };
    expect([await say(first, true), await counts()]).toEqual(['NOT_TIME_TO_CONFIRM', [0, 0]]);
    site.clock.now = new Date(`${DATE}T09:00Z`);
    expect([await say(driver, true), await counts()]).toEqual([undefined, [2, 0]]);
    expect([await say(first, false), await counts()]).toEqual([undefined, [1, 1]]);
    await alone.cancel(alone.trip);
    await site.mended();
    await first.ask('mutation { eraseParticipant }');
    expect(await counts()).toEqual([1, 1]);
    site.clock.now = new Date(`${addDays(DATE, 8)}T09:00Z`);
    expect(await say(second, true)).toBe('NOT_TIME_TO_CONFIRM');
  });
});

test('a day is cancelled both ways and taken back, and no other day changes', async () => {
  await traveller('d', 'DRIVER', 0, { home: { earliestDeparture: '16:00' } });
  const rider = site.as('rider');
  const input = { role: 'PASSENGER', origin: km(5), destination: km(20), latestArrival: '08:00', firstDate: DATE };
  const commute = await rider.ask('mutation ($input: CommuteInput!) { registerCommute(input: $input) { id } }', {
    input: {
      ...input,
      lastDate: addDays(DATE, 1),
      weekdays: ['MONDAY', 'TUESDAY'],
      home: { earliestDeparture: '16:00' },
    },
  });
  const state = async () => [(await site.mended()).served, (await rider.ask('{ myTrips { totalCount } }')).totalCount];
  await site.plan();
  expect(await faultOf(rider, `restoreDay(date: "${DATE}")`)).toBe('NOTHING_TO_RESTORE');
  await faultOf(rider, `cancelDay(date: "${DATE}")`);
  expect(await state()).toEqual([0, 2]);
  await faultOf(rider, `restoreDay(date: "${DATE}")`);
  expect(await state()).toEqual([2, 4]);
  await faultOf(rider, `cancelDay(date: "${DATE}")`);
  await faultOf(rider, `cancelCommute(id: "${commute.id}")`);
  expect(await faultOf(rider, `restoreDay(date: "${DATE}")`)).toBe('NOTHING_TO_RESTORE');
});

test('just some of the cancelled trips of a day can be taken back', async () => {
  const driver = await traveller('d', 'DRIVER', 0, { home: { earliestDeparture: '16:00' } });
  const { home } = await driver.own('home { id }');
  const restore = (ids) =>
    driver.ask(`mutation ($ids: [ID!]) { restoreDay(date: "${DATE}", tripIds: $ids) { id } }`, { ids });
  await driver.cancel(driver.trip);
  expect(await restore([driver.trip, home.id])).toEqual([{ id: driver.trip }, home]);
  await driver.cancel(home.id);
  await driver.cancel(driver.trip);
  await restore([driver.trip]);
  expect(await driver.own('isCancelled home { isCancelled }')).toEqual({
    isCancelled: false,
    home: { isCancelled: true },
  });
});

test('a tip points at a car with room that goes their way, and following it gets the ride', async () => {
  await traveller('d', 'DRIVER', 0, { latestArrival: '07:00', earliestArrival: '06:55' });
  await traveller('other way', 'DRIVER', 20, { latestArrival: '08:20', earliestArrival: '08:15' }, 0);
  const rider = await traveller('a', 'PASSENGER', 5);
  await site.plan();
  const { tips } = await rider.own('tips { kind minutes }');
  expect(tips).toEqual([
    { kind: 'EARLIER', minutes: 45 },
    { kind: 'WALK_FURTHER', minutes: 15 },
    { kind: 'DRIVE', minutes: null },
  ]);
  await faultOf(rider, `updateTrip(id: "${rider.trip}", input: { earliestArrival: "06:45" })`);
  expect([(await site.mended()).served, await rider.own('tips { kind }')]).toEqual([1, { tips: [] }]);
});

test('those who go the same way are counted in steps, never when few, and the same for places near each other', async () => {
  const count = (from = 0.5, latestArrival = '08:00') =>
    site
      .as('asker')
      .ask(
        'query ($origin: PlaceInput!, $destination: PlaceInput!, $latestArrival: LocalTime!) { fellowTravellers(origin: $origin, destination: $destination, latestArrival: $latestArrival) }',
        { origin: km(from), destination: km(20), latestArrival },
      );
  const seen = [];
  for (let people = 1; people <= 13; people++) {
    await traveller(`p${people}`, 'PASSENGER', 0, { home: { earliestDeparture: '16:00' } });
    seen.push(await count());
  }
  expect([seen.slice(0, 4), [...new Set(seen)]]).toEqual([
    [0, 0, 0, 0],
    [0, 5, 10],
  ]);
  expect([await count(0.501, '08:10'), await count(10), await count(0.5, '12:00')]).toEqual([10, 0, 0]);
});

describe('saved places', () => {
  const SAVE = 'mutation ($input: LocationInput!) { saveLocation(input: $input) { id } }';
  const save = (client, kind, label, id) => client.ask(SAVE, { input: { id, kind, place: km(1, label) } });
  const labelsOf = async (client) =>
    (await client.ask('{ me { locations { place { label } } } }')).locations.map(({ place }) => place.label).sort();

  test("have one home, are nobody else's to change, and are in the export but not after erasure", async () => {
    const [owner, other] = [site.as('owner'), site.as('other')];
    await save(owner, 'HOME', 'old home');
    const { id } = await save(owner, 'OTHER', 'cabin');
    await save(owner, 'HOME', 'new home');
    expect((await other.refusal(SAVE, { input: { id, kind: 'OTHER', place: km(2) } })).code).toBe('NOT_FOUND');
    expect((await owner.refusal(SAVE, { input: { kind: 'OTHER', place: { lat: 91, lon: 0 } } })).field).toBe(
      'input.place.lat',
    );
    expect(await labelsOf(owner)).toEqual(['cabin', 'new home']);
    expect(JSON.stringify((await owner.ask('{ personalData }')).locations)).toMatch('cabin');
    await owner.ask('mutation { eraseParticipant }');
    expect(await site.sql('SELECT FROM locations')).toEqual([]);
  });

  test('go with the addresses of somebody who no longer travels', async () => {
    const [gone, staying] = [site.as('gone'), site.as('staying')];
    for (const client of [gone, staying]) await save(client, 'HOME', 'home');
    await site.set({ retentionDays: 30 });
    await staying.register('DRIVER', km(0), km(9), { date: addDays(DATE, 40) });
    site.clock.now = new Date(`${addDays(DATE, 35)}T12:00Z`);
    await site.stopWorker().then(site.startWorker);
    await expect.poll(() => labelsOf(gone)).toEqual([]);
    expect(await labelsOf(staying)).toEqual(['home']);
  });
});
