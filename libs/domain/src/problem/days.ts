import type { Driver, Passenger, Problem } from './problem.ts';

/**
 * What ties the trips of a date together. It goes with a problem in which each trip stands under its own id, and one that
 * may be driven or ridden is among both the drivers and the passengers. Such a problem is planned through `WholeDays`.
 */
export interface Ties {
  /** A trip out and its trip home, which are both driven, both ridden or both without a ride. */
  readonly pairs: readonly (readonly [out: string, home: string])[];
  /** Trips that are never in one car. */
  readonly apart: readonly (readonly [string, string])[];
}

export const NO_TIES: Ties = { pairs: [], apart: [] };

/** One trip or two that are planned as one, and the ways in which that can be done. */
export interface Day {
  readonly trips: readonly string[];
  readonly driving?: readonly Driver[];
  readonly riding: readonly (readonly Passenger[])[];
}

/** Every trip is in one day. A pair of which one trip can only be driven and the other only ridden is two. */
export function daysOf({ drivers, passengers }: Problem, { pairs }: Ties): Day[] {
  const driverOf = new Map(drivers.map((driver) => [driver.id, driver]));
  const passengerOf = new Map(passengers.map((passenger) => [passenger.id, passenger]));
  const dayOf = (trips: readonly string[]): Day => ({
    trips,
    driving: trips.every((id) => driverOf.has(id)) ? trips.map((id) => driverOf.get(id)!) : undefined,
    riding: trips.every((id) => passengerOf.has(id)) ? ridingWays(trips.map((id) => passengerOf.get(id)!)) : [],
  });
  const whole = pairs.map(dayOf).filter(({ driving, riding }) => driving || riding.length > 0);
  const paired = new Set(whole.flatMap((day) => day.trips));
  const alone = [...new Set([...driverOf.keys(), ...passengerOf.keys()])].filter((id) => !paired.has(id));
  return [...whole, ...alone.map((id) => dayOf([id]))];
}

/** A car or a bicycle is fetched where it was left, so its owner has a way for each place where that can be. */
function ridingWays(trips: readonly Passenger[]): (readonly Passenger[])[] {
  const [out, home] = trips;
  if (!home || (out.accessMode ?? 'walk') === 'walk') return [trips];
  const ways = out.pickups.flatMap((pickup) => {
    const dropoffs = home.dropoffs.filter(({ location }) => location === pickup.location);
    return dropoffs.length > 0
      ? [
          [
            { ...out, pickups: [pickup] },
            { ...home, dropoffs },
          ],
        ]
      : [];
  });
  return ways.length > 0 ? ways : [[out, { ...home, dropoffs: [] }]];
}
