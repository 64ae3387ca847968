import { language } from './languages/language.ts';

export function figure(value: number | null | undefined, decimals = 0): string {
  return value == null
    ? '–'
    : value.toLocaleString(language.locales, { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

export function percent(share: number | null | undefined, decimals = 0): string {
  return share == null
    ? '–'
    : share.toLocaleString(language.locales, { style: 'percent', maximumFractionDigits: decimals });
}

export function dateText(date: string, style: 'full' | 'medium' = 'medium'): string {
  return new Date(date).toLocaleDateString(language.locales, { dateStyle: style, timeZone: 'UTC' });
}

/** For an axis: the day and the month, or the month and the year. */
export function shortDateText(date: string, unit: 'day' | 'month'): string {
  const parts = unit === 'day' ? ({ day: 'numeric' } as const) : ({ year: 'numeric' } as const);
  return new Date(date).toLocaleDateString(language.locales, { ...parts, month: 'short', timeZone: 'UTC' });
}

export function addDays(date: string, days: number): string {
  return new Date(Date.parse(date) + days * 86_400_000).toISOString().slice(0, 10);
}

/** Such as 07:30, some minutes later. */
export function shiftedTime(time: string, minutes: number): string {
  return new Date(Date.parse(`2000-01-02T${time}Z`) + 60_000 * minutes).toISOString().slice(11, 16);
}

/** From one time of day to the next at which the clock shows another. */
export function minutesBetween(from: string, to: string): number {
  const [start, end] = [from, to].map((time) => Date.parse(`2000-01-01T${time}Z`) / 60_000);
  return (end - start + 1440) % 1440;
}

export interface Clock {
  /** Given the date that it is shown under, a time on another gets its weekday. */
  time(instant: string, date?: string): string;
  moment(instant: string): string;
}

/** Shows instants on the region's clocks, wherever the browser is. */
export function clockIn(timeZone: string): Clock {
  const [time, moment] = [undefined, 'medium' as const].map(
    (dateStyle) => new Intl.DateTimeFormat(language.locales, { dateStyle, timeStyle: 'short', timeZone }),
  );
  const weekday = new Intl.DateTimeFormat(language.locales, { weekday: 'short', timeZone });
  const dayOf = (instant: string, date?: string): string => {
    const own = date && weekday.format(new Date(instant));
    return own && own !== weekdayText(new Date(date).getUTCDay()) ? `${own} ` : '';
  };
  return {
    time: (instant, date) => dayOf(instant, date) + time.format(new Date(instant)),
    moment: (instant) => moment.format(new Date(instant)),
  };
}

/** 1 is Monday, and Sunday is 0 or 7. */
export function weekdayText(day: number): string {
  return new Date(Date.UTC(2023, 0, 1 + day)).toLocaleDateString(language.locales, {
    weekday: 'short',
    timeZone: 'UTC',
  });
}

/** The start of an hour of the day, such as 07:00. */
export function hourText(hour: number): string {
  return `${String(hour).padStart(2, '0')}:00`;
}

export function validDate(text: string | undefined): string | undefined {
  return text && /^[12]\d{3}-\d\d-\d\d$/.test(text) && !Number.isNaN(Date.parse(text)) ? text : undefined;
}

/** As the API names them, from Monday. */
export const WEEKDAYS = ['MONDAY', 'TUESDAY', 'WEDNESDAY', 'THURSDAY', 'FRIDAY', 'SATURDAY', 'SUNDAY'] as const;
