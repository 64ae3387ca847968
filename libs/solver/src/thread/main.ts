import { constants, getPriority, setPriority } from 'node:os';
import { parentPort, workerData } from 'node:worker_threads';
import { InputError } from '@samkjor/domain';
import type { Reply, Request } from './protocol.ts';
import { ThreadTasks } from './tasks.ts';

// Only on Linux does a priority belong to one thread.
if ((workerData as { givesWay?: boolean }).givesWay && process.platform === 'linux')
  setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));

const reply = (message: Reply): void => parentPort!.postMessage(message);
const tasks = new ThreadTasks((event) => reply({ event }));

// Any other error ends the thread, since HiGHS cannot be trusted after one.
parentPort!.on('message', async ({ task, input }: Request) => {
  try {
    reply({ result: await tasks[task](input as never) });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    reply({ refusal: error.message });
  }
});
