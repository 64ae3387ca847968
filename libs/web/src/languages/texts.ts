import type { GetICUArgs } from '@schummar/icu-type-parser';
import type english from './catalogues/en.ts';
import { byCode, language, offerLanguages } from './language.ts';
import { formatMessage } from './message.ts';

type Texts = Readonly<Record<string, string>>;

type ValuesOf<Text extends string> = Text extends `${string}{${string}`
  ? [GetICUArgs<Text, { ICUArgument: string | number; ICUNumberArgument: number }>]
  : [];

/** A text in the reader's language. Its English form settles which values it takes. */
type Translate<English extends Texts> = <Key extends keyof English & string>(
  key: Key,
  ...values: ValuesOf<English[Key]>
) => string;

function translator<English extends Texts>(texts: () => Texts): Translate<English> {
  return (key, ...values) => formatMessage(texts()[key], values[0] as Record<string, string | number> | undefined);
}

/** For the library's own texts. */
export const t = translator<(typeof english)['texts']>(() => language.texts);

/** Gives an app its `t`, from the files of its catalogues. Their languages are those that it offers. */
export function textsFrom<English extends Texts>(files: Record<string, unknown>): Translate<English> {
  const catalogues = byCode<Texts>(files);
  offerLanguages(Object.keys(catalogues));
  return translator(() => catalogues[language.code]);
}
