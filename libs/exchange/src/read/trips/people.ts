import { fault, groupBy, quote } from '@samkjor/domain';
import { rowName } from '../table/row-fault.ts';
import type { Draft } from './draft.ts';
import type { FileNotes } from './file-notes.ts';
import { isSamePlace, nameKey, phoneKey } from './same-person.ts';
import { hasSameName, hasSamePhone, sharesDay } from './two-rows.ts';

/** A row is compared with so many before it of its name and date. */
const MAX_COMPARED = 10;
/** Nobody makes one journey twice within this long. */
const SAME_JOURNEY_SECONDS = 3600;

/** One id is one person. */
export function refuseTwoNames(drafts: readonly Draft[], notes: FileNotes): void {
  const [named, reached] = [new Map<string, Draft>(), new Map<string, Draft>()];
  for (const draft of drafts.filter(({ madeUp }) => madeUp !== 'person')) {
    const { participant, name, phone, row } = draft;
    const first = (known: Map<string, Draft>): Draft =>
      known.get(participant!) ?? known.set(participant!, draft).get(participant!)!;
    const [withName, withPhone] = [name ? first(named) : draft, phone ? first(reached) : draft];
    if (name && !hasSameName(draft, withName)) {
      const cause = fault('ONE_ID_TWO_NAMES', {
        name: quote(name),
        other: quote(withName.name),
        row: rowName(withName.row.place),
      });
      row.fault(row.has('participant') ? 'participant' : 'id', cause);
    } else if (phoneKey(phone) !== phoneKey(withPhone.phone))
      notes.doubt(row.place, fault('ONE_ID_TWO_PHONES', { row: rowName(withPhone.row.place) }));
  }
}

/**
 * Somebody may answer twice, and so have two ids. A row that has an earlier one's name, phone, home and time is left out, as
 * they would otherwise ride with themselves. With another time it is a fault, as either may be the one that holds. One that is
 * only much like another is named.
 */
export function withoutDoubles(drafts: readonly Draft[], notes: FileNotes): Draft[] {
  const doubles = new Set<Draft>();
  const known = drafts.filter(({ name, phone }) => name ?? phone);
  for (const alike of groupBy(
    known,
    (draft) => `${draft.weekdays ? '' : draft.date} ${nameKey(draft.name) || phoneKey(draft.phone)}`,
  ).values())
    alike.forEach((draft, i) => {
      const other = alike
        .slice(Math.max(0, i - MAX_COMPARED), i)
        .find((each) => !doubles.has(each) && seemOne(draft, each));
      if (!other) return;
      const isSure =
        draft.name &&
        hasSamePhone(draft, other) &&
        isSamePlace(draft.out.origin, other.out.origin) &&
        !draft.row.has('participant');
      const values = { row: rowName(other.row.place) };
      if (isSure) doubles.add(draft);
      if (isSure && draft.out.latestArrival !== other.out.latestArrival)
        draft.row.fault(draft.row.has('name') ? 'name' : 'phone', fault('ANSWERED_TWICE', values));
      else notes.doubt(draft.row.place, fault(isSure ? 'SAME_PERSON_LEFT_OUT' : 'SEEMS_SAME_PERSON', values));
    });
  return doubles.size > 0 ? drafts.filter((draft) => !doubles.has(draft)) : [...drafts];
}

/** Without an id, a phone number or an e-mail address, one name is one person. */
export function doubtNamesakes(drafts: readonly Draft[], notes: FileNotes): void {
  const known = drafts.filter(({ madeUp, name, phone, email }) => madeUp === 'person' && name && !phone && !email);
  for (const [first, ...rest] of groupBy(known, ({ participant }) => participant).values())
    for (const { out, row } of rest)
      if (![out.origin, out.destination].some((end) => isSamePlace(end, first.out.origin)))
        notes.doubt(row.place, fault('ONE_NAME_TWO_HOMES', { row: rowName(first.row.place) }));
}

function seemOne(a: Draft, b: Draft): boolean {
  return (
    a.participant !== b.participant &&
    sharesDay(a, b) &&
    Math.abs(a.out.latestArrival - b.out.latestArrival) <= SAME_JOURNEY_SECONDS &&
    (hasSamePhone(a, b) || isSamePlace(a.out.origin, b.out.origin))
  );
}
