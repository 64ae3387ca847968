import { eraseParticipant, importMeetingPoints, OPERATOR } from '@samkjor/service';
import { describe, expect, test } from 'vitest';
import { DATE } from '../../../test/commuters.ts';
import { ADMIN, codesOf, FIRST, openImports, ROW, SECOND } from './open-imports.ts';

describe('an id that starts again', () => {
  test.each([
    ['next week', '2027-01-18', '18'],
    ['for another employer', DATE, '11'],
  ])('%s is another person, however often the files are sent', async (_, date, day) => {
    const { send, diary } = await openImports();
    await send([FIRST]);
    const second = await send([{ ...SECOND, date }]);
    expect([second.created, second.updated, codesOf(second)]).toEqual([1, 0, ['ROWS_OTHER_PEOPLE']]);
    expect([(await send([{ ...SECOND, date }])).unchanged, (await send([FIRST])).unchanged]).toEqual([1, 1]);
    expect((await send([{ ...SECOND, date, latest_arrival: '09:00' }])).updated).toBe(1);
    expect(await diary()).toEqual(['11 8 First Person', `${day} 9 Second Somebody`]);
  });

  test('in another order leaves everybody their own trip', async () => {
    const { send, diary, db } = await openImports();
    await send([FIRST, SECOND]);
    expect(await send([SECOND, { ...FIRST, latest_arrival: '07:00' }])).toMatchObject({
      created: 0,
      updated: 1,
      unchanged: 1,
    });
    expect([await diary(), await db.participant.count()]).toEqual([['11 7 First Person', '11 8 Second Somebody'], 2]);
  });

  test('without names is other people if most have another home and workplace, and is else warned of', async () => {
    const { send, trips } = await openImports();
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
    const { service, send, trips, diary } = await openImports();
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
    const opened = await openImports();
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
  const { service, send, diary } = await openImports();
  await importMeetingPoints(service, OPERATOR, Buffer.from('navn;lat;lon\nTorget;50;10'), {});
  await send([first]);
  await send([second]);
  expect((await diary()).sort()).toEqual([`11 8 ${first.name}`, `11 8 ${second.name}`].sort());
});

test('somebody stays who they were with a new surname, a new phone, or an employee number', async () => {
  const { send, db } = await openImports();
  await send([FIRST]);
  expect((await send([{ ...FIRST, name: 'First Married' }])).changes).toMatchObject([
    { action: 'change', what: 'person', fields: ['name'] },
  ]);
  await send([{ name: 'First Married', phone: '40000009' }]);
  expect(await send([{ name: 'First Married', Ansattnr: '1001' }])).toMatchObject({ unchanged: 1, faults: [] });
  expect(await db.participant.findMany()).toMatchObject([{ name: 'First Married', phone: '40000009' }]);
});

test('a file with ids for both trips and people may not hand a trip to another', async () => {
  const { send } = await openImports();
  await send([{ participant: 'a' }]);
  expect((await send([{ participant: 'b' }])).faults).toMatchObject([{ fault: { code: 'TRIP_OF_ANOTHER' } }]);
});

test('a file without ids updates, also when it has only the later of two trips', async () => {
  const { send, diary } = await openImports();
  const [out, back] = [
    { ...FIRST, id: undefined },
    { ...FIRST, id: undefined, origin: ROW.destination, destination: ROW.origin },
  ];
  await send([out, { ...back, latest_arrival: '16:00' }]);
  await send([{ ...back, latest_arrival: '17:00' }]);
  expect(await diary()).toEqual(['11 8 First Person', '11 17 First Person']);
});
