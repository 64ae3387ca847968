import { randomUUID } from 'node:crypto';
import { addDays, groupBy, type IsoDate, mirrored } from '@samkjor/domain';
import type { CommuteRow } from '@samkjor/exchange';
import { type Commute, type CommuteTerms, type Db, insertCommutes, isSameWish, saveCommute } from '@samkjor/store';
import type { Service } from '../service.ts';
import { HORIZON_DAYS, latestOf, syncTrips, unfilledDays } from '../trips/commute-trips.ts';
import { differingFields, wishOnly } from '../trips/own-choices.ts';
import type { Person } from './identities.ts';
import type { RowNotes } from './row-notes.ts';
import { goesSameWay } from './stored-trips.ts';

/** A row with weekdays, the commute that it is to be, and what an earlier import made of it. */
export interface CommuteEntry {
  readonly row: CommuteRow;
  readonly commute: Commute;
  readonly stored?: Commute;
  /** The terms in which the two differ. */
  readonly changed: readonly string[];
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
    const theirs = storedOf.get(participantId) ?? [];
    const matches = matchCommutes(own, theirs, today);
    const left = theirs.filter((commute) => !commute.cancelledAt && ![...matches.values()].includes(commute));
    return own.flatMap((row) => {
      const before = matches.get(row);
      if (before?.cancelledAt) return (notes.add('ROWS_OVERRULED', [row]), []);
      if (!before && left.some((commute) => sharesDates(row, commute, today))) notes.add('ROWS_BESIDE_COMMUTE', [row]);
      return before ? entriesFor(row, before, today) : entryOf(row, newCommute(row, participantId, today));
    });
  });
}

function entryOf(row: CommuteRow, commute: Commute, stored?: Commute): CommuteEntry {
  return { row, commute, stored, changed: stored ? changedTerms(stored, commute) : [] };
}

function termsOf(row: CommuteRow, today: IsoDate): Omit<CommuteTerms, 'skippedDates'> {
  const { weekdays, firstDate = today, lastDate, home } = row;
  return {
    weekdays,
    firstDate: latestOf(firstDate, today),
    lastDate,
    wish: wishOnly(row),
    homeWish: home && wishOnly(home),
  };
}

function newCommute(row: CommuteRow, participantId: string, today: IsoDate): Commute {
  const id = randomUUID();
  return { id, participantId, clientId: FROM_FILE + id, cancelledAt: null, skippedDates: [], ...termsOf(row, today) };
}

/** A file for the weeks to come takes nothing from a commute that is running: that goes on until the row's first date. */
function entriesFor(row: CommuteRow, stored: Commute, today: IsoDate): CommuteEntry[] {
  const terms = termsOf(row, today);
  if (stored.firstDate > today) return [entryOf(row, { ...stored, ...terms }, stored)];
  const entry = entryOf(row, { ...stored, ...terms, firstDate: stored.firstDate }, stored);
  const isSame = entry.changed.every((term) => term === 'lastDate');
  if (isSame || terms.firstDate <= addDays(today, 1)) return [entry];
  return [
    entryOf(row, { ...stored, lastDate: addDays(terms.firstDate, -1) }, stored),
    entryOf(row, newCommute(row, stored.participantId, today)),
  ];
}

function sharesDates(row: CommuteRow, { firstDate, lastDate }: Commute, today: IsoDate): boolean {
  return latestOf(row.firstDate ?? today, today) <= (lastDate ?? '9999') && firstDate <= (row.lastDate ?? '9999');
}

/** One person's rows and commutes are paired by what they are, as ids in such files seldom last: the likest first. */
function matchCommutes(
  rows: readonly CommuteRow[],
  stored: readonly Commute[],
  today: IsoDate,
): Map<CommuteRow, Commute> {
  const likeness = (row: CommuteRow, commute: Commute): number => {
    const { weekdays, wish, firstDate } = commute;
    const hours = Math.abs(row.latestArrival - wish.latestArrival) / 3600;
    const days = row.weekdays.filter((day) => weekdays.includes(day)).length;
    const isAlike = sharesDates(row, commute, today) && goesSameWay(row, wish) && (days > 0 || hours <= 1);
    return isAlike ? 24 - hours + 3 * days + (firstDate === row.firstDate ? 24 : 0) : 0;
  };
  const pairs = rows.flatMap((row) => stored.map((commute) => ({ row, commute, score: likeness(row, commute) })));
  const [matches, claimed] = [new Map<CommuteRow, Commute>(), new Set<Commute>()];
  for (const { row, commute } of pairs.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score))
    if (!matches.has(row) && !claimed.has(commute)) claimed.add(matches.set(row, commute).get(row)!);
  return matches;
}

function changedTerms(a: CommuteTerms, b: CommuteTerms): string[] {
  return [
    ...(['weekdays', 'firstDate', 'lastDate'] as const).filter((field) => String(a[field]) !== String(b[field])),
    ...differingFields(a.wish, b.wish),
    ...(isSameWish(a.homeWish && mirrored(b.wish, a.homeWish), b.homeWish && mirrored(b.wish, b.homeWish))
      ? []
      : ['home']),
  ];
}

export function isChangedCommute({ stored, changed }: CommuteEntry): boolean {
  return !stored || changed.length > 0;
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
