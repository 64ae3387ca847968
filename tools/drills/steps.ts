import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { openEmbeddedPostgres } from '@samkjor/store';
import { daysAhead, REGISTER, type Rig, type Running, tripInput } from '../rig.ts';

/** A database apart from the processes, as in production. */
export async function withPostgres(
  rig: Rig,
  drill: (admin: string, restart: () => Promise<void>) => Promise<string>,
): Promise<string> {
  let postgres = await openEmbeddedPostgres(rig.data);
  rig.env.DATABASE_URL = postgres.url;
  const restart = async (): Promise<void> => {
    await postgres.stop();
    await sleep(3000);
    postgres = await openEmbeddedPostgres(rig.data);
  };
  try {
    await rig.install();
    return await drill(await adminToken(rig), restart);
  } finally {
    await rig.close();
    await postgres.stop();
  }
}

export async function adminToken(rig: Rig): Promise<string> {
  return (await rig.run('token', '--role', 'admin', '--subject', 'drill', '--data', rig.data)).trim();
}

/** Ten clients that register trips on people's behalf until they are stopped. */
export function writeLoad(
  api: Running,
  admin: string,
): { acknowledged: string[]; codes: string[]; stop(): Promise<void> } {
  const [acknowledged, codes]: string[][] = [[], []];
  let [count, isStopped] = [0, false];
  const client = async (): Promise<void> => {
    while (!isStopped) {
      const mutation = REGISTER.replace('input: $input', `input: $input, onBehalfOf: "load-${count++}"`);
      const reply = await api
        .send<{ id: string }>(admin, mutation, tripInput('PASSENGER', daysAhead(30)))
        .catch(() => undefined);
      if (reply?.data) acknowledged.push(reply.data.registerTrip.id);
      else await sleep(20, codes.push(reply?.errors?.[0].extensions?.code ?? 'no reply'));
    }
  };
  const clients = Promise.all(Array.from({ length: 10 }, client));
  return { acknowledged, codes, stop: async () => void ((isStopped = true), await clients) };
}

export async function assertStored(api: Running, admin: string, ids: readonly string[]): Promise<void> {
  assert.ok(ids.length > 0, 'no trip was acknowledged');
  for (const id of ids)
    assert.ok(await api.ask(admin, 'query ($id: ID!) { trip(id: $id) { id } }', { id }), `trip ${id} is lost`);
}
