import { groupBy, metresBetween, type TripWish, unusedId } from '@samkjor/domain';
import type { TripRow as FileTrip } from '@samkjor/exchange';
import { fromDate, type TripRow, wishOf } from '@samkjor/store';
import type { Person } from './identities.ts';

/** What an earlier import made of a row, or else the id to store it under. */
export interface Match {
  readonly stored?: TripRow;
  readonly senderTripId: string;
}

/** Two trips of one person that go the same way within this long are one. */
const SAME_OUTING_SECONDS = 3 * 3600;

/**
 * Sender, id and date identify a trip, unless the id turns out to be somebody else's or was made by the reader. Then the
 * row is its person's own trip that way at about that time, whatever id that has.
 */
export function matchTrips(
  trips: readonly FileTrip[],
  people: ReadonlyMap<string, Person>,
  earlier: readonly TripRow[],
): Map<FileTrip, Match> {
  const byId = new Map(earlier.map((row) => [`${fromDate(row.date)} ${row.senderTripId}`, row]));
  const byPerson = groupBy(earlier, (row) => `${fromDate(row.date)} ${row.participantId}`);
  const keyOf = ({ date, id }: FileTrip): string => `${date} ${id}`;
  const [matches, claimed] = [new Map<FileTrip, Match>(), new Set<TripRow>()];
  const claim = (trip: FileTrip, stored: TripRow): void => {
    matches.set(trip, { stored, senderTripId: stored.senderTripId! });
    claimed.add(stored);
  };
  for (const trip of trips) {
    const [stored, person] = [byId.get(keyOf(trip)), people.get(trip.participant)!];
    const isOwn = stored?.participantId === person.id && (!trip.madeUp || isSameOuting(trip, stored));
    if (stored && (isOwn || namesAnother(trip, person, stored))) claim(trip, stored);
  }
  const used = new Set([...byId.keys(), ...trips.map(keyOf)]);
  for (const trip of trips.filter((each) => !matches.has(each))) {
    const [taken, person] = [byId.get(keyOf(trip)), people.get(trip.participant)!];
    const isIdSure = !taken && !trip.madeUp && person.subject === trip.participant;
    const own = isIdSure ? [] : (byPerson.get(`${trip.date} ${person.id}`) ?? []).filter((row) => !claimed.has(row));
    const stored = own.find((row) => isSameOuting(trip, row)) ?? own.find((row) => row === taken);
    if (stored) claim(trip, stored);
    else matches.set(trip, { senderTripId: taken ? unusedId(keyOf(trip), used).slice(trip.date.length + 1) : trip.id });
  }
  return matches;
}

/** A file with ids for both trips and people means them both. Such a row is refused. */
function namesAnother(trip: FileTrip, person: Person, stored: TripRow): boolean {
  const isStated = !trip.madeUp && !trip.formerId && trip.participant !== trip.id;
  return isStated && person.subject === trip.participant && stored.participantId !== person.id;
}

function isSameOuting(trip: FileTrip, stored: TripRow): boolean {
  return (
    goesSameWay(trip, wishOf(stored)) && Math.abs(trip.latestArrival - stored.latestArrival) <= SAME_OUTING_SECONDS
  );
}

/** Whether one is not the other's way back, even after a move. */
export function goesSameWay(a: TripWish, b: TripWish): boolean {
  return (
    metresBetween(a.origin, b.origin) + metresBetween(a.destination, b.destination) <=
    metresBetween(a.origin, b.destination) + metresBetween(a.destination, b.origin)
  );
}
