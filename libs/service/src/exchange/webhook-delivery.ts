import {
  allEndpoints,
  changeEndpoint,
  type DeliveryRow,
  type EndpointRow,
  type EventRow,
  eventsById,
  leaseDeliveries,
  noteDelivery,
  restEndpoint,
} from '@samkjor/store';
import type { Service } from '../service.ts';
import { postEvent, TIMEOUT_SECONDS } from './webhook-request.ts';

type Lease = Pick<DeliveryRow, 'id' | 'attempts'>;

const AT_ONCE = 8;
const LEASE_SECONDS = TIMEOUT_SECONDS + 10;
const MAX_BACKOFF_SECONDS = 3600;
const JITTER = 0.25;
const MAX_RETRY_AFTER_SECONDS = 86_400;
/** The statuses by which, in Standard Webhooks, a receiver asks for nothing more, and for less. */
const GONE = 410;
const OVERLOADED = [429, 502, 504];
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
      const results = events.map((event) =>
        this.deliver(
          endpoint,
          event,
          due.find(({ eventId }) => eventId === event.id)!,
        ),
      );
      if (!(await Promise.all(results)).includes(true)) return;
    }
  }

  /** Returns whether the receiver took it. */
  private async deliver(endpoint: EndpointRow, event: EventRow, { id, attempts }: Lease): Promise<boolean> {
    const { db } = this.service;
    const { outcome, status = 0, retryAfterSeconds } = await postEvent(this.service, endpoint, event, this.signal);
    const isAccepted = status >= 200 && status < 300;
    const waitSeconds = Math.max(backoffSeconds(attempts), Math.min(MAX_RETRY_AFTER_SECONDS, retryAfterSeconds ?? 0));
    if (status === GONE) await changeEndpoint(db, endpoint.id, { isEnabled: false });
    else if (OVERLOADED.includes(status) || (!isAccepted && retryAfterSeconds))
      await restEndpoint(db, endpoint.id, waitSeconds);
    const state = isAccepted ? 'delivered' : attempts >= MAX_ATTEMPTS ? 'failed' : 'pending';
    await noteDelivery(db, id, state, outcome, waitSeconds);
    return isAccepted;
  }
}

/** Doubles with each attempt. It is spread at random, so that deliveries which failed together do not come back together. */
export function backoffSeconds(attempts: number, random: () => number = Math.random): number {
  return Math.min(MAX_BACKOFF_SECONDS, 2 ** (attempts - 1)) * (1 + JITTER * (2 * random() - 1));
}
