import { OPERATOR, updateSettings } from '@samkjor/service';
import { toDate } from '@samkjor/store';
import { expect, test } from 'vitest';
import { DATE, km } from '../../../test/commuters.ts';
import { mostSeconds } from '../src/planning/most-seconds.ts';
import { openService } from './open-service.ts';

test('the gap setting ends the search early, and the plan still seats whoever fits', async () => {
  const { service, register, plan } = await openService();
  await register('driver', { role: 'driver', seats: 2, origin: km(0) });
  await register('passenger');
  const exact = await plan({ publish: false });
  await updateSettings(service, OPERATOR, { gapPercent: 100 });
  const loose = await plan({ publish: false });
  expect([exact.served, exact.boundDriverSeconds]).toEqual([1, exact.driverSeconds]);
  expect([loose.served, loose.boundDriverSeconds]).toEqual([1, 0]);
});

test('the nightly plan may go on for an hour, and no plan past the midnight that starts its date', async () => {
  const { service } = await openService();
  const midnight = service.instantOf(DATE, 0).getTime();
  const most = (minutesBefore, isScheduled) =>
    mostSeconds(service.at(new Date(midnight - 60_000 * minutesBefore)), { date: toDate(DATE), isScheduled });
  expect([most(240, true), most(10, true)]).toEqual([3600, 600]);
  expect([most(240, false), most(10, false)]).toEqual([undefined, 600]);
});
