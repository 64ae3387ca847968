import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { Agent, request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { addDays, DEFAULT_TIME_ZONE, localDateOf } from '@samkjor/domain';
import { LocalTokens, type Person } from '@samkjor/service';
import { Database, migrate, openEmbeddedPostgres } from '@samkjor/store';

export interface Reply<T> {
  readonly data?: Record<string, T>;
  readonly errors?: { message: string; extensions?: { code?: string } }[];
}

export const daysAhead = (days: number): string => addDays(localDateOf(new Date(), DEFAULT_TIME_ZONE), days);
export const REGISTER = 'mutation ($input: TripInput!) { registerTrip(input: $input) { id } }';

export function tripInput(role: 'DRIVER' | 'PASSENGER', date: string): object {
  return {
    input: {
      role,
      date,
      origin: { lat: 60.36, lon: 5.12 },
      destination: { lat: 60.39, lon: 5.32 },
      latestArrival: '08:00',
    },
  };
}

/** Resolves with the seconds that it took for the condition to hold. */
export async function secondsUntil(condition: () => Promise<unknown> | unknown, maxSeconds = 180): Promise<number> {
  const start = performance.now();
  while (!(await condition())) {
    if (performance.now() - start > 1000 * maxSeconds)
      throw new Error(`Waited ${maxSeconds} s in vain for ${condition.toString()}`);
    await sleep(50);
  }
  return (performance.now() - start) / 1000;
}

/** One running `samkjor serve` or `samkjor worker`. */
export class Running {
  private readonly agent = new Agent({ keepAlive: true });

  constructor(
    readonly child: ChildProcess,
    readonly url: string,
  ) {}

  get peakMegabytes(): number {
    return Math.round(
      Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${this.child.pid}/status`, 'utf8'))?.[1]) / 1024,
    );
  }

  /** Node's plain client, since fetch would use up a core that the server needs. */
  send<T>(token: string, query: string, variables?: object): Promise<Reply<T>> {
    const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
    return new Promise((resolve, reject) => {
      request(`${this.url}/graphql`, { method: 'POST', agent: this.agent, headers }, (response) =>
        text(response).then(JSON.parse).then(resolve, reject),
      )
        .on('error', reject)
        .end(JSON.stringify({ query, variables }));
    });
  }

  async ask<T = { id: string }>(token: string, query: string, variables?: object): Promise<T> {
    const { data, errors } = await this.send<T>(token, query, variables);
    if (errors) throw new Error(errors[0].message);
    return Object.values(data!)[0];
  }

  async stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<void> {
    this.agent.destroy();
    if (this.child.exitCode === null && this.child.signalCode === null && this.child.kill(signal))
      await once(this.child, 'exit');
  }
}

/** The built product in a scratch folder, for benchmarks and drills. */
export class Rig {
  readonly folder = mkdtempSync(join(tmpdir(), 'samkjor-rig-'));
  readonly data = join(this.folder, 'data');
  readonly env: NodeJS.ProcessEnv = {
    PATH: process.env.PATH,
    SAMKJOR_POSTGRES_BIN: process.env.SAMKJOR_POSTGRES_BIN,
    SAMKJOR_LOG_LEVEL: 'silent',
    SAMKJOR_REQUESTS_PER_MINUTE: '1000000',
  };
  private readonly started: Running[] = [];

  async run(...args: string[]): Promise<string> {
    return (
      await promisify(execFile)(process.execPath, ['bin/samkjor.cjs', ...args], { env: this.env, maxBuffer: 1 << 30 })
    ).stdout;
  }

  start(...args: string[]): Promise<Running> {
    return this.startWith({}, ...args);
  }

  async startWith(env: NodeJS.ProcessEnv, ...args: string[]): Promise<Running> {
    const child = spawn(process.execPath, ['bin/samkjor.cjs', ...args, '--port', '0', '--data', this.data], {
      env: { ...this.env, ...env },
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    const [line] = (await Promise.race([once(child.stdout, 'data'), once(child, 'exit')])) as unknown[];
    const url = /http:\/\/[\d.:]+/.exec(String(line))?.[0];
    if (!url) throw new Error(`samkjor ${args.join(' ')} did not start`);
    this.started.push(new Running(child, url));
    return this.started[this.started.length - 1];
  }

  /** Makes the installation as a first start would, without the wait for one. */
  async install(): Promise<void> {
    const embedded = this.env.DATABASE_URL ? undefined : await openEmbeddedPostgres(this.data);
    const database = new Database(embedded?.url ?? this.env.DATABASE_URL!);
    await migrate(database).finally(() => database.close().then(embedded?.stop));
  }

  /** Imports Sotra's meeting points, and a day of generated commuters at addresses of their own. */
  async load(group: string, date: string): Promise<void> {
    const trips = join(this.folder, 'trips.csv');
    await this.run('generate', '--group', group, '--scatter', '400', '--date', date, '--out', trips);
    await this.install();
    await this.run('import', 'meeting-points', 'data/sotra/locations.csv', '--data', this.data);
    await this.run('import', 'trips', trips, '--data', this.data);
  }

  async close(): Promise<void> {
    await Promise.all(this.started.map((running) => running.stop()));
  }

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }
}

export async function tokensFor(url: string, role: Person['role'], subjects: readonly string[]): Promise<string[]> {
  const database = new Database(url);
  const tokens = await LocalTokens.open(database.db).finally(() => database.close());
  return Promise.all(
    subjects.map((subject) => tokens.sign({ role, subject, expiresAt: new Date(Date.now() + 7 * 86_400_000) })),
  );
}
