import { type Driver, type Passenger, People, type Problem, Random, type Traveller, WholeDays } from '@samkjor/domain';
import { recipe } from './recipe.ts';
import { withDetourFactor, withDriverShare } from './variants.ts';

const USUAL = recipe.parse({ drivers: 0, passengers: 0, accessMode: 'walk' });
/** Of generated commuters: those who always drive, and those who have no car. The rest would do either. */
const SHARES = { driving: 0.2, carless: 0.4 };
const WORKING_HOURS = { least: 7, steps: 9, step: 0.25 };

/** A morning's commuters, who walk to meeting points and go home 7 to 9 hours later. A problem that has people stays as it is. */
export function asWholeDays(problem: Problem, seed: number): Problem {
  if (problem.people) return problem;
  const random = new Random(seed);
  const mornings = withDriverShare(problem, 0, seed, USUAL).passengers;
  const days = mornings.map((out) => [out, tripHome(out, random)]);
  const [driving, carless] = [SHARES.driving, SHARES.carless].map((share) => Math.round(share * days.length));
  const trips = withDetourFactor(
    {
      ...problem,
      drivers: days
        .slice(0, days.length - carless)
        .flat()
        .map(driverOf),
      passengers: days.slice(driving).flat(),
    },
    USUAL.detourFactor,
  );
  const anyArrival = <T extends Traveller>(trip: T): T =>
    trip.latestDeparture === undefined
      ? trip
      : { ...trip, latestArrival: trip.latestDeparture + trip.maxTravelSeconds };
  const pairs = days.map(([out, home]) => [out.id, home.id] as const);
  const open = { ...trips, drivers: trips.drivers.map(anyArrival), passengers: trips.passengers.map(anyArrival) };
  return new WholeDays(open, { pairs, apart: [] }).problem;
}

function tripHome(out: Passenger, random: Random): Passenger {
  const free =
    out.latestArrival + 3600 * (WORKING_HOURS.least + WORKING_HOURS.step * random.below(WORKING_HOURS.steps));
  return {
    ...out,
    id: `${out.id}:home`,
    origin: out.destination,
    destination: out.origin,
    earliestDeparture: free,
    latestDeparture: free + 60 * USUAL.windowMinutes,
    earliestArrival: free,
    pickups: out.dropoffs,
    dropoffs: out.pickups,
  };
}

function driverOf(passenger: Passenger): Driver {
  const { id, origin, destination, earliestDeparture, latestDeparture, earliestArrival, latestArrival } = passenger;
  const windows = { earliestDeparture, latestDeparture, earliestArrival, latestArrival };
  return { id, origin, destination, ...windows, maxTravelSeconds: passenger.maxTravelSeconds, seats: USUAL.seats };
}

/** A share of the people. With one seed, a smaller share is part of a larger. */
export function withPeople(problem: Problem, share: number, seed: number): Problem {
  const all = problem.people ?? [];
  const people = new Random(seed).shuffle([...all]).slice(0, Math.round(share * all.length));
  const ids = new Set(people.map(({ id }) => id));
  return withOnly(
    problem,
    people.map((person) => ({ ...person, avoids: person.avoids?.filter((id) => ids.has(id)) })),
  );
}

/** Those who would do either must choose beforehand, and every other one of them drives. */
export function withFixedRoles(problem: Problem): Problem {
  const people = new People(problem);
  let choices = 0;
  const chosen = people.all.map((person) => {
    const [driving, riding] = [people.drivingWay(person), people.ridingWays(person)];
    return driving && riding.length > 0 ? { ...person, ways: choices++ % 2 === 0 ? [driving] : riding } : person;
  });
  return withOnly(problem, chosen);
}

/** Each trip of everybody's first way stands alone. */
export function withTripsApart(problem: Problem): Problem {
  const first = (problem.people ?? []).map((person) => ({ ...person, ways: person.ways.slice(0, 1) }));
  return { ...withOnly(problem, first), people: undefined };
}

function withOnly(problem: Problem, people: NonNullable<Problem['people']>): Problem {
  const trips = new Set(people.flatMap(({ ways }) => ways.flat()));
  const isKept = ({ id }: Traveller): boolean => trips.has(id);
  return { ...problem, people, drivers: problem.drivers.filter(isKept), passengers: problem.passengers.filter(isKept) };
}
