import { InputError } from '@samkjor/domain';

export type RefusalCode =
  'UNAUTHENTICATED' | 'FORBIDDEN' | 'NOT_FOUND' | 'CONFLICT' | 'RATE_LIMITED' | 'SERVICE_UNAVAILABLE';

/** A well-formed request that cannot be granted. The message is safe to show to whoever sent it. */
export class Refusal extends Error {
  override readonly name = 'Refusal';

  constructor(
    readonly code: RefusalCode,
    message: string,
  ) {
    super(message);
  }
}

/** What somebody may not see is not found either, so that ids give nothing away. */
export function notFound(what: string): Refusal {
  return new Refusal('NOT_FOUND', `There is no such ${what}.`);
}

/** The value, which must be there. */
export function found<T>(value: T | undefined | null, what: string): T {
  if (value == null) throw notFound(what);
  return value;
}

/** Does work on the field `name`: an `InputError` from it is reported under that field, as `input.date` for `date`. */
export async function under<T>(name: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.problem, [name, ...error.path]) : error;
  }
}
