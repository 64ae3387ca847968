import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  applyRetention,
  fillCommutes,
  followUploadedMap,
  type Jobs,
  mendDay,
  MessageSender,
  Planner,
  publishDraft,
  queueDueWork,
  queueReminders,
  revisePlan,
  runPlan,
  type Service,
  WebhookSender,
} from '@samkjor/service';
import type { TaskList } from 'graphile-worker';
import { JobRunner } from './job-runner.ts';
import { Pulse } from './pulse.ts';

export interface Worker {
  /** It has today's and tomorrow's problems at hand, or has failed to get them. It takes jobs before that too. */
  readonly warm: Promise<unknown>;
  /** What it has failed to do for too long, if anything. */
  stall(): string | undefined;
  /** Hands a running plan back to the queue, and waits for the rest. */
  stop(): Promise<void>;
}

const EVERY_MS = {
  pulse: 1000,
  ping: 1000,
  dueWork: 3000,
  webhooks: 500,
  messages: 250,
  reminders: 15_000,
  map: 5000,
  warmUp: 60_000,
  upkeep: 10 * 60_000,
};
const QUICK_JOBS_AT_ONCE = 2;
/** The schedule may have to wait for a publication's lock. */
const PATIENCE_SECONDS = { database: 10, schedule: 60 };

/** Runs the jobs and the schedule. Any number of workers may share a database. */
export async function startWorker(service: Service): Promise<Worker> {
  const shutdown = new AbortController();
  const { signal } = shutdown;
  setMaxListeners(0, signal);
  const planner = new Planner(service);
  const sender = new WebhookSender(service, signal);
  const messenger = new MessageSender(service, signal);
  const attempt = (name: string, work: () => Promise<unknown>): Promise<unknown> =>
    work().catch((error: unknown) => service.log.error({ error }, `${name} failed`));
  const followMap = (): Promise<void> => followUploadedMap(service, { withAddresses: false });
  // A mend makes do with the map at hand, so that no cancellation waits for a new one or fails with it.
  const mapFor = async (name: keyof Jobs): Promise<unknown> =>
    name === 'plan-day' ? followMap() : (service.map ?? attempt('map', followMap));
  const task = <Name extends keyof Jobs>(name: Name, work: (payload: Jobs[Name]) => Promise<void>): TaskList => ({
    [name]: async (payload) => void (await attempt(name, () => mapFor(name).then(() => work(payload as Jobs[Name])))),
  });
  const repeat = async (name: keyof typeof EVERY_MS, work: () => Promise<unknown>): Promise<void> => {
    while (!signal.aborted) {
      await attempt(name, work);
      await sleep(EVERY_MS[name], undefined, { signal }).catch(() => {});
    }
  };

  // Long jobs have a runner of their own, so that a mend never waits behind one.
  const runners = [
    new JobRunner(service, 1, {
      ...task('plan-day', ({ planId }) => runPlan(planner, planId, signal)),
      ...task('fill-commutes', () => fillCommutes(service, undefined, signal)),
    }),
    new JobRunner(service, QUICK_JOBS_AT_ONCE, {
      ...task('mend-day', ({ date }) => mendDay(planner, date)),
      ...task('revise-plan', ({ planId, seating }) => revisePlan(planner, planId, seating)),
      ...task('publish-plan', ({ planId, replace }) => publishDraft(planner, planId, replace)),
    }),
  ];
  const database = new Pulse('reaching the database', PATIENCE_SECONDS.database);
  const schedule = new Pulse('keeping the schedule', PATIENCE_SECONDS.schedule);
  const pulses = [database, schedule, ...runners.map((runner) => runner.pulse)];
  const warm = attempt('warmUp', () => planner.warmUp());
  const loops = [
    ...runners.map((runner) => runner.runUntil(signal)),
    repeat('pulse', async () => pulses.forEach((pulse) => pulse.countSecond())),
    repeat('ping', () =>
      service.database.ping().then(
        () => database.beat(),
        () => {},
      ),
    ),
    repeat('dueWork', () => queueDueWork(service).then(() => schedule.beat())),
    repeat('webhooks', () => sender.wake()),
    repeat('messages', () => messenger.wake()),
    repeat('reminders', () => queueReminders(service)),
    repeat('map', followMap),
    repeat('warmUp', () => warm.then(() => planner.warmUp())),
    repeat('upkeep', () => fillCommutes(service, undefined, signal).then(() => applyRetention(service, signal))),
  ];
  return {
    warm,
    stall: () => pulses.find((pulse) => pulse.isStalled)?.name,
    async stop() {
      shutdown.abort();
      await Promise.all(loops);
      await Promise.all([sender.settled(), messenger.close()]);
    },
  };
}
