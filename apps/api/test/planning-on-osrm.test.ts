import { parseProblem, Rules } from '@samkjor/domain';
import { afterEach, beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { at, startOsrm } from '../../../test/osrm.ts';
import { DATE, openSite } from '../../../test/site.ts';
import { planQueries } from './plan-queries.ts';

/** One request for the map's version, and one for a sample of the cached legs. */
const PROBES = 2;

let osrm, site;
beforeEach(async () => {
  osrm = await startOsrm();
  site = await openSite({ env: { OSRM_URL: osrm.url } });
  onTestFinished(osrm.close);
});
afterEach(() => site.close());

const { driverOf, noticesOf, publish, states } = planQueries(() => site);
const commuters = async (date) => [
  await site.as('d').register('DRIVER', at(5), at(5.3), { date }),
  await site.as('p').register('PASSENGER', at(5.1), at(5.29), { date }),
];

test('a second day with the same trips asks only whether the map is the same, and a trip off the map is flagged', async () => {
  const [driver] = await commuters(DATE);
  await commuters('2027-01-12');
  const lost = await site.as('lost').register('PASSENGER', { lat: 5.1, lon: 60.3 }, at(5.3));
  expect(await site.plan()).toMatchObject({ served: 1, travelSource: 'OSRM' });
  expect([(await site.trip(lost)).unservedReason, (await site.trip(driver, 'ride { path }')).ride.path.length]).toEqual(
    ['SWAPPED_COORDINATES', 8],
  );
  const { nodes } = await site.admin.ask(`{ unservedTrips { nodes { detail detailFault { code values } } } }`);
  expect(nodes).toEqual([
    {
      detail: 'The latitude and longitude of the origin seem to be swapped.',
      detailFault: { code: 'SEEMS_SWAPPED', values: { end: 'origin' } },
    },
  ]);
  const { tables } = osrm;
  expect([(await site.plan('2027-01-12')).served, osrm.tables]).toEqual([1, tables + PROBES]);
  await site.sql(`UPDATE cached_points SET expires_at = now() - interval '1 second'`);
  await site.plan('2027-01-12', '');
  expect(osrm.tables).toBeGreaterThan(tables + 2 * PROBES);
});

describe('cached legs are dropped', () => {
  const STOP_SECONDS = 120;
  const drivingMinutes = async () => Math.round(((await site.plan(DATE, '')).driverSeconds - STOP_SECONDS) / 60);
  beforeEach(() => commuters(DATE));

  test('when the server gives other times than it did', async () => {
    expect(await drivingMinutes()).toBe(23);
    osrm.slowing = 2;
    expect(await drivingMinutes()).toBe(46);
  });

  test.each([
    ['when the server names another map', () => (osrm.dataVersion = 'new')],
    ['when an admin asks', () => site.admin.ask('mutation { clearLegCache }')],
  ])('%s', async (_, change) => {
    osrm.dataVersion = 'old';
    await drivingMinutes();
    const first = osrm.tables;
    await change();
    await drivingMinutes();
    expect(osrm.tables).toBe(2 * first);
  });
});

test('a trip cancelled while planning runs is in no published ride', async () => {
  const [, passenger] = await commuters(DATE);
  osrm.faults.push((request) =>
    site
      .as('p')
      .cancel(passenger)
      .then(() => request.socket.destroy()),
  );
  await site.plan();
  await expect.poll(states).toEqual(['01-11 PUBLISHED', '01-11 SUPERSEDED']);
  expect(await site.sql('SELECT served FROM plans WHERE published_at IS NOT NULL')).toEqual([{ served: 0 }]);
});

test('an outage does not keep a draft from being published, and the late trip is mended in afterwards', async () => {
  await commuters(DATE);
  const draft = await site.plan(DATE, '');
  osrm.isDown = true;
  await site.as('late').register('PASSENGER', at(5.12), at(5.28));
  expect((await publish(draft.id)).data.publishPlan.served).toBe(1);
  osrm.isDown = false;
  expect((await site.mended()).served).toBe(2);
});

test('a worker that did not make the plan mends it from what is stored', async () => {
  await commuters(DATE);
  await site.plan();
  await site.stopWorker();
  await site.as('late').register('PASSENGER', at(5.12), at(5.28));
  await site.startWorker();
  const { id, served } = await site.mended();
  const { legs, problem } = new Rules(
    parseProblem(await (await site.admin.http(`/export/plans/${id}/problem.json`)).json()),
  );
  expect([served, ...problem.passengers.map(({ origin, destination }) => legs.seconds(origin, destination))]).toEqual([
    2, 873, 735,
  ]);
});

test('when it is down a run fails with that cause, the published plan stays, and cancellations still work', async () => {
  const [, passenger] = await commuters(DATE);
  const published = await site.plan();
  osrm.isDown = true;
  await site.stopWorker();
  const late = await site.as('late').register('PASSENGER', at(5.12), at(5.28));
  const { id } = await site.admin.ask(`mutation { planDay(date: "${DATE}", publish: true, replace: true) { id } }`);
  await site.as('p').cancel(passenger);
  expect((await site.planOf(published.id)).state).toBe('PUBLISHED');
  await site.startWorker();
  expect(await site.finished(id)).toMatchObject({
    state: 'FAILED',
    failure: expect.stringMatching(/OSRM at .* no usable answer/),
  });
  await expect.poll(() => noticesOf('p')).toEqual(['ASSIGNED', 'WITHDRAWN']);
  osrm.isDown = false;
  await site.mended();
  expect(await driverOf(late)).toBeDefined();
});
