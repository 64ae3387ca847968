import { language } from './languages/language.ts';

const { locale } = language;

export function figure(value: number | null | undefined, decimals = 0): string {
  return value == null
    ? '–'
    : value.toLocaleString(locale, { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

export function percent(share: number | null | undefined, decimals = 0): string {
  return share == null ? '–' : share.toLocaleString(locale, { style: 'percent', maximumFractionDigits: decimals });
}

export function dateText(date: string, style: 'full' | 'medium' = 'medium'): string {
  return new Date(date).toLocaleDateString(locale, { dateStyle: style, timeZone: 'UTC' });
}

export function addDays(date: string, days: number): string {
  return new Date(Date.parse(date) + days * 86_400_000).toISOString().slice(0, 10);
}

/** Shows instants on the region's clocks, wherever the browser is. */
export function clockIn(timeZone: string): { time(instant: string): string; moment(instant: string): string } {
  const [time, moment] = [undefined, 'medium' as const].map(
    (dateStyle) => new Intl.DateTimeFormat(locale, { dateStyle, timeStyle: 'short', timeZone }),
  );
  return { time: (instant) => time.format(new Date(instant)), moment: (instant) => moment.format(new Date(instant)) };
}

/** The start of an hour of the day, such as 07:00. */
export function hourText(hour: number): string {
  return `${String(hour).padStart(2, '0')}:00`;
}

export function validDate(text: string | undefined): string | undefined {
  return text && /^[12]\d{3}-\d\d-\d\d$/.test(text) && !Number.isNaN(Date.parse(text)) ? text : undefined;
}
