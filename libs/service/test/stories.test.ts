import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { openDatabase } from '../../../test/database.ts';
import { startOsrm } from '../../../test/osrm.ts';
import { play } from './stories/play.ts';
import { stories } from './stories/story.ts';

// The drill sets these.
const { SAMKJOR_STORY_STEPS = 1000, SAMKJOR_STORY_SEED = 1 } = process.env;
const MAX_STEPS = 100;

async function openStage() {
  const [database, osrm] = [await openDatabase(), await startOsrm()];
  onTestFinished(osrm.close);
  return (story) => play(database, osrm.url, story);
}

const known = readFileSync('libs/service/test/stories/known.ndjson', 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

test('every promise holds in the stories that are known to show a fault', async () => {
  const tell = await openStage();
  for (const story of known) await expect(tell(story), story.fault).resolves.toBeUndefined();
});

test('every promise holds after each step of a random story', { timeout: 0 }, async () => {
  const tell = await openStage();
  const [seed, steps] = [Number(SAMKJOR_STORY_SEED), Number(SAMKJOR_STORY_STEPS)];
  let played = 0;
  const property = fc.asyncProperty(stories(MAX_STEPS), (story) =>
    tell(story).then(() => void (played += story.steps.length)),
  );
  for (let round = 0; played < steps; round++)
    await fc.assert(property, { seed: seed * 100_000 + round, numRuns: 1, unbiased: true, includeErrorInReport: true });
  console.log(`Played ${played} steps.`);
  expect(played).toBeGreaterThanOrEqual(steps);
});
