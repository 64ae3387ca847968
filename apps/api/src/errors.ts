import { fault, type Fault, formatPath, inEnglish, InputError, RunError } from '@samkjor/domain';
import { type Logger, Refusal, type RefusalCode } from '@samkjor/service';
import { isOutage } from '@samkjor/store';

export interface PublicError {
  readonly message: string;
  readonly extensions: {
    readonly code: keyof typeof HTTP_STATUS;
    readonly field?: string;
    readonly path?: readonly (string | number)[];
    /** The message without its field, for a client to put into its own language. */
    readonly fault: Fault;
  };
}

export const HTTP_STATUS = {
  BAD_USER_INPUT: 400,
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  CONFLICT: 409,
  RATE_LIMITED: 429,
  INTERNAL_SERVER_ERROR: 500,
  SERVICE_UNAVAILABLE: 503,
} satisfies Record<RefusalCode, number> & Record<string, number>;

/** What a client is told of an error. Of an unforeseen one, that is only that there was one. */
export function publicError(error: unknown, log: Logger): PublicError {
  if (error instanceof InputError) {
    const place = error.path.length > 0 && { field: formatPath(error.path), path: error.path };
    return { message: error.message, extensions: { code: 'BAD_USER_INPUT', ...place, fault: error.fault } };
  }
  if (error instanceof Refusal) return withoutField(error.code, error.fault);
  log.error({ error }, 'a request failed');
  if (error instanceof RunError) return withoutField('SERVICE_UNAVAILABLE', error.fault);
  return isOutage(error)
    ? withoutField('SERVICE_UNAVAILABLE', fault('DATABASE_UNREACHABLE'))
    : withoutField('INTERNAL_SERVER_ERROR', fault('INTERNAL_ERROR'));
}

function withoutField(code: keyof typeof HTTP_STATUS, cause: Fault): PublicError {
  return { message: inEnglish(cause), extensions: { code, fault: cause } };
}
