import { RunError } from '@samkjor/domain';
import { Database, isOutage, lock, migrate } from '@samkjor/store';
import pg from 'pg';
import { describe, expect, test } from 'vitest';
import { emptyDatabase, openDatabase } from '../../../test/database.ts';
import { FaultyProxy } from '../../../test/proxy.ts';

const withOptions = (url, options) => `${url}?${new URLSearchParams({ options })}`;
const failureOf = (work) => work.then(() => 'no failure').catch((error) => error);

/** A database behind a proxy, and a client that goes straight to it. */
async function behindProxy({ onTestFinished }, options = '') {
  const url = await emptyDatabase('Europe/Oslo');
  const proxy = await FaultyProxy.before(url);
  const database = new Database(withOptions(proxy.url, options));
  const direct = new pg.Client(url);
  await direct.connect();
  onTestFinished(() => Promise.all([proxy.close(), database.close(), direct.end()]));
  const sql = async (text) => (await direct.query(text)).rows;
  const sessions = (where) =>
    sql(`SELECT * FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid() AND ${where}`);
  return { url, proxy, database, sql, sessions };
}

const HOLD = `SELECT pg_advisory_lock(hashtextextended('held', 0))`;
const WAITING = `wait_event_type = 'Lock'`;

describe.concurrent("the URL's options", () => {
  test.for(['-c work_mem=7MB', '-c work_mem=7MB -c timezone=Asia/Tokyo -c datestyle=German'])(
    '%s apply, and leave the times as they are',
    async (options, context) => {
      const { database } = await behindProxy(context, options);
      expect(
        await database.db.$queryRaw`SELECT '2027-01-05T06:23Z'::timestamptz AS at, current_setting('work_mem') AS mem`,
      ).toEqual([{ at: new Date('2027-01-05T06:23Z'), mem: '7MB' }]);
    },
  );

  test('come before our defaults', async (context) => {
    const { database } = await behindProxy(context, '-c jit=on');
    const { rows } = await database.pool.query(
      `SELECT current_setting('jit') AS jit, current_setting('idle_in_transaction_session_timeout') AS timeout`,
    );
    expect(rows).toEqual([{ jit: 'on', timeout: '30s' }]);
  });
});

describe.concurrent('an outage', () => {
  /** Each of the ways to the database, waiting for a lock. */
  const waits = (database) =>
    [
      database.pool.query(HOLD),
      lock(database.db, 'held'),
      database.transaction((tx) => lock(tx, 'held')),
      database.db.plan.count(),
    ].map(failureOf);

  test.for(
    Object.entries({
      'is reset': ({ proxy }) => proxy.each('cut'),
      'is closed': ({ proxy }) => proxy.each('hangUp'),
      'is ended by the server': ({ sql }) =>
        sql(`SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = current_database() AND ${WAITING}`),
      'goes silent, and so do new ones': ({ proxy }) => ((proxy.newcomers = 'silence'), proxy.each('silence')),
    }),
  )('is a connection that %s', async ([, fault], context) => {
    const rig = await behindProxy(context);
    await migrate(rig.database);
    const holder = new pg.Client(rig.url);
    await holder.connect();
    context.onTestFinished(() => holder.end());
    await holder.query(`BEGIN; LOCK plans; ${HOLD}`);
    const failures = waits(rig.database);
    await context.expect.poll(() => rig.sessions(WAITING)).toHaveLength(failures.length);
    await fault(rig);
    expect((await Promise.all(failures)).map(isOutage)).toEqual([true, true, true, true]);
    rig.proxy.newcomers = 'pass';
    await context.expect.poll(() => failureOf(rig.database.ping())).toBe('no failure');
  });

  test.for(
    Object.entries({
      resets: ({ proxy }) => void (proxy.newcomers = 'refuse'),
      'does not answer': ({ proxy }) => void (proxy.newcomers = 'silence'),
      'is not there': ({ proxy }) => proxy.close(),
    }),
  )('is a server that %s', async ([, fault], context) => {
    const rig = await behindProxy(context);
    await fault(rig);
    expect((await Promise.all(waits(rig.database))).map(isOutage)).toEqual([true, true, true, true]);
  });

  test('is a server that refuses the database or the password, which the message leaves out', async () => {
    const url = await emptyDatabase();
    for (const wrong of [`${url}_gone`, url.replace(/:\w+@/, ':hunter2@')]) {
      const database = new Database(wrong);
      const failures = await Promise.all(waits(database)).finally(() => database.close());
      expect(failures.map(isOutage)).toEqual([true, true, true, true]);
      expect(failures[0].message).toMatch(/^The database at 127.0.0.1:\d+\/test_\w+ cannot be reached: /);
      expect(failures[0].message).not.toContain(new URL(wrong).password);
    }
  });

  test('is a commit that is cut, and a server that has turned read-only', async (context) => {
    const { database, proxy } = await behindProxy(context, '-c default_transaction_read_only=on');
    expect(isOutage(await failureOf(database.transaction(async () => proxy.each('cut'))))).toBe(true);
    expect(isOutage(await failureOf(database.db.$executeRaw`CREATE TABLE t ()`))).toBe(true);
  });

  test('is no other error, whatever it says', async (context) => {
    const { database } = await behindProxy(context);
    const text = 'connect ECONNREFUSED 57P01 Connection terminated';
    const ofAnotherServer = Object.assign(new Error(text), { code: 'ECONNREFUSED', syscall: 'connect', errno: -111 });
    const errors = [
      undefined,
      new RunError(`OSRM cannot be reached: ${text}`),
      await failureOf(database.transaction(() => Promise.reject(ofAnotherServer))),
      await failureOf(database.db.$queryRaw`SELECT ${text}::text::int`),
      await failureOf(database.pool.query('SELECT $1::int', [text])),
      await failureOf(database.pool.query('SELECT $1::int', [1, 2])),
    ];
    expect(errors.filter(isOutage)).toEqual([]);
  });
});

describe.concurrent('a connection', () => {
  test('that goes silent in a transaction is dropped, and its locks are freed', async (context) => {
    const { database, proxy, sql } = await behindProxy(context, '-c idle_in_transaction_session_timeout=0');
    const failure = await failureOf(
      database.transaction(async (tx) => {
        await lock(tx, 'held');
        proxy.each('silence');
        await tx.$executeRaw`SELECT 1`;
      }),
    );
    expect(isOutage(failure)).toBe(true);
    await sql(HOLD);
    await database.ping();
  });

  test('that goes silent while it only listens is dropped', async (context) => {
    const { database, proxy } = await behindProxy(context);
    const client = await database.connect();
    proxy.each('silence');
    expect(isOutage(await new Promise((resolve) => client.once('error', resolve)))).toBe(true);
    client.release();
  });

  test('whose client is cut off for good loses its locks on the server', async (context) => {
    const { database, proxy, sql } = await behindProxy(context);
    const client = await database.connect();
    await client.query(`BEGIN; SELECT pg_advisory_xact_lock(hashtextextended('held', 0))`);
    proxy.newcomers = 'refuse';
    proxy.each('silence');
    await sql(HOLD).finally(() => client.release(true));
  });

  test.for(['', '-c role=pg_read_all_data'])('that waits for a lock is left to wait %s', async (options, context) => {
    const { database, proxy, sql } = await behindProxy(context, options);
    await sql(HOLD);
    const waiting = failureOf(database.transaction((tx) => lock(tx, 'held')));
    // Each arrival but the first is an inquiry, and two are enough to drop a silent one.
    await context.expect.poll(() => proxy.arrivals).toBeGreaterThan(4);
    await sql('SELECT pg_advisory_unlock_all()');
    expect(await waiting).toBe('no failure');
  });

  test('whose transaction pauses tells the server that it lives', async (context) => {
    const { database, sessions } = await behindProxy(context);
    await database.transaction(async (tx) => {
      await lock(tx, 'held');
      await context.expect.poll(() => sessions(`state = 'idle in transaction' AND query = ''`)).toHaveLength(1);
    });
  });
});

test.each([
  ['a statement of our own', (tx, name) => lock(tx, name)],
  ["one of Prisma's", (tx, name) => tx.meetingPoint.updateMany({ where: { name }, data: { zone: 'taken' } })],
])('a transaction that is ended to break a deadlock in %s is run again', async (_, take) => {
  const database = await openDatabase();
  await database.db.meetingPoint.createMany({ data: ['a', 'b'].map((name) => ({ name, lat: 60, lon: 5 })) });
  let runs = 0;
  const takeBoth = (first, second) =>
    database.transaction(async (tx) => {
      await take(tx, first);
      runs++;
      await expect.poll(() => runs).toBeGreaterThan(1);
      await take(tx, second);
    });
  await Promise.all([takeBoth('a', 'b'), takeBoth('b', 'a')]);
  expect(runs).toBeGreaterThan(2);
});
