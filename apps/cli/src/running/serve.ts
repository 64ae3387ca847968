import { once } from 'node:events';
import { setFlagsFromString } from 'node:v8';
import { Listener, serveHealthOnly, startApi } from '@samkjor/api';
import { RunError } from '@samkjor/domain';
import { RegionMap } from '@samkjor/map';
import { loadDemo, parseConfig, sendsMail } from '@samkjor/service';
import { type MapFlags, openAddresses, openMap, routingBeside } from '../map-flags.ts';
import { demoEnvironment } from './demo-links.ts';
import { openInstallation, STOP_SIGNALS } from './installation.ts';
import { inviteFirstAdmin, welcome } from './welcome.ts';
import { WorkerInThread } from './worker-in-thread.ts';

export interface Serving extends MapFlags {
  readonly data: string;
  readonly isDataGiven?: boolean;
  readonly host?: string;
  readonly port?: number;
  readonly api: boolean;
  readonly worker: boolean;
  readonly demo?: boolean;
}

const NO_MAIL =
  'No mail is sent, as SMTP_URL is not set: nobody can sign in by e-mail, and only those with Web Push are told of their rides.';

/** Runs until a signal comes, and then stops its parts in the reverse order of their start. */
export async function serve({ host, port, ...parts }: Serving): Promise<void> {
  const config = parseConfig(process.env);
  const map = await openMap(parts.map, parts.worker ? routingBeside(config.OSRM_URL) : 'access');
  const addresses = parts.api ? (await openAddresses(map, parts.addresses))?.readyToSearch() : undefined;
  const data = dataFolderOf(parts, map);
  // With memory to spare, V8 lets a heap grow to four times what is in use, which a long export then fills with garbage.
  setFlagsFromString('--heap-growing-percent=25');
  const shutdown = new AbortController();
  const { signal } = shutdown;
  const stopped = once(signal, 'abort');
  // npm passes on the Ctrl-C that the terminal has sent already, so a second one is no reason to hurry.
  for (const name of STOP_SIGNALS) process.on(name, () => shutdown.abort());
  const stops: (() => Promise<unknown>)[] = [];
  let failure: RunError | undefined;
  try {
    const listener = await Listener.open(host ?? config.SAMKJOR_HOST, port ?? config.PORT);
    stops.push(() => listener.close());
    const { service, environment, postgres, close } = await openInstallation(data, {
      creates: true,
      alone: parts.api,
      variables: parts.demo ? demoEnvironment(listener) : {},
      map,
      addresses,
    });
    stops.push(close);
    const demoDate = parts.demo ? await loadDemo(service) : undefined;

    const worker = parts.worker ? new WorkerInThread({ environment, map: map?.prepared }, service.log) : undefined;
    if (worker) stops.push(() => worker.stop());
    void worker?.ended.then(() => {
      if (!signal.aborted)
        failure = new RunError('The worker has stopped, so the service stops too. The log has the cause.');
      shutdown.abort();
    });
    const workerStall = (): string | undefined => worker?.stall();
    if (parts.api) stops.push((await startApi(service, listener, workerStall)).stop);
    else serveHealthOnly(service, listener, workerStall);

    // Requests are answered already, but a cancellation would wait seconds for its mend.
    await Promise.race([worker?.warm, stopped]);
    console.log(runningText(listener.url, parts.api));
    if (postgres) console.log(`Its embedded database is ${postgres}.`);
    if (!sendsMail(service.config)) console.log(NO_MAIL);
    if (parts.api && !demoDate) await inviteFirstAdmin(service, listener.url);
    if (demoDate) {
      if (data !== parts.data && !config.DATABASE_URL)
        console.log(`Its data is in ${data}; give other commands --data ${data}.`);
      await welcome(service, listener.url, demoDate, signal);
      worker?.planDemoHistory();
    }
    await stopped;
  } finally {
    shutdown.abort();
    for (const stop of stops.reverse()) await stop();
  }
  if (failure) throw failure;
}

/** Each map's demo has a folder of its own, so that it is never mixed with Sotra's or another's. */
function dataFolderOf({ data, demo, isDataGiven }: Serving, map: RegionMap | undefined): string {
  return demo && map && !isDataGiven ? `${data}-${map.prepared.version.slice(0, 8)}` : data;
}

function runningText(url: string, hasApi: boolean): string {
  return hasApi
    ? `Samkjør is running at ${url}, with the commuters' app at ${url}/app/ and the API at ${url}/graphql. Ctrl-C stops it.`
    : `The worker is running, with its health at ${url}/readyz.`;
}
