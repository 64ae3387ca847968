import { Listener, startApi } from '@samkjor/api';
import { createLog, LocalTokens, parseConfig, Service } from '@samkjor/service';
import { countPendingMessages, Database, datesToMend, migrate } from '@samkjor/store';
import { startWorker } from '@samkjor/worker';
import { createClient } from 'graphql-ws';

import { vi } from 'vitest';
import WebSocket from 'ws';
import { A_WEEK_BEFORE, DATE } from './commuters.ts';
import { emptyDatabase } from './database.ts';

export { DATE, km } from './commuters.ts';

const PATIENCE = { timeout: 180_000, interval: 50 };

/** The API and a worker, on real HTTP and a database of their own, with a clock that the test sets. */
export async function openSite({ env = {}, url = undefined, sketches = [], region = {}, now = A_WEEK_BEFORE } = {}) {
  const databaseUrl = url ?? (await emptyDatabase('Europe/Oslo'));
  const database = new Database(databaseUrl);
  await migrate(database);
  const clock = { now: new Date(now) };
  const listener = await Listener.open('127.0.0.1', 0);
  const config = parseConfig({ SAMKJOR_SOLVER_THREADS: '1', SAMKJOR_PUBLIC_URL: listener.url, ...env });
  const service = new Service(
    database,
    config,
    createLog(process.env.SAMKJOR_LOG_LEVEL ?? 'silent'),
    sketches,
    () => clock.now,
    region.map,
    region.addresses,
  );
  const api = await startApi(service, listener);
  const tokens = await LocalTokens.open(service.db);
  const sockets = [];
  let worker = await startWorker(service);

  const withToken = (token) => {
    const headers = async () => ((await token) ? { authorization: `Bearer ${await token}` } : {});
    const http = async (path, options = {}) =>
      fetch(`${listener.url}${path}`, { ...options, headers: { ...(await headers()), ...options.headers } });
    const send = async (query, variables = undefined) =>
      (
        await http('/graphql', {
          method: 'POST',
          headers: { 'content-type': 'application/json' },
          body: JSON.stringify({ query, variables }),
        })
      ).json();
    /** The value of the operation's first field. */
    const ask = async (query, variables = undefined) => {
      const { data, errors } = await send(query, variables);
      if (errors) throw new Error(JSON.stringify(errors));
      return Object.values(data)[0];
    };
    const refusal = async (query, variables = undefined) => {
      const [error] = (await send(query, variables)).errors ?? [];
      return error && { message: error.message, ...error.extensions };
    };
    const subscribe = async (query) => {
      const seen = { values: [], errors: [], isComplete: false };
      const client = createClient({
        url: `${listener.url.replace('http', 'ws')}/graphql`,
        webSocketImpl: WebSocket,
        connectionParams: headers,
        retryAttempts: 0,
      });
      sockets.push(client);
      client.subscribe(
        { query },
        {
          next: ({ data, errors }) => (errors ? seen.errors.push(...errors) : seen.values.push(Object.values(data)[0])),
          error: (error) => seen.errors.push(...[error].flat()),
          complete: () => (seen.isComplete = true),
        },
      );
      // A later operation on the same socket that has been to the database and back shows that the subscription is in place.
      for (let round = 0; round < 2; round++)
        await client
          .iterate({ query: '{ me { id } installation { cutOff } }' })
          .next()
          .catch(() => {});
      return seen;
    };
    const register = async (role, origin, destination, more = {}) =>
      (
        await ask('mutation ($input: TripInput!) { registerTrip(input: $input) { id } }', {
          input: { role, origin, destination, date: DATE, latestArrival: '08:00', ...more },
        })
      ).id;
    const cancel = (id) => ask('mutation ($id: ID!) { cancelTrip(id: $id) { id } }', { id });
    return { token, http, send, ask, refusal, subscribe, register, cancel };
  };
  const as = (subject, role = 'participant', expiresAt = new Date('2040-01-01')) =>
    withToken(tokens.sign({ role, subject, expiresAt }));
  const admin = as('admin', 'admin');
  const planOf = (id) =>
    admin.ask(
      'query ($id: ID!) { plan(id: $id) { id state version served driverSeconds failure isOptimal travelSource } }',
      { id },
    );
  const finished = async (id) => {
    await vi.waitUntil(async () => !/QUEUED|RUNNING/.test((await planOf(id)).state), PATIENCE);
    return planOf(id);
  };

  return {
    service,
    clock,
    url: listener.url,
    databaseUrl,
    as,
    admin,
    withToken,
    planOf,
    finished,
    sql: async (text, values = []) => (await database.pool.query(text, values)).rows,
    key: async (...scopes) =>
      withToken(
        (
          await admin.ask(
            'mutation ($scopes: [ApiScope!]!) { createApiKey(name: "system", scopes: $scopes) { secret } }',
            { scopes },
          )
        ).secret,
      ),
    set: (input) =>
      admin.ask('mutation ($input: SettingsInput!) { updateSettings(input: $input) { cutOff } }', { input }),
    meetingPoint: async (name, { lat, lon }, zone = undefined) =>
      (
        await admin.ask('mutation ($input: MeetingPointInput!) { createMeetingPoint(input: $input) { id } }', {
          input: { name, lat, lon, zone },
        })
      ).id,
    plan: async (date = DATE, flags = 'publish: true') =>
      finished((await admin.ask(`mutation { planDay(date: "${date}", timeLimitSeconds: 150, ${flags}) { id } }`)).id),
    /** Waits until the published plan has taken in every change. */
    mended: async (date = DATE) => {
      await vi.waitUntil(async () => !(await datesToMend(service.db, date)).includes(date), PATIENCE);
      return admin.ask(`{ publishedPlan(date: "${date}") { id version served isMended bound { served } } }`);
    },
    /** Waits until no message is left to send. */
    sent: () => vi.waitUntil(async () => (await countPendingMessages(service.db)) === 0, PATIENCE),
    trip: (id, fields = 'unservedReason ride { id } assignment { pickup { time } ride { trip { id } } }') =>
      admin.ask(`query ($id: ID!) { trip(id: $id) { ${fields} } }`, { id }),
    stopWorker: () => worker.stop(),
    startWorker: async () => void (worker = await startWorker(service)),
    async close() {
      await Promise.all(sockets.map((client) => client.dispose().catch(() => {})));
      await Promise.all([api.stop(), worker.stop()]);
      await database.close();
    },
  };
}
