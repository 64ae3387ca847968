import { beatsBound, type Bound, fault, type Fault, type Score } from '@samkjor/domain';

/** The warning for a bound that a plan proves wrong. The plan is still good, so it goes out without that bound. */
export function refutationOf(bound: Bound, plan: Score): Fault | undefined {
  if (!beatsBound(plan, bound)) return undefined;
  const cause = `a plan of ${figuresOf(plan)} beats the bound of ${figuresOf(bound)}`;
  return fault('SOLVER_PART_FAILED', { part: 'bounds', cause });
}

function figuresOf({ served, unserved, driverSeconds }: Bound): string {
  return `${served} served${unserved === undefined ? '' : ` and ${unserved} unserved`} in ${driverSeconds} s`;
}
