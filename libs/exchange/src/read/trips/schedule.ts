import { addDays, fault, InputError, type IsoDate, SECONDS_PER_DAY, weekdayOf } from '@samkjor/domain';
import { type Cell, plainOf } from '../cells/cell.ts';
import { isTicked } from '../cells/choices.ts';
import { comingDate, dateOf, type DateOrder, type DateTerms, orderShownBy, orderStatedIn } from '../cells/dates.ts';
import { numbersShownBy, type Time, timeOf, type TimeTerms } from '../cells/times.ts';
import { weekdaysOf } from '../cells/weekdays.ts';
import type { Heading } from '../table/heading.ts';
import { readableBy } from '../table/kinds.ts';
import type { Row } from '../table/row.ts';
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

const numbersIn = ({ text, cells }: Heading): TimeTerms['numbers'] =>
  IN_DECIMAL_HOURS.test(plainOf(text)) ? 'hours' : numbersShownBy(cells);
const orderStated = ({ text }: Heading): DateOrder | undefined => orderStatedIn(text);

function orderShown({ cells }: Heading): DateOrder | undefined {
  const orders = new Set(cells.flatMap((cell) => orderShownBy(cell) ?? []));
  return orders.size === 1 ? [...orders][0] : undefined;
}

/** Such a column beside a date only spells out which day that is. */
function hasSingleDays({ cells }: Heading): boolean {
  return [...new Set(cells)].every((cell) => !readableBy(weekdaysOf)(cell) || weekdaysOf(cell).length === 1);
}

/** Reads the dates, weekdays and times of one file's rows. */
export class ScheduleReader {
  /** The same few dates stand in thousands of rows. */
  private readonly dates = new Map<Heading | undefined, Map<Cell, IsoDate>>();

  constructor(
    private readonly options: { readonly dateOrder?: DateOrder; readonly today?: IsoDate },
    private readonly notes: FileNotes,
  ) {}

  /** Only to be used if the row has no faults, but for its date. */
  read(row: Row<TripColumn>): Schedule {
    const given = this.daysOf(row);
    const times = { ...this.window(row, 'arrival'), ...this.window(row, 'departure'), ...this.window(row, 'return') };
    const hours = row.optional('working_hours', (cell, heading) => this.span(cell, heading));
    if (hours) {
      times.latest_arrival ??= { seconds: hours.seconds };
      times.earliest_return ??= { seconds: hours.until! };
    }
    if (!row.has('latest_arrival') && !row.has('working_hours'))
      row.fault(
        row.heading('latest_arrival') || !row.heading('working_hours') ? 'latest_arrival' : 'working_hours',
        fault('CELL_EMPTY'),
      );
    if (!row.has('earliest_return') && row.has('latest_return') && !times.earliest_return)
      row.fault('earliest_return', fault('CELL_EMPTY'));
    return { ...this.daysOfArrival(row, given, times.latest_arrival), times };
  }

  private daysOf(row: Row<TripColumn>): Days {
    const [date, lastDate] = (['date', 'last_date'] as const).map((column) =>
      row.optional(column, (cell, heading) => this.date(row, cell, heading)),
    );
    const ticked = DAY_COLUMNS.flatMap((column, i) => (row.optional(column, isTicked) ? i + 1 : []));
    const weekdays = row.optional('weekdays', weekdaysOf) ?? (ticked.length > 0 ? ticked : undefined);
    if (date && lastDate && lastDate < date) row.fault('last_date', fault('BEFORE_FIRST_DATE', { date }));
    if (lastDate && lastDate !== date && !weekdays && !row.has('weekdays')) row.fault('weekdays', fault('CELL_EMPTY'));
    if (!weekdays) return { date };
    if (!date || lastDate || !row.heading('weekdays')?.trait(hasSingleDays) || !row.hasOwn('weekdays'))
      return { date, weekdays, lastDate };
    if (weekdays[0] !== weekdayOf(date))
      row.fault('weekdays', fault('OTHER_WEEKDAY', { date, day: String(weekdayOf(date)) }));
    return { date };
  }

  /** A trip has the date of its arrival, so 24:15 on one date is 00:15 on the next. */
  private daysOfArrival(row: Row<TripColumn>, given: Days, arrival?: Time): Days {
    const { date, weekdays, lastDate } = given;
    if (!row.has('date') && !row.has('weekdays') && !weekdays && (!arrival?.date || arrival.isDateHidden))
      row.fault(row.heading('date') ? 'date' : row.heading('weekdays') ? 'weekdays' : 'date', fault('CELL_EMPTY'));
    if (!arrival) return given;
    const own = date ?? arrival.date;
    const isDatedNext =
      own !== undefined &&
      arrival.date === addDays(own, 1) &&
      !(arrival.isDateHidden && arrival.seconds > SECONDS_PER_DAY / 2);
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
  private window(row: Row<TripColumn>, what: 'arrival' | 'departure' | 'return'): Schedule['times'] {
    const columns = [`earliest_${what}`, `latest_${what}`] as const;
    const [first, last] = columns.map((column) => row.optional(column, (cell, heading) => this.time(cell, heading)));
    const at = [first, last].findIndex((time) => time?.until !== undefined);
    if (at < 0) return { [columns[0]]: first, [columns[1]]: last };
    const { seconds, until } = [first, last][at] as Required<Time>;
    const [opens, closes] = [first?.seconds ?? seconds, last?.until ?? last?.seconds ?? until];
    if (opens !== seconds || closes !== until) row.fault(columns[at], fault('SPAN_DISAGREES'));
    else if (what === 'arrival' && until - seconds > MAX_WINDOW_SECONDS) row.fault(columns[at], fault('SPAN_TOO_LONG'));
    return { [columns[0]]: { seconds }, [columns[1]]: { seconds: until } };
  }

  private span(cell: Cell, heading?: Heading): Time {
    const time = this.time(cell, heading);
    if (time.until === undefined) throw new InputError(fault('NOT_A_SPAN'));
    return time;
  }

  private time(cell: Cell, heading?: Heading): Time {
    return timeOf(cell, { order: this.options.dateOrder, numbers: heading?.trait(numbersIn) });
  }

  private date(row: Row<TripColumn>, cell: Cell, heading?: Heading): IsoDate {
    const known = this.dates.get(heading) ?? this.dates.set(heading, new Map()).get(heading)!;
    if (known.has(cell)) return known.get(cell)!;
    const { today, dateOrder } = this.options;
    let isYearless = false;
    const inSomeYear: DateTerms['inSomeYear'] = (month, day) => (
      (isYearless = true),
      today && comingDate(today, month, day)
    );
    const date = this.inSomeOrder(cell, { order: dateOrder ?? heading?.trait(orderStated), inSomeYear }, heading);
    if (isYearless) this.notes.assumeOf(row.place, 'ROWS_WITHOUT_YEAR');
    else if (typeof cell !== 'object') known.set(cell, date);
    return date;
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
