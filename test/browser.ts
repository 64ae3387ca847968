import { existsSync } from 'node:fs';
import axe from 'axe-core';
import { chromium } from 'playwright-core';
import { expect } from 'vitest';

export const executablePath = [
  process.env.CHROMIUM,
  '/usr/bin/chromium',
  '/usr/bin/chromium-browser',
  '/usr/bin/google-chrome',
].find((path) => path && existsSync(path));
if (!executablePath)
  console.warn('Skipping the browser tests: Chromium is not installed. Install it, or name it in CHROMIUM.');

export function launch() {
  return chromium.launch({
    executablePath,
    args: [
      '--use-angle=swiftshader',
      '--enable-unsafe-swiftshader',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    ],
  });
}

/** No finding of axe, and nothing wider than the window. */
export async function expectAccessiblePage(page) {
  await page.locator('.state[role=status]').first().waitFor({ state: 'detached' });
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate('axe.run({ preload: false })');
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  expect(await page.evaluate('document.documentElement.scrollWidth <= innerWidth')).toBe(true);
}

/** Collects what no page may cause: a script's error or alert, a breach of its policy, or a request to another host. */
export function watchForTroubles(page, origins, troubles) {
  page.on('dialog', (dialog) => troubles.push(dialog.message()));
  page.on('pageerror', (error) => troubles.push(error.message));
  page.on('console', (message) => /Content.Security.Policy/.test(message.text()) && troubles.push(message.text()));
  page.on('request', (request) => {
    const url = request.url();
    if (!/^(blob:|data:)/.test(url) && !origins.includes(new URL(url).origin)) troubles.push(url);
  });
}
