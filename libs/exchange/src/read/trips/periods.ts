import {
  addDays,
  fault,
  type Fault,
  firstTenOf,
  InputError,
  isPublicHoliday,
  type IsoDate,
  requireAtMost,
  weekdayOf,
} from '@samkjor/domain';
import { FILE_LIMITS } from '../limits.ts';
import { rowList } from '../table/row-fault.ts';
import type { CommuteRow, TripRow } from './trip-row.ts';

export interface Period {
  readonly from: IsoDate;
  readonly to: IsoDate;
}

const MAX_DAYS = 366;

/** From a period's ends as they were given. One end alone stands for a week. */
export function periodOf({ from, to }: Partial<Period>): Period | undefined {
  if (!from && !to) return undefined;
  const period = { from: from ?? addDays(to!, -6), to: to ?? addDays(from!, 6) };
  if (period.from > period.to) throw new InputError(fault('REVERSED_PERIOD', { to: period.to }), ['from']);
  if (period.to >= addDays(period.from, MAX_DAYS))
    throw new InputError(fault('PERIOD_TOO_LONG', { days: MAX_DAYS }), ['to']);
  return period;
}

/** A trip for each row's weekdays within the period and its own dates, but for the country's public holidays. */
export async function tripsOver(
  commutes: readonly CommuteRow[],
  period: Period | undefined,
  country: string,
): Promise<{ trips: TripRow[]; notes: Fault[] }> {
  if (!period || commutes.length === 0) return { trips: [], notes: period ? [fault('PERIOD_UNUSED')] : [] };
  const { from, to } = period;
  const [dates, holidays]: IsoDate[][] = [[], []];
  for (let date = from; date <= to; date = addDays(date, 1))
    ((await isPublicHoliday(date, country)) ? holidays : dates).push(date);
  const weekdays = new Map([...dates, ...holidays].map((date) => [date, weekdayOf(date)]));
  const runsOn = (commute: CommuteRow, date: IsoDate): boolean =>
    commute.weekdays.includes(weekdays.get(date)!) &&
    date >= (commute.firstDate ?? from) &&
    date <= (commute.lastDate ?? to);
  const own = commutes.map((commute) => dates.filter((date) => runsOn(commute, date)));
  const count = own.reduce((sum, { length }) => sum + length, 0);
  requireAtMost(count, FILE_LIMITS.rows, 'trips');
  const [skipped, idle] = [
    holidays.filter((date) => commutes.some((commute) => runsOn(commute, date))),
    commutes.filter((_, i) => own[i].length === 0),
  ];
  return {
    trips: commutes.flatMap((commute, i) => own[i].map((date) => ({ ...commute, date }))),
    notes: [
      fault('WEEKDAYS_EXPANDED', { count, from, to }),
      ...(skipped.length > 0 ? [fault('HOLIDAYS_SKIPPED', { dates: firstTenOf(skipped) })] : []),
      ...(idle.length > 0 ? [fault('ROWS_OUTSIDE_PERIOD', { rows: rowList(idle) })] : []),
    ],
  };
}
