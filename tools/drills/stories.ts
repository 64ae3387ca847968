import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { promisify } from 'node:util';

const TEST = ['node_modules/vitest/vitest.mjs', 'run', 'libs/service/test/stories.test.ts', '-t', 'random story'];
const MAX_SHARES = 8;

/** The test of random stories at length, with a share of the steps for each core. */
export async function longStories(steps: number, seed: number): Promise<string> {
  assert.ok(Number.isInteger(steps) && steps > 0, 'STEPS must be a whole number above 0');
  const shares = Math.min(MAX_SHARES, availableParallelism());
  const others = new AbortController();
  const played = await Promise.all(
    Array.from({ length: shares }, (_, i) =>
      playShare(Math.ceil(steps / shares), seed * MAX_SHARES + i, others.signal),
    ),
  ).finally(() => others.abort());
  const total = played.reduce((sum, count) => sum + count);
  return `Seed ${seed}: every promise held after each of ${total.toLocaleString('en')} steps.`;
}

async function playShare(steps: number, seed: number, signal: AbortSignal): Promise<number> {
  const env = { ...process.env, SAMKJOR_STORY_STEPS: String(steps), SAMKJOR_STORY_SEED: String(seed) };
  const { stdout } = await promisify(execFile)(process.execPath, TEST, { env, signal, maxBuffer: 1 << 30 });
  return Number(/Played (\d+) steps/.exec(stdout)![1]);
}
