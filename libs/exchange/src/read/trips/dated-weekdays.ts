import { fault, groupBy } from '@samkjor/domain';
import type { Draft } from './draft.ts';
import type { FileNotes } from './file-notes.ts';
import { isFirstDate } from './schedule.ts';

/**
 * Weekdays beside a plain date make a commute from that date. But where most people have the same weekdays on several dates,
 * the file lists its trips one by one, and the weekdays only describe the person.
 */
export function settleDatedWeekdays(drafts: readonly Draft[], notes: FileNotes): readonly Draft[] {
  const both = drafts.filter(
    ({ date, weekdays, lastDate, row }) => date && weekdays && !lastDate && !row.heading('date')?.trait(isFirstDate),
  );
  const people = groupBy(
    both,
    ({ participant, name, id, weekdays, row }) => `${participant ?? name ?? id ?? row.place.row} ${weekdays}`,
  );
  const repeated = [...people.values()].filter((own) => own.some(({ date }) => date !== own[0].date)).flat();
  if (2 * repeated.length <= both.length) {
    for (const { row } of both) notes.assumeOf(row.place, 'ROWS_FROM_DATE');
    return drafts;
  }
  notes.assume(fault('WEEKDAYS_UNUSED'));
  const dated = new Set(both);
  return drafts.map((draft) => (dated.has(draft) ? { ...draft, weekdays: undefined } : draft));
}
