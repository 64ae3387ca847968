import { earliestDeparture, Legs, type Problem, type Traveller } from '@samkjor/domain';

/**
 * The problem with limits so narrow that no plan has anybody leave before `soonest`. The model knows only arrivals and
 * travel times, so this rules out some rides that would do. Where no trip is that near, it is the same object.
 */
export function fromNow(problem: Problem, soonest: number): Problem {
  const isNear = (trip: Traveller): boolean => earliestDeparture(trip) < soonest;
  if (!problem.drivers.some(isNear) && !problem.passengers.some(isNear)) return problem;
  const legs = new Legs(problem);
  const narrowed = <T extends Traveller>(trip: T): T => {
    if (!isNear(trip)) return trip;
    const left = Math.max(0, trip.latestArrival - soonest);
    // The time to spare is shared between a detour and a choice of arrivals.
    const shared = Math.floor((legs.seconds(trip.origin, trip.destination) + left) / 2);
    const maxTravelSeconds = Math.min(trip.maxTravelSeconds, left, Math.max(trip.earliestArrival - soonest, shared));
    const earliestArrival = Math.min(trip.latestArrival, Math.max(trip.earliestArrival, soonest + maxTravelSeconds));
    return { ...trip, earliestArrival, maxTravelSeconds };
  };
  return { ...problem, drivers: problem.drivers.map(narrowed), passengers: problem.passengers.map(narrowed) };
}
