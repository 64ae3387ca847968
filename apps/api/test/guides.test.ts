import { exec } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { openSite } from '../../../test/site.ts';

test.each([
  ['docs/api.md', 'participant'],
  ['docs/integration.md', 'admin'],
])('the examples in %s work', async (path, role) => {
  const site = await openSite();
  onTestFinished(() => site.close());
  const examples = [...readFileSync(path, 'utf8').matchAll(/^```(graphql|sh)\n(.*?)^```/gms)];
  const ids = {};
  let client = site.as('reader', role);
  expect(examples.length).toBeGreaterThan(5);
  for (const [, language, text] of examples) {
    if (language === 'sh') {
      await promisify(exec)(`set -e\n${text}`, {
        env: { PATH: process.env.PATH, SAMKJOR: site.url, KEY: await client.token },
      });
      continue;
    }
    const { data, errors = [] } = await (text.startsWith('subscription')
      ? client.subscribe(text)
      : client.send(text, ids));
    expect(errors, text).toEqual([]);
    ids.tripId ??= data?.registerTrip?.id;
    ids.commuteId ??= data?.registerCommute?.id;
    if (data?.createApiKey) client = site.withToken(data.createApiKey.secret);
  }
});
