import { readdirSync } from 'node:fs';
import { constants, getPriority } from 'node:os';
import { expect, onTestFinished, test } from 'vitest';
import { problemFile } from '../../../test/files.ts';
import { SolverThread } from '../src/solver-thread.ts';

const { PRIORITY_BELOW_NORMAL } = constants.priority;
const canBeLowered = process.platform === 'linux' && getPriority() < PRIORITY_BELOW_NORMAL;

test.runIf(canBeLowered).each([
  [true, 1],
  [false, 0],
])('with givesWay %s, %i thread of the process has a lower priority', async (givesWay, count) => {
  const thread = new SolverThread({ givesWay }, () => {});
  onTestFinished(() => thread.stop());
  const problem = problemFile('data/cases/reasons.json');
  await thread.call('load', { problem });
  const priorities = readdirSync('/proc/self/task').map((id) => getPriority(Number(id)));
  expect(priorities.filter((priority) => priority === PRIORITY_BELOW_NORMAL)).toHaveLength(count);
});
