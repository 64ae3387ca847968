import type { SchemaType } from '../graphql/graphql.ts';
import type english from './catalogues/en.ts';

export type TextKey = keyof (typeof english)['texts'];

/** One language. Each file in catalogues/ has one as its default export, and is named by its code, such as `nb`. */
export interface Catalogue {
  /** As its own speakers call it. */
  readonly name: string;
  /** For numbers, dates and plurals. */
  readonly locale: string;
  /** The languages of browsers that get this one, as long as they have no catalogue of their own. */
  readonly alsoFor: readonly string[];
  /** Those that the apps share, in ICU message format. Each app has its own besides. */
  readonly texts: Readonly<Record<TextKey, string>>;
  /** The server's faults. schema.graphql has the English text of each. English has none here, as the server words them. */
  readonly faults?: Readonly<Record<SchemaType<'FaultCode'>, string>>;
}

/** Every language but English. */
export type Translation = Required<Catalogue>;
