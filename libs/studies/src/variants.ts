import {
  type Candidate,
  chooseCandidates,
  Legs,
  metresBetween,
  type Problem,
  Random,
  STRAIGHT_LINE_SPEEDS,
  straightLineSeconds,
  type Traveller,
} from '@samkjor/domain';
import type { Recipe } from './recipe.ts';

// Each of these keeps a problem's commuters and changes one thing, so that a comparison shows that thing alone.

export function withDetourFactor(problem: Problem, factor: number): Problem {
  const legs = new Legs(problem);
  const limited = <T extends Traveller>(trip: T): T => {
    const direct = legs.seconds(trip.origin, trip.destination);
    return direct === Infinity ? trip : { ...trip, maxTravelSeconds: Math.floor(factor * direct + 1e-9) };
  };
  return { ...problem, drivers: problem.drivers.map(limited), passengers: problem.passengers.map(limited) };
}

export type Meeting = Pick<Recipe, 'pickupCandidates' | 'dropoffCandidates' | 'accessMinutes' | 'accessMode'>;

/** The meeting points are the locations that have a name, or all if none has. */
export function withMeetingPoints(problem: Problem, meeting: Meeting): Problem {
  const { accessMode } = meeting;
  const legs = new Legs(problem);
  const named = problem.locations.filter((location) => location.name !== undefined);
  const seconds = (from: string, to: string): number =>
    accessMode === 'car'
      ? legs.seconds(from, to)
      : straightLineSeconds(metresBetween(legs.location(from), legs.location(to)), STRAIGHT_LINE_SPEEDS[accessMode]);
  const candidates = (own: string, count: number, accessOf: (point: string) => number): Candidate[] => {
    const points =
      count === 0
        ? []
        : (named.length > 0 ? named : problem.locations).map(({ id }) => ({
            location: id,
            accessSeconds: accessOf(id),
          }));
    return chooseCandidates(own, points, { count, maxAccessSeconds: 60 * meeting.accessMinutes, includeOwn: true });
  };
  const passengers = problem.passengers.map((passenger) => ({
    ...passenger,
    accessMode,
    pickups: candidates(passenger.origin, meeting.pickupCandidates, (point) => seconds(passenger.origin, point)),
    dropoffs: candidates(passenger.destination, meeting.dropoffCandidates, (point) =>
      seconds(point, passenger.destination),
    ),
  }));
  return { ...problem, passengers };
}

/** A share of the drivers and of the passengers. With one seed, a smaller share is part of a larger. */
export function withTakeUp(problem: Problem, share: number, seed: number): Problem {
  const random = new Random(seed);
  const some = <T>(trips: readonly T[]): T[] => random.shuffle([...trips]).slice(0, Math.round(share * trips.length));
  return { ...problem, drivers: some(problem.drivers), passengers: some(problem.passengers) };
}

/** The same people, of whom a share drive. */
export function withDriverShare(
  problem: Problem,
  share: number,
  seed: number,
  defaults: Meeting & { seats: number },
): Problem {
  const people = new Random(seed)
    .shuffle<Traveller & { seats?: number }>([...problem.drivers, ...problem.passengers])
    .map((person, i) => {
      const { origin, destination, earliestArrival, latestArrival, maxTravelSeconds, seats = defaults.seats } = person;
      return {
        trip: { id: `c${i + 1}`, origin, destination, earliestArrival, latestArrival, maxTravelSeconds },
        seats,
      };
    });
  const count = Math.round(share * people.length);
  const drivers = people.slice(0, count).map(({ trip, seats }) => ({ ...trip, seats }));
  return withMeetingPoints(
    {
      ...problem,
      drivers,
      passengers: people.slice(count).map(({ trip }) => ({ ...trip, pickups: [], dropoffs: [] })),
    },
    defaults,
  );
}
