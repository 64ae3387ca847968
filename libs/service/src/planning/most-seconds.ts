import { fromDate, type PlanRow } from '@samkjor/store';
import type { Service } from '../service.ts';
import { MAX_PLAN_SECONDS } from '../settings.ts';

/** How long a search without a limit may go on. The nightly plan has the evening, and none runs on into its own date. */
export function mostSeconds(service: Service, plan: Pick<PlanRow, 'date' | 'isScheduled'>): number | undefined {
  const untilDate = (service.instantOf(fromDate(plan.date), 0).getTime() - service.now().getTime()) / 1000;
  return plan.isScheduled || untilDate < MAX_PLAN_SECONDS ? Math.min(MAX_PLAN_SECONDS, untilDate) : undefined;
}
