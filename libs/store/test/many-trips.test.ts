import { insertManyTrips, insertTrips, markCancelled, rewriteManyTrips, rewriteTrip, wishOf } from '@samkjor/store';
import { expect, test } from 'vitest';
import { DATE, km } from '../../../test/commuters.ts';
import { openDatabase } from '../../../test/database.ts';
import { addTrip } from './people.ts';

const contentOf = (row) => ({ ...row, id: undefined, createdAt: undefined, changedAt: undefined });

test('trips that are written many at a time come out as those written one by one', async () => {
  const { db } = await openDatabase();
  const first = await addTrip(db, 'First');
  const wish = { ...wishOf(first), origin: { lat: 60.123456789012, lon: 5, label: `"Å'; \\` }, maxTravelMinutes: 40 };
  const trip = { participantId: first.participantId, date: DATE, wish };
  const ids = [...(await insertTrips(db, [trip])).map(({ id }) => id), crypto.randomUUID()];
  await insertManyTrips(db, [{ ...trip, id: ids[1] }]);
  const expectAlike = async () => {
    const rows = await Promise.all(ids.map((id) => db.trip.findUniqueOrThrow({ where: { id } })));
    expect(contentOf(rows[1])).toEqual(contentOf(rows[0]));
    return rows;
  };
  for (const change of [{ maxTravelMinutes: undefined }, { origin: km(3), role: 'either' }, 'cancelled']) {
    if (change === 'cancelled') await markCancelled(db, ids);
    const [one, other] = await expectAlike();
    const next = { date: '2027-01-12', wish: { ...wishOf(one), ...(change !== 'cancelled' && change) } };
    await rewriteTrip(db, one, next);
    await rewriteManyTrips(db, [{ trip: other, ...next }]);
  }
  expect((await expectAlike())[1]).toMatchObject({ revision: 5, placesRevision: 5, cancelledAt: null });
});
