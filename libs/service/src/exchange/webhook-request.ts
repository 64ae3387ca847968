import type { EndpointRow, EventRow } from '@samkjor/store';
import { Webhook } from 'standardwebhooks';
import type { Service } from '../service.ts';
import { type Answer, guardedPost } from './guarded-post.ts';

/** Standard Webhooks asks for 15 to 30. */
export const TIMEOUT_SECONDS = 20;

/** Posts one event, signed. */
export function postEvent(
  service: Service,
  endpoint: EndpointRow,
  event: EventRow,
  signal: AbortSignal,
): Promise<Answer> {
  const { url } = endpoint;
  const body = JSON.stringify({ type: event.type, timestamp: event.createdAt, data: event.data });
  const now = new Date();
  const headers = {
    'content-type': 'application/json',
    'webhook-id': event.id,
    'webhook-timestamp': String(Math.floor(now.getTime() / 1000)),
    'webhook-signature': secretsOf(endpoint, service.now())
      .map((secret) => new Webhook(secret).sign(event.id, now, body))
      .join(' '),
  };
  const allowsPrivate = service.config.SAMKJOR_ALLOW_PRIVATE_WEBHOOKS;
  return guardedPost({ url, headers, body, allowsPrivate, timeoutSeconds: TIMEOUT_SECONDS, signal });
}

function secretsOf({ secret, oldSecret, oldSecretUntil }: EndpointRow, now: Date): string[] {
  return oldSecret && oldSecretUntil! > now ? [secret, oldSecret] : [secret];
}
