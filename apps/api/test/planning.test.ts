import { parseProblem } from '@samkjor/domain';
import { queueDueWork } from '@samkjor/service';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { DATE, km, openSite } from '../../../test/site.ts';
import { planQueries } from './plan-queries.ts';

let site;
beforeEach(async () => void (site = await openSite()));
afterEach(() => site.close());

const drives = (name, from, seats, more = {}) => site.as(name).register('DRIVER', km(from), km(20), { seats, ...more });
const asks = (name, from, more = {}) => site.as(name).register('PASSENGER', km(from), km(20), more);
const { driverOf, noticesOf, publish, states } = planQueries(() => site);

describe("the day's cycle", () => {
  test('of two drafts published at once, one is, and the other needs replace', async () => {
    await drives('d', 0, 1);
    const drafts = [await site.plan(DATE, ''), await site.plan(DATE, '')];
    const results = await Promise.all(drafts.map(({ id }) => publish(id)));
    expect(results.map(({ errors }) => errors?.[0].extensions.code).sort()).toEqual(['CONFLICT', undefined]);
    await expect(site.plan()).rejects.toThrow('CONFLICT');
    await publish(drafts[results.findIndex(({ errors }) => errors)].id, true);
    expect((await states()).sort()).toEqual(['01-11 PUBLISHED', '01-11 SUPERSEDED']);
    await expect(site.sql(`UPDATE plans SET state = 'published'`)).rejects.toThrow('plans_one_published_a_date');
  });

  test('changes made while a draft waits are mended in on publishing', async () => {
    const [driver, leaves] = [await drives('d', 0, 1), await asks('leaves', 5)];
    const draft = await site.plan(DATE, '');
    expect(await site.trip(leaves)).toMatchObject({ assignment: null });
    await site.as('leaves').cancel(leaves);
    const late = await asks('late', 6);
    expect((await publish(draft.id)).data.publishPlan).toEqual({ version: 2, isMended: true, served: 1 });
    expect([await driverOf(late), await noticesOf('leaves'), await noticesOf('late')]).toEqual([
      driver,
      [],
      ['ASSIGNED'],
    ]);
  });

  test('a trip that moves to another date does not hide a cancellation from the draft', async () => {
    await drives('d', 0, 2);
    const [moves, leaves] = [await asks('moves', 5), await asks('leaves', 6)];
    const draft = await site.plan(DATE, '');
    await site.as('moves').ask(`mutation { updateTrip(id: "${moves}", input: { date: "2027-01-12" }) { id } }`);
    await site.as('leaves').cancel(leaves);
    expect((await publish(draft.id)).data.publishPlan.served).toBe(0);
  });

  test('the cut-off plans tomorrow once, a missed one is caught up, and review keeps a draft', async () => {
    await drives('d', 0, 1);
    await drives('d', 0, 1, { date: '2027-01-12' });
    site.clock.now = new Date('2027-01-10T18:59:00Z');
    await queueDueWork(site.service);
    expect(await states()).toEqual([]);
    site.clock.now = new Date('2027-01-11T03:00:00Z');
    await Promise.all([queueDueWork(site.service), queueDueWork(site.service)]);
    await expect.poll(states).toEqual(['01-11 PUBLISHED']);
    await site.set({ reviewBeforePublishing: true, cutOff: '03:30' });
    await expect.poll(states).toEqual(['01-12 DRAFT', '01-11 PUBLISHED']);
  });

  test('a run can be followed and cancelled, and one whose worker died is taken up again', async () => {
    await drives('d', 0, 1);
    await site.stopWorker();
    const [cancelled, orphan] = await Promise.all(
      [1, 2].map(async () => (await site.admin.ask(`mutation { planDay(date: "${DATE}") { id } }`)).id),
    );
    const seen = await site.admin.subscribe(`subscription { planProgress(id: "${orphan}") { state } }`);
    await site.admin.ask(`mutation { cancelPlan(id: "${cancelled}") { id } }`);
    await site.sql(
      `UPDATE plans SET state = 'running', attempts = 1, heartbeat_at = now() - interval '1 minute' WHERE id = $1`,
      [orphan],
    );
    await site.startWorker();
    await expect.poll(() => seen.isComplete).toBe(true);
    expect([seen.values[0].state, seen.values.at(-1).state, (await site.planOf(cancelled)).state]).toEqual([
      'QUEUED',
      'DRAFT',
      'CANCELLED',
    ]);
  });

  test('a passenger with a ride only one way is told so', async () => {
    await drives('d', 0, 1);
    await asks('p', 5, { home: { latestArrival: '16:30' } });
    await site.plan();
    const { nodes } = await site.as('p').ask('{ myNotices { nodes { kind reason oneWayOnly trip { oneWayOnly } } } }');
    expect(nodes.toSorted((a, b) => a.kind.localeCompare(b.kind))).toEqual([
      { kind: 'ASSIGNED', reason: null, oneWayOnly: true, trip: { oneWayOnly: true } },
      { kind: 'UNAVAILABLE', reason: 'NO_DRIVER_AT_THAT_TIME', oneWayOnly: true, trip: { oneWayOnly: true } },
    ]);
  });
});

describe('after publication', () => {
  test('of two late passengers racing for the last seat, one gets it', async () => {
    await drives('d', 0, 1);
    await site.plan();
    const ids = await Promise.all([asks('a', 5), asks('b', 6)]);
    expect(await site.mended()).toMatchObject({ served: 1, isMended: true, bound: null });
    expect(
      (await Promise.all(ids.map((id) => site.trip(id)))).map(({ unservedReason }) => unservedReason).sort(),
    ).toEqual(['CARS_TAKEN', null]);
  });

  test("a cancelling driver's passengers are placed again or told why not, and nobody else is touched", async () => {
    const first = await drives('first', 0, 2);
    const passengers = [await asks('a', 5), await asks('b', 6)];
    const other = await drives('other', 0, 1, { latestArrival: '12:00' });
    await asks('bystander', 5, { latestArrival: '12:00' });
    await site.plan();
    const spare = await drives('spare', 1, 1);
    await site.mended();
    const [untouched, seen] = [
      await site.trip(other),
      await site.as('a').subscribe('subscription { myRideChanged { kind } }'),
    ];
    await site.as('first').cancel(first);
    await site.mended();
    expect(await Promise.all(passengers.map(driverOf))).toEqual(expect.arrayContaining([spare, undefined]));
    expect([...(await noticesOf('a')), ...(await noticesOf('b'))].sort()).toEqual([
      'ASSIGNED',
      'ASSIGNED',
      'CHANGED',
      'WITHDRAWN',
    ]);
    expect([await site.trip(other), await noticesOf('bystander')]).toEqual([untouched, ['ASSIGNED']]);
    await expect.poll(() => seen.values).toEqual([{ kind: (await noticesOf('a'))[1] }]);
  });

  test('a late driver takes the unserved, and a changed trip keeps its car where it can', async () => {
    const passenger = await asks('p', 5);
    await site.plan();
    const driver = await drives('d', 0, 1);
    await drives('rival', 4.9, 1);
    await site.mended();
    const car = await driverOf(passenger);
    await site.as('p').ask(`mutation { updateTrip(id: "${passenger}", input: { latestArrival: "08:10" }) { id } }`);
    await site.as('d').ask(`mutation { updateTrip(id: "${driver}", input: { latestArrival: "08:05" }) { id } }`);
    await site.mended();
    expect([Boolean(car), await driverOf(passenger)]).toEqual([true, car]);
  });

  test('a late passenger may move a promised pick-up by five minutes in all, and no ride that has set off', async () => {
    await drives('d', 0, 4, { earliestArrival: '07:00' });
    const first = await asks('first', 2, { earliestArrival: '07:00' });
    await site.plan();
    const pickup = async () => Date.parse((await site.trip(first)).assignment.pickup.time);
    const promised = await pickup();
    const near = await asks('near', 2, { latestArrival: '07:26' });
    await site.mended();
    const further = await asks('further', 2, { latestArrival: '07:22' });
    await site.mended();
    expect([promised - (await pickup()), Boolean(await driverOf(near)), await driverOf(further)]).toEqual([
      240_000,
      true,
      undefined,
    ]);
    site.clock.now = new Date(await pickup());
    const times = () => site.trip(first, 'ride { departure arrival } assignment { pickup { time } dropoff { time } }');
    const [ride, tooLate] = [await times(), await asks('too late', 15, { latestArrival: '07:40' })];
    await site.as('near').cancel(near);
    await site.mended();
    expect([await times(), await driverOf(tooLate)]).toEqual([ride, undefined]);
  });

  test('two versions can be compared, and each has its own problem', async () => {
    await drives('d', 0, 1);
    const before = await site.plan();
    const late = await asks('late', 5);
    const after = await site.mended();
    const { nodes } = await site.admin.ask(
      `{ planDifferences(fromId: "${before.id}", toId: "${after.id}") { nodes { tripId kind } } }`,
    );
    expect([nodes.length, nodes.find(({ tripId }) => tripId === late).kind]).toEqual([2, 'ASSIGNED']);
    const problems = await Promise.all(
      [before, after].map(async ({ id }) =>
        parseProblem(await (await site.admin.http(`/export/plans/${id}/problem.json`)).json()),
      ),
    );
    expect(problems.map(({ passengers }) => passengers.length)).toEqual([0, 1]);
  });
});
