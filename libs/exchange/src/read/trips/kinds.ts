import { type Cell, textOf, wordOf } from '../cells/cell.ts';
import { booleanOf, isTicked, modeOf, roleOf } from '../cells/choices.ts';
import { dateOf } from '../cells/dates.ts';
import { minutesOf, seatsOf } from '../cells/numbers.ts';
import { HALF_PAST_OR_TEN_TO, type Time, timeOf } from '../cells/times.ts';
import { weekdayNamed, weekdaysOf } from '../cells/weekdays.ts';
import { readableBy, remarksOf } from '../table/kinds.ts';
import type { Kind } from '../table/shape.ts';

/** Any date will do to tell what kind a cell is of. */
const inSomeYear = (): string => '2000-01-01';
const anyDate = (cell: Cell): boolean =>
  (['dmy', 'mdy'] as const).some((order) => readableBy((each) => dateOf(each, { order, inSomeYear }))(cell));

/** Nothing for a cell that is no time. One such as 7,5 is, though not which. */
export function anyTime(cell: Cell): Time | undefined {
  if (HALF_PAST_OR_TEN_TO.test(textOf(cell)) || /^0[.,]25$/.test(textOf(cell))) return { seconds: 0 };
  const order = (['dmy', 'mdy'] as const).find((each) => readableBy(() => timeOf(cell, { order: each }))(cell));
  return order && timeOf(cell, { order });
}

export const INCLUDES_DRIVER =
  /(?<!\b(ikke|ikkje|not|nicht)\W{1,3})\b(inkl|incl|medregn|med (sjafor|forer|deg)|with (the )?driver)/;
export const IN_DECIMAL_HOURS = /de[sc]imal/;

const TIME_TERMS = {
  remarks: remarksOf(
    '(tt|hh?)[:.]?mm([:.]ss)?|kl|klokkeslett|tid|time|24 ?[th]|local|lokal|desimal(timer)?|decimal|hours',
  ),
  wrongUnits: /\b(utc|gmt|sek|sec|sekunder|seconds|minutter|minutes|min(?=\W*$))\b/,
};

export const KINDS = {
  role: {
    fits: readableBy(roleOf),
    choices: {
      either: /begge|both|either|beide|eller/,
      passenger: /passa|passe|sitt|sitj|rid|lift|skyss|mitfahr/,
      driver: /sjaf|kjor|koyr|driv|fahr/,
    },
  },
  date: { fits: anyDate, remarks: remarksOf('dd?|mm?|yy(yy)?|aa(aa)?|dato|date|iso') },
  weekdays: { fits: readableBy(weekdaysOf), choices: {} },
  ticks: { fits: readableBy(isTicked) },
  dayTicks: { fits: (cell) => readableBy(isTicked)(cell) || weekdayNamed(wordOf(cell)) !== undefined },
  time: {
    ...TIME_TERMS,
    fits: (cell) => anyTime(cell) !== undefined,
    // A survey's own "Start time" has a date too, and its answers are numbered 1, 2, 3.
    isTypical: (cell) => anyTime(cell) !== undefined && !anyTime(cell)!.date && !/^[1-4]$/.test(textOf(cell)),
  },
  span: { ...TIME_TERMS, fits: (cell) => anyTime(cell)?.until !== undefined },
  minutes: {
    fits: readableBy(minutesOf),
    remarks: remarksOf(
      'min(s|utt(er|ar)?|utes|uten)?|timer|timar|t|h|hours?|hrs?|stunden|std|s|se[ck]|sekunder|seconds|(tt?|hh?):mm',
    ),
    wrongUnits: /\b(km|kilomet(er|re)s?|met(er|re)s?|mil|miles?|prosent|percent|mm:ss)\b|%|[([ ]m[)\]]?$/,
  },
  seats: {
    fits: readableBy(seatsOf),
    remarks: remarksOf(
      'stk|antall|ledige|free|passasjerer|passengers|(inkl|incl|ekskl|excl)[a-z]*|medregnet|med|with|uten(om)?|without|the|sjafor(en)?|forer(en)?|driver|fahrer|deg|selv|yours(elf)?|you|ikke|ikkje|not',
    ),
  },
  mode: {
    fits: readableBy(modeOf),
    choices: { walk: /ga|fot|walk|fuss/, bike: /syk|bik|cycl|rad/, car: /bil|car|auto/ },
  },
  answer: {
    fits: readableBy(booleanOf),
    remarks: remarksOf('ja|nei|yes|no|j|y|n'),
    choices: { yes: /^(ja|yes)/, no: /^(nei|no)/ },
  },
  email: { fits: (cell) => textOf(cell).includes('@') },
  phone: { fits: (cell) => /\d{2}/.test(textOf(cell)) },
  postcode: { fits: (cell) => /^(\w{1,2}-)?\d{3,5}/.test(textOf(cell)) },
} satisfies Record<string, Kind>;
