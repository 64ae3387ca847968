import { type ChildProcess, spawn, type SpawnOptions } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import {
  chownSync,
  closeSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { dirname, join, resolve } from 'node:path';
import { messageOf, RunError } from '@samkjor/domain';
import { findPrograms, type ProgramSearch } from './programs.ts';
import { isOpenToAll, NOBODY } from './server-user.ts';

const USER = 'samkjor';
const CLUSTER = 'postgres';

export interface Started {
  hasEnded(): boolean;
}

/** Asking makes nothing. A folder that cannot be read is not taken for an empty one. */
export function hasEmbeddedDatabase(path: string): boolean {
  try {
    return statSync(join(path, CLUSTER, 'PG_VERSION')).isFile();
  } catch (error) {
    if (['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code!)) return false;
    throw new RunError(`The data folder ${resolve(path)} cannot be used: ${messageOf(error)}`);
  }
}

/** Where an embedded database keeps its cluster, its generated password and its log. */
export class DataFolder {
  readonly path: string;
  private readonly cluster: string;
  private readonly password: string;
  private started?: ChildProcess;

  constructor(
    path: string,
    private readonly search: ProgramSearch,
  ) {
    this.path = resolve(path);
    this.cluster = join(this.path, CLUSTER);
    const file = join(this.path, 'password');
    try {
      mkdirSync(this.path, { recursive: true });
      if (!existsSync(file)) writeFileSync(file, randomBytes(24).toString('hex'), { mode: 0o600 });
      this.password = readFileSync(file, 'utf8').trim();
    } catch (error) {
      throw new RunError(`The data folder ${this.path} cannot be used: ${messageOf(error)}`);
    }
  }

  async ensureCluster(): Promise<void> {
    if (!existsSync(this.cluster)) await this.initialise();
  }

  /** The server that last ran here and did not stop cleanly, or runs still. */
  server(): { pid: number; url: string } | undefined {
    try {
      const [pid, , , port] = readFileSync(join(this.cluster, 'postmaster.pid'), 'utf8').split('\n');
      return { pid: Number(pid), url: `postgres://${USER}:${this.password}@127.0.0.1:${Number(port) || 1}/postgres` };
    } catch {
      return undefined;
    }
  }

  /** After a crash, the process id in the lock file may have gone to another program, and would block the start. */
  removeStaleLock(pid: number): void {
    if (!existsSync('/proc/self')) return;
    const command = existsSync(`/proc/${pid}`) ? readFileSync(`/proc/${pid}/cmdline`, 'utf8') : '';
    if (!/postgres\0-D\0/.test(command)) rmSync(join(this.cluster, 'postmaster.pid'), { force: true });
  }

  /** Starts the server, apart from the terminal, so that Ctrl-C reaches it only after its clients are done. */
  async start(port?: number): Promise<Started> {
    const programs = findPrograms(this.search, this.majorVersion());
    const settings = [
      'listen_addresses=127.0.0.1',
      `port=${port ?? (await freePort(this.lastPort()).catch(() => freePort(0)))}`,
      'unix_socket_directories=',
      'log_min_error_statement=panic',
      'log_error_verbosity=terse',
      'max_wal_size=2GB',
    ];
    const child = this.spawn(
      join(programs, 'postgres'),
      this.cluster,
      settings.flatMap((setting) => ['-c', setting]),
      { detached: true },
    );
    child.on('error', () => {}).unref();
    this.started = child;
    return { hasEnded: () => child.exitCode !== null || child.signalCode !== null };
  }

  /** Stops the server that `start` last started, even if it has yet to write its lock file. */
  stopStarted(): void {
    this.started?.kill('SIGINT');
  }

  failure(): RunError {
    const log = join(this.path, 'postgres.log');
    const last = readFileSync(log, 'utf8').trim().split('\n').slice(-3).join(' ');
    return new RunError(`The embedded database in ${this.path} did not start: ${last} (more in ${log})`);
  }

  /** The folder of the program that the server was last started from. */
  programFolder(): string {
    return dirname(this.lastCommand().split(' "')[0]);
  }

  private majorVersion(): number {
    try {
      return Number(readFileSync(join(this.cluster, 'PG_VERSION'), 'utf8'));
    } catch (error) {
      throw new RunError(`The data folder ${this.path} cannot be used: ${messageOf(error)}`);
    }
  }

  /** Postgres notes it as the program's path and then each argument in quotation marks. */
  private lastCommand(): string {
    const options = join(this.cluster, 'postmaster.opts');
    return existsSync(options) ? readFileSync(options, 'utf8') : '';
  }

  /** Taken again where it is free, so that other processes find the server after a restart. */
  private lastPort(): number {
    return Number(/port=(\d+)/.exec(this.lastCommand())?.[1] ?? 0);
  }

  /** Under another name until it is whole, so that a start that is cut short leaves no half cluster. */
  private async initialise(): Promise<void> {
    const initdb = join(findPrograms(this.search), 'initdb');
    const holder = mkdtempSync(join(this.path, 'new-'));
    const [cluster, passwordFile] = [join(holder, 'postgres'), join(holder, 'password')];
    try {
      mkdirSync(cluster, 0o700);
      writeFileSync(passwordFile, this.password, { mode: 0o600 });
      if (NOBODY) for (const path of [holder, cluster, passwordFile]) chownSync(path, NOBODY.uid, NOBODY.gid);
      const flags = [
        `--username=${USER}`,
        `--pwfile=${this.wayTo(cluster)}/../password`,
        '--auth=scram-sha-256',
        '--encoding=UTF8',
        '--locale=C',
      ];
      const [code] = (await once(this.spawn(initdb, cluster, flags), 'exit')) as [number];
      if (code !== 0) throw this.failure();
      if (!existsSync(this.cluster)) renameSync(cluster, this.cluster);
    } finally {
      rmSync(holder, { recursive: true, force: true });
    }
  }

  /** The path to give Postgres. Where the user `nobody` cannot reach the cluster, `spawn` passes it as open descriptor 3. */
  private wayTo(cluster: string): string {
    return NOBODY && !isOpenToAll(this.path) ? '/proc/self/fd/3' : cluster;
  }

  private spawn(program: string, cluster: string, flags: readonly string[], options: SpawnOptions = {}): ChildProcess {
    const way = this.wayTo(cluster);
    const log = openSync(join(this.path, 'postgres.log'), 'a', 0o600);
    const handedOver = way === cluster ? [] : [openSync(cluster, 'r')];
    try {
      return spawn(program, ['-D', way, ...flags], {
        ...options,
        ...NOBODY,
        // Up to version 15, the programs fail in a working directory that they cannot leave and come back to.
        cwd: '/',
        env: { PATH: process.env.PATH, LC_ALL: 'C' },
        stdio: ['ignore', log, log, ...handedOver],
      });
    } finally {
      for (const file of [log, ...handedOver]) closeSync(file);
    }
  }
}

async function freePort(wished: number): Promise<number> {
  const server = createServer().listen(wished, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}
