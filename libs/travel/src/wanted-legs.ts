import { earliestDeparture, type Legs, metresBetween, type Problem } from '@samkjor/domain';

type Travellers = Pick<Problem, 'drivers' | 'passengers'>;
type Role = 'origin' | 'pickup' | 'dropoff' | 'destination';

/** A location in one role. */
interface Presence {
  readonly location: number;
  /** The period in which a car can stop here. */
  from: number;
  until: number;
  /** The period in which those who use this stop can be under way. */
  roadFrom: number;
  roadUntil: number;
}

/** The only kinds of leg that a route with passengers has. */
const STEPS: readonly (readonly [Role, Role])[] = [
  ['origin', 'pickup'],
  ['pickup', 'pickup'],
  ['pickup', 'dropoff'],
  ['dropoff', 'dropoff'],
  ['dropoff', 'destination'],
];
/** 130 km/h as the crow flies. */
const TOP_METRES_PER_SECOND = 36;

/**
 * The legs that a valid route could use, and that involve a newcomer, with the newcomers' direct and access legs. A leg
 * is left out only where its kind or the trips' times rule it out. By location: where to go from there, in rising order.
 */
export function wantedLegs(
  legs: Legs,
  newcomers: Travellers,
  isKnown: (from: number, to: number) => boolean,
): Int32Array[] {
  const size = legs.problem.locations.length;
  const [everyone, fresh] = [presences(legs, legs.problem), presences(legs, newcomers)];
  const isAllNew =
    newcomers.drivers.length + newcomers.passengers.length ===
    legs.problem.drivers.length + legs.problem.passengers.length;
  const pairings = isAllNew
    ? [[fresh, fresh]]
    : [
        [fresh, everyone],
        [everyone, fresh],
      ];
  const own = Array.from({ length: size }, (): number[] => []);
  for (const trip of [...newcomers.drivers, ...newcomers.passengers])
    own[legs.positionOf(trip.origin)].push(legs.positionOf(trip.destination));
  for (const trip of newcomers.passengers)
    own[legs.positionOf(trip.origin)].push(...trip.pickups.map(({ location }) => legs.positionOf(location)));
  for (const { dropoffs, destination } of newcomers.passengers.filter(({ egressMode }) => egressMode === 'car'))
    for (const { location } of dropoffs) own[legs.positionOf(location)].push(legs.positionOf(destination));

  const markedFor = new Int32Array(size).fill(-1);
  const found = new Int32Array(size);
  return own.map((direct, from) => {
    let count = 0;
    const want = (to: number): void => {
      if (markedFor[to] !== from && to !== from && !isKnown(from, to)) found[count++] = to;
      markedFor[to] = from;
    };
    direct.forEach(want);
    for (const [starts, ends] of pairings) {
      for (const [startRole, endRole] of STEPS) {
        const start = starts[startRole].get(from);
        if (!start) continue;
        for (const end of ends[endRole].values()) {
          // The car is at the start first, and the people of both ends are aboard or under way at one time.
          if (
            start.from <= end.until &&
            (endRole === 'destination' || startRole === 'dropoff'
              ? end.roadFrom <= start.until
              : end.from <= start.roadUntil)
          )
            want(end.location);
        }
      }
    }
    return found.slice(0, count).sort();
  });
}

function presences(legs: Legs, { drivers, passengers }: Travellers): Record<Role, Map<number, Presence>> {
  const roles: Record<Role, Map<number, Presence>> = {
    origin: new Map(),
    pickup: new Map(),
    dropoff: new Map(),
    destination: new Map(),
  };
  const leastSeconds = (from: string, to: string): number =>
    metresBetween(legs.location(from), legs.location(to)) / TOP_METRES_PER_SECOND;
  for (const trip of [...drivers.filter((driver) => driver.seats > 0), ...passengers]) {
    const [roadFrom, roadUntil] = [earliestDeparture(trip), trip.latestArrival];
    const leavesBy = trip.latestDeparture ?? Infinity;
    const note = (role: Role, id: string, from: number, until: number): void => {
      const location = legs.positionOf(id);
      const held = roles[role].get(location) ?? { from, until, roadFrom, roadUntil };
      roles[role].set(location, {
        location,
        from: Math.min(held.from, from),
        until: Math.max(held.until, until),
        roadFrom: Math.min(held.roadFrom, roadFrom),
        roadUntil: Math.max(held.roadUntil, roadUntil),
      });
    };
    if ('seats' in trip) {
      note(
        'origin',
        trip.origin,
        roadFrom,
        Math.min(leavesBy, roadUntil - leastSeconds(trip.origin, trip.destination)),
      );
      note('destination', trip.destination, trip.earliestArrival, roadUntil);
    } else {
      for (const { location, accessSeconds } of trip.pickups)
        note(
          'pickup',
          location,
          roadFrom,
          Math.min(leavesBy + accessSeconds, roadUntil - leastSeconds(location, trip.destination)),
        );
      for (const { location, accessSeconds } of trip.dropoffs)
        note('dropoff', location, trip.earliestArrival - accessSeconds, roadUntil);
    }
  }
  return roles;
}
