import { graphql, type ResultOf } from '@samkjor/web';
import type { Installation } from './installation.tsx';
import { PLACE } from './places.ts';

const COMPANION = graphql(`
  fragment Companion on Companion {
    id
    firstName
    phone
    carDescription
  }
`);

const TIMES = graphql(`
  fragment Times on Trip {
    id
    isArrivalOpen
    earliestArrival
    latestArrival
    earliestDeparture
    latestDeparture
  }
`);

export const TRIP = graphql(
  `
    fragment Trip on Trip {
      ...Times
      date
      role
      seats
      maxAccessMinutes
      pickupAtOrigin
      plannedRole
      isTripHome
      isPlanned
      isCancelled
      isLaterThanAsked
      oneWayOnly
      unservedReason
      stranded
      strandedAdvice
      tookPlace
      leaveAt
      origin {
        ...Place
      }
      destination {
        ...Place
      }
      outbound {
        id
        date
        latestArrival
      }
      home {
        ...Times
        isCancelled
        maxTravelMinutes
      }
      tips {
        kind
        minutes
      }
      assignment {
        arrival
      }
      ride {
        isCancelled
        arrival
        path
        driver {
          ...Companion
        }
        passengers {
          ...Companion
        }
        stops {
          action
          time
          passenger {
            id
            firstName
          }
          place {
            ...Place
          }
        }
        signals {
          isOwn
          lateMinutes
          setOffAt
          from {
            id
            firstName
          }
        }
        costShares {
          amount
          currency
          passenger {
            id
            firstName
          }
        }
      }
    }
  `,
  [COMPANION, PLACE, TIMES],
);

export const ONE_TRIP = graphql(
  `
    query ($id: ID!) {
      trip(id: $id) {
        ...Trip
      }
    }
  `,
  [TRIP],
);

export const UPDATE_TRIP = graphql(`
  mutation ($id: ID!, $input: TripChanges!) {
    updateTrip(id: $id, input: $input) {
      id
    }
  }
`);

export type Trip = ResultOf<typeof TRIP>;
export type Ride = NonNullable<Trip['ride']>;
export type Companion = ResultOf<typeof COMPANION>;

export const MINUTE_MS = 60_000;
/** A ride stays on the screen this long after it was to arrive, and a trip without one longer. */
const LINGER_MINUTES = { ride: 10, none: 60 };

type Timed = Pick<Trip, 'date' | 'latestArrival'> & { readonly outbound: Pick<Trip, 'date' | 'latestArrival'> | null };

/** On the region's clocks, read as if it were UTC. The way home from a night shift may have the date of the way out. */
function dueMs({ date, latestArrival, outbound }: Timed): number {
  const isNextDay = outbound?.date === date && latestArrival < outbound.latestArrival;
  return Date.parse(`${date}T${latestArrival}Z`) + (isNextDay ? 24 * 60 * MINUTE_MS : 0);
}

export function inOrder<T extends Timed>(trips: readonly T[]): T[] {
  return [...trips].sort((a, b) => dueMs(a) - dueMs(b));
}

export function isOver(trip: Trip, { nowMs, wallMs }: Installation): boolean {
  const { ride, assignment } = trip;
  if (!ride) return wallMs > dueMs(trip) + LINGER_MINUTES.none * MINUTE_MS;
  const late = Math.max(0, ...ride.signals.map(({ lateMinutes }) => lateMinutes ?? 0));
  return nowMs > Date.parse((assignment ?? ride).arrival) + (late + LINGER_MINUTES.ride) * MINUTE_MS;
}

/** A passenger is not told which of the others they are themselves, but their stops are their own. */
export function companionsOf({ ride, assignment }: Trip): Companion[] {
  if (!ride) return [];
  if (!assignment) return ride.passengers;
  return [ride.driver, ...ride.passengers.filter(({ id }) => id !== ride.stops[0]?.passenger.id)];
}
