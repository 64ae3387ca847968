import { Cast } from './cast.ts';
import { Promises } from './promises.ts';
import { World } from './world.ts';

/** Acts a story out on an emptied database, and throws at the first step after which a promise is broken. */
export async function play(database, osrmUrl, story) {
  const world = await World.open(database, osrmUrl, story);
  const cast = new Cast(world, story.peak);
  const promises = new Promises(world, cast);
  let seen = await world.look();
  await cast.holidays({ country: story.country ?? 'NO' });
  for (const step of [{ does: 'crowd', wishes: story.opening }, ...story.steps, { does: 'restart' }]) {
    await cast.act(step, seen);
    if (world.isWorkerUp) await world.work();
    await promises.check((seen = await world.look()));
  }
}
