import { participantsById, tripsById } from '@samkjor/store';
import { expect, test } from 'vitest';
import { openDatabase } from '../../../test/database.ts';
import { addTrip } from './people.ts';

test("rows read as JSON are Prisma's own, in a transaction or not, and for a short list or a long one", async () => {
  const database = await openDatabase();
  const { db } = database;
  const { id, participantId } = await addTrip(db, `"Å'; \\ \u2028 😀`);
  const data = { originLat: 60 + 1 / 3, cancelledAt: new Date('2027-03-28T01:00:00.007Z'), ownChoices: ['a,b', '{'] };
  const expected = [[await db.trip.update({ where: { id }, data })], await db.participant.findMany()];
  for (const others of [[], Array.from({ length: 500 }, () => crypto.randomUUID())]) {
    const read = async (from) => [
      await tripsById(from, [id, ...others]),
      await participantsById(from, [participantId, ...others]),
    ];
    expect(await read(db)).toEqual(expected);
    expect(await database.transaction(read)).toEqual(expected);
  }
});
