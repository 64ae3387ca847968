import { setTimeout as sleep } from 'node:timers/promises';
import { RunError } from '@samkjor/domain';
import pg from 'pg';
import { DataFolder } from './data-folder.ts';

export interface EmbeddedPostgres {
  readonly url: string;
  /** Stops the server, if this process is its owner. */
  stop(): Promise<void>;
}

/** Whoever holds this lock stops the server in the end. It frees itself when they die, and the next start takes over. */
const OWNER_LOCK = 7_340_002;
const POLL_MS = 50;
const START_TIMEOUT_MS = 120_000;
const STOP_TIMEOUT_MS = 30_000;
const OWNERSHIP_WAIT_MS = 5000;
/** Processes of a killed server may take a moment to go, and until then a new one refuses to start. */
const MAX_STARTS = 10;

/** Joins the server that runs in a data folder, or starts one. With `alone`, fails if another process owns it. */
export async function openEmbeddedPostgres(path: string, { alone = false } = {}): Promise<EmbeddedPostgres> {
  const folder = new DataFolder(path);
  const { client, url, pid } = await connectOrStart(folder);
  const takeOwnership = async (): Promise<boolean> =>
    (await client.query<{ got: boolean }>('SELECT pg_try_advisory_lock($1) AS got', [OWNER_LOCK])).rows[0].got;
  let isOwner = await takeOwnership().catch(() => false);
  for (let waited = 0; alone && !isOwner; waited += POLL_MS) {
    if (waited >= OWNERSHIP_WAIT_MS) {
      await client.end();
      throw new RunError(
        `Another samkjor is using the data folder ${folder.path}. Stop it, or choose another with --data.`,
      );
    }
    await sleep(POLL_MS);
    const got = await takeOwnership().catch(() => undefined);
    // The owner was a short command, and has stopped the server.
    if (got === undefined) return openEmbeddedPostgres(path, { alone });
    isOwner = got;
  }
  const signalStop = (): void => {
    try {
      if (isOwner && folder.server()?.pid === pid) process.kill(pid, 'SIGINT');
    } catch {
      // It has gone already.
    }
  };
  process.once('exit', signalStop);
  return {
    url,
    async stop() {
      process.off('exit', signalStop);
      signalStop();
      await client.end();
      for (let waited = 0; isOwner && folder.server()?.pid === pid && waited < STOP_TIMEOUT_MS; waited += POLL_MS)
        await sleep(POLL_MS);
    },
  };
}

async function connectOrStart(folder: DataFolder): Promise<{ client: pg.Client; url: string; pid: number }> {
  let started: Awaited<ReturnType<DataFolder['start']>> | undefined;
  for (let starts = 0, waited = 0; waited < START_TIMEOUT_MS; waited += POLL_MS) {
    const server = folder.server();
    if (server) {
      const client = new pg.Client({ connectionString: server.url, connectionTimeoutMillis: 2000 }).on(
        'error',
        () => {},
      );
      const refusal = await client.connect().then(
        () => undefined,
        (error: NodeJS.ErrnoException) => error,
      );
      if (!refusal) return { client, ...server };
      const isStarting = refusal.code === '57P03';
      if (isStarting) started ??= { hasEnded: () => folder.server() === undefined };
    }
    if (!started || started.hasEnded()) {
      if (starts++ === MAX_STARTS) break;
      if (starts > 1) await sleep(300);
      if (server) folder.removeStaleLock(server.pid);
      started = await folder.start();
    }
    await sleep(POLL_MS);
  }
  throw folder.failure();
}
