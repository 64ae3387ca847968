import { randomUUID } from 'node:crypto';
import { addDays, groupBy, mirrored } from '@samkjor/domain';
import type { CommuteRow } from '@samkjor/exchange';
import { type Commute, type CommuteTerms, type Db, insertCommutes, isSameWish, saveCommute } from '@samkjor/store';
import type { Service } from '../service.ts';
import { HORIZON_DAYS, latestOf, syncTrips, unfilledDays } from '../trips/commute-trips.ts';
import { differingFields, wishOnly } from '../trips/own-choices.ts';
import type { Person } from './people.ts';
import type { RowNotes } from './row-notes.ts';

/** A row with weekdays, the commute that it is to be, and what an earlier import made of it. */
export interface CommuteEntry {
  readonly row: CommuteRow;
  readonly commute: Commute;
  readonly stored?: Commute;
}

/** Sets the commutes of files apart from those that an admin has made for the same person. */
const FROM_FILE = 'file:';

/** A commute that has been cancelled on its own stays so, and its row is only named. */
export function commuteEntriesOf(
  { today }: Service,
  rows: readonly CommuteRow[],
  { people, stored, notes }: { people: ReadonlyMap<string, Person>; stored: readonly Commute[]; notes: RowNotes },
): CommuteEntry[] {
  const storedOf = groupBy(
    stored.filter(({ clientId }) => clientId?.startsWith(FROM_FILE)),
    ({ participantId }) => participantId,
  );
  return [...groupBy(rows, (row) => people.get(row.participant)!.id)].flatMap(([participantId, own]) => {
    const matches = matchCommutes(own, storedOf.get(participantId) ?? []);
    return own.flatMap((row): CommuteEntry[] => {
      const before = matches.get(row);
      if (before?.cancelledAt) return (notes.add('ROWS_OVERRULED', [row]), []);
      const { weekdays, lastDate, home: homeWish } = row;
      const isStarted = (row.firstDate ?? today) <= today;
      const firstDate = isStarted ? (before && before.firstDate < today ? before.firstDate : today) : row.firstDate!;
      const id = randomUUID();
      const links = before ?? { id, participantId, clientId: FROM_FILE + id, cancelledAt: null, skippedDates: [] };
      return [
        {
          row,
          stored: before,
          commute: {
            ...links,
            weekdays,
            firstDate,
            lastDate,
            wish: wishOnly(row),
            homeWish: homeWish && wishOnly(homeWish),
          },
        },
      ];
    });
  });
}

/** One person's rows and commutes are paired by what they are, as ids in such files seldom last: the likest first. */
function matchCommutes(rows: readonly CommuteRow[], stored: readonly Commute[]): Map<CommuteRow, Commute> {
  const likeness = (row: CommuteRow, { weekdays, wish, firstDate, lastDate }: Commute): number => {
    const sharesDates = (row.firstDate ?? '') <= (lastDate ?? '9999') && firstDate <= (row.lastDate ?? '9999');
    const hours = Math.abs(row.latestArrival - wish.latestArrival) / 3600;
    return sharesDates ? 24 - hours + 3 * row.weekdays.filter((day) => weekdays.includes(day)).length : 0;
  };
  const pairs = rows.flatMap((row) => stored.map((commute) => ({ row, commute, score: likeness(row, commute) })));
  const [matches, claimed] = [new Map<CommuteRow, Commute>(), new Set<Commute>()];
  for (const { row, commute } of pairs.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score))
    if (!matches.has(row) && !claimed.has(commute)) claimed.add(matches.set(row, commute).get(row)!);
  return matches;
}

export function changedTerms(a: CommuteTerms, b: CommuteTerms): string[] {
  return [
    ...(['weekdays', 'firstDate', 'lastDate'] as const).filter((field) => String(a[field]) !== String(b[field])),
    ...differingFields(a.wish, b.wish),
    ...(isSameWish(a.homeWish && mirrored(b.wish, a.homeWish), b.homeWish && mirrored(b.wish, b.homeWish))
      ? []
      : ['home']),
  ];
}

export function isChangedCommute({ stored, commute }: CommuteEntry): boolean {
  return !stored || changedTerms(stored, commute).length > 0;
}

/** New commutes get their trips later. */
export async function saveCommutes(service: Service, tx: Db, entries: readonly CommuteEntry[]): Promise<void> {
  await insertCommutes(
    tx,
    entries.flatMap(({ stored, commute }) => (stored ? [] : commute)),
  );
  await rewriteCommutes(
    service,
    tx,
    entries.flatMap(({ stored, commute }) => (stored ? commute : [])),
  );
}

/** As any edit of a commute, it holds from tomorrow. */
export async function rewriteCommutes(service: Service, tx: Db, commutes: readonly Commute[]): Promise<void> {
  for (const own of groupBy(commutes, ({ participantId }) => participantId).values())
    // A day that one of a person's commutes gives up is free for another only on the second round.
    for (const commute of own.length > 1 ? [...own, ...own] : own) {
      const filled = { ...commute, filledUntil: addDays(latestOf(service.today, commute.firstDate), HORIZON_DAYS) };
      await saveCommute(tx, filled);
      await syncTrips(
        service,
        tx,
        filled,
        filled,
        unfilledDays(service, { ...commute, filledUntil: service.today }, filled.filledUntil),
      );
    }
}
