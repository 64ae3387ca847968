import { Legs, type Problem } from '@samkjor/domain';
import type { Mended } from '@samkjor/solver';
import { NO_OUTCOMES } from '@samkjor/store';
import type { LegRow } from '@samkjor/travel';
import type { Service } from '../service.ts';
import { type Commitments, commitmentsOf, narrowedTo } from './commitments.ts';
import { lastResorts } from './last-resorts.ts';
import type { Standing } from './late-changes.ts';
import { mendRoutes } from './mend-routes.ts';
import { type UpdatedProblem, updateProblem } from './updated-problem.ts';
import { isUnderWay } from './whole-rides.ts';

export interface MendAttempt extends UpdatedProblem {
  readonly commitments: Commitments;
  readonly repair: Mended;
  /** Those that its problem has and the stored one had not. */
  readonly newLegs: readonly LegRow[];
}

/** Mends a plan's problem and routes. If that would strand somebody, it is done once more with the last resorts for them. */
export async function attemptMend(
  service: Service,
  standing: Standing,
  stored: Problem | undefined,
  hurry: AbortSignal,
): Promise<MendAttempt> {
  const first = await attempt(service, standing, stored, hurry);
  const resorts = lastResorts(standing, first.commitments, first.repair);
  if (!resorts) return first;
  const second = await attempt(service, { ...standing, resorts }, stored, hurry);
  // A matrix that did not have to grow was written to, so the second attempt found those legs there.
  const wasWritten = stored && cellsOf(first.repair.problem) === cellsOf(stored);
  return wasWritten ? { ...second, newLegs: [...first.newLegs, ...second.newLegs] } : second;
}

async function attempt(
  service: Service,
  standing: Standing,
  stored: Problem | undefined,
  signal: AbortSignal,
): Promise<MendAttempt> {
  const { facts, plan, outcomes } = standing;
  const updated = await updateProblem(service, standing, stored, signal);
  const { changes, built } = updated;
  const told = plan.state === 'published' ? outcomes : NO_OUTCOMES;
  const underWay =
    plan.state === 'published' ? [...changes.rideOf.values()].filter((whole) => isUnderWay(whole, facts.soonest)) : [];
  const commitments = commitmentsOf(facts, [...changes.fixed, ...underWay], told);
  const fresh = new Set(changes.fresh.map(({ id }) => id));
  const problem = narrowedTo(
    built.problem,
    commitments,
    facts,
    outcomes.assignments.filter(({ tripId }) => !fresh.has(tripId)),
  );
  const options = { threads: service.config.SAMKJOR_SOLVER_THREADS, signal };
  const repair = await mendRoutes(standing, changes, { problem, commitments }, options);
  return { ...updated, commitments, repair, newLegs: [...built.legs, ...bridgeLegs(repair)] };
}

function cellsOf({ travel }: Problem): Int32Array | undefined {
  return travel.kind === 'matrix' ? travel.seconds : undefined;
}

function bridgeLegs({ problem, bridges }: Mended): LegRow[] {
  const legs = new Legs(problem);
  return bridges.map(({ from, to, seconds, metres }) => ({
    from: legs.positionOf(from),
    to: Int32Array.of(legs.positionOf(to)),
    seconds: Int32Array.of(seconds),
    metres: Int32Array.of(metres),
  }));
}
