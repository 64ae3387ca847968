import type { Candidate } from '../problem/problem.ts';

/** How the candidates at one end of a trip are chosen. */
export interface CandidateRule {
  /** θ: how many meeting points, at most. */
  readonly count: number;
  /** ρ: how long the way to one may take. */
  readonly maxAccessSeconds: number;
  /** Whether the trip's own origin or destination is a candidate too. */
  readonly includeOwn: boolean;
}

/** The trip's own location, then the quickest meeting points within reach. */
export function chooseCandidates(own: string, meetingPoints: readonly Candidate[], rule: CandidateRule): Candidate[] {
  const nearest = meetingPoints
    .filter(({ location, accessSeconds }) => location !== own && accessSeconds <= rule.maxAccessSeconds)
    .sort((a, b) => a.accessSeconds - b.accessSeconds)
    .slice(0, rule.count);
  return rule.includeOwn ? [{ location: own, accessSeconds: 0 }, ...nearest] : nearest;
}
