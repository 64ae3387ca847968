import {
  type Bound,
  type Day,
  type Plan,
  Rules,
  type Ties,
  type Traveller,
  unroutedReason,
  WholeDays,
} from '@samkjor/domain';
import type { Cars } from './cars.ts';
import { hasSeat } from './day-states.ts';
import { isTooLate, withoutDrivers } from './from-now.ts';

/** Why a trip cannot be made, whatever the others do: its time has run out, its traveller is on another, or one of these holds for the rest of its day. */
export type Hindrance = 'too-late' | 'other-trip' | 'no-ride-other-way';

export interface Outcome {
  /** Of the trips. Rides that were left alone are the same objects. It leaves out the drivers who are hindered. */
  readonly plan: Plan;
  readonly hindered: ReadonlyMap<string, Hindrance>;
}

/** Checks the seated cars against the rules of the whole day. The bound is that of the whole problem. */
export function outcomeOf(
  cars: Cars,
  days: readonly Day[],
  ties: Ties,
  bound?: Bound,
  warnings?: readonly string[],
): Outcome {
  const { problem, legs } = cars.rules;
  const unseated = days.filter(({ trips }) => !trips.some((id) => hasSeat(cars, id)));
  const absent = unseated
    .flatMap(({ driving }) => driving ?? [])
    .filter((driver) => !cars.routeOf(driver.id) && !unroutedReason(legs, driver));
  const wholeDays = new WholeDays(absent.length > 0 ? withoutDrivers(problem, days, new Set(absent)) : problem, ties);
  const rules = wholeDays.problem === problem ? cars.rules : new Rules(wholeDays.problem);
  const routes = cars.routes.map((route) => wholeDays.routeOfWays(route));
  const plan = wholeDays.planOfTrips(rules.checkedPlan(routes, absent.length > 0 ? undefined : bound, warnings));
  const hindered = new Map(absent.map((driver) => [driver.id, hindranceOf(cars, driver) ?? 'other-trip']));
  const couldRide = new Set(
    plan.unserved.filter(({ reason }) => reason === 'cars-taken').map(({ passenger }) => passenger),
  );
  for (const [way] of unseated.filter(({ driving }) => !driving).map(({ riding }) => riding)) {
    const own = way.map((trip) => hindranceOf(cars, trip));
    way.forEach(({ id }, i) => {
      const hindrance = own[i] ?? (own.some(Boolean) && couldRide.has(id) ? 'no-ride-other-way' : undefined);
      if (hindrance) hindered.set(id, hindrance);
    });
  }
  return { plan: { ...plan, routes: cars.routes }, hindered };
}

function hindranceOf(cars: Cars, trip: Traveller): Hindrance | undefined {
  const { legs } = cars.rules;
  const [direct, free] = [legs.seconds(trip.origin, trip.destination), cars.freeSpan(trip.id)];
  if (direct === Infinity) return undefined;
  if (isTooLate(trip, legs, cars.terms.soonest)) return 'too-late';
  const arrival = Math.max(trip.earliestArrival, Math.max(cars.terms.soonest, free.start) + direct);
  return arrival > free.end || isTooLate(trip, legs, free.start) ? 'other-trip' : undefined;
}
