import { graphql, type ResultOf, useRegion } from '@samkjor/web';
import type { ReactNode } from 'react';
import { t } from '../../texts.ts';

/** As much as a list says of a trip. */
const LISTED = graphql(`
  fragment Listed on Trip {
    id
    date
    isTripHome
    isCancelled
    isArrivalOpen
    latestArrival
    earliestDeparture
    plannedRole
    unservedReason
    leaveAt
    outbound {
      date
      latestArrival
    }
  }
`);

export const COMING_TRIPS = graphql(
  `
    query {
      myTrips(includeCancelled: true, first: 1000) {
        nodes {
          ...Listed
          isCancelledByChoice
        }
      }
    }
  `,
  [LISTED],
);

type Listed = ResultOf<typeof LISTED>;

export function askedTime({ isArrivalOpen, earliestDeparture, latestArrival }: Listed): string {
  return isArrivalOpen ? t('asked.leave', { time: earliestDeparture! }) : t('asked.arrive', { time: latestArrival });
}

export function TripLine({ trip }: { trip: Listed }): ReactNode {
  const { time } = useRegion();
  const { isCancelled, leaveAt, plannedRole, unservedReason, date } = trip;
  const state = (): string => {
    if (isCancelled) return t('line.cancelled');
    if (leaveAt) return t(plannedRole === 'DRIVER' ? 'line.drives' : 'line.rides', { time: time(leaveAt, date) });
    return unservedReason ? t('noRide.title') : askedTime(trip);
  };
  return (
    <small>
      {t(trip.isTripHome ? 'trip.home' : 'trip.out')}: {state()}
    </small>
  );
}
