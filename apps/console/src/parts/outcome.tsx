import { Tag } from '@digdir/designsystemet-react';
import { graphql, type ResultOf, useRegion } from '@samkjor/web';
import type { ReactNode } from 'react';
import { NAMED, nameOf, placeName, WISH } from '../names.ts';
import { t } from '../texts.ts';
import { PageLink } from './layout.tsx';

const CAR = graphql(
  `
    fragment Car on Ride {
      id
      departure
      arrival
      isCancelled
      participant {
        ...Named
      }
      trip {
        id
        isCancelled
      }
      passengers {
        firstName
      }
    }
  `,
  [NAMED],
);

const PICKUP = graphql(`
  fragment Pickup on Assignment {
    arrival
    pickup {
      time
      place {
        label
      }
    }
  }
`);

export const OUTCOME = graphql(
  `
    fragment Outcome on TripOutcome {
      unservedReason
      ride {
        ...Car
      }
      assignment {
        ...Pickup
      }
    }
  `,
  [CAR, PICKUP],
);

/** A trip with what is to become of it. */
export const PLANNED_TRIP = graphql(
  `
    fragment PlannedTrip on Trip {
      ...Wish
      isCancelled
      isPlanned
      stranded
      unservedReason
      ride {
        ...Car
      }
      assignment {
        ...Pickup
      }
      inDraft {
        ...Outcome
      }
    }
  `,
  [WISH, CAR, PICKUP, OUTCOME],
);

export type Outcome = ResultOf<typeof OUTCOME>;
export type PlannedTrip = ResultOf<typeof PLANNED_TRIP>;

/** In words, or nothing where the plan does not have the trip. */
export function useOutcomeText(): (
  outcome: Outcome,
  trip: { date: string; isTripHome: boolean },
) => string | undefined {
  const { time } = useRegion();
  return ({ ride, assignment, unservedReason }, trip) => {
    if (unservedReason) return t('outcome.noRide', { reason: t(`reason.${unservedReason}`) });
    if (!ride) return undefined;
    if (ride.isCancelled) return t('outcome.calledOff', { driver: nameOf(ride.participant) });
    if (!assignment)
      return t('outcome.drives', { time: time(ride.departure, trip.date), count: ride.passengers.length });
    const { time: instant, place } = assignment.pickup;
    const pickup = { time: time(instant, trip.date), place: placeName(place, 'start', trip) };
    return t('outcome.rides', { ...pickup, driver: nameOf(ride.participant) });
  };
}

/** Whether the published plan has yet to take in a change to the trip, or its driver's cancellation. */
export function isBeingMended({ isCancelled, isPlanned, ride, unservedReason }: PlannedTrip): boolean {
  if (isCancelled || (!ride && !unservedReason)) return false;
  return !isPlanned || Boolean(ride?.trip?.isCancelled && !ride.isCancelled);
}

/** By the published plan or, where that lacks it, by a draft. */
export function TripOutcome({ trip }: { trip: PlannedTrip }): ReactNode {
  const textOf = useOutcomeText();
  const [text, drafted] = [textOf(trip, trip), trip.inDraft && textOf(trip.inDraft, trip)];
  if (trip.isCancelled) return <Tag data-color="neutral">{t('trips.cancelled')}</Tag>;
  if (isBeingMended(trip)) return <span className="quiet">{t('outcome.beingPlanned')}</span>;
  if (trip.stranded) return <Tag data-color="danger">{t('rides.stranded')}</Tag>;
  if (!text)
    return drafted ? (
      t('outcome.inDraft', { outcome: drafted })
    ) : (
      <span className="quiet">{t('trips.notPlannedYet')}</span>
    );
  return trip.ride ? (
    <PageLink href={`/day?date=${trip.date}&car=${trip.ride.trip?.id}`}>{text}</PageLink>
  ) : (
    <strong>{text}</strong>
  );
}
