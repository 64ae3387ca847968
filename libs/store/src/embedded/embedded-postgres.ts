import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, RunError } from '@samkjor/domain';
import { DataFolder } from './data-folder.ts';
import { describePrograms, type ProgramSearch, searchOfEnvironment } from './programs.ts';
import { Server } from './server.ts';

export { hasEmbeddedDatabase } from './data-folder.ts';

export interface EmbeddedPostgres {
  readonly url: string;
  /** Which version runs, and from where, in words. */
  readonly programs: string;
  /** Stops the server, if this process is its owner. */
  stop(): Promise<void>;
}

const OWNERSHIP_WAIT_MS = 5000;
const RESTART_PAUSE_MS = 1000;

export interface EmbeddedOptions {
  /** Fail if another process owns the server. */
  readonly alone?: boolean;
  readonly search?: ProgramSearch;
  /** Is told when the server dies, and why it cannot be started again. */
  readonly warn?: (message: string) => void;
}

/** Joins the server that runs in a data folder, or starts one. Its owner starts it again whenever it dies. */
export async function openEmbeddedPostgres(path: string, options: EmbeddedOptions = {}): Promise<EmbeddedPostgres> {
  const { alone = false, search = searchOfEnvironment(), warn = () => {} } = options;
  const folder = new DataFolder(path, search);
  await folder.ensureCluster();
  const server = await Server.join(folder, { waitMs: alone ? OWNERSHIP_WAIT_MS : 0 });
  if (alone && server.ownership !== 'ours') {
    await server.leave();
    // Its owner was a short command, which has now stopped it.
    if (server.ownership === 'server gone') return openEmbeddedPostgres(path, options);
    throw new RunError(
      `Another samkjor is using the data folder ${folder.path}. Stop it, or choose another with --data.`,
    );
  }
  const stopping = new AbortController();
  const last = server.ownership === 'ours' ? keepRunning(folder, server, stopping.signal, warn) : server;
  return {
    url: server.url,
    programs: describePrograms(server.version, folder.programFolder(), search),
    async stop() {
      stopping.abort();
      await (await last).leave();
    },
  };
}

/** Resolves, once the signal has come, with the server that then runs. */
async function keepRunning(
  folder: DataFolder,
  first: Server,
  signal: AbortSignal,
  warn: (message: string) => void,
): Promise<Server> {
  const stopped = once(signal, 'abort');
  for (let server = first; ;) {
    await Promise.race([server.lost, stopped]);
    if (signal.aborted) return server;
    warn('The embedded database has stopped, and is started again.');
    const next = await regain(folder, server.url, signal, warn);
    if (!next) return server;
    server.forget();
    server = next;
  }
}

/** At the same address, which every pool has. A short command may have started the server first, and owns it meanwhile. */
async function regain(
  folder: DataFolder,
  url: string,
  signal: AbortSignal,
  warn: (message: string) => void,
): Promise<Server | undefined> {
  while (!signal.aborted) {
    try {
      const server = await Server.join(folder, { port: Number(new URL(url).port) });
      if (server.ownership === 'ours' && server.url === url) return server;
      await server.leave();
    } catch (error) {
      warn(messageOf(error));
    }
    await sleep(RESTART_PAUSE_MS, undefined, { signal }).catch(() => {});
  }
  return undefined;
}
