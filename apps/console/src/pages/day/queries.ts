import { allPages, ask, FAULT, graphql, type Position, type ResultOf } from '@samkjor/web';
import { keepPreviousData, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { CONTACT, NAMED, WISH } from '../../names.ts';
import { IMPACT } from '../../parts/impact.tsx';

const VERSION = graphql(`
  fragment Version on Plan {
    id
    version
    state
    publishedAt
    isMended
  }
`);

const VERSIONS = graphql(
  `
    query ($date: Date!, $count: Int) {
      plans(filter: { from: $date, to: $date }, first: $count) {
        nodes {
          ...Version
        }
      }
    }
  `,
  [VERSION],
);

const PUBLISHED = graphql(
  `
    query ($date: Date!) {
      publishedPlan(date: $date) {
        ...Version
      }
    }
  `,
  [VERSION],
);

const PLAN = graphql(
  `
    query ($id: ID!) {
      plan(id: $id) {
        ...Version
        date
        isDemo
        isUpToDate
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
        unserved(first: 0) {
          totalCount
        }
        homeward: cars(filter: { isTripHome: true }, first: 0) {
          totalCount
        }
      }
    }
  `,
  [VERSION, FAULT, IMPACT],
);

/** One car with its stops. */
export const WHOLE_RIDE = graphql(
  `
    fragment WholeRide on Ride {
      id
      departure
      arrival
      km
      freeSeats
      isCancelled
      isKept
      participant {
        ...Contact
        carDescription
      }
      trip {
        id
        isTripHome
      }
      origin {
        label
      }
      destination {
        label
      }
      assignments {
        participant {
          ...Contact
        }
        accessMinutes
        trip {
          id
          isTripHome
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
    }
  `,
  [CONTACT],
);

const CAR = graphql(
  `
    query ($id: ID!, $car: ID!) {
      plan(id: $id) {
        cars(filter: { driverTripId: $car }, first: 1) {
          nodes {
            ...WholeRide
            path
          }
        }
      }
    }
  `,
  [WHOLE_RIDE],
);

const CARS = graphql(
  `
    query ($id: ID!, $filter: CarFilter, $count: Int) {
      plan(id: $id) {
        cars(filter: $filter, first: $count) {
          totalCount
          nodes {
            id
            departure
            arrival
            freeSeats
            isCancelled
            isKept
            participant {
              ...Named
            }
            trip {
              id
            }
            assignments {
              participant {
                ...Named
              }
            }
          }
        }
      }
    }
  `,
  [NAMED],
);

const UNSERVED = graphql(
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
            id
            reason
            stranded
            zone
            detailFault {
              ...Fault
            }
            participant {
              ...Contact
            }
            trip {
              ...Wish
              isCancelled
              bothWaysOnly
              origin {
                lat
                lon
              }
            }
          }
        }
      }
    }
  `,
  [CONTACT, WISH, FAULT],
);

type PlanIn<Query> = NonNullable<ResultOf<Query> extends { plan: infer Plan } ? Plan : never>;

export type Version = ResultOf<typeof VERSION>;
export type Plan = PlanIn<typeof PLAN>;
export type WholeRide = ResultOf<typeof WHOLE_RIDE>;
export type Seat = WholeRide['assignments'][number];
export type Car = PlanIn<typeof CAR>['cars']['nodes'][number];
export type Cars = PlanIn<typeof CARS>['cars'];
export type Unserved = PlanIn<typeof UNSERVED>['unserved']['nodes'][number];

const LATEST_VERSIONS = 100;
const FOLLOW_MS = { running: 500, otherwise: 5000 };

/** The schema types it only as JSON. */
export function pathOf(ride: { readonly path: unknown }): Position[] {
  return ride.path as Position[];
}

export function isUnderWay({ state }: Version): boolean {
  return state === 'QUEUED' || state === 'RUNNING';
}

/** A date's latest versions and its published one, followed closely while one is being worked out. */
export function useVersions(date: string): UseQueryResult<Version[]> {
  return useQuery({
    queryKey: ['versions', date],
    queryFn: async () => {
      const { nodes } = await ask(VERSIONS, { date, count: LATEST_VERSIONS });
      const mayLackPublished = nodes.length === LATEST_VERSIONS && !nodes.some(({ state }) => state === 'PUBLISHED');
      const older = mayLackPublished ? await ask(PUBLISHED, { date }) : null;
      return older ? [...nodes, older] : nodes;
    },
    refetchInterval: ({ state }) => (state.data?.some(isUnderWay) ? FOLLOW_MS.running : FOLLOW_MS.otherwise),
  });
}

/** The version before stays on the page meanwhile, so that a mend takes nobody's open dialog away. */
export function usePlan(version: Version): UseQueryResult<Plan> {
  return useQuery({
    queryKey: ['plan', version.id, version.state],
    queryFn: async () => (await ask(PLAN, { id: version.id }))!,
    placeholderData: keepPreviousData,
    refetchInterval: isUnderWay(version) ? FOLLOW_MS.running : version.state === 'DRAFT' && FOLLOW_MS.otherwise,
  });
}

/** By the driver's trip, which stays the same from one version to the next. Null where the plan has no such car. */
export function useCar(id: string, car: string | undefined): UseQueryResult<Car | null> {
  return useQuery({
    queryKey: ['car', car, id],
    enabled: car !== undefined,
    queryFn: async () => (await ask(CAR, { id, car: car! }))!.cars.nodes[0] ?? null,
    placeholderData: (before) => (before?.trip?.id === car ? before : undefined),
  });
}

export function useCars(
  id: string,
  filter: { isTripHome?: boolean; search?: string },
  count: number,
): UseQueryResult<Cars> {
  return useQuery({
    queryKey: ['cars', id, filter, count],
    queryFn: async () => (await ask(CARS, { id, filter, count }))!.cars,
    placeholderData: keepPreviousData,
  });
}

export function unservedOf(id: string): Promise<Unserved[]> {
  return allPages(async (after) => (await ask(UNSERVED, { id, after }))!.unserved);
}

export function useUnserved(id: string, isOff = false): UseQueryResult<Unserved[]> {
  return useQuery({
    queryKey: ['unserved', id],
    enabled: !isOff,
    queryFn: () => unservedOf(id),
    placeholderData: keepPreviousData,
  });
}
