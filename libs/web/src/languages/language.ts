import type { Catalogue } from './catalogue.ts';

const STORAGE_KEY = 'samkjor-language';

export interface Language extends Catalogue {
  readonly code: string;
}

const files = import.meta.glob<Catalogue>('./catalogues/*.ts', { eager: true, import: 'default' });

export const LANGUAGES: readonly Language[] = Object.entries(files).map(([path, catalogue]) => ({
  ...catalogue,
  code: /([^/]+)\.ts$/.exec(path)![1],
}));

/** The one that was chosen here before, or else the browser's, or else English. */
function pickLanguage(): Language {
  const withCode = (wanted: string | null): Language | undefined => LANGUAGES.find(({ code }) => code === wanted);
  const [ofBrowser] = navigator.language.split('-');
  return (
    withCode(localStorage.getItem(STORAGE_KEY)) ??
    withCode(ofBrowser) ??
    LANGUAGES.find(({ alsoFor }) => alsoFor.includes(ofBrowser)) ??
    withCode('en')!
  );
}

/** It stays the same until the page is loaded again, so texts may be looked up once, when a module loads. */
export const language = pickLanguage();

export function switchLanguage(code: string): void {
  localStorage.setItem(STORAGE_KEY, code);
  location.reload();
}
