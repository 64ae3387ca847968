import { fault } from '@samkjor/domain';
import {
  beat,
  claimPlan,
  datesToMend,
  failureOf,
  insertPlan,
  loadProblem,
  markCancelled,
  markUpToDate,
  moveState,
  packBlocks,
  reviveRuns,
  revisionChecksum,
  saveProblem,
  tripsOfDate,
  warningFaultsOf,
} from '@samkjor/store';
import { expect, test } from 'vitest';
import { DATE } from '../../../test/commuters.ts';
import { openDatabase } from '../../../test/database.ts';
import { tinyProblem } from '../../../test/tiny-problem.ts';
import { addTrip } from './people.ts';

const PROGRESS = { stage: 'solving', share: 0 };

test('a queued plan goes to one run, and a run that has been taken over may no longer save', async () => {
  const { db } = await openDatabase();
  const { id } = await insertPlan(db, DATE, {});
  const claims = (await Promise.all([claimPlan(db, id), claimPlan(db, id)])).filter(Boolean);
  expect([claims.length, await beat(db, claims[0], PROGRESS), await reviveRuns(db, 3600)]).toEqual([1, true, []]);
  await reviveRuns(db, -1);
  const second = await claimPlan(db, id);
  expect([await beat(db, claims[0], PROGRESS), await beat(db, second, PROGRESS)]).toEqual([false, true]);
});

test("a published date is due a mend just when its trips' checksum is not the plan's", async () => {
  const { db } = await openDatabase();
  const trips = [await addTrip(db, 'Kari'), await addTrip(db, 'Ola')];
  const { id } = await insertPlan(db, DATE, {});
  await moveState(db, id, ['queued'], 'published');
  await markUpToDate(db, id, revisionChecksum(trips));
  expect(await datesToMend(db, DATE)).toEqual([]);
  await markCancelled(db, [trips[0].id]);
  expect(await datesToMend(db, DATE)).toEqual([DATE]);
  await markUpToDate(db, id, revisionChecksum(await tripsOfDate(db, DATE)));
  expect(await datesToMend(db, DATE)).toEqual([]);
});

test('a problem stored as its changes from another is loaded whole, and leaves the other as it was', async () => {
  const { db } = await openDatabase();
  const problem = tinyProblem();
  const to = Int32Array.of(0, 1, 2, 3);
  const legs = [...to].map((from) => ({
    from,
    to,
    seconds: problem.travel.seconds.slice(4 * from, 4 * from + 4),
    metres: to,
  }));
  const id = await saveProblem(db, DATE, problem, await packBlocks(legs));
  const [b, c] = problem.passengers;
  const changed = { ...problem, drivers: problem.drivers.slice(1), passengers: [b, { ...c, latestArrival: 1500 }] };
  const changedId = await saveProblem(db, DATE, changed, [], { id, problem });
  for (const [storedId, { drivers, passengers, travel }] of [
    [id, problem],
    [changedId, changed],
  ]) {
    const loaded = await loadProblem(db, storedId);
    expect([loaded.drivers, loaded.passengers, [...loaded.travel.seconds]]).toEqual([
      drivers,
      passengers,
      [...travel.seconds],
    ]);
  }
});

test('a failure is stored in English and as a fault, and the bare texts of an older plan are read as faults', async () => {
  const { db } = await openDatabase();
  const { id } = await insertPlan(db, DATE, {});
  const cause = fault('RUN_CUT_SHORT', { times: 4 });
  const failed = await moveState(db, id, ['queued'], 'failed', cause);
  expect([failed.failure, failureOf(failed)]).toEqual([expect.stringContaining('cut short 4 times'), cause]);
  const older = await db.plan.create({
    data: { date: new Date(DATE), version: 2, state: 'failed', failure: 'Broken.', warnings: ['Odd.'] },
  });
  expect([failureOf(older), ...warningFaultsOf(older)]).toEqual(
    ['Broken.', 'Odd.'].map((text) => ({ code: 'OTHER', values: { text } })),
  );
});
