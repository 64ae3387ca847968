import { addDays, fault, groupBy, InputError, type IsoDate, SECONDS_PER_DAY, weekdayOf } from '@samkjor/domain';
import { type Cell, plainOf, wordOf } from '../cells/cell.ts';
import { isTicked } from '../cells/choices.ts';
import { comingDate, dateOf, type DateOrder, type DateTerms, orderShownBy, orderStatedIn } from '../cells/dates.ts';
import { numbersShownBy, type Time, timeOf, type TimeTerms } from '../cells/times.ts';
import { weekdayNamed, weekdayOfTitle, weekdaysOf } from '../cells/weekdays.ts';
import type { Heading } from '../table/heading.ts';
import { readableBy } from '../table/kinds.ts';
import { remembering, type Row } from '../table/row.ts';
import { DAY_COLUMNS, type TripColumn } from './columns.ts';
import type { FileNotes } from './file-notes.ts';
import { IN_DECIMAL_HOURS } from './kinds.ts';

/** One date, or weekdays between two dates that may be open. */
export interface Days {
  readonly date?: IsoDate;
  readonly weekdays?: readonly number[];
  readonly lastDate?: IsoDate;
  /** Whether the arrival has moved them a day on from how they were written. */
  readonly isNextDate?: boolean;
}

export type TimeColumn = `${'earliest' | 'latest'}_${'arrival' | 'departure' | 'return'}`;

/** When a row travels. Its times are as written, and have yet to be placed around the arrival. */
export interface Schedule extends Days {
  readonly times: Partial<Record<TimeColumn, Time>>;
}

/** A longer span under a header for the arrival is more likely the working day. */
const MAX_WINDOW_SECONDS = 3 * 3600;
const NOON = SECONDS_PER_DAY / 2;

const numbersIn = ({ text, cells }: Heading): TimeTerms['numbers'] =>
  IN_DECIMAL_HOURS.test(plainOf(text)) ? 'hours' : numbersShownBy([...new Set(cells)]);
const orderStated = ({ text }: Heading): DateOrder | undefined => orderStatedIn(text);

function orderShown({ cells }: Heading): DateOrder | undefined {
  const orders = new Set(cells.flatMap((cell) => orderShownBy(cell) ?? []));
  return orders.size === 1 ? [...orders][0] : undefined;
}

/** Such a column beside a date only spells out which day that is. */
function hasSingleDays({ text, cells }: Heading): boolean {
  const [distinct, isPlural] = [groupBy(cells, (cell) => cell), /dag[ae]r|days/.test(plainOf(text))];
  const isSingle = (cell: Cell): boolean => readableBy(weekdaysOf)(cell) && weekdaysOf(cell).length === 1;
  const singles = [...distinct].reduce((sum, [cell, { length }]) => sum + (isSingle(cell) ? length : 0), 0);
  return !isPlural && 2 * singles > cells.length;
}

export function isFirstDate({ text }: Heading): boolean {
  return /fra|from|first|forste|start/.test(plainOf(text));
}

/** Some surveys tick a day's column by writing the day there. */
function tickedDays(row: Row<TripColumn>): number[] {
  return DAY_COLUMNS.flatMap((column, i) =>
    row.optional(column, (cell) => weekdayNamed(wordOf(cell)) === i + 1 || isTicked(cell)) ? i + 1 : [],
  );
}

function refuseNoDay(row: Row<TripColumn>): void {
  const column = (['date', 'weekdays', ...DAY_COLUMNS] as const).find((each) => row.heading(each)) ?? 'date';
  row.fault(
    column,
    column === 'date' || column === 'weekdays' ? fault('CELL_EMPTY') : fault('NONE_TICKED', { what: 'day' }),
  );
}

const WINDOWS = [
  ['earliest_arrival', 'latest_arrival'],
  ['earliest_departure', 'latest_departure'],
  ['earliest_return', 'latest_return'],
] as const;

const readWeekdays = remembering(weekdaysOf);

/** Reads the dates, weekdays and times of one file's rows. */
export class ScheduleReader {
  private readonly readTime = remembering((cell, heading) =>
    timeOf(cell, { order: this.options.dateOrder, numbers: heading?.trait(numbersIn) }),
  );
  private readonly readDate = remembering((cell, heading) => this.dateOf(cell, heading));

  constructor(
    private readonly options: { readonly dateOrder?: DateOrder; readonly today?: IsoDate },
    private readonly notes: FileNotes,
  ) {}

  /** Only to be used if the row has no faults, but for its date. */
  read(row: Row<TripColumn>): Schedule {
    const [given, times] = [this.daysOf(row), this.timesOf(row)];
    return { times, ...this.daysOfArrival(row, given, times.latest_arrival) };
  }

  private timesOf(row: Row<TripColumn>): Schedule['times'] {
    const times: Schedule['times'] = {};
    for (const [first, last] of WINDOWS) [times[first], times[last]] = this.window(row, first, last);
    const hours = row.optional('working_hours', this.readTime);
    if (hours?.until !== undefined) {
      times.latest_arrival ??= { seconds: hours.seconds };
      times.earliest_return ??= { seconds: this.endOfWork(row, hours.seconds, hours.until) };
    } else if (hours) row.fault('working_hours', fault('NOT_A_SPAN'));
    const arrival = row.heading('working_hours') && !row.heading('latest_arrival') ? 'working_hours' : 'latest_arrival';
    if (!row.has('latest_arrival') && !row.has('working_hours')) row.fault(arrival, fault('CELL_EMPTY'));
    if (!times.earliest_return && row.has('latest_return') && !row.has('earliest_return'))
      row.fault('earliest_return', fault('CELL_EMPTY'));
    return times;
  }

  /** 8-4 is a working day, and no night of twenty hours. */
  private endOfWork(row: Row<TripColumn>, start: number, end: number): number {
    if (start > NOON || end >= start || end < 3600) return end;
    this.notes.assumeOf(row.place, 'ROWS_AFTERNOON');
    return end + NOON;
  }

  /** Those that are ticked, or else that of the sheet or title in a table that has no days of its own. */
  private otherDays(row: Row<TripColumn>): number[] | undefined {
    const ticked = tickedDays(row);
    if (ticked.length > 0) return ticked;
    const hasOwn =
      row.binding.has('date') || row.binding.has('weekdays') || DAY_COLUMNS.some((day) => row.heading(day));
    const day = hasOwn ? undefined : row.titles.map(weekdayOfTitle).find(Boolean);
    if (!day) return undefined;
    this.notes.assumeOf(row.place, 'DAYS_FROM_TITLE');
    return [day];
  }

  private daysOf(row: Row<TripColumn>): Days {
    const [date, lastDate] = [this.dateIn(row, 'date'), this.dateIn(row, 'last_date')];
    const weekdays = row.optional('weekdays', readWeekdays) ?? this.otherDays(row);
    if (date && lastDate && lastDate < date) row.fault('last_date', fault('BEFORE_FIRST_DATE', { date }));
    if (lastDate && lastDate !== date && !weekdays && !row.has('weekdays')) row.fault('weekdays', fault('CELL_EMPTY'));
    if (!weekdays) return { date };
    const isSpelledOut =
      weekdays.length === 1 &&
      row.hasOwn('weekdays') &&
      row.heading('weekdays')!.trait(hasSingleDays) &&
      !row.heading('date')?.trait(isFirstDate);
    if (!date || lastDate || !isSpelledOut) return { date, weekdays, lastDate };
    if (weekdays[0] !== weekdayOf(date))
      row.fault('weekdays', fault('OTHER_WEEKDAY', { date, day: String(weekdayOf(date)) }));
    return { date };
  }

  /** A trip has the date of its arrival, so 24:15 on one date is 00:15 on the next. */
  private daysOfArrival(row: Row<TripColumn>, given: Days, arrival?: Time): Days {
    const { date, weekdays, lastDate } = given;
    if (!row.has('date') && !row.has('weekdays') && !weekdays && (!arrival?.date || arrival.isDateHidden))
      refuseNoDay(row);
    if (!arrival) return given;
    const own = date ?? arrival.date;
    const isDatedNext =
      arrival.date !== undefined &&
      arrival.date === addDays(own!, 1) &&
      !(arrival.isDateHidden && arrival.seconds > NOON);
    if (arrival.date && arrival.date !== own && !isDatedNext && !arrival.isDateHidden)
      row.fault('latest_arrival', fault('OTHER_DATE', { date: own! }));
    if (!isDatedNext && arrival.seconds < SECONDS_PER_DAY) return own === date ? given : { ...given, date: own };
    this.notes.assumeOf(row.place, 'ROWS_NEXT_DATE');
    return {
      isNextDate: true,
      date: own && addDays(own, 1),
      lastDate: lastDate && addDays(lastDate, 1),
      weekdays: weekdays?.map((day) => (day % 7) + 1).sort(),
    };
  }

  /** Either column may hold the whole span, as in 07:30-08:00. */
  private window(row: Row<TripColumn>, opening: TimeColumn, closing: TimeColumn): (Time | undefined)[] {
    const [first, last] = [row.optional(opening, this.readTime), row.optional(closing, this.readTime)];
    if (first?.side === 'latest') row.fault(opening, fault('OTHER_END', { side: 'earliest' }));
    if (last?.side === 'earliest') row.fault(closing, fault('OTHER_END', { side: 'latest' }));
    const [column, span] = first?.until === undefined ? [closing, last] : [opening, first];
    if (span?.until === undefined) return [first, last];
    const { seconds, until } = span;
    if ((first?.seconds ?? seconds) !== seconds || (last?.until ?? last?.seconds ?? until) !== until)
      row.fault(column, fault('SPAN_DISAGREES'));
    else if (closing === 'latest_arrival' && until - seconds > MAX_WINDOW_SECONDS)
      row.fault(column, fault('SPAN_TOO_LONG'));
    return [{ seconds }, { seconds: until }];
  }

  private dateIn(row: Row<TripColumn>, column: 'date' | 'last_date'): IsoDate | undefined {
    const found = row.optional(column, this.readDate);
    if (found?.isYearless) this.notes.assumeOf(row.place, 'ROWS_WITHOUT_YEAR');
    return found?.date;
  }

  private dateOf(cell: Cell, heading?: Heading): { date: IsoDate; isYearless: boolean } {
    const { today, dateOrder } = this.options;
    let isYearless = false;
    const inSomeYear: DateTerms['inSomeYear'] = (month, day) => {
      isYearless = true;
      return today && comingDate(today, month, day);
    };
    const date = this.inSomeOrder(cell, { order: dateOrder ?? heading?.trait(orderStated), inSomeYear }, heading);
    return { date, isYearless };
  }

  /** Where a date could be read either way, the others in its column may tell. */
  private inSomeOrder(cell: Cell, terms: DateTerms, heading?: Heading): IsoDate {
    try {
      return dateOf(cell, terms);
    } catch (error) {
      const order = error instanceof InputError && error.fault.code === 'AMBIGUOUS_DATE' && heading?.trait(orderShown);
      if (!order) throw error;
      this.notes.assume(fault('DATE_ORDER_TAKEN', { order }));
      return dateOf(cell, { order });
    }
  }
}
