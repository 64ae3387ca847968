import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { Random } from '@samkjor/domain';
import { Database } from '@samkjor/store';
import { FaultyProxy } from '../../test/proxy.ts';
import { daysAhead, type Rig, type Running, secondsUntil } from '../rig.ts';
import { ReadinessLog } from './readiness-log.ts';
import { assertStored, withPostgres, writeLoad } from './steps.ts';

const TRUTH_SECONDS = 15;
/** Longer than that, so that an answer that does not last is seen. */
const SPELL_SECONDS = 20;
const FAULTS_IN_A_BURST = 8;
const PLAN_EVERY_MS = 8000;

/** Each breaks the network for a while. One that cuts the database off returns how long `/readyz` took to say so. */
type Spell = (proxy: FaultyProxy, random: Random, log: ReadinessLog) => Promise<number | void>;

const cutOff =
  (newcomers: 'refuse' | 'silence', fault: 'cut' | 'silence'): Spell =>
  (proxy, _, log) => {
    proxy.newcomers = newcomers;
    proxy.each(fault);
    return log.secondsToSettleOn(503, SPELL_SECONDS);
  };

/** Faults in quick succession, each on some of the connections. */
const burst: Spell = async (proxy, random) => {
  for (let i = 0; i < FAULTS_IN_A_BURST; i++) {
    await sleep(random.below(2000));
    proxy.newcomers = random.pick(['pass', 'pass', 'refuse', 'silence'] as const);
    const fault = random.pick(['cut', 'hangUp', 'silence', 'silence'] as const);
    // A generator of its own, so that the number of connections does not change the later faults.
    const [share, victims] = [random.pick([0.2, 0.5, 1]), new Random(random.bits())];
    for (const link of proxy.links) if (victims.next() < share) link[fault]();
  }
};

const SPELLS = [burst, burst, burst, cutOff('refuse', 'cut'), cutOff('silence', 'silence')];

/** A `serve` and a `worker` under writes and plans, behind a proxy that cuts, refuses and silences connections. */
export function faultyNetwork(rig: Rig, seed: number): Promise<string> {
  assert.ok(Number.isInteger(seed), 'SEED must be a whole number');
  return withPostgres(rig, async (admin) => {
    const date = daysAhead(3);
    await rig.load('L3', date);
    const direct = new Database(rig.env.DATABASE_URL!);
    const proxy = await FaultyProxy.before(rig.env.DATABASE_URL!);
    rig.env.DATABASE_URL = proxy.url;
    try {
      const [server, worker] = [await rig.start('serve'), await rig.start('worker')];
      const [writes, plans] = [writeLoad(server, admin), planLoad(server, admin, date)];
      const log = new ReadinessLog([server, worker]);
      const { toUnwell, toReady } = await runSpells(proxy, new Random(seed), log, writes.acknowledged).finally(() =>
        Promise.all([log.stop(), writes.stop(), plans.stop()]),
      );
      assert.ok(toUnwell <= TRUTH_SECONDS, `/readyz took ${toUnwell} s to say 503`);
      assert.ok(toReady <= TRUTH_SECONDS, `/readyz took ${toReady} s to say 200`);
      assert.deepEqual([...new Set(writes.codes)], ['SERVICE_UNAVAILABLE']);
      const planCount = await assertPlansMade(direct, plans.acknowledged);
      await assertStored(server, admin, writes.acknowledged);
      return (
        `Seed ${seed}: all ${writes.acknowledged.length} acknowledged trips were stored, and all ${planCount} queued plans made. ` +
        `All ${writes.codes.length} failed writes got SERVICE_UNAVAILABLE. ` +
        `\`/readyz\` said 503 within ${toUnwell.toFixed(1)} s, and 200 again within ${toReady.toFixed(1)} s.`
      );
    } finally {
      await rig.close();
      await Promise.all([proxy.close(), direct.close()]);
    }
  });
}

/** With a calm after each, in which connections that went silent stay so. Returns the longest that `/readyz` took. */
async function runSpells(
  proxy: FaultyProxy,
  random: Random,
  log: ReadinessLog,
  written: readonly string[],
): Promise<{ toUnwell: number; toReady: number }> {
  let [toUnwell, toReady] = [0, 0];
  for (const spell of random.shuffle([...SPELLS])) {
    await sleep(2000 + random.below(4000));
    toUnwell = Math.max(toUnwell, (await spell(proxy, random, log)) ?? 0);
    proxy.newcomers = 'pass';
    const [seconds, writtenInTime] = await Promise.all([
      log.secondsToSettleOn(200, SPELL_SECONDS),
      sleep(1000 * TRUTH_SECONDS).then(() => written.length),
    ]);
    assert.ok(written.length > writtenInTime, 'writes did not go on once the network was whole');
    toReady = Math.max(toReady, seconds);
  }
  return { toUnwell, toReady };
}

/** An admin who keeps asking for a new plan, to be published in place of the last. */
function planLoad(api: Running, admin: string, date: string): { acknowledged: string[]; stop(): Promise<unknown> } {
  const acknowledged: string[] = [];
  const requests: Promise<unknown>[] = [];
  const request = (): Promise<unknown> =>
    api.ask(admin, `mutation { planDay(date: "${date}", publish: true, replace: true) { id } }`).then(
      ({ id }) => acknowledged.push(id),
      () => {},
    );
  const timer = setInterval(() => requests.push(request()), PLAN_EVERY_MS);
  return { acknowledged, stop: () => (clearInterval(timer), Promise.all(requests)) };
}

/** Also those that were queued without the admin hearing of it. Returns their number. */
async function assertPlansMade({ db }: Database, acknowledged: readonly string[]): Promise<number> {
  const undone = { state: { in: ['queued' as const, 'running' as const, 'draft' as const] } };
  await secondsUntil(async () => (await db.plan.count({ where: undone })) === 0);
  const plans = await db.plan.findMany();
  for (const { id, publishedAt, state, failure } of plans) assert.ok(publishedAt, `plan ${id} is ${state}: ${failure}`);
  assert.ok(acknowledged.length > 0, 'no plan was acknowledged');
  for (const id of acknowledged)
    assert.ok(
      plans.some((plan) => plan.id === id),
      `plan ${id} is lost`,
    );
  assert.equal(plans.filter(({ state }) => state === 'published').length, 1);
  return plans.length;
}
