import { allPages, ask, FAULT, graphql, type Position, type ResultOf } from '@samkjor/web';
import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { NAMED } from '../../names.ts';
import { IMPACT } from '../../parts/impact.tsx';

const PLAN = graphql(
  `
    fragment Plan on Plan {
      id
      version
      state
      isDemo
      isOptimal
      unservedCount
      served
      certifiedGap
      bound {
        unserved
        served
      }
      travelSource
      failureFault {
        ...Fault
      }
      warningFaults {
        ...Fault
      }
      progress {
        stage
        share
        served
      }
      impact {
        ...Impact
      }
    }
  `,
  [FAULT, IMPACT],
);

/** What the map and the list need of each of a morning's rides, and no more. */
const RIDE = graphql(
  `
    fragment Ride on Ride {
      id
      departure
      arrival
      isCancelled
      path
      participant {
        ...Named
      }
      trip {
        isTripHome
      }
      assignments {
        participant {
          ...Named
        }
        accessMinutes
        trip {
          isTripHome
          origin {
            lat
            lon
          }
          destination {
            lat
            lon
          }
        }
        pickup {
          place {
            lat
            lon
          }
        }
        dropoff {
          place {
            lat
            lon
          }
        }
      }
    }
  `,
  [NAMED],
);

const SEAT = graphql(
  `
    fragment Seat on Assignment {
      participant {
        ...Named
      }
      accessMinutes
      trip {
        origin {
          lat
          lon
        }
        destination {
          lat
          lon
        }
      }
      pickup {
        time
        place {
          lat
          lon
          label
        }
      }
      dropoff {
        time
        place {
          lat
          lon
          label
        }
      }
    }
  `,
  [NAMED],
);

const UNSERVED = graphql(
  `
    fragment Unserved on UnservedTrip {
      id
      reason
      stranded
      zone
      participant {
        ...Named
      }
      trip {
        isTripHome
        isArrivalOpen
        earliestDeparture
        latestDeparture
        earliestArrival
        latestArrival
        origin {
          lat
          lon
        }
      }
    }
  `,
  [NAMED],
);

const LATEST_VERSIONS = 100;
const VERSIONS = graphql(
  `
    query ($date: Date!, $count: Int) {
      plans(filter: { from: $date, to: $date }, first: $count) {
        nodes {
          ...Plan
        }
      }
    }
  `,
  [PLAN],
);
const PUBLISHED = graphql(
  `
    query ($date: Date!) {
      publishedPlan(date: $date) {
        ...Plan
      }
    }
  `,
  [PLAN],
);
const PLAN_RIDES = graphql(
  `
    query ($id: ID!, $after: String) {
      plan(id: $id) {
        rides(first: 1000, after: $after) {
          totalCount
          pageInfo {
            hasNextPage
            endCursor
          }
          nodes {
            ...Ride
          }
        }
      }
    }
  `,
  [RIDE],
);
const PLAN_UNSERVED = graphql(
  `
    query ($id: ID!, $after: String) {
      plan(id: $id) {
        unserved(first: 1000, after: $after) {
          totalCount
          pageInfo {
            hasNextPage
            endCursor
          }
          nodes {
            ...Unserved
          }
        }
      }
    }
  `,
  [UNSERVED],
);
const WHOLE_RIDE = graphql(
  `
    query ($id: ID!) {
      ride(id: $id) {
        id
        departure
        arrival
        km
        freeSeats
        isCancelled
        path
        participant {
          ...Named
        }
        origin {
          label
        }
        destination {
          label
        }
        assignments {
          ...Seat
        }
      }
    }
  `,
  [NAMED, SEAT],
);

export type Plan = ResultOf<typeof PLAN>;
export type Ride = ResultOf<typeof RIDE>;
export type Seat = ResultOf<typeof SEAT>;
export type Unserved = ResultOf<typeof UNSERVED>;
export type WholeRide = NonNullable<ResultOf<typeof WHOLE_RIDE>['ride']>;

export interface DayPlan {
  readonly rides: Ride[];
  readonly unserved: Unserved[];
}

export type Way = 'out' | 'home';

export function wayOf({ trip }: { readonly trip: { readonly isTripHome: boolean } | null }): Way {
  return trip?.isTripHome ? 'home' : 'out';
}

/** The schema types it only as JSON. */
export function pathOf(ride: Pick<Ride, 'path'>): Position[] {
  return ride.path as Position[];
}

export function isUnderWay({ state }: Plan): boolean {
  return state === 'QUEUED' || state === 'RUNNING';
}

/** A date's latest versions and its published one, followed closely while one is being worked out. */
export function useVersions(date: string): UseQueryResult<Plan[]> {
  return useQuery({
    queryKey: ['versions', date],
    queryFn: async () => {
      const { nodes } = await ask(VERSIONS, { date, count: LATEST_VERSIONS });
      const mayLackPublished = nodes.length === LATEST_VERSIONS && !nodes.some(({ state }) => state === 'PUBLISHED');
      const older = mayLackPublished ? await ask(PUBLISHED, { date }) : null;
      return older ? [...nodes, older] : nodes;
    },
    refetchInterval: ({ state }) => (state.data?.some(isUnderWay) ? 500 : 5000),
  });
}

/** A finished plan does not change, so it is read once. */
export function useRides(id: string): UseQueryResult<DayPlan> {
  return useQuery({
    queryKey: ['rides', id],
    staleTime: 'static',
    queryFn: async () => {
      const [rides, unserved] = await Promise.all([
        allPages(async (after) => (await ask(PLAN_RIDES, { id, after }))!.rides),
        allPages(async (after) => (await ask(PLAN_UNSERVED, { id, after }))!.unserved),
      ]);
      return { rides: rides.sort((a, b) => a.departure.localeCompare(b.departure)), unserved };
    },
  });
}

export function useWholeRide(id: string | undefined): UseQueryResult<WholeRide> {
  return useQuery({
    queryKey: ['ride', id],
    enabled: id !== undefined,
    queryFn: async () => (await ask(WHOLE_RIDE, { id: id! }))!,
  });
}
