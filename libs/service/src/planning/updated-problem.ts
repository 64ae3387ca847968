import { planningSettings, type Problem, RunError } from '@samkjor/domain';
import type { TripRow } from '@samkjor/store';
import { type BuiltProblem, describeSource } from '@samkjor/travel';
import type { Service } from '../service.ts';
import { buildDateProblem, sourcesFor } from './date-problem.ts';
import { lateChanges, type LateChanges, type Standing } from './late-changes.ts';
import { rebuild } from './rebuild.ts';

export interface UpdatedProblem {
  readonly changes: LateChanges;
  readonly built: BuiltProblem;
  readonly travelSource: string;
  /** Why the fresh trips are left for a later mend, if they are. */
  readonly postponed?: RunError | 'hurry';
}

/** The plan's problem without the trips that are gone, and with the fresh ones. It is built anew if they call for another source. */
export async function updateProblem(
  service: Service,
  standing: Standing,
  problem: Problem | undefined,
  hurry: AbortSignal,
): Promise<UpdatedProblem> {
  const { plan, facts } = standing;
  const settings = planningSettings.parse(plan.settings);
  const sources = await sourcesFor(service, facts, settings);
  const build = (trips: readonly TripRow[], base?: Problem): Promise<BuiltProblem> => {
    const signal = trips.length > 0 && !sources.car.isEstimate ? hurry : undefined;
    return buildDateProblem(service, facts, trips, { settings, sources, base, signal }, standing.resorts.putOff);
  };
  try {
    const changes = lateChanges(standing, problem);
    const travelSource = changes.fresh.length > 0 ? describeSource(sources.car) : plan.travelSource!;
    return travelSource === plan.travelSource
      ? { changes, built: await build(changes.fresh, changes.base), travelSource }
      : { ...(await rebuild(standing, build)), travelSource };
  } catch (error) {
    // Neither a cancellation nor the day's first publication may wait for travel times.
    if (!(error instanceof RunError) && !hurry.aborted) throw error;
    const changes = lateChanges(standing, problem, false);
    const postponed = error instanceof RunError ? error : 'hurry';
    return { changes, built: await build([], changes.base), travelSource: plan.travelSource!, postponed };
  }
}
