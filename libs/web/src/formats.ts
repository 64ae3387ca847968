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

export function addDays(date: string, days: number): string {
  return new Date(Date.parse(date) + days * 86_400_000).toISOString().slice(0, 10);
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
