import { setTimeout as sleep } from 'node:timers/promises';
import type { Service } from '@samkjor/service';
import { Router } from 'express';
import { Metrics } from './metrics.ts';

/** What the process's worker has failed to do for too long, if anything. */
export type WorkerStall = () => string | undefined;

/** Stands for a stall while the worker is loading the day's problem. */
export const STARTING = 'starting';

/** A probe is better told 503 than kept waiting on a silent connection. */
const PING_TIMEOUT_MS = 4000;

/** Liveness, readiness and Prometheus metrics. Mounted first, it also times the requests that pass through it. */
export function healthRoutes(service: Service, isStopping: () => boolean, workerStall?: WorkerStall): Router {
  const metrics = new Metrics(service);
  return Router()
    .get('/livez', (_, response) => void response.type('text').send('alive\n'))
    .get('/readyz', async (_, response) => {
      const state = isStopping() ? 'stopping' : await readiness(service, workerStall);
      response
        .status(state === 'ready' ? 200 : 503)
        .type('text')
        .send(`${state}\n`);
    })
    .get('/metrics', metrics.report)
    .use(metrics.timeRequest);
}

async function readiness({ database }: Service, workerStall?: WorkerStall): Promise<string> {
  const answered = database.ping().then(
    () => true,
    () => false,
  );
  if (!(await Promise.race([answered, sleep(PING_TIMEOUT_MS, false, { ref: false })])))
    return 'the database cannot be reached';
  const stall = workerStall?.();
  if (stall === STARTING) return stall;
  return stall ? `the worker is stalled: it is not ${stall}` : 'ready';
}
