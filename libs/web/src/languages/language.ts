import type { Catalogue } from './catalogue.ts';

const STORAGE_KEY = 'samkjor-language';

export interface Language extends Catalogue {
  readonly code: string;
  /** Its own, and then one for browsers that lack it, as Chromium lacks Nynorsk. */
  readonly locales: string[];
}

/** The default exports of some files, by their names. */
export function byCode<T>(files: Record<string, unknown>): Record<string, T> {
  return Object.fromEntries(Object.entries(files).map(([path, value]) => [/([^/]+)\.ts$/.exec(path)![1], value as T]));
}

const CATALOGUES = byCode<Catalogue>(import.meta.glob('./catalogues/*.ts', { eager: true, import: 'default' }));

/** Those that this app has. */
export let languages: readonly Language[] = [];

/** It is settled when the app's texts load, and stays the same until the page is loaded again. */
export let language: Language;

/** Picks the one that was chosen here before, or else the browser's, or else English. */
export function offerLanguages(codes: readonly string[]): void {
  languages = codes.map((code) => {
    const standIn = Object.values(CATALOGUES).find(({ alsoFor }) => alsoFor.includes(code));
    return { ...CATALOGUES[code], code, locales: [CATALOGUES[code].locale, ...(standIn ? [standIn.locale] : [])] };
  });
  language = [localStorage.getItem(STORAGE_KEY) ?? '', navigator.language.split('-')[0], 'en']
    .map(
      (wanted) =>
        languages.find(({ code }) => code === wanted) ?? languages.find(({ alsoFor }) => alsoFor.includes(wanted)),
    )
    .find(Boolean)!;
}

export function switchLanguage(code: string): void {
  localStorage.setItem(STORAGE_KEY, code);
  location.reload();
}
