import { Loaded, useAnswer, useRegion, validDate } from '@samkjor/web';
import type { ReactNode } from 'react';
import { Redirect, useParams } from 'wouter';
import { inOrder, ONE_TRIP } from '../../data/trips.ts';
import { Page } from '../../parts/page.tsx';
import { t } from '../../texts.ts';
import { dayName } from '../../words.ts';
import { TripCard } from '../next/trip-card.tsx';
import { CancelDay, RestoreDay } from './cancelling.tsx';
import { COMING_TRIPS } from './trip-line.tsx';

export function DayPage(): ReactNode {
  const date = validDate(useParams().date);
  const { today } = useRegion();
  const query = useAnswer(COMING_TRIPS, {});
  if (!date) return <Redirect to="/trips" replace />;
  return (
    <Page title={dayName(date, today)} back="/trips">
      <Loaded query={query}>
        {({ nodes }) => {
          const trips = inOrder(nodes.filter((trip) => trip.date === date));
          const open = trips.filter(({ isCancelled }) => !isCancelled);
          return (
            <>
              {open.map(({ id }, i) => (
                <OneTrip key={id} id={id} isFirst={i === 0} />
              ))}
              {open.length > 0 ? <CancelDay date={date} /> : <p>{t('trips.noneThatDay')}</p>}
              {trips.some((trip) => trip.isCancelledByChoice) && <RestoreDay date={date} />}
            </>
          );
        }}
      </Loaded>
    </Page>
  );
}

function OneTrip({ id, isFirst }: { id: string; isFirst: boolean }): ReactNode {
  const query = useAnswer(ONE_TRIP, { id });
  return <Loaded query={query}>{(trip) => trip && <TripCard trip={trip} isFirst={isFirst} />}</Loaded>;
}
