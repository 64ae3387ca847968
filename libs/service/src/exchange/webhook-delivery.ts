import http from 'node:http';
import https from 'node:https';
import { fault, type Fault } from '@samkjor/domain';
import {
  allEndpoints,
  type EndpointRow,
  type EventRow,
  eventsById,
  leaseDeliveries,
  noteDelivery,
} from '@samkjor/store';
import { useAgent } from 'request-filtering-agent';
import { Webhook } from 'standardwebhooks';
import type { Service } from '../service.ts';

const AT_ONCE = 8;
const TIMEOUT_MS = 10_000;
const LEASE_SECONDS = 20;
const MAX_BACKOFF_SECONDS = 3600;
/** With the backoff, about three days. */
const MAX_ATTEMPTS = 84;

/** Delivers what is due. Each endpoint has its own loop, so one that hangs holds up no other. */
export class WebhookSender {
  private readonly loops = new Map<string, Promise<void>>();

  constructor(
    private readonly service: Service,
    private readonly signal: AbortSignal,
  ) {}

  /** Starts a loop for each endpoint that has none. */
  async wake(): Promise<void> {
    for (const endpoint of await allEndpoints(this.service.db)) {
      if (!endpoint.isEnabled || this.loops.has(endpoint.id)) continue;
      const loop = this.drain(endpoint.id).catch((error: unknown) =>
        this.service.log.warn({ error }, 'webhook delivery was interrupted'),
      );
      this.loops.set(
        endpoint.id,
        loop.finally(() => this.loops.delete(endpoint.id)),
      );
    }
  }

  async settled(): Promise<void> {
    await Promise.all(this.loops.values());
  }

  /** Stops at a batch that wholly fails, so that a receiver which is down is not hammered. */
  private async drain(endpointId: string): Promise<void> {
    const { db } = this.service;
    while (!this.signal.aborted) {
      const endpoint = (await allEndpoints(db)).find(({ id, isEnabled }) => id === endpointId && isEnabled);
      const due = endpoint ? await leaseDeliveries(db, endpointId, AT_ONCE, LEASE_SECONDS) : [];
      if (!endpoint || due.length === 0) return;
      const events = await eventsById(
        db,
        due.map((delivery) => delivery.eventId),
      );
      const results = events.map(async (event) => {
        const { id, attempts } = due.find((delivery) => delivery.eventId === event.id)!;
        const outcome = await this.post(endpoint, event);
        const state = isAccepted(outcome) ? 'delivered' : attempts >= MAX_ATTEMPTS ? 'failed' : 'pending';
        await noteDelivery(db, id, state, outcome, Math.min(MAX_BACKOFF_SECONDS, 2 ** (attempts - 1)));
        return state;
      });
      if (!(await Promise.all(results)).includes('delivered')) return;
    }
  }

  /** Tells how it went. Node's own client follows no redirect. */
  private post({ url, secret }: EndpointRow, event: EventRow): Promise<Fault> {
    const body = JSON.stringify({ type: event.type, timestamp: event.createdAt, data: event.data });
    const now = new Date();
    const headers = {
      'content-type': 'application/json',
      'webhook-id': event.id,
      'webhook-timestamp': String(Math.floor(now.getTime() / 1000)),
      'webhook-signature': new Webhook(secret).sign(event.id, now, body),
    };
    const agent = this.service.config.SAMKJOR_ALLOW_PRIVATE_WEBHOOKS ? false : useAgent(url);
    return new Promise<Fault>((resolve) => {
      const request = (new URL(url).protocol === 'https:' ? https : http).request(
        url,
        { method: 'POST', headers, agent, signal: this.signal },
        (response) => {
          resolve(fault('HTTP_STATUS', { status: response.statusCode! }));
          response.destroy();
        },
      );
      const timer = setTimeout(() => {
        resolve(fault('DELIVERY_FAILED', { cause: fault('NO_REPLY', { seconds: TIMEOUT_MS / 1000 }) }));
        request.destroy();
      }, TIMEOUT_MS);
      request.on('close', () => clearTimeout(timer));
      request.on('error', (error) => resolve(describeFailure(error)));
      request.end(body);
    }).catch(describeFailure);
  }
}

function isAccepted({ code, values }: Fault): boolean {
  return code === 'HTTP_STATUS' && String(values.status).startsWith('2');
}

function describeFailure({ code, message }: NodeJS.ErrnoException): Fault {
  return /is not allowed/.test(message)
    ? fault('DELIVERY_REFUSED')
    : fault('DELIVERY_FAILED', { cause: code ?? message });
}
