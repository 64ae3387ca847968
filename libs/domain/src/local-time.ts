import { Temporal } from 'temporal-polyfill';

/** A calendar date such as 2027-01-11. These sort as text. */
export type IsoDate = string;

export const DEFAULT_TIME_ZONE = 'Europe/Oslo';
export const SECONDS_PER_DAY = 86_400;

export function isIsoDate(text: string): boolean {
  const instant = /^\d{4}-\d\d-\d\d$/.test(text) ? Date.parse(text) : NaN;
  return !Number.isNaN(instant) && text >= '1900' && new Date(instant).toISOString().startsWith(text);
}

export function addDays(date: IsoDate, days: number): IsoDate {
  return new Date(Date.parse(date) + days * SECONDS_PER_DAY * 1000).toISOString().slice(0, 10);
}

/** 1 is Monday and 7 is Sunday. */
export function weekdayOf(date: IsoDate): number {
  return new Date(date).getUTCDay() || 7;
}

/** Seconds since midnight on the wall clock, from `07:30` or `07:30:15`. */
export function parseLocalTime(text: string): number | undefined {
  const parts = /^([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?$/.exec(text);
  return parts ? Number(parts[1]) * 3600 + Number(parts[2]) * 60 + Number(parts[3] ?? 0) : undefined;
}

/** `07:30`, with seconds only where there are any. Times on the day before or after wrap round. */
export function formatLocalTime(wallSeconds: number): string {
  return new Date(wallSeconds * 1000).toISOString().slice(11, wallSeconds % 60 === 0 ? 16 : 19);
}

export function isTimeZone(name: string): boolean {
  try {
    Temporal.Now.zonedDateTimeISO(name);
    return true;
  } catch {
    return false;
  }
}

/** How far its clocks are ahead of UTC, summer time aside. */
export function standardOffsetHours(timeZone: string): number {
  const offsets = ['2025-01-01', '2025-07-01'].map((date) => zoned(new Date(date), timeZone).offsetNanoseconds);
  return Math.min(...offsets) / 3.6e12;
}

export function localDateOf(instant: Date, timeZone: string): IsoDate {
  return zoned(instant, timeZone).toPlainDate().toString();
}

function zoned(instant: Date, timeZone: string): Temporal.ZonedDateTime {
  return Temporal.Instant.fromEpochMilliseconds(instant.getTime()).toZonedDateTimeISO(timeZone);
}

/**
 * One date in one time zone. Its clock times count real seconds from local noon minus 12 hours, as in GTFS, so the
 * difference between two is a true duration even on the night when clocks change.
 */
export class ServiceDay {
  private readonly zeroMs: number;
  /** Whether wall-clock and clock times agree from the day before to the day after. */
  private readonly isEven: boolean;

  constructor(
    readonly date: IsoDate,
    readonly timeZone: string,
  ) {
    const noonMs = (days: number): number => this.epochMs((days + 0.5) * SECONDS_PER_DAY);
    this.zeroMs = noonMs(0) - SECONDS_PER_DAY * 500;
    this.isEven = noonMs(2) - noonMs(-2) === 4 * SECONDS_PER_DAY * 1000;
  }

  /** A wall-clock time that is skipped that night moves forward; one that occurs twice is the first. */
  clockOfWall(wallSeconds: number): number {
    return this.isEven ? wallSeconds : (this.epochMs(wallSeconds) - this.zeroMs) / 1000;
  }

  /** When a window for arrival opens. In the hour that clocks skip, that is as long before it closes as was asked. */
  clockOfOpening(wallSeconds: number, closesAt: number): number {
    return this.isSkipped(wallSeconds)
      ? this.clockOfWall(closesAt) - (closesAt - wallSeconds)
      : this.clockOfWall(wallSeconds);
  }

  /** When a window for departure closes. Nobody leaves before it opens, so one that opens in that hour moves forward whole. */
  clockOfClosing(wallSeconds: number, opensAt = wallSeconds): number {
    return this.isSkipped(opensAt)
      ? this.clockOfWall(opensAt) + (wallSeconds - opensAt)
      : this.clockOfWall(wallSeconds);
  }

  wallOfClock(clock: number): number {
    if (this.isEven) return clock;
    const local = zoned(this.instantOf(clock), this.timeZone).toPlainDateTime();
    return (Date.parse(`${local.toString()}Z`) - Date.parse(this.date)) / 1000;
  }

  /** That of the calendar, which is another in the night before and the night after. */
  dateOfClock(clock: number): IsoDate {
    return addDays(this.date, Math.floor(this.wallOfClock(clock) / SECONDS_PER_DAY));
  }

  instantOf(clock: number): Date {
    return new Date(this.zeroMs + clock * 1000);
  }

  clockOf(instant: Date): number {
    return Math.floor((instant.getTime() - this.zeroMs) / 1000);
  }

  private isSkipped(wallSeconds: number): boolean {
    return this.wallOfClock(this.clockOfWall(wallSeconds)) !== wallSeconds;
  }

  private epochMs(wallSeconds: number): number {
    return Temporal.PlainDateTime.from(this.date).add({ seconds: wallSeconds }).toZonedDateTime(this.timeZone)
      .epochMilliseconds;
  }
}
