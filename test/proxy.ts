import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';

/** One connection through the proxy. */
export class Link {
  private isSilent = false;

  constructor(
    private readonly client: Socket,
    private readonly server: Socket,
  ) {
    for (const [from, to] of [
      [client, server],
      [server, client],
    ]) {
      from.setNoDelay().on('error', () => {});
      from.on('data', (bytes) => this.isSilent || to.write(bytes));
      from.on('end', () => this.isSilent || to.end());
      from.on('close', () => this.isSilent || to.end());
    }
  }

  /** From now on nothing passes, not even the news that one side has closed. */
  silence(): void {
    this.isSilent = true;
  }

  cut(): void {
    for (const socket of [this.client, this.server]) socket.resetAndDestroy();
  }

  /** Closes both sides in good order, without a word from Postgres. */
  hangUp(): void {
    for (const socket of [this.client, this.server]) socket.end();
  }
}

/** A TCP proxy in front of a Postgres on loopback, which fails as networks do. */
export class FaultyProxy {
  /** What becomes of new connections. */
  newcomers: 'pass' | 'refuse' | 'silence' = 'pass';
  /** How many connections there have been. */
  arrivals = 0;
  /** Those that a client still has open. */
  readonly links = new Set<Link>();
  private readonly sockets = new Set<Socket>();
  private readonly listener = createServer({ allowHalfOpen: true }, (client) => this.admit(client));

  private constructor(private readonly target: URL) {}

  static async before(databaseUrl: string): Promise<FaultyProxy> {
    const proxy = new FaultyProxy(new URL(databaseUrl));
    await once(proxy.listener.listen(0, '127.0.0.1'), 'listening');
    return proxy;
  }

  get url(): string {
    return Object.assign(new URL(this.target), { port: (this.listener.address() as AddressInfo).port }).href;
  }

  each(fault: 'cut' | 'hangUp' | 'silence'): void {
    for (const link of this.links) link[fault]();
  }

  async close(): Promise<void> {
    for (const socket of this.sockets) socket.destroy();
    await new Promise((resolve) => this.listener.close(resolve));
  }

  private admit(client: Socket): void {
    this.arrivals++;
    if (this.newcomers === 'refuse') return void client.resetAndDestroy();
    const server = connect({ host: this.target.hostname, port: Number(this.target.port), allowHalfOpen: true });
    const link = new Link(client, server);
    if (this.newcomers === 'silence') link.silence();
    this.links.add(link);
    for (const event of ['end', 'close']) client.once(event, () => this.links.delete(link));
    for (const socket of [client, server]) this.sockets.add(socket.once('close', () => this.sockets.delete(socket)));
  }
}
