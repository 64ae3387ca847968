import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { messageOf, RunError } from '@samkjor/domain';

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

  private constructor(readonly server: Server) {}

  static async open(host: string, port: number): Promise<Listener> {
    const server = createServer((_, response) => response.writeHead(503, { 'retry-after': '1' }).end('starting\n'));
    server.keepAliveTimeout = KEEP_ALIVE_MS;
    try {
      await once(server.listen(port, host), 'listening');
    } catch (error) {
      throw new RunError(
        `Port ${port} on ${host} cannot be used: ${CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error)}.`,
      );
    }
    return new Listener(server);
  }

  get url(): string {
    const { address, family, port } = this.server.address() as AddressInfo;
    return `http://${['0.0.0.0', '::'].includes(address) ? 'localhost' : family === 'IPv6' ? `[${address}]` : address}:${port}`;
  }

  handleWith(handler: Parameters<typeof createServer>[1] & object): void {
    this.server.removeAllListeners('request').on('request', handler);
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
