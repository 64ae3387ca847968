import { addDays, fault, InputError, isIsoDate, type IsoDate, weekdayOf } from '@samkjor/domain';
import { type Cell, dateOfSerial, isSerialDay, plainOf } from './cell.ts';
import { weekdayNamed } from './weekdays.ts';

/** How to read a date such as 03/04/2027: day first, or month first. */
export type DateOrder = 'dmy' | 'mdy';

export interface DateTerms {
  readonly order?: DateOrder;
  /** Gives a date that was written without its year. */
  readonly inSomeYear?: (month: number, day: number) => IsoDate | undefined;
}

const MONTHS = [
  'ja(n|en)',
  'feb',
  'ma(r|er)',
  'apr',
  'ma[iy]',
  'jun',
  'jul',
  'aug',
  'sep',
  'o[ck]t',
  'nov',
  'de[csz]',
].map((month) => new RegExp(`^${month}`));
const DAY = '(?<day>\\d\\d?)(?:st|nd|rd|th)?';
const DAY_FIRST = new RegExp(`^${DAY}(?: of |[./ -]*)(?<month>[a-z]{3,9})(?:[.,/ -]*(?<year>\\d\\d|\\d{4}))?\\.?$`);
const MONTH_FIRST = new RegExp(`^(?<month>[a-z]{3,9})[. -]+${DAY}(?:[, -]+(?<year>\\d{4}))?$`);
const IN_DIGITS = /^(\d\d?)([-/. ]) ?(\d\d?)\2 ?(\d\d|\d{4})\.?$/;
/** A file that is sent a little late still means this year. */
const DAYS_LATE = 60;

/** A weekday beside the date must be that date's. */
export function dateOf(cell: Cell, terms: DateTerms = {}): IsoDate {
  const { text, weekday } = withoutWeekday(
    plainOf(cell).replace(/[t ]0?0[:.]00([:.]00(\.0+)?)?z?$| 12:00(:00)? am$/, ''),
  );
  const dates = readingsOf(text, terms).filter(isIsoDate);
  if (dates.length === 0) throw new InputError(fault('NOT_A_DATE'));
  const fitting = dates.filter((date) => !weekday || weekdayOf(date) === weekday);
  if (fitting.length === 0)
    throw new InputError(fault('OTHER_WEEKDAY', { date: dates[0], day: String(weekdayOf(dates[0])) }));
  if (fitting.length > 1) throw new InputError(fault('AMBIGUOUS_DATE'));
  return fitting[0];
}

/** The order that a date such as 13/01/2027 gives away. */
export function orderShownBy(cell: Cell): DateOrder | undefined {
  const parts = typeof cell === 'string' ? IN_DIGITS.exec(cell.trim()) : null;
  if (!parts || parts[2] === '.') return undefined;
  return Number(parts[1]) > 12 ? 'dmy' : Number(parts[3]) > 12 ? 'mdy' : undefined;
}

/** As in the header "Dato (dd/mm/åååå)". */
export function orderStatedIn(header: string): DateOrder | undefined {
  const text = plainOf(header);
  return /\bdd?[-/.]mm?\b/.test(text) ? 'dmy' : /(?<![-/.])\bmm?[-/.]dd?\b/.test(text) ? 'mdy' : undefined;
}

/** The first such date that is not long past. */
export function comingDate(today: IsoDate, month: number, day: number): IsoDate {
  const first = addDays(today, -DAYS_LATE);
  const dates = [0, 1].map((years) => isoOf(Number(first.slice(0, 4)) + years, month, day));
  return dates[0] >= first ? dates[0] : dates[1];
}

function withoutWeekday(text: string): { text: string; weekday?: number } {
  const before = /^([a-z]+)[., ]+(?:den |the )?(.*)$/.exec(text);
  if (before && weekdayNamed(before[1])) return { text: before[2], weekday: weekdayNamed(before[1]) };
  const after = /^(.{1,30}\d)[, ]+\(?([a-z]+)\.?\)?$/.exec(text);
  if (after && weekdayNamed(after[2])) return { text: after[1], weekday: weekdayNamed(after[2]) };
  return { text: text.replace(/^den /, '') };
}

/** What the text could mean, whether or not there is such a date. */
function readingsOf(text: string, { order, inSomeYear }: DateTerms): string[] {
  if (/^\d{5}([.,]0+)?$/.test(text)) return isSerialDay(parseInt(text)) ? [dateOfSerial(parseInt(text))] : [];
  const yearFirst = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  if (yearFirst) return [isoOf(Number(yearFirst[1]), Number(yearFirst[2]), Number(yearFirst[3]))];
  const named = (DAY_FIRST.exec(text) ?? MONTH_FIRST.exec(text))?.groups;
  if (named) {
    const [month, day] = [MONTHS.findIndex((name) => name.test(named.month)) + 1, Number(named.day)];
    return [named.year ? isoOf(Number(named.year), month, day) : (month > 0 && inSomeYear?.(month, day)) || ''];
  }
  const [, day, month, shortYear] = /^(\d\d?)\/(\d\d?) ?-(\d\d|\d{4})$/.exec(text)?.map(Number) ?? [];
  // As Norwegians write it by hand: 11/1-27.
  if (day) return [isoOf(shortYear, month, day)];
  const parts = IN_DIGITS.exec(text);
  if (!parts) return [];
  const [first, second, year] = [parts[1], parts[3], parts[4]].map(Number);
  const readings = { dmy: isoOf(year, second, first), mdy: isoOf(year, first, second) };
  // Nobody writes the month first with full stops.
  const settled = order ?? (parts[2] === '.' || first === second ? 'dmy' : undefined);
  return settled ? [readings[settled]] : Object.values(readings);
}

function isoOf(year: number, month: number, day: number): string {
  return `${year < 100 ? 2000 + year : year}-${String(month).padStart(2, '0')}-${String(day).padStart(2, '0')}`;
}
