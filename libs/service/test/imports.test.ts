import {
  applyRetention,
  cancelTrip,
  eraseParticipant,
  importMeetingPoints,
  importTrips,
  OPERATOR,
  personalData,
  undoImport,
  updateTrip,
} from '@samkjor/service';
import { describe, expect, test } from 'vitest';
import { DATE } from '../../../test/commuters.ts';
import { openService } from './open-service.ts';

const ADMIN = { viewer: OPERATOR };
const ROW = {
  id: '1',
  role: 'driver',
  date: DATE,
  origin: '50.01 10.0',
  destination: '50.2 10.0',
  latest_arrival: '08:00',
};
const FIRST = { name: 'First Person', phone: '40000001' };
const SECOND = { name: 'Second Somebody', phone: '40000002', origin: '50.05 10.0' };

async function open() {
  const opened = await openService();
  const { service, db } = opened;
  /** A column that is undefined in the first row is left out. */
  const send = (changes, options = {}) => {
    const rows = changes.map((change, i) => ({ ...ROW, id: String(i + 1), ...change }));
    const headers = Object.keys(rows[0]).filter((header) => rows[0][header] !== undefined);
    const lines = [headers, ...rows.map((row) => headers.map((header) => row[header]))];
    return importTrips(service, OPERATOR, Buffer.from(lines.map((line) => line.join(';')).join('\n')), options);
  };
  const trips = (where = {}) =>
    db.trip.findMany({
      where: { cancelledAt: null, ...where },
      include: { participant: true },
      orderBy: [{ date: 'asc' }, { originLat: 'asc' }, { latestArrival: 'asc' }],
    });
  const diary = async () =>
    (await trips()).map((trip) => `${trip.date.getUTCDate()} ${trip.latestArrival / 3600} ${trip.participant.name}`);
  return { ...opened, send, trips, diary, undo: ({ importId }) => undoImport(service, OPERATOR, importId) };
}

const codesOf = ({ warningFaults }) => warningFaults.map(({ code }) => code);

describe('an id that starts again', () => {
  test.each([
    ['next week', '2027-01-18', '18'],
    ['for another employer', DATE, '11'],
  ])('%s is another person, however often the files are sent', async (_, date, day) => {
    const { send, diary } = await open();
    await send([FIRST]);
    const second = await send([{ ...SECOND, date }]);
    expect([second.created, second.updated, codesOf(second)]).toEqual([1, 0, ['ROWS_OTHER_PEOPLE']]);
    expect([(await send([{ ...SECOND, date }])).unchanged, (await send([FIRST])).unchanged]).toEqual([1, 1]);
    expect((await send([{ ...SECOND, date, latest_arrival: '09:00' }])).updated).toBe(1);
    expect(await diary()).toEqual(['11 8 First Person', `${day} 9 Second Somebody`]);
  });

  test('in another order leaves everybody their own trip', async () => {
    const { send, diary, db } = await open();
    await send([FIRST, SECOND]);
    expect(await send([SECOND, { ...FIRST, latest_arrival: '07:00' }])).toMatchObject({
      created: 0,
      updated: 1,
      unchanged: 1,
    });
    expect([await diary(), await db.participant.count()]).toEqual([['11 7 First Person', '11 8 Second Somebody'], 2]);
  });

  test('without names is other people if most have another home and workplace, and is else warned of', async () => {
    const { send, trips } = await open();
    await send([{}, { origin: '50.02 10.0' }]);
    const elsewhere = [
      { origin: '50.4 10.1', destination: '50.3 10.1' },
      { origin: '50.45 10.1', destination: '50.3 10.1' },
    ];
    expect([(await send(elsewhere)).created, (await send(elsewhere)).unchanged, (await trips()).length]).toEqual([
      2, 2, 4,
    ]);
    const moved = await send([{ origin: '50.1 10.0' }]);
    expect([moved.updated, codesOf(moved)]).toEqual([1, ['ROWS_MAYBE_OTHERS']]);
  });

  test('does not bring back somebody erased, under any id', async () => {
    const { service, send, trips, diary } = await open();
    await send([FIRST]);
    await eraseParticipant(service, ADMIN, (await trips())[0].participantId);
    expect([
      codesOf(
        await send([
          { ...FIRST, id: '5' },
          { ...SECOND, id: '6' },
        ]),
      ),
      await diary(),
    ]).toEqual([['ROWS_ERASED'], ['11 8 Second Somebody']]);
  });
});

describe('somebody erased', () => {
  const erasing = async (row) => {
    const opened = await open();
    await opened.send([row]);
    await eraseParticipant(opened.service, ADMIN, (await opened.trips())[0].participantId);
    return opened;
  };

  test.each([
    ['their home, without the phone', { id: '5', name: 'Person, First' }],
    ['their phone, at a new home', { ...FIRST, id: '5', origin: '50.1 10.0' }],
    ['their id, with a new surname', { name: 'First Married', origin: '50.1 10.0' }],
    ['their id, without a name', {}],
    ['their former id, beside an employee number', { name: 'First Person', origin: '50.1 10.0', Ansattnr: '1001' }],
  ])('is known by %s', async (_, row) => {
    const { send, db } = await erasing(FIRST);
    expect([codesOf(await send([row])), await db.participant.count({ where: { erasedAt: null } })]).toEqual([
      ['ROWS_ERASED'],
      0,
    ]);
  });

  test.each([
    ['a namesake elsewhere', { id: '5', name: FIRST.name, origin: '50.1 10.0' }],
    ["somebody else with their row's number", SECOND],
    ['or with that and an employee number', { ...SECOND, Ansattnr: '1001' }],
  ])('does not keep out %s', async (_, row) => {
    const { send } = await erasing({ name: FIRST.name });
    expect([(await send([row])).created, (await send([row])).unchanged]).toEqual([1, 1]);
  });

  test('keeps their employee number from being used again', async () => {
    const { send } = await erasing({ ...FIRST, Ansattnr: '1001', id: undefined });
    expect(codesOf(await send([{ ...SECOND, Ansattnr: '1001', id: undefined }]))).toEqual(['ROWS_ERASED']);
  });
});

test.each([
  ['a spouse', FIRST, { ...FIRST, name: 'Second Person' }],
  ['a first name from elsewhere', { name: 'First Person' }, { name: 'First', origin: '50.1 10.0' }],
  [
    'a first name from the same stop',
    { name: 'First Person', origin: 'Torget' },
    { name: 'First Other', origin: 'Torget' },
  ],
  [
    'a namesake with another number',
    { name: 'First Person', Ansattnr: '7', origin: 'Torget' },
    { id: '2', name: 'First Person', Ansattnr: '8', origin: 'Torget' },
  ],
  [
    'a namesake with another phone',
    { ...FIRST, origin: 'Torget' },
    { ...FIRST, id: '2', phone: '40000002', origin: 'Torget' },
  ],
])('%s in a later file is another person', async (_, first, second) => {
  const { service, send, diary } = await open();
  await importMeetingPoints(service, OPERATOR, Buffer.from('navn;lat;lon\nTorget;50;10'), {});
  await send([first]);
  await send([second]);
  expect((await diary()).sort()).toEqual([`11 8 ${first.name}`, `11 8 ${second.name}`].sort());
});

test('somebody stays who they were with a new surname, a new phone, or an employee number', async () => {
  const { send, db } = await open();
  await send([FIRST]);
  expect((await send([{ ...FIRST, name: 'First Married' }])).changes).toMatchObject([
    { action: 'change', what: 'person', fields: ['name'] },
  ]);
  await send([{ name: 'First Married', phone: '40000009' }]);
  expect(await send([{ name: 'First Married', Ansattnr: '1001' }])).toMatchObject({ unchanged: 1, faults: [] });
  expect(await db.participant.findMany()).toMatchObject([{ name: 'First Married', phone: '40000009' }]);
});

test('a file with ids for both trips and people may not hand a trip to another', async () => {
  const { send } = await open();
  await send([{ participant: 'a' }]);
  expect((await send([{ participant: 'b' }])).faults).toMatchObject([{ fault: { code: 'TRIP_OF_ANOTHER' } }]);
});

test('a file without ids updates, also when it has only the later of two trips', async () => {
  const { send, diary } = await open();
  const [out, back] = [
    { ...FIRST, id: undefined },
    { ...FIRST, id: undefined, origin: ROW.destination, destination: ROW.origin },
  ];
  await send([out, { ...back, latest_arrival: '16:00' }]);
  await send([{ ...back, latest_arrival: '17:00' }]);
  expect(await diary()).toEqual(['11 8 First Person', '11 17 First Person']);
});

describe('an import', () => {
  const before = [{ ...FIRST, earliest_return: '16:00' }, SECOND];
  const after = [
    { ...FIRST, phone: '40000008', earliest_return: '' },
    { ...SECOND, latest_arrival: '09:00' },
    { name: 'Third', origin: '50.07 10.0' },
  ];

  test('says what it would add, change and cancel, and when undone leaves all as it was', async () => {
    const { send, diary, undo, db } = await open();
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
    const { service, send, trips, diary } = await open();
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
    const { service, send, trips, undo } = await open();
    await send([{ latest_arrival: '12:00', earliest_return: '16:00' }]);
    const [home] = await trips({ outboundId: { not: null } });
    await cancelTrip(service, ADMIN, home.id);
    const earlier = await send([{ latest_arrival: '06:00', earliest_return: '16:00' }]);
    await updateTrip(service, ADMIN, home.outboundId, { home: { earliestDeparture: 8 * 3600 } });
    expect(await undo(earlier)).toEqual({ removed: 0, restored: 0, kept: 1 });
  });

  test('when undone takes along a trip home that was added and cancelled', async () => {
    const { service, send, trips, undo, db } = await open();
    const report = await send([FIRST]);
    await updateTrip(service, ADMIN, (await trips())[0].id, { home: { earliestDeparture: 16 * 3600 } });
    await cancelTrip(service, ADMIN, (await trips({ outboundId: { not: null } }))[0].id);
    expect([(await undo(report)).removed, await db.trip.count()]).toEqual([1, 0]);
  });

  test('when undone puts a trip back where its meeting point now is', async () => {
    const { service, send, trips, undo } = await open();
    const place = (lat) => importMeetingPoints(service, OPERATOR, Buffer.from(`navn;lat;lon\nTorget;${lat};10`), {});
    await place(50);
    await send([{ origin: 'Torget', latest_arrival: '09:00' }]);
    const moved = await send([{}]);
    await place(50.002);
    await undo(moved);
    expect(await trips()).toMatchObject([{ originLat: 50.002 }]);
  });

  test('that has been planned is undone by cancelling, and can be made again', async () => {
    const { send, plan, undo, diary, db } = await open();
    const rows = [FIRST, { ...SECOND, role: 'passenger' }];
    const report = await send(rows);
    expect((await plan()).served).toBe(1);
    await undo(report);
    expect([await diary(), await db.trip.count(), (await send(rows)).created]).toEqual([[], 2, 2]);
  });

  test("keeps what it replaced only until its person's erasure, or for 30 days", async () => {
    const { service, send, trips, db } = await open();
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

describe('a row with weekdays', () => {
  const weekly = (Dager, more = {}) => ({ ...FIRST, Dager, ...more });
  const weekdaysOf = async (trips) => [...new Set((await trips()).map(({ date }) => date.getUTCDay()))].sort().join('');

  test('becomes a commute, which a later file changes and undoing puts back', async () => {
    const { send, trips, undo, db } = await open();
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
    const { service, send, diary, db } = await open();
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
    const { send, db } = await open();
    const row = weekly('man', { id: undefined, date: undefined });
    await send([row]);
    const back = await send([{ ...row, origin: ROW.destination, destination: ROW.origin, latest_arrival: '16:00' }]);
    await send([{ ...row, Dager: 'lør', latest_arrival: '12:00' }]);
    expect([codesOf(back), await db.commute.count()]).toEqual([['ROWS_BESIDE_COMMUTE'], 3]);
  });

  test('when undone leaves a day that its traveller has changed', async () => {
    const { service, send, trips, undo, db } = await open();
    const made = await send([weekly('man')]);
    await updateTrip(service, ADMIN, (await trips())[0].id, { seats: 1 });
    expect([await undo(made), await trips(), await db.commute.count()]).toMatchObject([
      { removed: 1, kept: 1 },
      [{ seats: 1, commuteId: null }],
      0,
    ]);
  });

  test('may be one of several for a person, unless they clash', async () => {
    const { send, db } = await open();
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
    const { send, diary, db } = await open();
    await send([weekly('tir, tor', { date: undefined })], { from: DATE });
    expect([await diary(), await db.commute.count()]).toEqual([['12 8 First Person', '14 8 First Person'], 0]);
  });
});

test("a saved mapping reads its sender's later files with those headers, and holds no home", async () => {
  const { send, db } = await open();
  const foreign = { role: undefined, Funktion: 'Fahrer', origin: 'Daheim' };
  const columns = {
    columns: { Funktion: 'role' },
    values: { role: { Fahrer: 'driver' }, origin: { Daheim: ROW.origin } },
  };
  await send([foreign], { sender: 'a', columns, saveColumns: true, dryRun: true });
  expect(await db.importMapping.count()).toBe(0);
  expect(codesOf(await send([foreign], { sender: 'a', columns, saveColumns: true }))).toEqual(['MAPPING_PARTLY_SAVED']);
  expect(JSON.stringify((await db.importMapping.findFirst()).mapping)).not.toMatch('50.01');
  const next = [{ ...foreign, origin: ROW.origin, date: '2027-01-18', more: 'x' }];
  expect(await send(next, { sender: 'a' })).toMatchObject({
    created: 1,
    warnings: [expect.stringContaining('saved for this sender on 2027-01-04'), expect.any(String)],
  });
  await expect(send(next, { sender: 'b' })).rejects.toThrow('lacks these columns: role');
  expect((await send([{ date: '2027-01-19' }], { sender: 'a' })).warnings).toEqual([]);
});

test('meeting points that were known by their names take the numbers that are now read, and swapped ones are warned of', async () => {
  const { service, send, db } = await open();
  const post = (text) => importMeetingPoints(service, OPERATOR, Buffer.from(text), {});
  await post('navn;lat;lon\nTorget;50;10');
  expect([(await post('Nr;navn;lat;lon\n7;Torget;50;10')).created, await db.meetingPoint.findMany()]).toMatchObject([
    0,
    [{ code: '7' }],
  ]);
  await send([{}]);
  expect((await post('navn;lat;lon\nKaia;10;50')).warnings).toEqual([expect.stringContaining('seem to be swapped')]);
});
