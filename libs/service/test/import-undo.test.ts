import {
  applyRetention,
  cancelTrip,
  eraseParticipant,
  importMeetingPoints,
  OPERATOR,
  personalData,
  undoImport,
  updateTrip,
} from '@samkjor/service';
import { describe, expect, test } from 'vitest';
import { DATE } from '../../../test/commuters.ts';
import { ADMIN, FIRST, openImports, SECOND } from './open-imports.ts';

describe('an import', () => {
  const before = [{ ...FIRST, earliest_return: '16:00' }, SECOND];
  const after = [
    { ...FIRST, phone: '40000008', earliest_return: '' },
    { ...SECOND, latest_arrival: '09:00' },
    { name: 'Third', origin: '50.07 10.0' },
  ];

  test('says what it would add, change and cancel, and when undone leaves all as it was', async () => {
    const { send, diary, undo, db } = await openImports();
    const first = await send(before);
    const state = async () => [await diary(), await db.participant.findMany({ orderBy: { subject: 'asc' } })];
    const was = await state();
    const tried = await send(after, { dryRun: true });
    expect(tried).toMatchObject({ created: 1, updated: 2, cancelled: 1, isStored: false, importId: undefined });
    expect(tried.changes.map(({ row, action, what, fields }) => [row, action, what, ...fields].join(' '))).toEqual([
      '2 cancel trip-home',
      '2 change person phone',
      expect.stringMatching(/^3 change trip earliestArrival latestArrival/),
      '4 add trip',
    ]);
    expect(await state()).toEqual(was);
    const stored = await send(after);
    expect([await undo(stored), await state()]).toEqual([{ removed: 1, restored: 3, kept: 0 }, was]);
    await expect(undo(stored)).rejects.toThrow('undone already');
    expect([await undo(first), await db.trip.count(), await db.participant.count()]).toEqual([
      { removed: 3, restored: 0, kept: 0 },
      0,
      0,
    ]);
  });

  test('when undone leaves what has been changed since, or has begun', async () => {
    const { service, send, trips, diary } = await openImports();
    const { importId } = await send([
      ...before,
      { name: 'Early', origin: '50.06 10.0', latest_arrival: '05:00' },
      { name: 'Late', origin: '50.07 10.0' },
    ]);
    const [home] = await trips({ outboundId: { not: null } });
    await updateTrip(service, ADMIN, home.id, { seats: 1 });
    await cancelTrip(service, ADMIN, (await trips({ senderTripId: '2' }))[0].id);
    expect(await undoImport(service.at(new Date(`${DATE}T05:00Z`)), OPERATOR, importId)).toEqual({
      removed: 1,
      restored: 0,
      kept: 4,
    });
    expect((await diary()).map((line) => line.split(' ')[2])).toEqual(['First', 'Early', 'First']);
  });

  test('when undone puts no trip out after its trip home', async () => {
    const { service, send, trips, undo } = await openImports();
    await send([{ latest_arrival: '12:00', earliest_return: '16:00' }]);
    const [home] = await trips({ outboundId: { not: null } });
    await cancelTrip(service, ADMIN, home.id);
    const earlier = await send([{ latest_arrival: '06:00', earliest_return: '16:00' }]);
    await updateTrip(service, ADMIN, home.outboundId, { home: { earliestDeparture: 8 * 3600 } });
    expect(await undo(earlier)).toEqual({ removed: 0, restored: 0, kept: 1 });
  });

  test('when undone takes along a trip home that was added and cancelled', async () => {
    const { service, send, trips, undo, db } = await openImports();
    const report = await send([FIRST]);
    await updateTrip(service, ADMIN, (await trips())[0].id, { home: { earliestDeparture: 16 * 3600 } });
    await cancelTrip(service, ADMIN, (await trips({ outboundId: { not: null } }))[0].id);
    expect([(await undo(report)).removed, await db.trip.count()]).toEqual([1, 0]);
  });

  test('when undone puts a trip back where its meeting point now is', async () => {
    const { service, send, trips, undo } = await openImports();
    const place = (lat) => importMeetingPoints(service, OPERATOR, Buffer.from(`navn;lat;lon\nTorget;${lat};10`), {});
    await place(50);
    await send([{ origin: 'Torget', latest_arrival: '09:00' }]);
    const moved = await send([{}]);
    await place(50.002);
    await undo(moved);
    expect(await trips()).toMatchObject([{ originLat: 50.002 }]);
  });

  test('that has been planned is undone by cancelling, and can be made again', async () => {
    const { send, plan, undo, diary, db } = await openImports();
    const rows = [FIRST, { ...SECOND, role: 'passenger' }];
    const report = await send(rows);
    expect((await plan()).served).toBe(1);
    await undo(report);
    expect([await diary(), await db.trip.count(), (await send(rows)).created]).toEqual([[], 2, 2]);
  });

  test("keeps what it replaced only until its person's erasure, or for 30 days", async () => {
    const { service, send, trips, db } = await openImports();
    await send([FIRST, SECOND]);
    await send([{ ...FIRST, origin: '50.011 10.0' }]);
    const [{ participantId }] = await trips();
    expect((await personalData(service, participantId)).beforeImports).toMatchObject([
      { before: { wish: { origin: { lat: 50.01 } } } },
    ]);
    await eraseParticipant(service, ADMIN, participantId);
    expect([await db.importChange.count({ where: { participantId } }), await db.importChange.count()]).toEqual([0, 2]);
    await applyRetention(service.at(new Date('2027-02-05')));
    expect([await db.import.count(), await db.importChange.count()]).toEqual([0, 0]);
  });
});
