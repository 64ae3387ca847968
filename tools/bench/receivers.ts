import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo, Server } from 'node:net';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { SMTPServer } from 'smtp-server';

/** An SMTP server and a push service on loopback, which take their time as distant ones would. */
export class Receivers {
  /** By address, as they were sent. */
  readonly mails = new Map<string, string[]>();
  readonly pushedTo = new Set<string>();
  private readonly smtp: SMTPServer;
  private readonly push;

  constructor(delayMs: number) {
    this.smtp = new SMTPServer({
      authOptional: true,
      disabledCommands: ['STARTTLS'],
      disableReverseLookup: true,
      closeTimeout: 100,
      onData: async (stream, { envelope: { rcptTo } }, done) => {
        const [mail] = await Promise.all([text(stream), sleep(delayMs)]);
        this.mails.set(rcptTo[0].address, [...(this.mails.get(rcptTo[0].address) ?? []), mail]);
        done();
      },
    });
    this.push = createServer(async (request, response) => {
      await Promise.all([text(request), sleep(delayMs)]);
      this.pushedTo.add(request.url!);
      response.writeHead(201).end();
    });
  }

  async listen(): Promise<{ smtpUrl: string; pushUrl: string }> {
    const hostOf = async (server: Server): Promise<string> => {
      await once(server.listen(0, '127.0.0.1'), 'listening');
      return `127.0.0.1:${(server.address() as AddressInfo).port}`;
    };
    return { smtpUrl: `smtp://${await hostOf(this.smtp.server)}`, pushUrl: `http://${await hostOf(this.push)}` };
  }

  close(): void {
    this.smtp.close();
    this.push.close().closeAllConnections();
  }
}
