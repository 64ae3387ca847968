import { cancelTrip, mendDay, runPlan } from '@samkjor/service';
import { datesToMend, everything, failureOf, listEventsOf, listPlans, planById, publishedPlan } from '@samkjor/store';
import { expect, onTestFinished, test } from 'vitest';
import { DATE, km } from '../../../test/commuters.ts';
import { listen, reply } from '../../../test/http.ts';
import { nextVersion } from '../src/planning/next-version.ts';
import { openService } from './open-service.ts';

const DRIVES = { role: 'driver', origin: km(0), seats: 1 };
const eventsOf = async (db, trip) => (await everything(listEventsOf(db, trip.participantId))).map(({ type }) => type);

test('a run publishes its plan and tells each traveller, and a draft tells nobody', async () => {
  const { db, register, plan } = await openService();
  const trips = [
    await register('d', DRIVES),
    await register('p'),
    await register('early', { latestArrival: 5 * 3600 }),
  ];
  const events = () => Promise.all(trips.map((trip) => eventsOf(db, trip)));
  expect([(await plan({ publish: false })).state, await events()]).toEqual(['draft', [[], [], []]]);
  expect(await plan()).toMatchObject({ state: 'published', served: 1, version: 2 });
  expect(await events()).toEqual([['ride.assigned'], ['ride.assigned'], ['ride.unavailable']]);
});

test('the next version is worked out without being saved, and only when a change bears on the plan', async () => {
  const { service, db, planner, actorOf, register, plan } = await openService();
  await register('d', DRIVES);
  const published = await plan();
  const same = await nextVersion(planner, published);
  expect([same.mended, same.revisions.tripRevisions]).toEqual([undefined, published.tripRevisions]);

  await cancelTrip(service, await actorOf('fickle'), (await register('fickle')).id);
  const unaffected = await nextVersion(planner, published);
  expect([unaffected.mended, unaffected.revisions.tripRevisions === published.tripRevisions]).toEqual([
    undefined,
    false,
  ]);

  await register('late');
  expect((await nextVersion(planner, published)).mended.rows.added.assignments).toHaveLength(1);
  expect(await listPlans(db, {}).count()).toBe(1);
});

test('a mend publishes one version for all that has changed, and a second mend none', async () => {
  const { service, db, planner, actorOf, register, plan } = await openService();
  await register('d', DRIVES);
  const leaver = await register('leaver');
  await plan();
  await cancelTrip(service, await actorOf('leaver'), leaver.id);
  const late = await register('late');
  await Promise.all([mendDay(planner, DATE), mendDay(planner, DATE)]);
  expect([await publishedPlan(db, DATE), await datesToMend(db, DATE)]).toMatchObject([{ version: 2, served: 1 }, []]);
  expect([await eventsOf(db, leaver), await eventsOf(db, late)]).toEqual([
    ['ride.assigned', 'ride.withdrawn'],
    ['ride.assigned'],
  ]);
});

test('a run that is shut down goes back in the queue, however often', async () => {
  const { db, planner, register, plan } = await openService();
  await register('d', DRIVES);
  const { id } = await plan({ shutdown: AbortSignal.abort() });
  for (let run = 0; run < 5; run++) await runPlan(planner, id, AbortSignal.abort());
  expect(await planById(db, id)).toMatchObject({ state: 'queued', failure: null });
  await runPlan(planner, id, new AbortController().signal);
  expect((await planById(db, id)).state).toBe('published');
});

test('a run that fails keeps the cause, in English and as a fault', async () => {
  const server = await listen((_, response) => reply(response, 403, {}));
  onTestFinished(server.close);
  const { register, plan } = await openService({ OSRM_URL: server.url });
  await register('d', DRIVES);
  const failed = await plan();
  expect(failed.failure).toBe(
    `OSRM at ${server.url} gave no usable answer in 1 attempt: HTTP 403, with a body that is not OSRM's`,
  );
  expect(failureOf(failed)).toEqual({
    code: 'OSRM_UNUSABLE',
    values: { url: server.url, attempts: 1, cause: { code: 'FOREIGN_BODY', values: { status: 403 } } },
  });
});

test.each([
  ['across-midnight', 23.9],
  ['no-driver-at-that-time', 21],
])(
  "a passenger due at midnight gets the reason %s beside the day before's driver at %d hours",
  async (reason, hours) => {
    const { db, register, plan } = await openService();
    await register('driver', { role: 'driver', date: '2027-01-10', latestArrival: hours * 3600 });
    await register('passenger', { latestArrival: 0 });
    await plan();
    expect(await db.unservedTrip.findMany()).toMatchObject([{ reason }]);
  },
);
