import { messageOf } from '@samkjor/domain';

/**
 * The database is down, out of reach or out of connections, as opposed to having refused a statement. Only the pool and
 * its connections make one. It has no `code`, so Prisma and graphile-worker pass it on as it is, and it is no
 * `FaultError`, so nothing records it as the fault of a plan or a request.
 */
export class Outage extends Error {
  override readonly name = 'Outage';

  constructor(place: string, cause: unknown) {
    // Node's error for a name with several addresses has a code but no message.
    const reason = messageOf(cause) || (cause as NodeJS.ErrnoException).code;
    super(`The database at ${place} cannot be reached: ${reason}`, { cause });
  }
}

export function isOutage(error: unknown): boolean {
  return error instanceof Outage || (error instanceof Error && isOutage(error.cause));
}
