import { addDays, ask, graphql, useAnswer, useRegion } from '@samkjor/web';
import type { ReactNode } from 'react';
import { companionsOf, inOrder, TRIP, type Trip } from '../../data/trips.ts';
import { announce } from '../../parts/notices.tsx';
import { Card } from '../../parts/page.tsx';
import { Tap } from '../../parts/tap.tsx';
import { t } from '../../texts.ts';
import { dayName } from '../../words.ts';
import { People } from './company.tsx';

const LAST_TRIPS = graphql(
  `
    query {
      myTrips(period: PAST, first: 2) {
        nodes {
          ...Trip
        }
      }
    }
  `,
  [TRIP],
);
const CONFIRM = graphql(`
  mutation ($tripId: ID!, $tookPlace: Boolean!) {
    confirmRide(tripId: $tripId, tookPlace: $tookPlace) {
      id
    }
  }
`);
/** The API takes an answer for so long. */
const DAYS_TO_CONFIRM = 7;

/** Asks about the latest shared ride that they have not answered for. `earlier` are today's trips that are over. */
export function Afterwards({ earlier }: { earlier: readonly Trip[] }): ReactNode {
  const { today, time } = useRegion();
  const past = useAnswer(LAST_TRIPS, {}).data?.nodes ?? [];
  const trip = inOrder([...past, ...earlier])
    .filter(({ date, tookPlace }) => tookPlace === null && date >= addDays(today, -DAYS_TO_CONFIRM))
    .findLast((each) => companionsOf(each).length > 0 && !each.ride!.isCancelled);
  if (!trip) return null;
  const answer = async (tookPlace: boolean): Promise<void> => {
    await ask(CONFIRM, { tripId: trip.id, tookPlace });
    announce({ text: t('afterwards.thanks') });
  };
  return (
    <Card title={t('afterwards.question')}>
      <p>
        {dayName(trip.date, today)}, {time(trip.leaveAt!, trip.date)}
      </p>
      <div className="buttons" key={trip.id}>
        <Tap act={() => answer(true)}>{t('common.yes')}</Tap>
        <Tap act={() => answer(false)}>{t('common.no')}</Tap>
      </div>
      <People trip={trip} />
    </Card>
  );
}
