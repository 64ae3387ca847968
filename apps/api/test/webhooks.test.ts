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
