import { IntlMessageFormat } from 'intl-messageformat';
import { language } from './language.ts';

const formats = new Map<string, IntlMessageFormat>();

/** Fills in a text in ICU message format. The result is plain text, whatever the values hold. */
export function formatMessage(message: string, values?: Record<string, string | number>): string {
  if (!formats.has(message))
    formats.set(message, new IntlMessageFormat(message, language.locales, undefined, { ignoreTag: true }));
  return formats.get(message)!.format(values) as string;
}
