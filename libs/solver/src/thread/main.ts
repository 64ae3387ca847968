import { constants, getPriority, setPriority } from 'node:os';
import { parentPort, workerData } from 'node:worker_threads';
import { InputError } from '@samkjor/domain';
import { runArcFlow } from './arc-flow.ts';
import type { PlanningTasks, Reply, Request, SetupTasks, ThreadEvent } from './protocol.ts';
import { Setup } from './setup.ts';

// Only on Linux does a priority belong to one thread.
if ((workerData as { givesWay?: boolean }).givesWay && process.platform === 'linux')
  setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));

const reply = (message: Reply): void => parentPort!.postMessage(message);
const emit = (event: ThreadEvent): void => reply({ event });
const setup = new Setup(emit);

async function perform({ task, input, news }: Request): Promise<unknown> {
  if (task === 'arcFlow') return runArcFlow(input as never, emit);
  const { planning } = setup;
  if (!planning) return setup[task as keyof SetupTasks](input as never);
  if (news) planning.learn(news);
  const result = await planning[task as keyof PlanningTasks](input as never);
  planning.shareColumns();
  return result;
}

// Any other error ends the thread, since HiGHS cannot be trusted after one.
parentPort!.on('message', async (request: Request) => {
  try {
    reply({ result: await perform(request) });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    reply({ refusal: error.message });
  }
});
