import { asFault, type Fault, inEnglish } from '@samkjor/domain';
import { toJson } from '../database/database.ts';
import type { PlanRow } from '../database/rows.ts';
import { Prisma } from '../generated/client.ts';

// A plan stores what went wrong twice: as English text, and as faults. One from release 0.1.0 has only the text.

export function failureOf({ failure, failureFault }: PlanRow): Fault | undefined {
  return failure === null ? undefined : asFault((failureFault as Fault | null) ?? failure);
}

export function warningFaultsOf({ warnings, warningFaults }: PlanRow): Fault[] {
  return (warningFaults as Fault[] | null) ?? warnings.map(asFault);
}

/** Null clears them. */
export function failureColumns(
  cause: Fault | string | null,
): Pick<Prisma.PlanUpdateManyMutationInput, 'failure' | 'failureFault'> {
  if (cause === null) return { failure: null, failureFault: Prisma.DbNull };
  return { failure: inEnglish(asFault(cause)), failureFault: toJson(asFault(cause)) };
}
