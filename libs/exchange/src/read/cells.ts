import { fault, type Fault, InputError, isIsoDate, type IsoDate, SECONDS_PER_DAY } from '@samkjor/domain';

/** From a workbook, a date or time cell is a `Date` whose UTC fields are what the sheet shows. */
export type Cell = string | number | Date;

export interface Line {
  /** As a spreadsheet or an editor counts them, from 1. */
  readonly number: number;
  readonly cells: readonly Cell[];
}

/** How to read a date such as 03/04/2027: day first, or month first. */
export type DateOrder = 'dmy' | 'mdy';

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'ma[iy]', 'jun', 'jul', 'aug', 'sep', 'o[ck]t', 'nov', 'de[cs]'].map(
  (month) => new RegExp(`^${month}`, 'i'),
);
/** Spreadsheets count days from here. The range is that of the years 2000 to 2099. */
const SERIAL_DAYS = { zero: Date.UTC(1899, 11, 30), min: 36_526, max: 73_050 };

export function textOf(cell: Cell): string {
  if (cell instanceof Date)
    return Number.isNaN(cell.getTime()) ? '' : cell.toISOString().slice(0, 19).replace('T00:00:00', '');
  return String(cell)
    .replace(/[\u200B\uFEFF]/g, '')
    .replace(/[\u00A0\u202F]/g, ' ')
    .trim()
    .normalize('NFC');
}

/** A word without case, accents, spaces or punctuation, for matching headers and choices. */
export function wordOf(cell: Cell): string {
  return textOf(cell)
    .toLowerCase()
    .replaceAll('ø', 'o')
    .replaceAll('æ', 'ae')
    .normalize('NFKD')
    .replace(/[^a-z0-9]/g, '');
}

export function numberOf(cell: Cell): number {
  if (typeof cell === 'number') return cell;
  const text = textOf(cell).replace('−', '-').replace(/°$/, '').replace(',', '.');
  if (!/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text)) throw new InputError(fault('NOT_A_NUMBER'));
  return Number(text);
}

export function choiceOf<T>(choices: Readonly<Record<string, T>>, refusal: Fault): (cell: Cell) => T {
  return (cell) => {
    if (!Object.hasOwn(choices, wordOf(cell))) throw new InputError(refusal);
    return choices[wordOf(cell)];
  };
}

export const booleanOf = choiceOf(
  {
    yes: true,
    y: true,
    true: true,
    ja: true,
    j: true,
    sann: true,
    1: true,
    no: false,
    n: false,
    false: false,
    nei: false,
    usann: false,
    0: false,
  },
  fault('NOT_YES_OR_NO'),
);

export function dateOf(cell: Cell, order?: DateOrder): IsoDate {
  const text = textOf(cell).replace(/[T ]00[:.]00([:.]00(\.0+)?)?Z?$/, '');
  const serial = /^\d{5}$/.test(text) ? Number(text) : NaN;
  if (serial >= SERIAL_DAYS.min && serial <= SERIAL_DAYS.max)
    return textOf(new Date(SERIAL_DAYS.zero + serial * SECONDS_PER_DAY * 1000));
  const [year, month, day] = dateParts(text, order) ?? [];
  const date = `${year < 100 ? 2000 + year : year}-${String(month).padStart(2, '0')}-${String(day).padStart(2, '0')}`;
  if (!isIsoDate(date)) throw new InputError(fault('NOT_A_DATE'));
  return date;
}

function dateParts(text: string, order?: DateOrder): number[] | undefined {
  const yearFirst = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  if (yearFirst) return yearFirst.slice(1).map(Number);
  const named = (
    /^(?<day>\d\d?)[. -]+(?<month>[a-z]+)[., -]+(?<year>\d\d|\d{4})$/i.exec(text) ??
    /^(?<month>[a-z]+)\.? (?<day>\d\d?),? (?<year>\d{4})$/i.exec(text)
  )?.groups;
  if (named) return [Number(named.year), MONTHS.findIndex((month) => month.test(named.month)) + 1, Number(named.day)];
  const parts = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d\d|\d{4})$/.exec(text);
  if (!parts) return undefined;
  const [first, second, year] = [parts[1], parts[3], parts[4]].map(Number);
  // Nobody writes the month first with full stops.
  const settled =
    order ?? (parts[2] === '.' || first > 12 || first === second ? 'dmy' : second > 12 ? 'mdy' : undefined);
  if (!settled) {
    throw new InputError(fault('AMBIGUOUS_DATE'));
  }
  return settled === 'dmy' ? [year, second, first] : [year, first, second];
}

/** Seconds since midnight. */
export function timeOf(cell: Cell): number {
  const days = cell instanceof Date ? cell.getTime() / 1000 / SECONDS_PER_DAY : cell;
  if (typeof days === 'number') {
    if (cell === days && (days < 0 || days >= 1)) throw new InputError(fault('NUMBER_AS_TIME'));
    return Math.round((days - Math.floor(days)) * SECONDS_PER_DAY) % SECONDS_PER_DAY;
  }
  const text = textOf(cell).replace(/^kl\.? ?/i, '');
  const parts =
    /^(\d\d?)(?:[:.](\d\d)(?:[:.](\d\d)(?:\.0+)?)?)? ?([ap])\.?m\.?$/i.exec(text) ??
    /^(\d\d?)[:.](\d\d)(?:[:.](\d\d)(?:\.0+)?)?$/.exec(text) ??
    /^(\d\d)(\d\d)$/.exec(text);
  const [hours, minutes, seconds] = [1, 2, 3].map((group) => Number(parts?.[group] ?? 0));
  const half = parts?.[4]?.toLowerCase();
  if (!parts || hours > (half ? 12 : 23) || minutes > 59 || seconds > 59) throw new InputError(fault('NOT_A_TIME'));
  return (half ? (hours % 12) + (half === 'p' ? 12 : 0) : hours) * 3600 + minutes * 60 + seconds;
}
