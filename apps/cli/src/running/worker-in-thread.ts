import { setTimeout as sleep } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { STARTING } from '@samkjor/api';
import { packageUrl } from '@samkjor/domain';
import type { Logger } from '@samkjor/service';
import type { WorkerNews, WorkerStart } from './worker-thread.ts';

const STOP_MS = 20_000;
/** A computation may hold the thread for a while. After this long, another worker would take over its plan. */
const SILENT_MS = 30_000;

/** The main thread's handle on worker-thread.ts. */
export class WorkerInThread {
  readonly ended: Promise<unknown>;
  /** See the worker's own. */
  readonly warm: Promise<void>;
  private readonly thread: Worker;
  private readonly leaving: Promise<void>;
  private isWarm = false;
  private last: { stall?: string; at: number } = { at: performance.now() };

  constructor(workerData: WorkerStart, log: Logger) {
    this.thread = new Worker(packageUrl('dist/worker-thread.js'), {
      workerData,
      resourceLimits: { maxYoungGenerationSizeMb: 6 },
    });
    this.ended = new Promise((resolve) => this.thread.once('exit', resolve));
    this.thread.on('error', (error) => log.error({ error }, 'the worker crashed'));
    const told = (word: WorkerNews): Promise<void> =>
      new Promise((resolve) => this.thread.on('message', (news: WorkerNews) => news === word && resolve()));
    this.warm = told('warm').then(() => void (this.isWarm = true));
    this.leaving = told('leaving');
    this.thread.on('message', (news: WorkerNews) => {
      if (typeof news === 'object') this.last = { ...news, at: performance.now() };
    });
  }

  /** What the worker has failed to do for too long, if anything. */
  stall(): string | undefined {
    if (!this.isWarm) return STARTING;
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
