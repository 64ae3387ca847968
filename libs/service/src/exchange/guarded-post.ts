import http from 'node:http';
import https from 'node:https';
import { BlockList, isIP } from 'node:net';
import { fault, type Fault, retryAfterSeconds } from '@samkjor/domain';
import { useAgent } from 'request-filtering-agent';

// Posting to an address that a user has given: a webhook's, or a push service's.

export interface Answer {
  readonly outcome: Fault;
  /** Absent where the receiver did not answer. */
  readonly status?: number;
  readonly retryAfterSeconds?: number;
}

export interface Post {
  readonly url: string;
  readonly headers: http.OutgoingHttpHeaders;
  readonly body: string | Buffer;
  readonly allowsPrivate: boolean;
  readonly timeoutSeconds: number;
  readonly signal?: AbortSignal;
}

const PRIVATE_RANGES = new BlockList();
for (const range of [
  '0.0.0.0/8',
  '10.0.0.0/8',
  '100.64.0.0/10',
  '127.0.0.0/8',
  '169.254.0.0/16',
  '172.16.0.0/12',
  '192.168.0.0/16',
  '::/127',
  'fc00::/7',
  'fe80::/10',
]) {
  const [network, bits] = range.split('/');
  PRIVATE_RANGES.addSubnet(network, Number(bits), isIP(network) === 4 ? 'ipv4' : 'ipv6');
}

/** Catches the plain cases while the user is there to be told. Names are checked at each post, when they are resolved. */
export function isPlainlyPrivate(url: string): boolean {
  const host = new URL(url).hostname.replace(/^\[|\]$|\.$/g, '');
  return (
    /(^|\.)localhost$/.test(host) || (isIP(host) > 0 && PRIVATE_RANGES.check(host, isIP(host) === 4 ? 'ipv4' : 'ipv6'))
  );
}

/** Node's own client follows no redirect, and the answer's body is never read. */
export function guardedPost({ url, headers, body, allowsPrivate, timeoutSeconds, signal }: Post): Promise<Answer> {
  return new Promise<Answer>((resolve) => {
    const agent = allowsPrivate ? false : useAgent(url);
    const request = (new URL(url).protocol === 'https:' ? https : http).request(url, {
      method: 'POST',
      headers,
      agent,
      signal,
    });
    const timer = setTimeout(() => {
      resolve({ outcome: fault('DELIVERY_FAILED', { cause: fault('NO_REPLY', { seconds: timeoutSeconds }) }) });
      request.destroy();
    }, 1000 * timeoutSeconds);
    request.on('response', (response) => resolve(answerOf(response.destroy())));
    request.on('close', () => clearTimeout(timer));
    request.on('error', (error) => resolve(failure(error)));
    request.end(body);
  }).catch(failure);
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
