import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { ask, askAll, type Connection, PAGE_INFO } from '../../api.ts';
import { IMPACT, type Impact } from '../../parts/impact.tsx';
import type { Position } from '../../map/scene.ts';
import type { Named } from '../../words.ts';

export interface Plan {
  readonly id: string;
  readonly version: number;
  readonly state: string;
  readonly isMended: boolean;
  readonly isDemo: boolean;
  readonly isOptimal: boolean;
  readonly served: number | null;
  readonly certifiedGap: number | null;
  readonly bound: { served: number } | null;
  readonly travelSource: string | null;
  readonly failure: string | null;
  readonly warnings: string[];
  readonly progress: { stage: string; share: number; served: number | null } | null;
  readonly impact: Impact | null;
}

interface Place {
  readonly lat: number;
  readonly lon: number;
  readonly label: string | null;
}

type Point = Omit<Place, 'label'>;

/** What the map and the list need of each of a morning's rides, and no more. */
export interface Ride {
  readonly id: string;
  readonly departure: string;
  readonly arrival: string;
  readonly path: Position[];
  readonly participant: Named;
  readonly assignments: readonly {
    participant: Named;
    accessMinutes: number;
    trip: { origin: Point };
    pickup: { place: Point };
  }[];
}

export interface Seat extends Record<'pickup' | 'dropoff', { time: string; place: Place }> {
  readonly participant: Named;
  readonly accessMinutes: number;
  readonly trip: Record<'origin' | 'destination', Point>;
}

export interface WholeRide extends Ride, Record<'origin' | 'destination', Place> {
  readonly km: number;
  readonly freeSeats: number;
  readonly assignments: readonly Seat[];
}

export interface Unserved {
  readonly id: string;
  readonly reason: string;
  readonly zone: string | null;
  readonly participant: Named;
  readonly trip: { latestArrival: string; origin: Place };
}

const PLAN = `id version state isMended isDemo isOptimal served certifiedGap bound { served } travelSource failure warnings progress { stage share served } impact { ${IMPACT} }`;
const VERSIONS = `query ($date: Date!) { plans(filter: { from: $date, to: $date }, first: 100) { nodes { ${PLAN} } } }`;
const PUBLISHED = `query ($date: Date!) { publishedPlan(date: $date) { ${PLAN} } }`;
const RIDES = `query ($id: ID!, $after: String) { plan(id: $id) { rides(first: 1000, after: $after) { ${PAGE_INFO} nodes {
  id departure arrival path participant { name subject }
  assignments { participant { name subject } accessMinutes trip { origin { lat lon } } pickup { place { lat lon } } } } } } }`;
const STOP = '{ time place { lat lon label } }';
const RIDE = `query ($id: ID!) { ride(id: $id) { id departure arrival km freeSeats path participant { name subject } origin { label } destination { label }
  assignments { participant { name subject } accessMinutes trip { origin { lat lon } destination { lat lon } } pickup ${STOP} dropoff ${STOP} } } }`;
const UNSERVED = `query ($id: ID!, $after: String) { plan(id: $id) { unserved(first: 1000, after: $after) { ${PAGE_INFO} nodes {
  id reason zone participant { name subject } trip { latestArrival origin { lat lon } } } } } }`;

export function isUnderWay({ state }: Plan): boolean {
  return state === 'QUEUED' || state === 'RUNNING';
}

/** A date's latest versions and its published one, followed closely while one is being worked out. */
export function useVersions(date: string): UseQueryResult<Plan[]> {
  return useQuery({
    queryKey: [VERSIONS, date],
    queryFn: async () => {
      const { nodes } = await ask<Connection<Plan>>(VERSIONS, { date });
      const older =
        nodes.length < 100 || nodes.some(({ state }) => state === 'PUBLISHED')
          ? null
          : await ask<Plan | null>(PUBLISHED, { date });
      return older ? [...nodes, older] : nodes;
    },
    refetchInterval: ({ state }) => (state.data?.some(isUnderWay) ? 500 : 5000),
  });
}

/** A finished plan does not change, so it is read once. */
export function useRides(id: string): UseQueryResult<{ rides: Ride[]; unserved: Unserved[] }> {
  return useQuery({
    queryKey: [RIDES, id],
    staleTime: 'static',
    queryFn: async () => {
      const [rides, unserved] = await Promise.all([
        askAll(RIDES, { id }, (plan: { rides: Connection<Ride> }) => plan.rides),
        askAll(UNSERVED, { id }, (plan: { unserved: Connection<Unserved> }) => plan.unserved),
      ]);
      return { rides: rides.sort((a, b) => a.departure.localeCompare(b.departure)), unserved };
    },
  });
}

export function useWholeRide(id: string | undefined): UseQueryResult<WholeRide> {
  return useQuery({ queryKey: [RIDE, id], enabled: id !== undefined, queryFn: () => ask<WholeRide>(RIDE, { id }) });
}
