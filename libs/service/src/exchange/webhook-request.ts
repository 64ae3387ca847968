import http from 'node:http';
import https from 'node:https';
import { fault, type Fault, retryAfterSeconds } from '@samkjor/domain';
import type { EndpointRow, EventRow } from '@samkjor/store';
import { useAgent } from 'request-filtering-agent';
import { Webhook } from 'standardwebhooks';
import type { Service } from '../service.ts';

/** Standard Webhooks asks for 15 to 30. */
export const TIMEOUT_SECONDS = 20;

export interface Answer {
  readonly outcome: Fault;
  /** Absent where the receiver did not answer. */
  readonly status?: number;
  readonly retryAfterSeconds?: number;
}

/** Posts one event, signed. Node's own client follows no redirect. */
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
  const agent = service.config.SAMKJOR_ALLOW_PRIVATE_WEBHOOKS ? false : useAgent(url);
  return new Promise<Answer>((resolve) => {
    const request = (new URL(url).protocol === 'https:' ? https : http).request(url, {
      method: 'POST',
      headers,
      agent,
      signal,
    });
    const timer = setTimeout(() => {
      resolve({ outcome: fault('DELIVERY_FAILED', { cause: fault('NO_REPLY', { seconds: TIMEOUT_SECONDS }) }) });
      request.destroy();
    }, 1000 * TIMEOUT_SECONDS);
    request.on('response', (response) => resolve(answerOf(response.destroy())));
    request.on('close', () => clearTimeout(timer));
    request.on('error', (error) => resolve(failure(error)));
    request.end(body);
  }).catch(failure);
}

function secretsOf({ secret, oldSecret, oldSecretUntil }: EndpointRow, now: Date): string[] {
  return oldSecret && oldSecretUntil! > now ? [secret, oldSecret] : [secret];
}

function answerOf({ statusCode, headers }: http.IncomingMessage): Answer {
  return {
    outcome: fault('HTTP_STATUS', { status: statusCode! }),
    status: statusCode,
    retryAfterSeconds: retryAfterSeconds(headers['retry-after'], new Date()),
  };
}

function failure({ code, message }: NodeJS.ErrnoException): Answer {
  const isRefused = /is not allowed/.test(message);
  return { outcome: isRefused ? fault('DELIVERY_REFUSED') : fault('DELIVERY_FAILED', { cause: code ?? message }) };
}
