import { EventEmitter } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Service } from '@samkjor/service';
import { Logger, run, type Task, type TaskList, type WorkerEvents } from 'graphile-worker';
import { Pulse } from './pulse.ts';

const POLL_MS = 1000;
const RESTART_PAUSE_MS = 1000;
const PATIENCE_SECONDS = 10;

/** Takes some kinds of job from the queue, with a runner of graphile-worker's that is replaced whenever it gives up. */
export class JobRunner {
  readonly pulse: Pulse;
  private readonly jobs = new Set<Promise<unknown>>();
  private readonly taskList: TaskList;

  constructor(
    private readonly service: Service,
    private readonly concurrency: number,
    tasks: TaskList,
  ) {
    this.pulse = new Pulse(`taking ${Object.keys(tasks).join(', ')} jobs`, PATIENCE_SECONDS, () => this.jobs.size > 0);
    this.taskList = Object.fromEntries(Object.entries(tasks).map(([name, task]) => [name, this.tracked(task!)]));
  }

  async runUntil(signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      await this.runOne(signal).catch((error: unknown) => this.service.log.warn({ error }, 'a job runner stopped'));
      // A runner that has given up may still be in a job, and the next must not add its own to that.
      await Promise.allSettled(this.jobs);
      await sleep(RESTART_PAUSE_MS, undefined, { signal }).catch(() => {});
    }
  }

  private async runOne(signal: AbortSignal): Promise<void> {
    const events = new EventEmitter() as WorkerEvents;
    const failure = this.failureOf(events);
    const runner = await run({
      pgPool: this.service.database.pool,
      concurrency: this.concurrency,
      taskList: this.taskList,
      events,
      noHandleSignals: true,
      pollInterval: POLL_MS,
      parsedCronItems: [],
      logger: new Logger(() => () => {}),
      // A delay of 0 turns batching on. Without it, graphile-worker does not catch an error in recording that a job has
      // ended, and the process dies of it.
      preset: { worker: { completeJobBatchDelay: 0, failJobBatchDelay: 0 } },
    });
    const stop = (): void => void runner.stop().catch(() => {});
    signal.addEventListener('abort', stop);
    if (signal.aborted) stop();
    try {
      await Promise.race([runner.promise, failure.then((error) => Promise.reject(error))]);
    } finally {
      signal.removeEventListener('abort', stop);
      stop();
    }
  }

  /** Keeps the pulse, and resolves with the error after which a runner will take no more jobs. */
  private failureOf(events: WorkerEvents): Promise<unknown> {
    let hasPolled = false;
    const polled = (): void => {
      hasPolled = true;
      this.pulse.beat();
    };
    events.on('worker:getJob:empty', polled).on('job:start', polled);
    return new Promise((resolve) => {
      // One that cannot record a job's end shuts itself down, and may never say that it has.
      events.once('pool:fatalError', ({ error }) => resolve(error));
      // Its first poll looks up the tasks' ids. A failure of that is cached, and fails every later poll.
      events.on('worker:getJob:error', ({ error }) => hasPolled || setImmediate(resolve, error));
    });
  }

  private tracked(task: Task): Task {
    return async (payload, helpers) => {
      const job = Promise.resolve(task(payload, helpers));
      this.jobs.add(job);
      await job.finally(() => this.jobs.delete(job));
    };
  }
}
