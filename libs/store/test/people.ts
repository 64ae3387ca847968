import { parseTripWish } from '@samkjor/domain';
import { insertTrips, participantOfSubject } from '@samkjor/store';
import { DATE, km } from '../../../test/commuters.ts';

/** A passenger's trip for the person of that name, who is made if they are new. */
export async function addTrip(db, name, date = DATE) {
  const { id: participantId } = await participantOfSubject(db, `${Buffer.from(name).toString('hex')}`, name);
  const wish = parseTripWish({ role: 'passenger', origin: km(0), destination: km(20), latestArrival: 8 * 3600 });
  return (await insertTrips(db, [{ participantId, date, wish }]))[0];
}
