import { formatPath, InputError } from '@samkjor/domain';
import { type Logger, Refusal, type RefusalCode } from '@samkjor/service';
import { isOutage } from '@samkjor/store';

export interface PublicError {
  readonly message: string;
  readonly extensions: {
    readonly code: keyof typeof HTTP_STATUS;
    readonly field?: string;
    readonly path?: readonly (string | number)[];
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
    return {
      message: error.message,
      extensions: {
        code: 'BAD_USER_INPUT',
        ...(error.path.length > 0 && { field: formatPath(error.path), path: error.path }),
      },
    };
  }
  if (error instanceof Refusal) return { message: error.message, extensions: { code: error.code } };
  log.error({ error }, 'a request failed');
  return isOutage(error)
    ? { message: 'The database cannot be reached. Try again shortly.', extensions: { code: 'SERVICE_UNAVAILABLE' } }
    : { message: 'An internal error occurred.', extensions: { code: 'INTERNAL_SERVER_ERROR' } };
}
