import { setTimeout as sleep } from 'node:timers/promises';
import { RunError } from '@samkjor/domain';
import pg from 'pg';
import { DataFolder } from './data-folder.ts';
import { describePrograms, type ProgramSearch, searchOfEnvironment } from './programs.ts';

export interface EmbeddedPostgres {
  readonly url: string;
  /** Which version runs, and from where, in words. */
  readonly programs: string;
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

export interface EmbeddedOptions {
  /** Fail if another process owns the server. */
  readonly alone?: boolean;
  readonly search?: ProgramSearch;
}

/** Joins the server that runs in a data folder, or starts one. */
export async function openEmbeddedPostgres(path: string, options: EmbeddedOptions = {}): Promise<EmbeddedPostgres> {
  const { alone = false, search = searchOfEnvironment() } = options;
  const folder = new DataFolder(path, search);
  const { client, url, pid, version } = await connectOrStart(folder);
  const ownership = await takeOwnership(client, alone ? OWNERSHIP_WAIT_MS : 0);
  // Its owner was a short command, which has now stopped it.
  if (alone && ownership === 'server gone') return openEmbeddedPostgres(path, options);
  const isOwner = ownership === 'ours';
  if (alone && !isOwner) {
    await client.end();
    throw new RunError(
      `Another samkjor is using the data folder ${folder.path}. Stop it, or choose another with --data.`,
    );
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
    programs: describePrograms(version, folder.programFolder(), search),
    async stop() {
      process.off('exit', signalStop);
      signalStop();
      await client.end();
      for (let waited = 0; isOwner && folder.server()?.pid === pid && waited < STOP_TIMEOUT_MS; waited += POLL_MS)
        await sleep(POLL_MS);
    },
  };
}

async function takeOwnership(client: pg.Client, waitMs: number): Promise<'ours' | 'theirs' | 'server gone'> {
  try {
    for (let waited = 0; ; waited += POLL_MS) {
      const { rows } = await client.query<{ got: boolean }>('SELECT pg_try_advisory_lock($1) AS got', [OWNER_LOCK]);
      if (rows[0].got) return 'ours';
      if (waited >= waitMs) return 'theirs';
      await sleep(POLL_MS);
    }
  } catch {
    return 'server gone';
  }
}

async function versionOf(client: pg.Client): Promise<string> {
  const { rows } = await client.query<{ server_version: string }>('SHOW server_version');
  return rows[0].server_version.split(' ')[0];
}

async function connectOrStart(
  folder: DataFolder,
): Promise<{ client: pg.Client; url: string; pid: number; version: string }> {
  let started: Awaited<ReturnType<DataFolder['start']>> | undefined;
  for (let starts = 0, waited = 0; waited < START_TIMEOUT_MS; waited += POLL_MS) {
    const server = folder.server();
    if (server) {
      const client = new pg.Client({ connectionString: server.url, connectionTimeoutMillis: 2000 }).on(
        'error',
        () => {},
      );
      try {
        await client.connect();
        return { client, ...server, version: await versionOf(client) };
      } catch (error) {
        const isStarting = (error as NodeJS.ErrnoException).code === '57P03';
        if (isStarting) started ??= { hasEnded: () => folder.server() === undefined };
      }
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
