import { randomUUID } from 'node:crypto';
import type { TripRow as FileTrip } from '@samkjor/exchange';
import { type Db, isAsWished, isSameWish, type TripRow, tripsHome } from '@samkjor/store';
import type { Service } from '../service.ts';
import { wishInForce } from '../trips/own-choices.ts';
import { begunAmong } from '../trips/under-way.ts';
import type { Entry } from './entry.ts';
import { homeEntry } from './homes.ts';
import type { Person } from './identities.ts';
import type { RowNotes } from './row-notes.ts';
import { matchTrips } from './stored-trips.ts';

/** What each row does to its trip out and its trip home. `earlier` are the sender's trips on the rows' dates. */
export async function entriesOf(
  service: Service,
  tx: Db,
  trips: readonly FileTrip[],
  { people, earlier, notes }: { people: ReadonlyMap<string, Person>; earlier: readonly TripRow[]; notes: RowNotes },
): Promise<Entry[]> {
  const homes = await tripsHome(
    tx,
    earlier.map(({ id }) => id),
  );
  const homeOf = new Map(homes.map((home) => [home.outboundId, home]));
  const begun = await begunAmong(service, tx, [...earlier, ...homes]);
  const matches = matchTrips(trips, people, earlier);
  return trips.flatMap((trip): Entry[] => {
    const { stored, senderTripId } = matches.get(trip)!;
    const wish = wishInForce(trip, stored);
    const isDue = wish && !(stored && isAsWished(stored, trip.date, wish));
    const hasBegun = stored && begun.has(stored.id);
    if (isDue && hasBegun) notes.add('ROWS_PAST', [trip]);
    else if (!isSameWish(wish, trip)) notes.add('ROWS_OVERRULED', [trip]);
    const out = {
      trip,
      participantId: people.get(trip.participant)!.id,
      id: stored?.id ?? randomUUID(),
      senderTripId,
      stored,
      wish: isDue && !hasBegun ? wish : undefined,
    };
    return [out, ...homeEntry(out, stored && homeOf.get(stored.id), begun)];
  });
}
