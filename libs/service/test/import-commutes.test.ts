import { updateTrip } from '@samkjor/service';
import { describe, expect, test } from 'vitest';
import { DATE } from '../../../test/commuters.ts';
import { ADMIN, codesOf, FIRST, openImports, ROW } from './open-imports.ts';

describe('a row with weekdays', () => {
  const weekly = (Dager, more = {}) => ({ ...FIRST, Dager, ...more });
  const weekdaysOf = async (trips) => [...new Set((await trips()).map(({ date }) => date.getUTCDay()))].sort().join('');

  test('becomes a commute, which a later file changes and undoing puts back', async () => {
    const { send, trips, undo, db } = await openImports();
    const made = await send([weekly('man-ons', { earliest_return: '16' })]);
    expect([made.created, await weekdaysOf(trips), (await trips()).length]).toEqual([1, '123', 20]);
    expect(JSON.stringify((await db.commute.findMany()).map(({ wish, homeWish }) => [wish, homeWish]))).not.toMatch(
      /First|4000/,
    );
    expect((await send([weekly('man-ons', { earliest_return: '16' })])).unchanged).toBe(1);
    const changed = await send([weekly('man, tor')]);
    expect([
      changed.updated,
      changed.cancelled,
      await weekdaysOf(trips),
      (await trips({ outboundId: { not: null } })).length,
    ]).toEqual([1, 16, '14', 0]);
    await undo(changed);
    expect([await weekdaysOf(trips), (await trips({ date: { lte: new Date('2027-02-01') } })).length]).toEqual([
      '123',
      20,
    ]);
    await undo(made);
    expect([await db.commute.count(), await db.trip.count(), await db.participant.count()]).toEqual([0, 0, 0]);
  });

  test('for later weeks takes nothing from the commute that is running', async () => {
    const { service, send, diary, db } = await openImports();
    await send([weekly('man', { date: undefined })]);
    const later = weekly('man', { date: '2027-01-18' });
    expect((await send([later])).unchanged).toBe(1);
    const earlier = { ...later, latest_arrival: '07:00' };
    expect([(await send([earlier])).created, (await send([earlier])).unchanged, service.today]).toEqual([
      1,
      1,
      '2027-01-04',
    ]);
    expect([(await diary()).filter((line) => /^1[18] /.test(line)).slice(0, 2), await db.commute.count()]).toEqual([
      ['11 8 First Person', '18 7 First Person'],
      2,
    ]);
  });

  test('for the way back, or for other days and hours, is another commute', async () => {
    const { send, db } = await openImports();
    const row = weekly('man', { id: undefined, date: undefined });
    await send([row]);
    const back = await send([{ ...row, origin: ROW.destination, destination: ROW.origin, latest_arrival: '16:00' }]);
    await send([{ ...row, Dager: 'lør', latest_arrival: '12:00' }]);
    expect([codesOf(back), await db.commute.count()]).toEqual([['ROWS_BESIDE_COMMUTE'], 3]);
  });

  test('when undone leaves a day that its traveller has changed', async () => {
    const { service, send, trips, undo, db } = await openImports();
    const made = await send([weekly('man')]);
    await updateTrip(service, ADMIN, (await trips())[0].id, { seats: 1 });
    expect([await undo(made), await trips(), await db.commute.count()]).toMatchObject([
      { removed: 1, kept: 1 },
      [{ seats: 1, commuteId: null }],
      0,
    ]);
  });

  test('may be one of several for a person, unless they clash', async () => {
    const { send, db } = await openImports();
    const rows = [weekly('man-ons'), weekly('tor, fre', { latest_arrival: '9' }), weekly('ons, lør')].map((row) => ({
      ...row,
      id: undefined,
    }));
    expect((await send(rows, { skipBadRows: true })).faults).toMatchObject([
      { row: 4, column: 'name', fault: { code: 'OVERLAPS_ROW', values: { row: 2 } } },
    ]);
    expect([(await send([rows[1], rows[0]])).unchanged, await db.commute.count()]).toEqual([2, 2]);
    expect((await send([{ ...FIRST, id: undefined }])).faults).toMatchObject([{ fault: { code: 'OVERLAPS_STORED' } }]);
  });

  test('gives trips instead over a period', async () => {
    const { send, diary, db } = await openImports();
    await send([weekly('tir, tor', { date: undefined })], { from: DATE });
    expect([await diary(), await db.commute.count()]).toEqual([['12 8 First Person', '14 8 First Person'], 0]);
  });
});
