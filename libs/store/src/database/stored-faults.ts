import { asFault, type Fault, inEnglish } from '@samkjor/domain';
import { Prisma } from '../generated/client.ts';
import { toJson } from './database.ts';
import type { PlanRow } from './rows.ts';

// A row stores what went wrong twice: as English text, and as faults. One from release 0.1.0 has only the text.

export function storedFault(text: string | null, json: Prisma.JsonValue): Fault | undefined {
  return text === null ? undefined : asFault((json as Fault | null) ?? text);
}

export function failureOf(plan: PlanRow): Fault | undefined {
  return storedFault(plan.failure, plan.failureFault);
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
