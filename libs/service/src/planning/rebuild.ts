import { retime } from '@samkjor/solver';
import type { TripRow } from '@samkjor/store';
import type { BuiltProblem } from '@samkjor/travel';
import { lateChanges, type LateChanges, type Standing, withOnly } from './late-changes.ts';
import { termsOfMend } from './mend-routes.ts';
import { routesIn } from './routes-in.ts';
import { isUnderWay, rowsOf, type WholeRide } from './whole-rides.ts';

/**
 * Builds a plan's problem anew, as when its travel times are to come from another source. A promised ride goes into it if
 * it can be driven much as promised. Otherwise it stays outside, as a fixed ride.
 */
export async function rebuild(
  standing: Standing,
  build: (trips: readonly TripRow[]) => Promise<BuiltProblem>,
): Promise<{ changes: LateChanges; built: BuiltProblem }> {
  const { facts } = standing;
  const changes = lateChanges(standing, undefined);
  const tripsIn = (rides: readonly WholeRide[]): TripRow[] =>
    rides.flatMap(rowsOf).map(({ tripId }) => facts.trips.get(tripId)!);
  const coming = changes.fixed.filter((whole) => !isUnderWay(whole, facts.soonest));
  const built = await build([...changes.fresh, ...tripsIn(coming)]);
  const retimed = retime({
    ...termsOfMend(
      standing,
      changes.fixed.filter((whole) => !coming.includes(whole)),
    ),
    problem: built.problem,
    routes: routesIn(built.problem, coming, facts.day),
  });
  const drivers = new Set(retimed.map((route) => route.driver));
  const isRetimed = ({ ride }: WholeRide): boolean => drivers.has(ride.tripId);
  const inside = new Set([...changes.fresh, ...tripsIn(coming.filter(isRetimed))].map(({ id }) => id));
  return {
    changes: { ...changes, retimed, fixed: changes.fixed.filter((whole) => !isRetimed(whole)) },
    built: {
      ...built,
      problem: withOnly(built.problem, inside, facts.meetingPoints),
      rejected: built.rejected.filter(({ trip }) => inside.has(trip)),
    },
  };
}
