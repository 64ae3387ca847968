import { cancelTrip, importTrips, OPERATOR, registerTrips } from '@samkjor/service';
import { listParticipants, listTrips } from '@samkjor/store';
import { expect, test } from 'vitest';
import { DATE } from '../../../test/commuters.ts';
import { openService } from './open-service.ts';

test('in a batch each registration is stored or refused on its own, and sees those before it', async () => {
  const { service, db, registration } = await openService();
  const [first, again, overlapping, past, other] = await registerTrips(service, [
    await registration('a', { clientId: 'one' }),
    await registration('a', { clientId: 'one' }),
    await registration('a'),
    await registration('b', { date: '2027-01-03' }),
    await registration('b'),
  ]);
  expect(again).toEqual(first);
  expect(overlapping.fault).toEqual({ code: 'TRIPS_OVERLAP', values: { from: '07:30', until: '08:00', date: DATE } });
  expect(past.message).toBe('date: 2027-01-03 is in the past; today is 2027-01-04');
  expect((await listTrips(db, {}).page({ size: 9 })).map(({ id }) => id)).toEqual([first.id, other.id].sort());
});

test("somebody else's trip is not found, just like one that does not exist", async () => {
  const { service, actorOf, register } = await openService();
  const [{ id }, intruder] = [await register('owner'), await actorOf('intruder')];
  for (const wanted of [id, 'none'])
    await expect(cancelTrip(service, intruder, wanted)).rejects.toMatchObject({
      code: 'NOT_FOUND',
      message: 'There is no such trip.',
    });
});

test('an import reports what only the calendar can show, and leaves nothing behind unless it is stored', async () => {
  const { service, db } = await openService();
  const row = (id, date) => `${id},driver,${date},50,10,50.2,10,08:00,kari,blue`;
  const header = 'id,role,date,origin_lat,origin_lon,destination_lat,destination_lon,latest_arrival,participant,colour';
  const file = Buffer.from([header, row(1, DATE), row(2, DATE), row(3, '2037-01-01'), row(4, '2027-01-01')].join('\n'));
  expect(await importTrips(service, OPERATOR, file, {})).toMatchObject({
    isStored: false,
    created: 1,
    faults: [
      { row: 3, column: 'participant', fault: { code: 'OVERLAPS_ROW', values: { row: 2 } } },
      { row: 4, column: 'date', problem: 'is more than the limit of 1830 days ahead' },
    ],
    warnings: [
      'These columns are not known and were ignored: colour.',
      'Check row 4: the date 2037-01-01 is far from the rest; its year may be wrong.',
      'These rows were left out, as their trips are in the past or have begun: 5.',
    ],
    warningFaults: [
      { code: 'COLUMNS_IGNORED', values: { columns: 'colour' } },
      { code: 'CHECK_ROW' },
      { code: 'ROWS_PAST' },
    ],
  });
  expect(await listParticipants(db).count()).toBe(0);
  await importTrips(service, OPERATOR, file, { skipBadRows: true });
  expect(await importTrips(service, OPERATOR, file, { skipBadRows: true })).toMatchObject({ created: 0, unchanged: 1 });
});
