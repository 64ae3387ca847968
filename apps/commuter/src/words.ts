import { addDays, language, type SchemaType } from '@samkjor/web';
import { t } from './texts.ts';

export type Weekday = SchemaType<'Weekday'>;

export const WEEKDAYS: readonly Weekday[] = [
  'MONDAY',
  'TUESDAY',
  'WEDNESDAY',
  'THURSDAY',
  'FRIDAY',
  'SATURDAY',
  'SUNDAY',
];

/** From the catalogue, as Chromium has no Nynorsk. */
export function weekdayOf(date: string): string {
  return t(`weekday.${WEEKDAYS[(new Date(date).getUTCDay() + 6) % 7]}`);
}

export function shortWeekday(day: Weekday): string {
  return capitalised(t(`weekday.${day}`).slice(0, 3));
}

/** Such as "Monday 11 January". */
export function dateName(date: string): string {
  const rest = new Date(date).toLocaleDateString(language.locales, { day: 'numeric', month: 'long', timeZone: 'UTC' });
  return capitalised(`${weekdayOf(date)} ${rest}`);
}

export function nearDayOf(date: string, today: string): 'today' | 'tomorrow' | undefined {
  return date === today ? 'today' : date === addDays(today, 1) ? 'tomorrow' : undefined;
}

export function dayName(date: string, today: string): string {
  const near = nearDayOf(date, today);
  return near ? t(`day.${near}`) : dateName(date);
}

export function firstName(person: { readonly firstName: string | null }): string {
  return person.firstName ?? t('common.somebody');
}

export function listOf(items: readonly string[]): string {
  return new Intl.ListFormat(language.locales).format(items);
}

export function money({ amount, currency }: { amount: number; currency: string }): string {
  const minimumFractionDigits = Number.isInteger(amount) ? 0 : 2;
  return amount.toLocaleString(language.locales, { style: 'currency', currency, minimumFractionDigits });
}

function capitalised(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
}
