import { fault, type Fault, FaultError, InputError } from '@samkjor/domain';

export type RefusalCode =
  'UNAUTHENTICATED' | 'FORBIDDEN' | 'NOT_FOUND' | 'CONFLICT' | 'RATE_LIMITED' | 'SERVICE_UNAVAILABLE';

/** A well-formed request that cannot be granted.  */
export class Refusal extends FaultError {
  override readonly name = 'Refusal';

  constructor(
    readonly code: RefusalCode,
    cause: Fault | string,
  ) {
    super(cause);
  }
}

export class TooManyRequests extends Refusal {
  constructor(
    cause: Fault,
    readonly retryAfterSeconds: number,
  ) {
    super('RATE_LIMITED', cause);
  }
}

export type Findable =
  | 'participant'
  | 'trip'
  | 'commute'
  | 'plan'
  | 'meetingPoint'
  | 'apiKey'
  | 'webhook'
  | 'delivery'
  | 'import'
  | 'location'
  | 'invitation'
  | 'employer'
  | 'workplace'
  | 'admin'
  | 'ride';

/** What somebody may not see is not found either, so that ids give nothing away. */
export function notFound(what: Findable): Refusal {
  return new Refusal('NOT_FOUND', fault('NO_SUCH', { what }));
}

/** The value, which must be there. */
export function found<T>(value: T | undefined | null, what: Findable): T {
  if (value == null) throw notFound(what);
  return value;
}

/** Does work on the field `name`: an `InputError` from it is reported under that field, as `input.date` for `date`. */
export async function under<T>(name: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.fault, [name, ...error.path]) : error;
  }
}
