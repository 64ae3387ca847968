import { afterEach, beforeEach, expect, onTestFinished, test } from 'vitest';
import { at, startOsrm } from '../../../test/osrm.ts';
import { DATE, openSite } from '../../../test/site.ts';

let osrm, site;
beforeEach(async () => {
  osrm = await startOsrm();
  site = await openSite({ env: { OSRM_URL: osrm.url } });
  onTestFinished(osrm.close);
  await site.as('d').register('DRIVER', at(5), at(5.3));
  await site.as('p').register('PASSENGER', at(5.1), at(5.29));
});
afterEach(() => site.close());

/** Has the database run the statement whenever a finished job is taken off the queue. */
const whenJobEnds = (statement) =>
  site.sql(`
    CREATE FUNCTION job_ends() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN ${statement}; RETURN OLD; END $$;
    CREATE TRIGGER job_ends BEFORE DELETE ON graphile_worker._private_jobs FOR EACH ROW EXECUTE FUNCTION job_ends()`);

test('a worker has not stopped until its last job is off the queue, however slow the database is', async () => {
  await whenJobEnds('PERFORM pg_sleep(0.5)');
  const stopped = new Promise((resolve) => osrm.faults.push(() => resolve(site.stopWorker())));
  await site.admin.ask(`mutation { planDay(date: "${DATE}") { id } }`);
  await stopped;
  expect(await site.sql('SELECT task_identifier FROM graphile_worker.jobs WHERE locked_at IS NOT NULL')).toEqual([]);
});

test('a worker whose database fails as a job ends goes on planning and mending', async () => {
  await site.sql('CREATE SEQUENCE failures');
  await whenJobEnds(`PERFORM nextval('failures'); RAISE 'the disk is full'`);
  const failures = async () => (await site.sql('SELECT last_value::int FROM failures'))[0].last_value;
  await site.plan();
  await site.as('late').register('PASSENGER', at(5.12), at(5.28));
  await site.mended();
  await expect.poll(failures).toBeGreaterThan(1);

  await site.as('later').register('PASSENGER', at(5.13), at(5.27));
  expect([(await site.mended()).served, (await site.plan(DATE, '')).served]).toEqual([3, 3]);
});

test('a worker whose first look at the queue fails takes jobs all the same', async () => {
  await site.stopWorker();
  await site.sql(`
    CREATE SEQUENCE looks;
    CREATE FUNCTION look() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN IF nextval('looks') <= 2 THEN PERFORM pg_terminate_backend(pg_backend_pid()); END IF; RETURN NULL; END $$;
    CREATE TRIGGER look BEFORE INSERT ON graphile_worker._private_tasks EXECUTE FUNCTION look()`);
  await site.startWorker();
  await expect.poll(() => site.sql('SELECT FROM looks WHERE last_value >= 2')).toHaveLength(1);
  expect((await site.plan()).served).toBe(1);
});
