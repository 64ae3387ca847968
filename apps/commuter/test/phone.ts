import { watchForTroubles } from '../../../test/browser.ts';

/** A page of a phone's size, in another time zone than the region's, with some ways to use it. */
export async function openPhone(browser, origins, troubles, options = {}) {
  const context = await browser.newContext({
    locale: 'en-GB',
    timezoneId: 'America/Lima',
    viewport: { width: 390, height: 844 },
    isMobile: true,
    hasTouch: true,
    reducedMotion: 'reduce',
    ...options,
  });
  context.setDefaultTimeout(180_000);
  const page = await context.newPage();
  watchForTroubles(page, origins, troubles);
  const named = (role) => (name) => page.getByRole(role, { name, exact: true }).first();
  return {
    context,
    page,
    link: named('link'),
    field: named('textbox'),
    tap: (name) => named('button')(name).click(),
    sees: (text) => page.getByText(text).first().waitFor(),
    text: () => page.locator('main').innerText(),
  };
}
