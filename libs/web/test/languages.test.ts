import { afterEach, describe, expect, test, vi } from 'vitest';
import { mistakesIn } from '../src/languages/catalogue-check.ts';

const FILES = {
  './en.ts': { riders: '{count, plural, one {# passenger} other {# passengers}}', out: 'Out: {name}' },
  './nb.ts': { riders: '{count, plural, one {# passasjer} other {# passasjerer}}', out: 'Av: {name}' },
};

/** The library as an app with some catalogues would load it. */
async function loadIn(browserLanguage, chosen = null, files = FILES) {
  vi.resetModules();
  vi.stubGlobal('navigator', { language: browserLanguage });
  vi.stubGlobal('localStorage', { getItem: () => chosen });
  const web = await import('@samkjor/web');
  const t = web.textsFrom(files);
  return { t, ...web };
}
afterEach(() => vi.unstubAllGlobals());

test.each([
  ['nb-NO', null, 'nb'],
  ['no', null, 'nb'],
  ['nn-NO', null, 'nb'],
  ['en-GB', 'nn', 'nb'],
  ['xx-XX', null, 'en'],
  ['nb-NO', 'en', 'en'],
  ['nb-NO', 'withdrawn', 'nb'],
])('a browser in %s that has chosen %s gets %s', async (browserLanguage, chosen, code) => {
  expect((await loadIn(browserLanguage, chosen)).language.code).toBe(code);
});

test('an app that has Nynorsk gives it, with the formats of Bokmål for a browser that lacks its own', async () => {
  const { language } = await loadIn('nn-NO', null, { ...FILES, './nn.ts': {} });
  expect([language.code, language.locales]).toEqual(['nn', ['nn-NO', 'nb-NO']]);
});

test.each([
  ['en', ['1 passenger', '1,200 passengers', 'Out: <b>{x}</b>']],
  ['nb', ['1 passasjer', '1\u00a0200 passasjerer', 'Av: <b>{x}</b>']],
])('texts in %s have its plurals and numbers, and values stay text', async (code, texts) => {
  const { t } = await loadIn(code);
  expect([t('riders', { count: 1 }), t('riders', { count: 1200 }), t('out', { name: '<b>{x}</b>' })]).toEqual(texts);
});

describe("a server's fault", () => {
  const inRow = (fault) => ({
    code: 'BAD_ROWS',
    values: { count: 1, advice: '', rows: [{ code: 'IN_ROW', values: { row: 2, fault } }] },
  });

  test('is translated with the faults within it', async () => {
    expect((await loadIn('nb')).translated(inRow({ code: 'TOO_BIG', values: { max: 8 } }))).toBe(
      '1 rad med feil\n  rad 2: kan være høyst 8',
    );
  });

  test('has its numbers as the language writes them', async () => {
    const offMap = { code: 'OFF_THE_MAP', values: { end: 'origin', km: '0.3', isOutside: 'no' } };
    expect((await loadIn('nb')).translated(offMap)).toBe('Startstedet ligger 0,3 km fra nærmeste gate på kartet.');
  });

  test("is left to the server's English for English readers, and where any part is unknown", async () => {
    expect((await loadIn('en')).translated({ code: 'MISSING', values: {} })).toBeUndefined();
    expect((await loadIn('nb')).translated(inRow({ code: 'FROM_THE_FUTURE', values: {} }))).toBeUndefined();
  });
});

test('a translation is faulted for a text that is missing, left over or malformed, or has other values', () => {
  const source = {
    good: '{n, plural, one {# car of {who}} other {# cars}}',
    gone: 'Yes',
    bent: 'No',
    odd: 'Hi {name}',
  };
  const translation = { good: '{who}: {n, number}', bent: 'Nei {', odd: 'Hei {navn}', extra: 'Kanskje' };
  expect(mistakesIn(translation, source)).toEqual([
    'gone is missing; in English it is: Yes',
    expect.stringMatching(/^bent is not in ICU message format/),
    'odd uses {navn}, which it is not given',
    'odd leaves out {name}',
    'extra is not a key of the English source',
  ]);
});
