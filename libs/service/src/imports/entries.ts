import { randomUUID } from 'node:crypto';
import { fault, type Fault, firstTenOf, groupBy } from '@samkjor/domain';
import type { TripRow as FileTrip } from '@samkjor/exchange';
import {
  type Db,
  deleteParticipants,
  erasedSubjects,
  fromDate,
  importedTrips,
  isAsWished,
  isSameWish,
  tripsHome,
  upsertImported,
} from '@samkjor/store';
import { Service } from '../service.ts';
import type { Entry } from './import-entry.ts';
import { homeEntry } from './import-homes.ts';
import { wishInForce } from './own-choices.ts';
import { begunAmong } from './under-way.ts';

/** Adds or updates the file's people on the way. The warnings name the rows that are left out or overruled. */
export async function matchWithStored(
  service: Service,
  tx: Db,
  sender: string,
  trips: readonly FileTrip[],
  unreadPastRows: readonly number[],
): Promise<{ entries: Entry[]; warnings: Fault[] }> {
  const { today } = service;
  const coming = trips.filter((trip) => trip.date >= today);
  const idOf = await storePeople(tx, sender, coming);
  const earlier = await importedTrips(tx, sender, [...new Set(coming.map((trip) => trip.date))]);
  const known = new Map(earlier.map((row) => [`${fromDate(row.date)} ${row.senderTripId}`, row]));
  const homes = await tripsHome(
    tx,
    earlier.map(({ id }) => id),
  );
  const homeOf = new Map(homes.map((home) => [home.outboundId, home]));
  const begun = await begunAmong(service, tx, [...earlier, ...homes]);
  const named: Record<'ROWS_PAST' | 'ROWS_ERASED' | 'ROWS_OVERRULED', { row: number }[]> = {
    ROWS_PAST: [...trips.filter((trip) => trip.date < today), ...unreadPastRows.map((row) => ({ row }))],
    ROWS_ERASED: coming.filter((trip) => !idOf.has(trip.participant)),
    ROWS_OVERRULED: [],
  };
  const entries = coming
    .filter((trip) => idOf.has(trip.participant))
    .flatMap((trip): Entry[] => {
      const stored = known.get(`${trip.date} ${trip.id}`);
      const wish = wishInForce(trip, stored);
      const isDue = wish && !(stored && isAsWished(stored, trip.date, wish));
      const hasBegun = stored && begun.has(stored.id);
      if (isDue && hasBegun) named.ROWS_PAST.push(trip);
      else if (!isSameWish(wish, trip)) named.ROWS_OVERRULED.push(trip);
      const out = {
        trip,
        participantId: idOf.get(trip.participant)!,
        id: randomUUID(),
        stored,
        wish: isDue && !hasBegun ? wish : undefined,
      };
      return [out, ...homeEntry(out, stored && homeOf.get(stored.id), begun)];
    });
  const warnings = Object.entries(named)
    .filter(([, rows]) => rows.length > 0)
    .map(([code, rows]) =>
      fault(code as keyof typeof named, {
        rows: firstTenOf(
          rows
            .map(({ row }) => row)
            .sort((a, b) => a - b)
            .map(String),
        ),
      }),
    );
  return { entries, warnings };
}

/** Returns their ids by the sender's own. Those who have been erased are not among them. */
async function storePeople(tx: Db, sender: string, trips: readonly FileTrip[]): Promise<Map<string, string>> {
  const people = [...groupBy(trips, (trip) => trip.participant)].map(([subject, own]) => ({
    subject,
    name: own.find((trip) => trip.name)?.name,
    phone: own.find((trip) => trip.phone)?.phone,
  }));
  const idOf = await upsertImported(tx, sender, people);
  // The marks are read only now, since storing somebody waits for their erasure if that is going on.
  const erased = [...(await erasedSubjects(tx, sender, [...idOf.keys()])).keys()];
  await deleteParticipants(
    tx,
    erased.map((subject) => idOf.get(subject)!),
  );
  for (const subject of erased) idOf.delete(subject);
  return idOf;
}
