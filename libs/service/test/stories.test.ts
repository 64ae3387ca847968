import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { openDatabase } from '../../../test/database.ts';
import { startOsrm } from '../../../test/osrm.ts';
import { Cast } from './stories/cast.ts';
import { Promises } from './stories/promises.ts';
import { stories } from './stories/story.ts';
import { World } from './stories/world.ts';

// The drill sets these.
const { SAMKJOR_STORY_STEPS = 1000, SAMKJOR_STORY_SEED = 1 } = process.env;
const MAX_STEPS = 100;

async function openStage() {
  const [database, osrm] = [await openDatabase(), await startOsrm()];
  onTestFinished(osrm.close);

  return async (story) => {
    const world = await World.open(database, osrm.url, story);
    const cast = new Cast(world, story.peak);
    const promises = new Promises(world, cast);
    let seen = await world.look();
    for (const step of [{ does: 'crowd', wishes: story.opening }, ...story.steps, { does: 'restart' }]) {
      await cast.act(step, seen);
      if (world.isWorkerUp) await world.work();
      await promises.check((seen = await world.look()));
    }
  };
}

test('every promise holds after each step of a random story', { timeout: 0 }, async () => {
  const play = await openStage();
  const [seed, steps] = [Number(SAMKJOR_STORY_SEED), Number(SAMKJOR_STORY_STEPS)];
  let played = 0;
  const property = fc.asyncProperty(stories(MAX_STEPS), (story) =>
    play(story).then(() => void (played += story.steps.length)),
  );
  for (let round = 0; played < steps; round++)
    await fc.assert(property, { seed: seed * 100_000 + round, numRuns: 1, unbiased: true, includeErrorInReport: true });
  console.log(`Played ${played} steps.`);
  expect(played).toBeGreaterThanOrEqual(steps);
});
