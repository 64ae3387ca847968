import { addDays } from '@samkjor/domain';
import {
  everything,
  insertMeetingPoint,
  listMeetingPoints,
  listParticipants,
  listTrips,
  markCancelled,
  meetingPointsNamed,
  participantsById,
  tripsById,
} from '@samkjor/store';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DATE } from '../../../test/commuters.ts';
import { openDatabase } from '../../../test/database.ts';
import { addTrip } from './people.ts';

describe.each([
  ['the locale C, as embedded databases have', `TEMPLATE template0 ENCODING 'UTF8' LOCALE 'C'`],
  ['no encoding, as a bare initdb can give', `TEMPLATE template0 ENCODING 'SQL_ASCII' LOCALE 'C'`],
])('with %s', (_, options) => {
  const NAMES = ['Åse Ødegård', 'Pål'.normalize('NFD'), 'Čáhcesuolu', 'Νικος', '50% (a.b)', 'Ase'];

  test('people and their trips are found by part of a name, in any case', async () => {
    const { db } = await openDatabase(options);
    for (const name of NAMES) await addTrip(db, name);
    const expected = {
      åse: [0],
      ÅSE: [0],
      ødegÅrd: [0],
      PÅL: [1],
      čÁh: [2],
      ΝΙΚΟΣ: [3],
      '% (A.': [4],
      ase: [5],
      'a.e': [],
      _: [],
    };
    for (const [search, positions] of Object.entries(expected)) {
      const people = await everything(listParticipants(db, search));
      expect(
        people.map(({ name }) => NAMES.indexOf(name)),
        search,
      ).toEqual(positions);
      expect(await listTrips(db, { search }).count(), search).toBe(positions.length);
    }
  });

  test('meeting points are found by the start of a word, in any case', async () => {
    const { db } = await openDatabase(options);
    for (const name of ['Ågotnes terminal', 'Nedre Ågotnes', 'Lågotnes'])
      await insertMeetingPoint(db, { name, lat: 60, lon: 5, zone: null });
    expect((await meetingPointsNamed(db, ['ågot'], 10)).map(({ name }) => name)).toEqual([
      'Nedre Ågotnes',
      'Ågotnes terminal',
    ]);
  });
});

test('a search is only text, whatever it holds, and finds the name that it is', async () => {
  const { db } = await openDatabase();
  const names = fc.oneof(fc.string({ minLength: 1 }), fc.string({ minLength: 1, unit: 'grapheme' }));
  const property = fc.asyncProperty(names, async (name) => {
    const { id } = await addTrip(db, name);
    expect((await everything(listTrips(db, { search: name }))).map((trip) => trip.id)).toContain(id);
  });
  await fc.assert(property, { seed: 1, numRuns: 150 });
  expect(await listParticipants(db, 'å'.repeat(50_000)).count()).toBe(0);
});

test.each(['asc', 'desc'])('a list read two at a time in %s order has each row once', async (direction) => {
  const { db } = await openDatabase();
  const trips = [];
  for (const days of [2, 0, 1, 1, 0, 1, 5, 1]) trips.push(await addTrip(db, 'Kari', addDays(DATE, days)));
  await markCancelled(db, [trips.pop().id]);
  const list = listTrips(db, { from: DATE, to: addDays(DATE, 2) }, direction);
  const read = [];
  for (
    let page;
    (page = await list.page({ size: 2, after: read.length > 0 ? list.cursorOf(read.at(-1)) : undefined })).length > 0;
  )
    read.push(...page);
  const inOrder = trips.slice(0, 6).sort((a, b) => a.date - b.date || (a.id < b.id ? -1 : 1));
  expect([read, await list.count()]).toEqual([direction === 'asc' ? inOrder : inOrder.reverse(), 6]);
});

test("one list's cursor is refused by another", async () => {
  const { db } = await openDatabase();
  const point = await insertMeetingPoint(db, { name: 'Straume', lat: 60, lon: 5, zone: null });
  await expect(listTrips(db, {}).page({ size: 1, after: listMeetingPoints(db, true).cursorOf(point) })).rejects.toThrow(
    'after: is not a cursor',
  );
});

test('a listed trip or person is the same row as one read by its id', async () => {
  const { db } = await openDatabase();
  const { id, participantId } = await addTrip(db, 'Åse');
  await markCancelled(db, [id]);
  expect(await everything(listTrips(db, { includeCancelled: true }))).toEqual(await tripsById(db, [id]));
  expect(await everything(listParticipants(db))).toEqual(await participantsById(db, [participantId]));
});
