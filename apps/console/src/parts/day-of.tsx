import { graphql, useAnswer } from '@samkjor/web';
import type { ReactNode } from 'react';
import { inOrder, wayName } from '../names.ts';
import { PLANNED_TRIP, type PlannedTrip, TripOutcome } from './outcome.tsx';

const TRIPS = graphql(
  `
    query ($id: ID!, $date: Date!) {
      trips(filter: { participantId: $id, from: $date, to: $date }) {
        nodes {
          ...PlannedTrip
        }
      }
    }
  `,
  [PLANNED_TRIP],
);

export function useTripsOn(id: string, date: string, everyMs?: number): PlannedTrip[] | undefined {
  return useAnswer(TRIPS, { id, date }, { everyMs }).data?.nodes;
}

/** What to tell somebody about their day. */
export function DayOf({ trips = [] }: { trips?: readonly PlannedTrip[] }): ReactNode {
  return inOrder(trips).map((trip) => (
    <p key={trip.id}>
      {wayName(trip)}: <TripOutcome trip={trip} />
    </p>
  ));
}
