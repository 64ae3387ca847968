import type { Service } from '@samkjor/service';
import { Router } from 'express';
import { Metrics } from './metrics.ts';

/** Liveness, readiness and Prometheus metrics. Mounted first, it also times the requests that pass through it. */
export function healthRoutes(service: Service, isStopping: () => boolean): Router {
  const metrics = new Metrics(service);
  return Router()
    .get('/livez', (_, response) => void response.type('text').send('alive\n'))
    .get('/readyz', async (_, response) => {
      const state = isStopping() ? 'stopping' : await readiness(service);
      response
        .status(state === 'ready' ? 200 : 503)
        .type('text')
        .send(`${state}\n`);
    })
    .get('/metrics', metrics.report)
    .use(metrics.timeRequest);
}

function readiness({ database }: Service): Promise<string> {
  return database.ping().then(
    () => 'ready',
    () => 'the database cannot be reached',
  );
}
