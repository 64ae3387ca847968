import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import type { DataFolder, Started } from './data-folder.ts';

/** Whoever holds this lock stops the server in the end. It frees itself when they die, and the next start takes over. */
const OWNER_LOCK = 7_340_002;
const POLL_MS = 50;
const START_TIMEOUT_MS = 120_000;
const STOP_TIMEOUT_MS = 30_000;
/** Processes of a killed server may take a moment to go, and until then a new one refuses to start. */
const MAX_STARTS = 10;

interface Joining {
  /** How long to wait for another process to give up the server. */
  readonly waitMs?: number;
  /** The only port to start it on. */
  readonly port?: number;
}

/** This process's hold on one run of a data folder's server. */
export class Server {
  ownership: 'ours' | 'theirs' | 'server gone' = 'theirs';
  version = '';
  /** Resolves when the connection that holds the ownership has ended. */
  readonly lost: Promise<unknown>;
  private readonly client: pg.Client;

  private constructor(
    private readonly folder: DataFolder,
    readonly url: string,
    private readonly pid: number,
  ) {
    this.client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 2000 }).on('error', () => {});
    this.lost = new Promise((resolve) => this.client.once('end', resolve));
  }

  /** Joins the server that runs in the folder, or starts one. A start that is cut short leaves none running. */
  static async join(folder: DataFolder, { waitMs = 0, port }: Joining): Promise<Server> {
    const abandon = (): void => folder.stopStarted();
    process.once('exit', abandon);
    try {
      const server = await Server.connectOrStart(folder, port);
      server.ownership = await server.takeOwnership(waitMs);
      process.once('exit', server.signalStop);
      return server;
    } catch (error) {
      abandon();
      throw error;
    } finally {
      process.off('exit', abandon);
    }
  }

  /** Stops the server too, if this process is its owner. */
  async leave(): Promise<void> {
    this.forget();
    this.signalStop();
    await this.client.end();
    for (let waited = 0; this.isOursToStop() && waited < STOP_TIMEOUT_MS; waited += POLL_MS) await sleep(POLL_MS);
  }

  /** For when a later hold has taken this one's place. */
  forget(): void {
    process.off('exit', this.signalStop);
  }

  private readonly signalStop = (): void => {
    try {
      if (this.isOursToStop()) process.kill(this.pid, 'SIGINT');
    } catch {
      // It has gone already, and its lock file is not to be waited for.
      this.ownership = 'server gone';
    }
  };

  private isOursToStop(): boolean {
    return this.ownership === 'ours' && this.folder.server()?.pid === this.pid;
  }

  private async connect(): Promise<Server> {
    await this.client.connect();
    const { rows } = await this.client.query<{ server_version: string }>('SHOW server_version');
    this.version = rows[0].server_version.split(' ')[0];
    return this;
  }

  private async takeOwnership(waitMs: number): Promise<Server['ownership']> {
    try {
      for (let waited = 0; ; waited += POLL_MS) {
        const { rows } = await this.client.query<{ got: boolean }>('SELECT pg_try_advisory_lock($1) AS got', [
          OWNER_LOCK,
        ]);
        if (rows[0].got) return 'ours';
        if (waited >= waitMs) return 'theirs';
        await sleep(POLL_MS);
      }
    } catch {
      return 'server gone';
    }
  }

  private static async connectOrStart(folder: DataFolder, port?: number): Promise<Server> {
    let started: Started | undefined;
    for (let starts = 0, waited = 0; waited < START_TIMEOUT_MS; waited += POLL_MS) {
      const last = folder.server();
      try {
        if (last) return await new Server(folder, last.url, last.pid).connect();
      } catch (error) {
        const isStarting = (error as NodeJS.ErrnoException).code === '57P03';
        if (isStarting) started ??= { hasEnded: () => folder.server() === undefined };
      }
      if (!started || started.hasEnded()) {
        if (starts++ === MAX_STARTS) break;
        if (starts > 1) await sleep(300);
        if (last) folder.removeStaleLock(last.pid);
        started = await folder.start(port);
      }
      await sleep(POLL_MS);
    }
    throw folder.failure();
  }
}
