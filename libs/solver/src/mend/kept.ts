import { daysOf, type Problem, type Route, type Ties, tripsIn } from '@samkjor/domain';

/** The rides that a new plan takes over from an earlier one. They are timed on the new plan's problem. */
export interface Kept {
  /** They stay as they are, and nobody joins them. */
  readonly whole: readonly Route[];
  /** The cars in which their passengers go the other way, with those passengers only. Others may join. */
  readonly partial: readonly Route[];
}

export const NOTHING_KEPT: Kept = { whole: [], partial: [] };

/** What is left to plan. Whoever drives or rides in one of the routes has that role for the rest of their day too. */
export function withoutRoutes(problem: Problem, ties: Ties, routes: readonly Route[]): Problem {
  if (routes.length === 0) return problem;
  const [driven, taken] = [new Set(routes.map(({ driver }) => driver)), new Set(routes.flatMap(tripsIn))];
  const days = daysOf(problem, ties);
  const tripsOfDaysWith = (test: (trip: string) => boolean): Set<string> =>
    new Set(days.filter(({ trips }) => trips.some(test)).flatMap(({ trips }) => trips));
  const driving = tripsOfDaysWith((trip) => driven.has(trip));
  const riding = tripsOfDaysWith((trip) => taken.has(trip) && !driven.has(trip));
  return {
    ...problem,
    drivers: problem.drivers.filter(({ id }) => !taken.has(id) && !riding.has(id)),
    passengers: problem.passengers.filter(({ id }) => !taken.has(id) && !driving.has(id)),
  };
}
