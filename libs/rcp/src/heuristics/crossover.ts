import { groupBy } from '@samkjor/domain';
import { type Links, NO_PERSON } from '@samkjor/routes';

/**
 * The best of two plans for the same cars, part by part: partition crossover (Whitley, Hains and Howe, 2009). The cars in
 * which they differ fall into groups that have no person in common, and each group takes the routes of the plan that is
 * better there. `other` wins ties.
 */
export function crossover<Route extends { readonly driver: number; readonly seconds: number }>(
  plan: readonly Route[],
  other: readonly Route[],
  passengersOf: (route: Route) => readonly number[],
  links: Links,
): Route[] {
  const differing = [...plan.keys()].filter((car) => plan[car] !== other[car]);
  const leader = Int32Array.from(plan.keys());
  const leaderOf = (car: number): number => {
    while (leader[car] !== car) car = leader[car] = leader[leader[car]];
    return car;
  };
  const carOf = new Map<number, number>();
  for (const car of differing) {
    for (const person of peopleAmong(plan[car].driver, [plan[car], other[car]].flatMap(passengersOf), links)) {
      leader[leaderOf(carOf.get(person) ?? car)] = leaderOf(car);
      carOf.set(person, car);
    }
  }
  const child = [...plan];
  for (const cars of groupBy(differing, leaderOf).values()) {
    const change = (measure: (route: Route) => number): number =>
      cars.reduce((sum, car) => sum + measure(other[car]) - measure(plan[car]), 0);
    const gain =
      change((route) => passengersOf(route).filter((kind) => links.isCarless[kind]).length) ||
      change((route) => passengersOf(route).length) ||
      -change((route) => route.seconds);
    if (gain >= 0) for (const car of cars) child[car] = other[car];
  }
  return child;
}

/** A passenger who stands alone goes by their kind, and linked people by the numbers after those. */
function peopleAmong(driver: number, passengers: readonly number[], { ofDriver, ofPassenger }: Links): number[] {
  const riders = passengers.map((kind) =>
    ofPassenger[kind] === NO_PERSON ? kind : ofPassenger.length + ofPassenger[kind],
  );
  return ofDriver[driver] === NO_PERSON ? riders : [...riders, ofPassenger.length + ofDriver[driver]];
}
