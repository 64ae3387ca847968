import { OPERATOR, updateSettings } from '@samkjor/service';
import { expect, test } from 'vitest';
import { km } from '../../../test/commuters.ts';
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
