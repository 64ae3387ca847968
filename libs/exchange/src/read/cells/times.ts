import { fault, InputError, type IsoDate, SECONDS_PER_DAY } from '@samkjor/domain';
import { type Cell, hasTwoDecimalsAtMost, isSerialDay, plainOf, Stamp } from './cell.ts';
import { dateOf, type DateTerms } from './dates.ts';

/** A time of day, or a span between two. */
export interface Time {
  /** Since midnight. 24:15 counts on past it. */
  readonly seconds: number;
  /** The end of a span such as 07:30-08:00. */
  readonly until?: number;
  /** Where the cell has a date too. A workbook may hold one that its format hides. */
  readonly date?: IsoDate;
  readonly isDateHidden?: boolean;
  /** Which end of a window it is, where the cell says so, as in "før 8". */
  readonly side?: 'earliest' | 'latest';
}

export interface TimeTerms extends DateTerms {
  /** What the column's bare numbers are, where its header or its other cells tell. */
  readonly numbers?: 'shares' | 'typed' | 'hours';
}

/** Programs put a bare time on the first day of their calendar. */
const EPOCHS = /^(1899-12-3[01]|1900-01-0[01]|1970-01-01|30\.12\.1899)[t ]/;
const UNIX_EPOCH_DAYS = 25_569;
const SHARE = /^([01]?[.,]\d{3,}|0[.,]75)$/;
const WITH_DATE = /^(.{6,40}?)(?:t|,? (?:kl\.? ?|at )?)(\d\d?[:.]\d\d(?:[:.]\d\d(?:\.\d+)?)?(?: ?[ap]m)?)$/;
const SIDES = {
  earliest: /^(etter|tidligst|after|earliest) /,
  latest: /^(for|senest|seinast|innen|innan|before|by|latest) /,
};
/** A spreadsheet drops the last zero of 7.50, and 7.5 is also seven and a half. */
export const HALF_PAST_OR_TEN_TO = /^([01]?\d|2[0-3])[.,]5$/;
const CLOCK = /^(\d\d?)(?:[:.,h ](\d\d)(?:[:.](\d\d)(?:\.0+)?)?)?$/;

/** What a column's cells give away about its bare numbers. */
export function numbersShownBy(cells: readonly Cell[]): TimeTerms['numbers'] {
  const bare = cells.filter((cell) => !(cell instanceof Stamp)).map(String);
  if (bare.some((text) => SHARE.test(text))) return 'shares';
  return bare.some((text) => /^\d{1,4}([.,]\d\d?)?$/.test(text) && parseInt(text) >= 2) ? 'typed' : undefined;
}

/** From 07:30, 7.30, 730, kl 8, 7:30 PM, 07:30-08:00, 24:15, a date with a time, a share of a day, and the like. */
export function timeOf(cell: Cell, terms: TimeTerms = {}): Time {
  if (cell instanceof Stamp) return timeOfStamp(cell, terms);
  if (typeof cell === 'number') return timeOfNumber(cell, terms);
  if (cell.length > 100) throw new InputError(fault('NOT_A_TIME'));
  const text = plainOf(cell).replace(EPOCHS, '');
  for (const side of ['earliest', 'latest'] as const)
    if (SIDES[side].test(text)) return { seconds: secondsOf(text.replace(SIDES[side], '')), side };
  const isBare = /^\d*[.,]?\d+$/.test(text);
  if (
    isBare &&
    (SHARE.test(text) || /^\d{5}[.,]/.test(text) || terms.numbers === 'hours' || terms.numbers === 'shares')
  ) {
    const number = Number(text.replace(',', '.'));
    if (number < 2 || number > 2400 || terms.numbers === 'hours') return timeOfNumber(number, terms);
  }
  // That is 00:25, or a quarter of a day.
  if (/^0[.,]25$/.test(text) && !terms.numbers) throw new InputError(fault('NUMBER_AS_TIME'));
  const ends = text.replace(/^(mellom|between|fra|from) /, '').split(/ ?- ?| (?:til|to|og|and|bis) /);
  const dated = ends.length !== 2 && WITH_DATE.exec(text);
  if (dated && /\d/.test(dated[1])) return { date: dateOf(dated[1], terms), seconds: secondsOf(dated[2]) };
  return ends.length === 2 ? spanOf(ends[0], ends[1]) : { seconds: secondsOf(text) };
}

function timeOfStamp(stamp: Stamp, terms: TimeTerms): Time {
  const { days, shows, seconds } = stamp;
  if (stamp.isDated) {
    if (seconds === 0 && shows !== 'both') throw new InputError(fault('BECAME_A_DATE'));
    return { seconds, date: stamp.date, isDateHidden: shows !== 'both' };
  }
  if ((days >= 0 && days < 1) || Math.floor(days) === UNIX_EPOCH_DAYS) return { seconds };
  if (days >= 2) return timeOfNumber(days, { ...terms, numbers: 'typed' });
  // 1.15 may have been typed for a quarter past one, or be 03:36 on the next day.
  const isNextDay = !hasTwoDecimalsAtMost(days) || (shows === 'duration' && Number.isInteger(4 * days));
  if (days < 0 || !isNextDay) throw new InputError(fault('NUMBER_AS_TIME'));
  return { seconds: SECONDS_PER_DAY + seconds };
}

function timeOfNumber(number: number, terms: TimeTerms): Time {
  if (terms.numbers === 'hours' && number >= 0 && number < 25) return { seconds: 60 * Math.round(60 * number) };
  if (isSerialDay(number) && !Number.isInteger(number)) return timeOfStamp(new Stamp(number, 'both'), terms);
  const looksTyped = hasTwoDecimalsAtMost(number);
  const isShare =
    number >= 0 && number < 2 && (terms.numbers === 'shares' || !looksTyped || (number < 1 && !terms.numbers));
  // A share that was saved with few decimals is a few seconds off its minute.
  if (isShare) return { seconds: 60 * Math.round((number * SECONDS_PER_DAY) / 60) };
  if (!looksTyped || number < 0) throw new InputError(fault('NUMBER_AS_TIME'));
  return { seconds: secondsOf(number === 0 ? '0:00' : String(Math.round(100 * number) / 100)) };
}

/** In 7-8 pm, the start has the end's half of the day unless that would put it after the end. */
function spanOf(start: string, end: string): Time {
  const [seconds, until] = [secondsOf(start), secondsOf(end)];
  const isLater = /p\.?m/.test(end) && !/[ap]\.?m/.test(start) && seconds + SECONDS_PER_DAY / 2 <= until;
  return { seconds: seconds + (isLater ? SECONDS_PER_DAY / 2 : 0), until };
}

function secondsOf(written: string): number {
  const text = written.replace(/^((ca|klokk(a|en)|kl|at)\.?:? ?)+/, '').replace(/ ?(uhr|h|o'clock)$/, '');
  const [, digits = text, half] = /^(.*?) ?([ap])\.?m\.?$/.exec(text) ?? [];
  if (HALF_PAST_OR_TEN_TO.test(digits))
    throw new InputError(fault('AMBIGUOUS_TIME', { hour: String(parseInt(digits)) }));
  const parts = CLOCK.exec(digits.replace(/^\d\d?[.,]\d$/, '$&0')) ?? /^(\d\d?)(\d\d)$/.exec(digits);
  const [hours, minutes, seconds] = [1, 2, 3].map((group) => Number(parts?.[group] ?? 0));
  if (!parts || digits === '0' || hours > (half ? 12 : 24) || minutes > 59 || seconds > 59)
    throw new InputError(fault('NOT_A_TIME'));
  return (half ? (hours % 12) + (half === 'p' ? 12 : 0) : hours) * 3600 + minutes * 60 + seconds;
}
