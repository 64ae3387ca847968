import { setTimeout as sleep } from 'node:timers/promises';
import { fault, inEnglish } from '@samkjor/domain';
import {
  type Channel,
  channelsWithDueMessages,
  dropOvertaken,
  type LeasedMessage,
  leaseMessages,
  type MessageOutcome,
  noteMessage,
} from '@samkjor/store';
import pLimit from 'p-limit';
import { backoffSeconds } from '../exchange/webhook-delivery.ts';
import type { Service } from '../service.ts';
import type { Carrier, Failure } from './carrier.ts';
import { compose, type Composed } from './compose.ts';
import { mailCarrier } from './mail-carrier.ts';
import { PushCarrier } from './push-carrier.ts';

const BATCH = 50;
const LEASE_SECONDS = 60;
/** A message that has waited longer for its turn is put back, so that its lease outlasts the carriers' timeouts. */
const TURN_MS = 10_000;
const POLL_MS = 250;
const MAX_BACKOFF_SECONDS = 300;
/** With the backoff, about a day. Most messages have nothing left to say by then. */
const MAX_ATTEMPTS = 300;

/** Empties the outbox. Each channel has its own loop, and no message waits for a slow one beside it. */
export class MessageSender {
  private readonly carriers: Record<Channel, Carrier | undefined>;
  private readonly loops = new Map<Channel, Promise<void>>();

  constructor(
    private readonly service: Service,
    private readonly signal: AbortSignal,
  ) {
    this.carriers = { email: mailCarrier(service), push: new PushCarrier(service) };
  }

  /** Starts a loop for each channel that has work and none. */
  async wake(): Promise<void> {
    for (const channel of await channelsWithDueMessages(this.service.db)) {
      const carrier = this.carriers[channel];
      if (carrier && !this.loops.has(channel))
        this.loops.set(
          channel,
          this.drain(channel, carrier).finally(() => this.loops.delete(channel)),
        );
    }
  }

  async settled(): Promise<void> {
    await Promise.all(this.loops.values());
  }

  async close(): Promise<void> {
    await this.settled();
    for (const carrier of Object.values(this.carriers)) carrier?.close?.();
  }

  private async drain(channel: Channel, carrier: Carrier): Promise<void> {
    const inTurn = pLimit(carrier.atOnce);
    const underWay = new Set<Promise<void>>();
    const warn = (error: unknown): void => this.service.log.warn({ error }, 'sending messages was interrupted');
    while (!this.signal.aborted) {
      const latestStart = performance.now() + TURN_MS;
      const batch = await this.nextBatch(channel).catch(warn);
      for (const composed of batch?.composed ?? []) {
        const sending = inTurn(() => this.send(carrier, composed, latestStart))
          .catch(warn)
          .finally(() => underWay.delete(sending));
        underWay.add(sending);
      }
      if (!batch?.leased && underWay.size === 0) return;
      if (!batch?.leased) await Promise.race([Promise.all(underWay), sleep(POLL_MS)]);
      while (inTurn.pendingCount > BATCH / 2) await Promise.race(underWay);
    }
    await Promise.all(underWay);
  }

  private async nextBatch(channel: Channel): Promise<{ leased: number; composed: Composed[] }> {
    const { db } = this.service;
    await dropOvertaken(db, channel);
    const leased = await leaseMessages(db, channel, BATCH, LEASE_SECONDS);
    const composed = await compose(this.service, channel, leased);
    for (const message of leased)
      if (!composed.some((each) => each.message === message)) await noteMessage(db, message, { state: 'dropped' });
    return { leased: leased.length, composed };
  }

  private async send(carrier: Carrier, composed: Composed, latestStart: number): Promise<void> {
    const { db, log } = this.service;
    const { message, digest } = composed;
    if (this.signal.aborted || performance.now() > latestStart) return noteMessage(db, message, { state: 'pending' });
    const failure = await carrier.send(composed).catch((error: unknown): Failure => {
      log.error({ error }, 'a message could not be handed over');
      return { fault: fault('INTERNAL_ERROR'), isFinal: false };
    });
    if (failure && message.attempts === 1)
      log.warn({ id: String(message.id), cause: inEnglish(failure.fault) }, 'a message was not taken');
    await noteMessage(db, message, failure ? outcomeOf(message, failure) : { state: 'sent', digest });
  }
}

function outcomeOf(
  { attempts }: LeasedMessage,
  { fault: cause, isFinal, retryAfterSeconds = 0 }: Failure,
): MessageOutcome {
  const retrySeconds = Math.min(MAX_BACKOFF_SECONDS, Math.max(backoffSeconds(attempts), retryAfterSeconds));
  return { state: isFinal || attempts >= MAX_ATTEMPTS ? 'failed' : 'pending', fault: cause, retrySeconds };
}
