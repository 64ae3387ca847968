import { setTimeout as sleep } from 'node:timers/promises';
import { fault, type Fault, InputError, messageOf, RunError } from '@samkjor/domain';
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
}

/** An answer of OSRM's, or why there was none. */
type Attempt =
  | { readonly reply: OsrmReply }
  | { readonly reply?: undefined; readonly cause: Fault; readonly retryAfterMs?: number; readonly isFinal?: boolean };

const MAX_RETRY_AFTER_MS = 60_000;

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
        await sleep(Math.max(backoffMs, Math.min(MAX_RETRY_AFTER_MS, outcome.retryAfterMs ?? 0)), undefined, {
          signal,
        });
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
      if (status === 414) return { reply: { code: 'TooBig' } };
      const isFinal = status >= 400 && status < 500 && status !== 408 && status !== 429;
      return {
        cause: fault(reply ? 'HTTP_STATUS' : 'FOREIGN_BODY', { status }),
        retryAfterMs: retryAfterMs(response),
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

function retryAfterMs(response: Response): number | undefined {
  const value = response.headers.get('retry-after') ?? '';
  return (/^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now()) || undefined;
}
