import type { Socket } from 'node:net';
import pg from 'pg';
import { Outage } from './outage.ts';
import { setUpSession } from './session.ts';

/**
 * The SQL states with which a server ends a session: a failed connection, a shutdown, a crash or a timeout. 25006 is a
 * server that has turned read-only, which after a failover is the wrong one to stay with.
 */
const SESSION_OVER = /^(080|57P0|25P0[34]|25006)/;
const GOODBYE_MS = 2000;

type Callback = (error: Error | null | undefined, result?: unknown) => void;

/** Where a client connects to, without its user or password. */
export function placeOf({ host, port, database }: pg.Client): string {
  return `${host}:${port}/${database}`;
}

/** A client that has our settings, and whose statements fail with an `Outage` however it loses its server. */
export class Connection extends pg.Client {
  /** The server's side of it, once that is set up. */
  session?: string;
  loss?: Outage;
  /** How many statements wait for their answer. */
  unanswered = 0;

  constructor(config?: pg.ClientConfig) {
    super(config);
    // A loss fails the statements. Unheard, its event would end the process too.
    this.on('error', () => {});
  }

  get socket(): Socket {
    return this.connection.stream as Socket;
  }

  /** An empty statement tests the connection, tells the server that we live, and changes nothing in a transaction. */
  ping(): void {
    this.query('', () => {});
  }

  /** Closes it at once, and fails its statements. */
  drop(cause: unknown): Outage {
    this.loss ??= new Outage(placeOf(this), cause);
    this.socket.destroy();
    return this.loss;
  }

  override emit(event: string | symbol, ...values: unknown[]): boolean {
    return event === 'error' ? super.emit(event, this.drop(values[0])) : super.emit(event, ...values);
  }

  // Each of the overrides below stands for all of pg's overloads, with a promise or a callback. Only `never` fits them all.

  override connect(callback?: unknown): never {
    const opened = super.connect().then(async () => {
      this.session = await setUpSession(this);
      return this;
    });
    return settle(
      opened.catch((error: unknown) => Promise.reject(this.drop(error))),
      callback,
    );
  }

  override query(statement: unknown, values?: unknown, callback?: unknown): never {
    if (typeof values === 'function') return this.query(statement, undefined, values);
    const answer = super.query(statement as pg.QueryConfig, values as unknown[]);
    this.unanswered++;
    return settle(
      answer.catch((error: unknown) => Promise.reject(this.explain(error))).finally(() => this.unanswered--),
      callback,
    );
  }

  /** pg waits for the server to close its side, which over a silent connection is for ever. */
  override end(callback?: unknown): never {
    const timer = setTimeout(() => this.socket.destroy(), GOODBYE_MS);
    return settle(
      super.end().finally(() => clearTimeout(timer)),
      callback,
    );
  }

  private explain(error: unknown): unknown {
    if (!(error instanceof pg.DatabaseError)) return this.loss ?? error;
    return SESSION_OVER.test(error.code ?? '') ? this.drop(error) : error;
  }
}

function settle(promise: Promise<unknown>, callback: unknown): never {
  if (!callback) return promise as never;
  promise.then((result) => (callback as Callback)(undefined, result), callback as Callback);
  return undefined as never;
}
