import type { IsoDate } from '../local-time.ts';

const known = new Map<string, Set<IsoDate>>();

// The calendars of the whole world take a while to load, so that waits until a commute needs one.
const load = async (): Promise<typeof import('date-holidays').default> => (await import('date-holidays')).default;

export async function hasHolidayCalendar(country: string): Promise<boolean> {
  return Object.hasOwn(new (await load())().getCountries(), country);
}

export async function isPublicHoliday(date: IsoDate, country: string): Promise<boolean> {
  const key = `${country} ${date.slice(0, 4)}`;
  if (!known.has(key)) {
    const holidays = new (await load())(country).getHolidays(date.slice(0, 4));
    known.set(
      key,
      new Set(holidays.filter(({ type }) => type === 'public').map((holiday) => holiday.date.slice(0, 10))),
    );
  }
  return known.get(key)!.has(date);
}
