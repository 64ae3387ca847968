import { setTimeout as sleep } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { packageUrl } from '@samkjor/domain';
import type { Logger } from '@samkjor/service';
import type { WorkerStart } from './worker-thread.ts';

const STOP_MS = 20_000;

/** The main thread's handle on worker-thread.ts. */
export class WorkerInThread {
  readonly ended: Promise<unknown>;
  private readonly thread: Worker;

  constructor(workerData: WorkerStart, log: Logger) {
    this.thread = new Worker(packageUrl('dist/worker-thread.js'), {
      workerData,
      resourceLimits: { maxYoungGenerationSizeMb: 6 },
    });
    this.ended = new Promise((resolve) => this.thread.once('exit', resolve));
    this.thread.on('error', (error) => log.error({ error }, 'the worker crashed'));
  }

  planDemoHistory(): void {
    this.thread.postMessage('demo history');
  }

  async stop(): Promise<void> {
    const { thread, ended } = this;
    thread.postMessage('stop');
    // Once it has said that it is leaving, it waits only for Valhalla, which must not be cut short.
    const leaving = new Promise((resolve) => thread.once('message', resolve));
    const isStuck = await Promise.race([
      Promise.race([ended, leaving]).then(() => false),
      sleep(STOP_MS, true, { ref: false }),
    ]);
    await (isStuck ? thread.terminate() : ended);
  }
}
