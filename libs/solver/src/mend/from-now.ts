import { type Day, type Driver, earliestDeparture, Legs, type Problem, type Traveller } from '@samkjor/domain';

/**
 * The problem in which nobody may leave before `soonest`, without the drivers who then cannot be in time. Where no trip is
 * that near, it is the same object.
 */
export function fromNow(problem: Problem, days: readonly Day[], soonest: number): Problem {
  const isNear = (trip: Traveller): boolean => earliestDeparture(trip) < soonest;
  if (!problem.drivers.some(isNear) && !problem.passengers.some(isNear)) return problem;
  const legs = new Legs(problem);
  const late = problem.drivers.filter((driver) => isTooLate(driver, legs, soonest));
  const { drivers, passengers } = withoutDrivers(problem, days, new Set(late));
  const narrowed = <T extends Traveller>(trip: T): T => (isNear(trip) ? { ...trip, earliestDeparture: soonest } : trip);
  return { ...problem, drivers: drivers.map(narrowed), passengers: passengers.map(narrowed) };
}

export function isTooLate(trip: Traveller, legs: Legs, soonest: number): boolean {
  const direct = legs.seconds(trip.origin, trip.destination);
  return direct < Infinity && (soonest + direct > trip.latestArrival || soonest > (trip.latestDeparture ?? Infinity));
}

/** The rest of such a driver's day is still theirs to drive, so it can no longer be ridden. */
export function withoutDrivers(problem: Problem, days: readonly Day[], absent: ReadonlySet<Driver>): Problem {
  const ids = new Set([...absent].map(({ id }) => id));
  const driven = new Set(days.filter(({ trips }) => trips.some((id) => ids.has(id))).flatMap(({ trips }) => trips));
  return {
    ...problem,
    drivers: problem.drivers.filter(({ id }) => !ids.has(id)),
    passengers: problem.passengers.filter(({ id }) => !driven.has(id)),
  };
}
