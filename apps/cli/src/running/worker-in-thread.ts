import { setTimeout as sleep } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { packageUrl } from '@samkjor/domain';
import type { Logger } from '@samkjor/service';
import type { WorkerNews, WorkerStart } from './worker-thread.ts';

const STOP_MS = 20_000;
/** A computation may hold the thread for a while. After this long, another worker would take over its plan. */
const SILENT_MS = 30_000;

/** The main thread's handle on worker-thread.ts. */
export class WorkerInThread {
  readonly ended: Promise<unknown>;
  private readonly thread: Worker;
  private readonly leaving: Promise<void>;
  private last: { stall?: string; at: number } = { at: performance.now() };

  constructor(workerData: WorkerStart, log: Logger) {
    this.thread = new Worker(packageUrl('dist/worker-thread.js'), {
      workerData,
      resourceLimits: { maxYoungGenerationSizeMb: 6 },
    });
    this.ended = new Promise((resolve) => this.thread.once('exit', resolve));
    this.thread.on('error', (error) => log.error({ error }, 'the worker crashed'));
    this.leaving = new Promise((resolve) =>
      this.thread.on('message', (news: WorkerNews) => {
        if (news === 'leaving') resolve();
        else this.last = { ...news, at: performance.now() };
      }),
    );
  }

  /** What the worker has failed to do for too long, if anything. */
  stall(): string | undefined {
    return performance.now() - this.last.at > SILENT_MS ? 'answering' : this.last.stall;
  }

  planDemoHistory(): void {
    this.thread.postMessage('demo history');
  }

  async stop(): Promise<void> {
    const { thread, ended, leaving } = this;
    thread.postMessage('stop');
    // Once it has said that it is leaving, it waits only for Valhalla, which must not be cut short.
    const isStuck = await Promise.race([
      Promise.race([ended, leaving]).then(() => false),
      sleep(STOP_MS, true, { ref: false }),
    ]);
    await (isStuck ? thread.terminate() : ended);
  }
}
