import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { parentPort, workerData } from 'node:worker_threads';
import { endRouting, type PreparedMap, RegionMap } from '@samkjor/map';
import { type Environment, loadDemoHistory, parseConfig } from '@samkjor/service';
import { Database } from '@samkjor/store';
import { startWorker } from '@samkjor/worker';
import { serviceOn } from './installation.ts';

export interface WorkerStart {
  readonly environment: Environment;
  readonly map?: PreparedMap;
}

/** What the thread tells the main one: each second how its worker is, once that it is warm, and in the end that it is leaving. */
export type WorkerNews = { readonly stall?: string } | 'warm' | 'leaving';

const NEWS_MS = 1000;
/** Less than the main thread waits for this one to say that it is leaving. */
const JOBS_STOP_MS = 15_000;

// The worker has a thread of its own, so that building problems and mending never hold up a request.
const { environment, map } = workerData as WorkerStart;
const config = parseConfig(environment);
const database = new Database(config.DATABASE_URL!);
const service = await serviceOn(database, config, { map: map && new RegionMap(map) });
const worker = await startWorker(service);
const tell = (news: WorkerNews): void => parentPort!.postMessage(news);
setInterval(() => tell({ stall: worker.stall() }), NEWS_MS);
void worker.warm.then(() => tell('warm'));
const shutdown = new AbortController();
let history: Promise<void> | undefined;

while ((await once(parentPort!, 'message'))[0] === 'demo history') {
  history = loadDemoHistory(service, shutdown.signal).catch((error: unknown) =>
    service.log.warn({ error }, "the demo's history could not be planned"),
  );
}
shutdown.abort();
await Promise.race([Promise.all([worker.stop(), history]).then(() => database.close()), sleep(JOBS_STOP_MS)]);
tell('leaving');
await endRouting();
process.exit();
