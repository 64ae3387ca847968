import { once, setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  applyRetention,
  fillCommutes,
  type Jobs,
  mendDay,
  Planner,
  publishDraft,
  queueDueWork,
  runPlan,
  type Service,
  WebhookSender,
} from '@samkjor/service';
import { Logger, run, type Runner, type TaskList } from 'graphile-worker';

export interface Worker {
  /** Hands a running plan back to the queue, and waits for the rest. */
  stop(): Promise<void>;
}

const EVERY_MS = { dueWork: 3000, webhooks: 500, upkeep: 10 * 60_000 };
const QUICK_JOBS_AT_ONCE = 2;

/** Runs the jobs and the schedule. Any number of workers may share a database. */
export async function startWorker(service: Service): Promise<Worker> {
  const shutdown = new AbortController();
  const { signal } = shutdown;
  setMaxListeners(0, signal);
  const planner = new Planner(service);
  const sender = new WebhookSender(service, signal);
  const attempt = (name: string, work: () => Promise<unknown>): Promise<unknown> =>
    work().catch((error: unknown) => service.log.error({ error }, `${name} failed`));
  const task = <Name extends keyof Jobs>(name: Name, work: (payload: Jobs[Name]) => Promise<void>): TaskList => ({
    [name]: async (payload) => void (await attempt(name, () => work(payload as Jobs[Name]))),
  });
  const repeat = async (name: keyof typeof EVERY_MS, work: () => Promise<unknown>): Promise<void> => {
    while (!signal.aborted) {
      await attempt(name, work);
      await sleep(EVERY_MS[name], undefined, { signal }).catch(() => {});
    }
  };

  // Plans have a runner of their own, so that a mend never waits behind one.
  const loops = [
    keepRunning(
      service,
      signal,
      1,
      task('plan-day', ({ planId }) => runPlan(planner, planId, signal)),
    ),
    keepRunning(service, signal, QUICK_JOBS_AT_ONCE, {
      ...task('mend-day', ({ date }) => mendDay(planner, date)),
      ...task('publish-plan', ({ planId, replace }) => publishDraft(planner, planId, replace)),
    }),
    repeat('dueWork', () => queueDueWork(service)),
    repeat('webhooks', () => sender.wake()),
    repeat('upkeep', () => fillCommutes(service, undefined, signal).then(() => applyRetention(service, signal))),
  ];
  return {
    async stop() {
      shutdown.abort();
      await Promise.all(loops);
      await sender.settled();
    },
  };
}

/** A runner gives up when it loses the database at the wrong moment, so another is started in its place. */
async function keepRunning(
  service: Service,
  signal: AbortSignal,
  concurrency: number,
  taskList: TaskList,
): Promise<void> {
  while (!signal.aborted) {
    let runner: Runner | undefined;
    const stop = (): void => void runner?.stop().catch(() => {});
    try {
      runner = await run({
        pgPool: service.database.pool,
        concurrency,
        taskList,
        noHandleSignals: true,
        pollInterval: 1000,
        parsedCronItems: [],
        logger: new Logger(() => () => {}),
        // A delay of 0 turns batching on. Without it, graphile-worker does not catch an error in recording that a job has
        // ended, and the process dies of it.
        preset: { worker: { completeJobBatchDelay: 0, failJobBatchDelay: 0 } },
      });
      signal.addEventListener('abort', stop);
      if (signal.aborted) stop();
      // A runner that cannot record a job's end shuts itself down, and may never say that it has.
      const gaveUp = once(runner.events, 'pool:fatalError').then(([{ error }]) => Promise.reject(error));
      await Promise.race([runner.promise, gaveUp]);
    } catch (error) {
      service.log.warn({ error }, 'a job runner stopped');
    }
    signal.removeEventListener('abort', stop);
    await sleep(1000, undefined, { signal }).catch(() => {});
  }
}
