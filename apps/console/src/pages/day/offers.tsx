import { Button } from '@digdir/designsystemet-react';
import { Failure, graphql, language, type ResultOf, useAnswer, useChange, useRegion } from '@samkjor/web';
import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { capitalised, type Named, NAMED, nameOf, placeName } from '../../names.ts';
import { t } from '../../texts.ts';
import { useDay } from './day-context.ts';

const OFFERS = graphql(
  `
    query ($planId: ID!, $tripId: ID!, $rideId: ID) {
      seatOffers(planId: $planId, tripId: $tripId, rideId: $rideId) {
        tripId
        adjustments {
          tripId
          kind
          minutes
        }
        ride {
          id
          participant {
            ...Named
          }
        }
        pickupTime
        pickupPlace {
          label
        }
      }
    }
  `,
  [NAMED],
);
const SEAT = graphql(`
  mutation ($planId: ID!, $tripId: ID!, $rideId: ID, $adjustments: [AdjustmentInput!]) {
    seatPassenger(planId: $planId, tripId: $tripId, rideId: $rideId, adjustments: $adjustments) {
      id
      state
    }
  }
`);

export type Offer = ResultOf<typeof OFFERS>['seatOffers'][number];

/** Whose seat is sought. */
export interface Seeker {
  readonly person: Named;
  readonly trip: { readonly id: string; readonly isTripHome: boolean };
}

/** They hold for one version, and take a while to work out, so they are asked for once. */
export function useOffers(tripId: string, rideId?: string): UseQueryResult<Offer[]> {
  return useAnswer(OFFERS, { planId: useDay().plan.id, tripId, rideId }, { isOnce: true });
}

/** One offer in words, with the button that takes it. */
export function OfferLine({ offer, person, trip, isFirst }: Seeker & { offer: Offer; isFirst: boolean }): ReactNode {
  const { time } = useRegion();
  const { plan, onRevised } = useDay();
  const { tripId, adjustments, ride, pickupTime, pickupPlace } = offer;
  const wayOf = (id: string): 'home' | 'out' => ((id === trip.id) === trip.isTripHome ? 'home' : 'out');
  const seat = ride && {
    way: wayOf(tripId),
    driver: nameOf(ride.participant),
    time: time(pickupTime!),
    place: placeName(pickupPlace!, 'start', { isTripHome: wayOf(tripId) === 'home' }),
  };
  const name = nameOf(person);
  const take = useChange(SEAT, (next) =>
    onRevised(
      next,
      `${seat ? t('seat.done', { name, ...seat }) : t('seat.doneDriving', { name })} ${t(next.state === 'DRAFT' ? 'seat.inDraft' : 'seat.told')}`,
    ),
  );
  const changes = adjustments.map(({ tripId: id, kind, minutes }) =>
    t('seat.change', { kind, minutes: minutes ?? 0, way: wayOf(id) }),
  );
  const change =
    changes.length > 0 ? capitalised(new Intl.ListFormat(language.locales).format(changes)) : t('seat.noChange');
  return (
    <div className="offer">
      <p>
        <strong>{change}.</strong> {seat ? t('seat.gives', seat) : t('seat.needsCar')}
      </p>
      <Button
        variant={isFirst ? 'primary' : 'secondary'}
        loading={take.isPending}
        onClick={() => take.isPending || take.mutate({ planId: plan.id, tripId, rideId: ride?.id, adjustments })}
      >
        {t(adjustments.length > 0 ? 'seat.makeChange' : 'seat.seatHere')}
      </Button>
      <Failure error={take.error} />
    </div>
  );
}
