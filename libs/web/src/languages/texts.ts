import type { GetICUArgs } from '@schummar/icu-type-parser';
import type { TextKey } from './catalogue.ts';
import type english from './catalogues/en.ts';
import { language } from './language.ts';
import { formatMessage } from './message.ts';

type English = (typeof english)['texts'];

type ValuesOf<Key extends TextKey> = English[Key] extends `${string}{${string}`
  ? [GetICUArgs<English[Key], { ICUArgument: string | number; ICUNumberArgument: number }>]
  : [];

/** A text in the reader's language. Its English form settles which values it takes. */
export function t<Key extends TextKey>(key: Key, ...values: ValuesOf<Key>): string {
  return formatMessage(language.texts[key], values[0] as Record<string, string | number> | undefined);
}
