import { fault, groupBy, type IsoDate, pointKey, quote } from '@samkjor/domain';
import { rowName } from '../table/row-fault.ts';
import type { Draft } from './draft.ts';
import type { FileNotes } from './file-notes.ts';
import { madeUpId, nameKey, phoneKey } from './same-person.ts';
import { hasSameHome, hasSameName, isWayBack, sharesDay } from './two-rows.ts';

/** A row is compared with so many others of its id, which keeps a file of one id quick. */
const MAX_COMPARED = 10;

/** Gives each row a person and an id that is its own on its dates, or a fault. */
export function settleIds(drafts: readonly Draft[], notes: FileNotes): void {
  partRestartedIds(drafts, notes);
  const namesakes = new Map<string, number>();
  for (const draft of drafts) {
    if (draft.id === undefined) makeUpIds(draft, namesakes);
    draft.participant ??= lacksEmployeeNumber(draft) ? `#${draft.id}` : draft.id;
  }
  if (namesakes.size > 0) notes.assume(fault('PEOPLE_UNNAMED'));
  for (const alike of groupBy(drafts, ({ id }) => id).values()) if (alike.length > 1) partRepeatedIds(alike, notes);
}

/** The row's own number could then be another's employee number. Under `participant`, that is meant. */
function lacksEmployeeNumber({ row, madeUp }: Draft): boolean {
  const bound = row.binding.bound.get('participant');
  return !madeUp && bound !== undefined && !bound.isNamed && bound.heading.sample.length > 0;
}

/** Sheets and blocks are often numbered from 1 each. Those of the later one then get its name in front. */
function partRestartedIds(drafts: readonly Draft[], notes: FileNotes): void {
  const blocks = groupBy(
    drafts.filter(({ id }) => id !== undefined),
    ({ row }) => row.binding,
  );
  const [earlier, uses] = [new Map<string, Draft>(), new Map<string, number>()];
  for (const [{ titles, block }, own] of blocks.size > 1 ? blocks : []) {
    if (own.some((draft) => earlier.has(draft.id!) && areTwoPeople(draft, earlier.get(draft.id!)!))) {
      const title = (own[0].row.place.sheet ?? titles[0] ?? String(block.header.number)).slice(0, 40);
      const count = uses.set(title, (uses.get(title) ?? 0) + 1).get(title)!;
      const prefix = count === 1 ? title : `${title}#${count}`;
      for (const draft of own) Object.assign(draft, { id: `${prefix}:${draft.id}`, madeUp: 'trip' });
      notes.assume(fault('IDS_RESTART', { row: rowName(own[0].row.place), example: quote(own[0].id) }));
    }
    for (const draft of own) earlier.set(draft.id!, draft);
  }
}

function areTwoPeople(a: Draft, b: Draft): boolean {
  if (a.participant && b.participant) return a.participant !== b.participant;
  if (a.name && b.name) return !hasSameName(a, b);
  return !hasSameHome(a, b) && (a.date === b.date || a.out.role !== b.out.role);
}

/** Rows that say nothing of who travels are told apart by where, and then by their order on each date. */
function makeUpIds(draft: Draft, namesakes: Map<string, number>): void {
  const { participant, name, phone, email = '', date, out } = draft;
  if (participant !== undefined) return void Object.assign(draft, { id: participant, madeUp: 'trip' });
  let parts = [nameKey(name), phoneKey(phone), email.toLowerCase()];
  if (parts.every((part) => part === '')) {
    const journey = `${pointKey(out.origin)} ${pointKey(out.destination)}`;
    const count = (namesakes.get(`${date} ${journey}`) ?? 0) + 1;
    namesakes.set(`${date} ${journey}`, count);
    parts = [journey, String(count)];
  }
  Object.assign(draft, { id: madeUpId(...parts), madeUp: 'person' });
}

/** One id may stand for a trip and the way back, and a person's own for any of their trips. The later ones are numbered. */
function partRepeatedIds(alike: readonly Draft[], notes: FileNotes): void {
  const keyOf = ({ date, weekdays }: Draft): IsoDate | undefined => (weekdays ? undefined : date);
  const groups = groupBy(alike, keyOf);
  for (const [date, own] of groups) {
    const kept = own.filter((draft, i) => !refuseRepeat(draft, own.slice(0, Math.min(i, MAX_COMPARED))));
    // A commute has all dates, so it gives way to any dated row.
    const first = date === undefined && groups.size > 1 ? 2 : 1;
    kept.sort((a, b) => (a.weekdays?.[0] ?? 0) - (b.weekdays?.[0] ?? 0) || a.out.latestArrival - b.out.latestArrival);
    kept.forEach((draft, i) => {
      if (i + first === 1) return;
      if (draft.row.heading('id')) notes.assumeOf(draft.row.place, 'ROWS_SAME_ID');
      draft.id = `${draft.id}:${date === undefined ? 'weekly-' : ''}${i + first}`;
      draft.madeUp ??= 'trip';
    });
  }
}

function refuseRepeat(draft: Draft, earlier: readonly Draft[]): boolean {
  if (!draft.row.heading('id')) return false;
  const other = earlier.find(
    (each) =>
      draft.isNextDate === each.isNextDate &&
      sharesDay(draft, each) &&
      !(isWayBack(draft, each) && draft.participant === each.participant),
  );
  if (other) draft.row.fault('id', fault('TRIP_REPEATED', { row: rowName(other.row.place) }));
  return other !== undefined;
}
