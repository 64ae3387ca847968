import type { IsoDate } from '@samkjor/domain';
import { IntlMessageFormat } from 'intl-messageformat';
import { z } from 'zod';
import en from './texts/en.ts';
import nb from './texts/nb.ts';
import nn from './texts/nn.ts';

export type TextKey = keyof typeof en;

export const MESSAGE_LANGUAGES = {
  nb: { locale: 'nb-NO', texts: nb },
  nn: { locale: 'nn-NO', texts: nn },
  en: { locale: 'en-GB', texts: en },
};
type Code = keyof typeof MESSAGE_LANGUAGES;

export const language = z.enum(Object.keys(MESSAGE_LANGUAGES) as Code[]);

const made = new Map<string, Words>();

/** Texts, times and sums in one language, on the region's clocks. */
export class Words {
  private readonly locale: string;
  private readonly formats = new Map<TextKey, IntlMessageFormat>();
  private readonly times: Intl.DateTimeFormat;
  private readonly days: Intl.DateTimeFormat;

  private constructor(
    readonly code: Code,
    timeZone: string,
  ) {
    this.locale = MESSAGE_LANGUAGES[code].locale;
    this.times = new Intl.DateTimeFormat(this.locale, { timeStyle: 'short', timeZone });
    this.days = new Intl.DateTimeFormat(this.locale, {
      weekday: 'long',
      day: 'numeric',
      month: 'long',
      timeZone: 'UTC',
    });
  }

  static in(code: string, timeZone: string): Words {
    const key = `${code} ${timeZone}`;
    return made.get(key) ?? made.set(key, new Words(code as Code, timeZone)).get(key)!;
  }

  /** The result is plain text, whatever the values hold. */
  say(key: TextKey, values?: Record<string, string | number>): string {
    const text = MESSAGE_LANGUAGES[this.code].texts[key];
    if (!this.formats.has(key))
      this.formats.set(key, new IntlMessageFormat(text, this.locale, undefined, { ignoreTag: true }));
    return this.formats.get(key)!.format(values) as string;
  }

  time(instant: Date): string {
    return this.times.format(instant);
  }

  day(date: IsoDate): string {
    return this.days.format(new Date(date));
  }

  money(amount: number, currency: string): string {
    const minimumFractionDigits = Number.isInteger(amount) ? 0 : 2;
    return amount.toLocaleString(this.locale, { style: 'currency', currency, minimumFractionDigits });
  }

  list(items: readonly string[]): string {
    return new Intl.ListFormat(this.locale).format(items);
  }
}
