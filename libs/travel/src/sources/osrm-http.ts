import { setTimeout as sleep } from 'node:timers/promises';
import { fault, type Fault, InputError, messageOf, retryAfterSeconds, RunError } from '@samkjor/domain';
import pLimit, { type LimitFunction } from 'p-limit';

export interface OsrmHttpOptions {
  readonly url: string;
  readonly concurrency?: number;
  readonly timeoutMs?: number;
  readonly attempts?: number;
  readonly firstBackoffMs?: number;
}

export interface OsrmReply {
  readonly code: string;
  readonly message?: unknown;
}

/** Stands for a 414, which comes from a proxy and says nothing of the size of table that OSRM takes. */
export const URL_TOO_LONG = 'HTTP 414 (URI Too Long)';

/** An answer of OSRM's, or why there was none. */
type Attempt =
  | { readonly reply: OsrmReply }
  | {
      readonly reply?: undefined;
      readonly cause: Fault;
      readonly retryAfterSeconds?: number;
      readonly isFinal?: boolean;
    };

const MAX_RETRY_AFTER_SECONDS = 60;
const MAX_MESSAGE_CHARACTERS = 200;

/** Requests to one OSRM server: a few at a time, each with a timeout, and tried again if the fault may pass. */
export class OsrmHttp {
  /** Without credentials, query or trailing slash. */
  readonly base: string;
  private readonly query: string;
  private readonly headers: Record<string, string> = {};
  private readonly limit: LimitFunction;

  constructor(private readonly options: OsrmHttpOptions) {
    const url = URL.canParse(options.url) ? new URL(options.url) : undefined;
    if (!url || !/^https?:$/.test(url.protocol))
      throw new InputError('an OSRM address must be a URL such as http://localhost:5000');
    if (url.username)
      this.headers.authorization = `Basic ${Buffer.from(decodeURIComponent(`${url.username}:${url.password}`)).toString('base64')}`;
    this.base = `${url.origin}${url.pathname}`.replace(/\/+$/, '');
    this.query = url.search.replace('?', '&');
    this.limit = pLimit(options.concurrency ?? 4);
  }

  /** OSRM's own answer, whatever its code. Messages never hold the path, since that holds addresses. */
  get(path: string, signal?: AbortSignal): Promise<OsrmReply> {
    const { attempts = 6, firstBackoffMs = 250 } = this.options;
    return this.limit(async () => {
      for (let attempt = 1; ; attempt++) {
        signal?.throwIfAborted();
        const outcome = await this.attempt(path, signal);
        if (outcome.reply) return outcome.reply;
        signal?.throwIfAborted();
        if (attempt === attempts || outcome.isFinal) {
          throw new RunError(fault('OSRM_UNUSABLE', { url: this.base, attempts: attempt, cause: outcome.cause }));
        }
        const backoffMs = firstBackoffMs * 2 ** (attempt - 1) * (0.75 + Math.random() / 2);
        await sleep(
          Math.max(backoffMs, 1000 * Math.min(MAX_RETRY_AFTER_SECONDS, outcome.retryAfterSeconds ?? 0)),
          undefined,
          { signal },
        );
      }
    });
  }

  private async attempt(path: string, signal?: AbortSignal): Promise<Attempt> {
    const { timeoutMs = 30_000 } = this.options;
    const request = new AbortController();
    const abort = (): void => request.abort();
    const timer = setTimeout(abort, timeoutMs);
    signal?.addEventListener('abort', abort);
    try {
      const response = await fetch(`${this.base}${path}${this.query}`, {
        headers: this.headers,
        signal: request.signal,
      });
      const reply = parseReply(await response.text());
      const { status } = response;
      if (reply && (status === 200 || status === 400)) return { reply };
      if (status === 414) return { reply: { code: URL_TOO_LONG } };
      const isFinal = status >= 400 && status < 500 && status !== 408 && status !== 429;
      return {
        cause: reply
          ? fault('OSRM_ANSWERED', { status, answer: describeReply(reply) })
          : fault('FOREIGN_BODY', { status }),
        retryAfterSeconds: retryAfterSeconds(response.headers.get('retry-after'), new Date()),
        isFinal,
      };
    } catch (error) {
      if (request.signal.aborted) return { cause: fault('NO_REPLY', { seconds: timeoutMs / 1000 }) };
      const cause = error instanceof Error && error.cause instanceof Error ? error.cause : error;
      return {
        cause: fault('CONNECTION_FAILED', { cause: (cause as NodeJS.ErrnoException).code ?? messageOf(cause) }),
      };
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', abort);
    }
  }
}

function parseReply(text: string): OsrmReply | undefined {
  try {
    const reply = JSON.parse(text) as Partial<OsrmReply> | null;
    return typeof reply?.code === 'string' ? (reply as OsrmReply) : undefined;
  } catch {
    return undefined;
  }
}

/** OSRM's code and its own words. Those can quote the request, so whatever may be a coordinate is left out. */
export function describeReply({ code, message }: OsrmReply): string {
  const words = typeof message === 'string' ? `${code}: ${message}` : code;
  return words
    .replace(/polyline\S*|-?\d+\.\d{3,}/g, '…')
    .replace(/\p{Cc}+/gu, ' ')
    .slice(0, MAX_MESSAGE_CHARACTERS);
}
