import { InputError, messageOf } from '@samkjor/domain';
import pg from 'pg';
import { Connection, placeOf } from './connection.ts';
import { Outage } from './outage.ts';
import { Watchdog } from './watchdog.ts';

const CONNECT_TIMEOUT_MS = 5000;

type Connected = (error: Error | undefined, client?: pg.PoolClient, release?: (error?: Error) => void) => void;

/** Connections that are replaced when they are lost or go silent. Failing to get one is an `Outage`. */
export class Pool extends pg.Pool {
  /** The server and the database, with no password. */
  readonly place: string;
  private readonly watchdog: Watchdog;

  constructor(url: string, size: number) {
    super({ connectionString: url, max: size, connectionTimeoutMillis: CONNECT_TIMEOUT_MS, Client: Connection });
    this.place = placeOfUrl(url);
    this.watchdog = new Watchdog({ connectionString: url });
    this.on('connect', (client) => this.watchdog.watch(client as unknown as Connection));
    // The loss of an idle connection harms nothing. Unheard, its event would end the process.
    this.on('error', () => {});
  }

  override connect(): Promise<pg.PoolClient>;
  override connect(callback: Connected): void;
  override connect(callback?: Connected): Promise<pg.PoolClient> | void {
    const asOutage = (error: Error): Outage => (error instanceof Outage ? error : new Outage(this.place, error));
    if (callback) super.connect((error, client, release) => callback(error && asOutage(error), client, release));
    else return super.connect().catch((error: Error) => Promise.reject(asOutage(error)));
  }

  /** Waits for the connections in use, which are watched until then. */
  async close(): Promise<void> {
    await this.end().finally(() => this.watchdog.stop());
  }
}

function placeOfUrl(url: string): string {
  const refuse = (cause: string): InputError => new InputError(cause, ['DATABASE_URL']);
  if (!/^postgres(ql)?:\/\//.test(url))
    throw refuse('must be a URL such as postgres://user:password@host:5432/samkjor');
  try {
    return placeOf(new pg.Client(url));
  } catch (error) {
    throw refuse(`cannot be used: ${messageOf(error)}`);
  }
}
