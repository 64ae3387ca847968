import { type Driver, earliestDeparture, InputError, type Legs, type Passenger, type Visit } from '@samkjor/domain';

export const MAX_ARCS = 150_000;
const MAX_LOCATIONS = 600;

/** One passenger getting in or out at one of their candidates. */
export interface Node extends Visit {
  readonly accessSeconds: number;
}

/** Without `from` it leaves the driver's origin, and without `to` it reaches the destination. */
export interface Arc {
  readonly from?: Node;
  readonly to?: Node;
  /** From leaving one end to leaving the other. */
  readonly seconds: number;
}

export interface Network {
  readonly driver: Driver;
  readonly passengers: readonly Passenger[];
  readonly arcs: readonly Arc[];
}

/** Each driver's usable arcs. None leads from a drop-off to a pick-up. */
export function networksOf(legs: Legs, drivers: readonly Driver[]): Network[] {
  const { passengers: everyone, stopSeconds } = legs.problem;
  const least = leastSeconds(legs, drivers);
  let arcCount = 0;
  return drivers.map((driver) => {
    const { origin, destination, maxTravelSeconds } = driver;
    const nodesOf = (passenger: Passenger, action: Visit['action']): Node[] =>
      passenger[`${action}s`]
        .filter(({ location }) => least(origin, location) + least(location, destination) <= maxTravelSeconds)
        .map((candidate) => ({ ...candidate, passenger: passenger.id, action }));
    const passengers = everyone.filter(
      (passenger) =>
        driver.seats > 0 &&
        earliestDeparture(passenger) <= driver.latestArrival &&
        earliestDeparture(driver) <= passenger.latestArrival &&
        nodesOf(passenger, 'pickup').some((up) =>
          nodesOf(passenger, 'dropoff').some(
            (down) =>
              least(origin, up.location) + least(up.location, down.location) + least(down.location, destination) <=
              maxTravelSeconds,
          ),
        ),
    );
    const [pickups, dropoffs] = (['pickup', 'dropoff'] as const).map((action) =>
      passengers.flatMap((passenger) => nodesOf(passenger, action)),
    );
    const arcs: Arc[] = [];
    const join = (starts: readonly (Node | undefined)[], ends: readonly (Node | undefined)[]): void => {
      for (const from of starts) {
        for (const to of ends) {
          if (from && to && from.passenger === to.passenger && from.action === to.action) continue;
          const [start, end] = [from?.location ?? origin, to?.location ?? destination];
          const seconds = from && to && start === end ? 0 : legs.seconds(start, end) + (to ? stopSeconds : 0);
          if (least(origin, start) + seconds + least(end, destination) > maxTravelSeconds) continue;
          if (++arcCount > MAX_ARCS) throw tooLarge(`${MAX_ARCS.toLocaleString('en')} arcs`);
          arcs.push({ from, to, seconds });
        }
      }
    };
    join([undefined], [undefined, ...pickups]);
    join(pickups, [...pickups, ...dropoffs]);
    join(dropoffs, [...dropoffs, undefined]);
    return { driver, passengers, arcs };
  });
}

function tooLarge(limit: string): InputError {
  return new InputError(
    `the arc-flow model of this problem would have more than the limit of ${limit}; use the default preset`,
  );
}

/** Shortest paths between the locations in use. A direct leg is no floor, since a way over other stops may be quicker. */
function leastSeconds(legs: Legs, drivers: readonly Driver[]): (from: string, to: string) => number {
  const stops = legs.problem.passengers.flatMap((passenger) =>
    [...passenger.pickups, ...passenger.dropoffs].map((candidate) => candidate.location),
  );
  const ids = [...new Set([...stops, ...drivers.flatMap((driver) => [driver.origin, driver.destination])])];
  if (ids.length > MAX_LOCATIONS) throw tooLarge(`${MAX_LOCATIONS} locations`);
  const positions = new Map(ids.map((id, position) => [id, position]));
  const table = ids.map((from) => Float64Array.from(ids, (to) => legs.seconds(from, to)));
  table.forEach((onward, via) => {
    for (const row of table) for (let to = 0; to < ids.length; to++) row[to] = Math.min(row[to], row[via] + onward[to]);
  });
  return (from, to) => table[positions.get(from)!][positions.get(to)!];
}
