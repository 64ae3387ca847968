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
export function found<T>(value: T | undefined | null, what: string): T {
  if (value == null) throw new Refusal('NOT_FOUND', `There is no such ${what}.`);
  return value;
}

/** Puts `name` in front of the path of an `InputError`. */
export async function under<T>(name: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.problem, [name, ...error.path]) : error;
  }
}
