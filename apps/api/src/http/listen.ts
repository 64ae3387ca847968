import { once } from 'node:events';
import { createServer, IncomingMessage, type Server, type ServerOptions, ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { messageOf, RunError } from '@samkjor/domain';
import type { Express } from 'express';

const DRAIN_MS = 10_000;
/** Longer than proxies keep an idle connection, so that none is closed just as it is used again. */
const KEEP_ALIVE_MS = 75_000;
const CAUSES: Record<string, string> = {
  EADDRINUSE: 'it is in use. Stop what is using it, or choose another with --port',
  EACCES: 'permission denied. Choose another with --port',
};

/** A port that is held from the very start, so that a busy one is known at once. It answers 503 until it has a handler. */
export class Listener {
  isStopping = false;

  private constructor(
    readonly server: Server,
    private readonly prototypes: Record<'request' | 'response', object>,
  ) {}

  static async open(host: string, port: number): Promise<Listener> {
    const classes = {
      IncomingMessage: class extends IncomingMessage {},
      ServerResponse: class extends ServerResponse {},
    };
    const server = createServer(classes as ServerOptions, (_, response) =>
      response.writeHead(503, { 'retry-after': '1' }).end('starting\n'),
    );
    server.keepAliveTimeout = KEEP_ALIVE_MS;
    try {
      await once(server.listen(port, host), 'listening');
    } catch (error) {
      throw new RunError(
        `Port ${port} on ${host} cannot be used: ${CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error)}.`,
      );
    }
    return new Listener(server, {
      request: classes.IncomingMessage.prototype,
      response: classes.ServerResponse.prototype,
    });
  }

  get url(): string {
    const { address, family, port } = this.server.address() as AddressInfo;
    return `http://${['0.0.0.0', '::'].includes(address) ? 'localhost' : family === 'IPv6' ? `[${address}]` : address}:${port}`;
  }

  /** Express gives each request its own prototypes, which slows all of Node's HTTP code. Here they are made with them. */
  handleWith(app: Express): void {
    app.request = Object.setPrototypeOf(this.prototypes.request, app.request) as Express['request'];
    app.response = Object.setPrototypeOf(this.prototypes.response, app.response) as Express['response'];
    this.server.removeAllListeners('request').on('request', app);
  }

  /** Lets the requests under way finish, for a while. */
  async close(): Promise<void> {
    this.isStopping = true;
    const timers = [
      setInterval(() => this.server.closeIdleConnections(), 50),
      setTimeout(() => this.server.closeAllConnections(), DRAIN_MS),
    ];
    await new Promise((resolve) => this.server.close(resolve));
    for (const timer of timers) clearTimeout(timer);
  }
}
