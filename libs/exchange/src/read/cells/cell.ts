import { addDays, formatLocalTime, type IsoDate, SECONDS_PER_DAY } from '@samkjor/domain';

/** A number that a workbook formats as a date or a time. What was typed may have been neither, as 730 in a cell for times. */
export class Stamp {
  constructor(
    readonly days: number,
    /** A duration counts its hours on past 24. */
    readonly shows: 'date' | 'time' | 'both' | 'duration',
  ) {}

  /** Whether it lies in this century, which a number typed for its own sake hardly does. */
  get isDated(): boolean {
    return isSerialDay(this.days);
  }

  /** Since the midnight before. */
  get seconds(): number {
    return Math.round(this.days * SECONDS_PER_DAY) % SECONDS_PER_DAY;
  }

  get date(): IsoDate {
    return dateOfSerial(Math.floor(Math.round(this.days * SECONDS_PER_DAY) / SECONDS_PER_DAY));
  }
}

export type Cell = string | number | Stamp;

/** Spreadsheets count days from here. */
export const DAY_ZERO = '1899-12-30';

/** The range is that of the years 2000 to 2099. */
export function isSerialDay(days: number): boolean {
  return days >= 36_526 && days < 73_051;
}

export function dateOfSerial(days: number): IsoDate {
  return addDays(DAY_ZERO, days);
}

/** As people type a number, and unlike most shares of a day. */
export function hasTwoDecimalsAtMost(value: number): boolean {
  return Math.abs(100 * value - Math.round(100 * value)) < 1e-6;
}

export function textOf(cell: Cell): string {
  if (typeof cell === 'number') return String(cell);
  if (cell instanceof Stamp) return textOfStamp(cell);
  if (!/[^ -~]/.test(cell)) return cell.trim();
  return cell
    .replace(/[\u00AD\u200B\u200E\u200F\u202A-\u202E\u2060\uFEFF]/g, '')
    .replace(/[\u00A0\u2009\u202F]/g, ' ')
    .trim()
    .normalize('NFC');
}

function textOfStamp(stamp: Stamp): string {
  const { days, seconds, isDated } = stamp;
  if (isDated) return seconds === 0 ? stamp.date : `${stamp.date}T${formatLocalTime(seconds)}`;
  const isTime = days >= 0 && (days < 1 || (days < 2 && !hasTwoDecimalsAtMost(days)));
  if (!isTime) return String(days);
  return formatLocalTime(seconds).replace(/^\d\d/, (hours) => (days < 1 ? hours : String(24 + Number(hours))));
}

export function isEmpty(cell: Cell): boolean {
  return typeof cell === 'string' && (cell === '' || textOf(cell) === '');
}

/** Empty, or with what people and programs write for nothing. */
export function isBlank(cell: Cell): boolean {
  return typeof cell === 'string' && /^(|[-–—]+|[Nn]\/[Aa]|NULL|null|NaN|\\N)$/.test(textOf(cell));
}

/** In lower case and without accents. */
export function plainOf(cell: Cell): string {
  const text = textOf(cell).toLowerCase();
  if (!/[^ -~]/.test(text)) return text;
  return text
    .replaceAll('ø', 'o')
    .replaceAll('æ', 'ae')
    .replaceAll('ß', 'ss')
    .replace(/[–—−]/g, '-')
    .normalize('NFKD')
    .replace(/\p{M}/gu, '');
}

/** A word without case, accents, spaces or punctuation, for matching headers and choices. */
export function wordOf(cell: Cell): string {
  return plainOf(cell).replace(/[^a-z0-9]/g, '');
}

/** A pattern for `wordOf` any of these. They are written as people write them, with `(a|b)` for choices and `?` for options. */
export function phrases(...patterns: readonly string[]): RegExp {
  return new RegExp(`^(?:${patterns.map((pattern) => plainOf(pattern).replace(/[ _]|-(?![9z]\])/g, '')).join('|')})$`);
}
