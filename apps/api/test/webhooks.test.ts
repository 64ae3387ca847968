import { backoffSeconds } from '@samkjor/service';
import { eventsById, leaseDeliveries } from '@samkjor/store';
import { Webhook } from 'standardwebhooks';
import { expect, onTestFinished, test } from 'vitest';
import { listen } from '../../../test/http.ts';
import { DATE, km, openSite } from '../../../test/site.ts';

const CREATE = 'mutation ($url: String!) { createWebhook(input: { url: $url }) { id secret } }';
const EVENTS = ['plan.published', 'ride.assigned', 'ride.assigned'];

async function open(env = { SAMKJOR_ALLOW_PRIVATE_WEBHOOKS: 'true' }) {
  const site = await openSite({ env });
  onTestFinished(() => site.close());
  await site.as('d').register('DRIVER', km(0), km(20));
  await site.as('p').register('PASSENGER', km(5), km(20));
  const deliveries = async (id) =>
    (
      await site.admin.ask(
        `{ webhookDeliveries(webhookId: "${id}") { nodes { id eventId state lastOutcome lastOutcomeFault { code } } } }`,
      )
    ).nodes;
  return { site, deliveries };
}

async function receiver(answer = (response) => response.end()) {
  const requests = [];
  const server = await listen(
    (request, response, body) => (requests.push({ headers: request.headers, body }), answer(response)),
  );
  onTestFinished(server.close);
  return { ...server, requests, types: () => requests.map(({ body }) => JSON.parse(body).type).sort() };
}

test('a receiver that was down gets every event afterwards, signed and with its id kept, and one that hangs delays nobody', async () => {
  const { site, deliveries } = await open();
  let status = 503;
  const order = [];
  const hangs = await receiver((response) => response.on('close', () => order.push('given up')));
  const flaky = await receiver((response) => response.writeHead(status).end(() => order.push('answered')));
  await site.admin.ask(CREATE, { url: hangs.url });
  const { id, secret } = await site.admin.ask(CREATE, { url: flaky.url });
  await site.plan();
  await expect.poll(() => deliveries(id)).toMatchObject(Array(3).fill({ state: 'PENDING', lastOutcome: 'HTTP 503' }));
  expect(order[0]).toBe('answered');
  status = 204;
  await expect.poll(() => deliveries(id)).toMatchObject(Array(3).fill({ state: 'DELIVERED' }));
  const verified = new Map(
    flaky.requests.map(({ headers, body }) => [headers['webhook-id'], new Webhook(secret).verify(body, headers)]),
  );
  expect([...verified.values()].map(({ type }) => type).sort()).toEqual(EVENTS);

  const [{ id: deliveryId, eventId }] = await deliveries(id);
  flaky.requests.length = 0;
  await site.admin.ask(`mutation { redeliver(id: "${deliveryId}") { id } }`);
  await expect.poll(() => flaky.requests.map(({ headers }) => headers['webhook-id'])).toEqual([eventId]);
});

test('events published while no worker runs are delivered by the next', async () => {
  const { site } = await open();
  const target = await receiver();
  await site.admin.ask(CREATE, { url: target.url });
  const draft = await site.plan(DATE, '');
  await site.stopWorker();
  await site.admin.ask(`mutation { publishPlan(id: "${draft.id}") { id } }`);
  await site.startWorker();
  await expect.poll(target.types).toEqual(EVENTS);
});

test('a redirect is not followed', async () => {
  const { site, deliveries } = await open();
  const elsewhere = await receiver();
  const { id } = await site.admin.ask(CREATE, {
    url: (await receiver((response) => response.writeHead(307, { location: elsewhere.url }).end())).url,
  });
  await site.plan();
  await expect.poll(() => deliveries(id)).toMatchObject(Array(3).fill({ state: 'PENDING', lastOutcome: 'HTTP 307' }));
  expect(elsewhere.requests).toEqual([]);
});

test('a loopback target is refused when it is added, and again when a name leads there', async () => {
  const { site, deliveries } = await open({});
  const target = await receiver();
  expect(await site.admin.refusal(CREATE, { url: target.url })).toMatchObject({
    code: 'BAD_USER_INPUT',
    field: 'input.url',
  });
  const [{ id }] = await site.sql(
    `INSERT INTO webhook_endpoints (url, secret, event_types) VALUES ($1, 'whsec_AAAA', '{plan.published}') RETURNING id`,
    [target.url.replace('127.0.0.1', 'localhost')],
  );
  await site.plan();
  await expect
    .poll(() => deliveries(id))
    .toMatchObject([
      { lastOutcome: 'refused: the address is private', lastOutcomeFault: { code: 'DELIVERY_REFUSED' } },
    ]);
  expect(target.requests).toEqual([]);
});

test('a receiver that answers 410 is turned off, and gets what waited once it is turned on', async () => {
  const { site } = await open();
  let status = 410;
  const target = await receiver((response) => response.writeHead(status).end());
  const { id } = await site.admin.ask(CREATE, { url: target.url });
  await site.plan();
  await expect.poll(() => site.admin.ask('{ webhooks { isEnabled } }')).toEqual([{ isEnabled: false }]);
  await site.stopWorker();
  [status, target.requests.length] = [200, 0];
  await site.admin.ask(`mutation { updateWebhook(id: "${id}", input: { isEnabled: true }) { id } }`);
  await site.sql('UPDATE webhook_deliveries SET next_attempt_at = now()');
  await site.startWorker();
  await expect.poll(target.types).toEqual(EVENTS);
});

test.each([
  [429, '7200'],
  [503, new Date(Date.now() + 4 * 3_600_000).toUTCString()],
])('after %i with Retry-After, a receiver is sent nothing until then, new events included', async (status, when) => {
  const { site, deliveries } = await open();
  const busy = await receiver((response) => response.writeHead(status, { 'retry-after': when }).end());
  const { id } = await site.admin.ask(CREATE, { url: busy.url });
  await site.plan();
  await expect.poll(() => deliveries(id)).toMatchObject(Array(3).fill({ lastOutcome: `HTTP ${status}` }));
  expect(
    await site.sql(`SELECT FROM webhook_deliveries WHERE next_attempt_at > now() + interval '1 hour'`),
  ).toHaveLength(3);
  await site.as('late').register('PASSENGER', km(6), km(20));
  await site.mended();
  expect([(await deliveries(id)).length > 3, await leaseDeliveries(site.service.db, id, 8, 1)]).toEqual([true, []]);
});

test('retries are spread around a doubling wait', () => {
  expect([0, 0.5, 1].map((drawn) => backoffSeconds(4, () => drawn))).toEqual([6, 8, 10]);
});

test('events about one trip or date are taken one at a time, oldest first', async () => {
  const { site } = await open();
  const { id } = await site.admin.ask(CREATE, { url: (await receiver()).url });
  await site.admin.ask(`mutation { updateWebhook(id: "${id}", input: { isEnabled: false }) { id } }`);
  await site.plan();
  await site.as('late').register('PASSENGER', km(6), km(20));
  await site.mended();
  const leased = await leaseDeliveries(site.service.db, id, 8, 60);
  const events = await eventsById(
    site.service.db,
    leased.map(({ eventId }) => eventId),
  );
  expect(events.map(({ data }) => data.planVersion ?? data.version).sort()).toEqual([1, 1, 1, 2]);
});

test('after a rotation both secrets verify an event, and a day later only the new one', async () => {
  const { site } = await open();
  const target = await receiver();
  const { id, secret: old } = await site.admin.ask(CREATE, { url: target.url });
  const { secret } = await site.admin.ask(`mutation { rotateWebhookSecret(id: "${id}") { secret } }`);
  const verify = (key) => new Webhook(key).verify(target.requests.at(-1).body, target.requests.at(-1).headers).type;
  await site.plan();
  await expect.poll(target.types).toEqual(EVENTS);
  expect([secret === old, verify(old)]).toEqual([false, verify(secret)]);
  site.clock.now = new Date(site.clock.now.getTime() + 25 * 3_600_000);
  const sent = target.requests.length;
  await site.plan(DATE, 'publish: true, replace: true');
  await expect.poll(() => target.requests.length).toBeGreaterThan(sent);
  expect(verify(secret)).toBe('plan.published');
  expect(() => verify(old)).toThrow('No matching signature');
});
