import type { Legs, Random, Traveller } from '@samkjor/domain';
import type { Part } from '@samkjor/routes';
import type { Run } from '../run.ts';

const BY_PLACE_CHANCE = 0.25;

/**
 * Cuts a plan into parts with equally many cars, along arrival time or, now and then, a compass direction. The cuts
 * fall elsewhere each time, so that no two cars are kept apart for long.
 */
export function splitPlan({ problem, incumbent, random }: Run, whole: Part, count: number): Part[] {
  if (count === 1) return [whole];
  const keyOf = random.next() < BY_PLACE_CHANCE ? byPlace(incumbent.rules.legs, random) : byTime(random);
  const trips = [
    ...whole.cars.map((car) => ({ key: keyOf(incumbent.drivers[car.driver]), car, passenger: undefined })),
    ...whole.unserved.map((passenger) => ({ key: keyOf(problem.passengers[passenger]), car: undefined, passenger })),
  ].sort((a, b) => a.key - b.key);
  const parts = Array.from({ length: count }, () => ({ cars: whole.cars.slice(0, 0), unserved: [] as number[] }));
  let position = random.below(whole.cars.length);
  for (const { car, passenger } of trips) {
    const part = parts[Math.floor((position * count) / whole.cars.length) % count];
    if (car) {
      part.cars.push(car);
      position++;
    } else {
      part.unserved.push(passenger);
    }
  }
  return parts;
}

function byTime(random: Random): (trip: Traveller) => number {
  return (trip) => trip.earliestArrival + (trip.latestArrival - trip.earliestArrival) * (0.25 + random.next() / 2);
}

function byPlace(legs: Legs, random: Random): (trip: Traveller) => number {
  const bearing = random.next() * Math.PI;
  return (trip) => {
    const { lat, lon } = legs.location(trip.origin);
    return lat * Math.cos(bearing) + lon * Math.sin(bearing);
  };
}
